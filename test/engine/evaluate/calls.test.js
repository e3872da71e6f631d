import test from 'ava';
import { compilesTo, evaluatesTo, failsWith, warnsOf } from '../../helpers/compile.js';

const META = '@use "sass:meta";';
const PAIR = '@function pair($a, $b: 2) { @return $a $b }';

test(
  'arguments go by position, by name or by default',
  compilesTo,
  `${PAIR} a { b: pair(1), pair($b: 3, $a: 4) }`,
  'a{b:1 2,4 3}',
);
test(
  'a list and a map spread into arguments',
  compilesTo,
  `${PAIR} a { b: pair((1 5)...), pair((a: 6)...) }`,
  'a{b:1 5,6 2}',
);
test(
  'a rest parameter keeps the separator',
  compilesTo,
  '@mixin m($r...) { b: $r } a { @include m((1 2)...); @include m(1, 2) }',
  'a{b:1 2;b:1,2}',
);
test(
  'a rest parameter holds keywords',
  compilesTo,
  `${META} @function f($r...) { @return meta.inspect(meta.keywords($r)) } a { b: f($x: 1) }`,
  'a{b:(x: 1)}',
);
test(
  'keywords that nothing reads are refused',
  failsWith,
  '@function f($r...) { @return 1 } a { b: f($x: 1) }',
  /no parameter \$x/,
);
test('a missing argument is named', failsWith, `${PAIR}\na { b: pair() }`, /\$a is missing/, '2:8');
test('an argument given twice is refused', failsWith, `${PAIR} a { b: pair(1, $a: 1) }`, /twice/);
test('too many arguments are refused', failsWith, `${PAIR} a { b: pair(1, 2, 3) }`, /at most 2/);
test(
  'a misspelt keyword gets a near name',
  failsWith,
  '@mixin m($width: 1) {} @include m($widht: 2);',
  /Did you mean \$width\?/,
);
test('a function must return', failsWith, '@function f() {} a { b: f() }', /without a @return/, '1:1');
test(
  '@return leaves a loop',
  compilesTo,
  '@function f() { @each $i in 1 2 3 { @if $i > 1 { @return $i } } } a { b: f() }',
  'a{b:2}',
);
test('an unknown function is CSS', compilesTo, 'a { b: my_fn(1 + 1, "x") }', 'a{b:my_fn(2, "x")}');
test(
  'a content block takes arguments',
  compilesTo,
  '@mixin m { @content(1) } a { @include m using ($x, $y: 2) { b: $x $y } }',
  'a{b:1 2}',
);
test(
  'a content block passes content on',
  compilesTo,
  '@mixin i { i { @content } } @mixin o { @include i { @content } } @include o { a: b }',
  'i{a:b}',
);
test('a mixin without @content takes no block', failsWith, '@mixin m {} @include m { a: b }', /no @content/);
test(
  'a mixin held as a value is applied',
  compilesTo,
  `${META} @mixin m($x) { a { b: $x; @content } } @include meta.apply(meta.get-mixin(m), 1) { c: d }`,
  'a{b:1;c:d}',
);
test(
  'a built-in held as a value is called',
  evaluatesTo,
  'meta.call(meta.get-function(max, $module: math), 1, 3)',
  '3',
);
test('if() evaluates one branch', evaluatesTo, 'if(true, 1, $undefined)', '1');
test(
  'CSS if() keeps what Sass cannot settle',
  evaluatesTo,
  'if(sass(true) and media(print): a; else: b)',
  'if(media(print): a; else: b)',
);
test('a stored slash divides, with a warning', warnsOf, '$x: 1/2;', 'slash-div');
test('a global built-in is deprecated', warnsOf, '$x: nth(1, 1);', 'global-builtin');
test(
  'recursion goes 1,000 calls deep',
  compilesTo,
  '@function sum($n) { @if $n == 0 { @return 0 } @return $n + sum($n - 1) } a { b: sum(1000) }',
  'a{b:500500}',
);
test(
  'endless recursion is an error at the call',
  failsWith,
  '@mixin m {\n@include m } @include m;',
  /recursion that never ends/,
  '2:1',
);
