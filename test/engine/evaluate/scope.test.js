import test from 'ava';
import { compilesTo, failsWith, warnsOf } from '../../helpers/compile.js';

const META = '@use "sass:meta";';

test('a block shadows a global variable', compilesTo, '$x: 1; a { $x: 2; b: $x } c { d: $x }', 'a{b:2}c{d:1}');
test('a block assigns to the variable of an outer block', compilesTo, 'a { $x: 1; b { $x: 2 } c: $x }', 'a{c:2}');
test('top-level control flow assigns to a global', compilesTo, '$x: 1; @if true { $x: 2 } a { b: $x }', 'a{b:2}');
test('top-level control flow makes no global', failsWith, '@if true { $x: 2 } a { b: $x }', /Undefined variable \$x/);
test('a local reads the global that it is about to shadow', compilesTo, '$x: 1; a { $x: $x + 1; b: $x }', 'a{b:2}');
test('!default keeps a global from being shadowed', compilesTo, '$x: 1; a { $x: 2 !default; b: $x }', 'a{b:1}');
test('!default replaces null', compilesTo, '$x: null; $x: 2 !default; a { b: $x }', 'a{b:2}');
test(
  '!global reaches past a local',
  compilesTo,
  '$x: 1; a { $x: 2; $x: 3 !global; b: $x } c { d: $x }',
  'a{b:2}c{d:3}',
);
test('!global that makes a variable is deprecated', warnsOf, 'a { $x: 1 !global }', 'new-global');
test(
  'hyphens and underscores are alike',
  compilesTo,
  '$a_b: 1; @function c-d() { @return $a-b } e { f: c_d() }',
  'e{f:1}',
);
test(
  'a loop keeps its variables from turn to turn',
  compilesTo,
  '$x: 0; a { @each $i in 1, 2 { b: $x; $x: $i } }',
  'a{b:0;b:1}',
);
test(
  'a block in a loop starts empty each time',
  compilesTo,
  `${META} a { @for $i from 1 through 2 { @if true { b: meta.variable-exists(x); $x: 1 } } }`,
  'a{b:false;b:false}',
);
test(
  'a default sees earlier parameters only',
  compilesTo,
  '$b: 5; @function f($a: $b, $b: $a + 1) { @return $a $b } c { d: f($b: 9) f() }',
  'c{d:5 9 5 6}',
);
test('a local mixin sees a variable made after it', compilesTo, 'a { @mixin m { b: $x } $x: 1; @include m }', 'a{b:1}');
test(
  'a content block assigns to the scope around it',
  compilesTo,
  '@mixin twice { @content; @content } a { $n: 0; @include twice { $n: $n + 1 } b: $n }',
  'a{b:2}',
);
test(
  'a local function that is held as a value keeps its scope',
  compilesTo,
  `${META} $f: null; a { $n: 0; @function next() { $n: $n + 1; @return $n } $f: meta.get-function(next) !global } b { c: meta.call($f) meta.call($f) }`,
  'b{c:1 2}',
);
test(
  'a call follows a redefinition',
  compilesTo,
  '@mixin m { a { b: f() } } @include m; @function f() { @return 1 } @include m;',
  'a{b:f()}a{b:1}',
);
test(
  'a misspelt variable gets a near name',
  failsWith,
  '$primary: 1;\na { b: $primry }',
  /Did you mean \$primary\?/,
  '2:8',
);
test('a misspelt mixin gets a near name', failsWith, '@mixin button {} @include buton;', /Did you mean button\?/);
test(
  'a misspelt member gets a near name',
  failsWith,
  '@use "sass:math"; a { b: math.flor(1) }',
  /Did you mean math\.floor\?/,
);
test('a missing namespace is named', failsWith, '@use "sass:math"; a { b: $pi }', /Did you mean math\.\$pi\?/);
test('a built-in module that is not loaded is named', failsWith, 'a { b: math.div(1, 2) }', /@use "sass:math"/);
