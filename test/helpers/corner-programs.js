// Arbitrary programs for parts of the language that general programs seldom reach.
import fc from 'fast-check';
import { code, pick, rarely, several, weighted } from './arbitraries.js';

const lines = (item, min, max) => several(item, '\n', min, max);

/** Versions of lists and maps that are made from one another, and so share storage. All are printed at the end. */
export const collectionProgram = (() => {
  const [list, map] = [pick('$l1 $l2 $l3'), pick('$m1 $m2 $m3')];
  const key = weighted([4, pick('a b "a" c k1 k5 k33 1 2 1in 96px (x,y) null')], [1, pick('k#{$n} $n')]);
  const item = pick('1 2 x $n');
  const listValue = fc.oneof(
    list,
    code`list.append(${list}, ${item}${rarely(4, ', comma')})`,
    code`list.join(${fc.oneof(list, item, fc.constant('()'))}, ${fc.oneof(list, item, fc.constant('()'))})`,
    code`list.set-nth(list.append(${list}, z), ${pick('1 -1')}, ${item})`,
    code`${pick('map.keys map.values')}(${map})`,
    code`${pick('rest grown')}(${list}...)`,
  );
  const mapValue = fc.oneof(
    map,
    code`map.set(${map}, ${key}, ${item})`,
    code`map.merge(${map}, (${key}: ${item}))`,
    code`map.merge((${key}: ${item}), ${map})`,
    code`map.merge((p#{$n}: 1, ${key}: ${item}), ${map})`,
    code`map.${pick('merge deep-merge')}(${map}, ${map})`,
    code`map.remove(${map}, ${key})`,
    code`map.remove(${map}, list.nth(list.append(map.keys(${map}), a), ${pick('1 1 -1')}))`,
    code`map.set(${map}, ${key}, ${key}, ${item})`,
  );
  const step = fc.oneof(code`${list}: ${listValue};`, code`${map}: ${mapValue};`);
  const growth = fc.oneof(
    list.map((name) => `${name}: list.append(${name}, $n);`),
    list.map((name) => `${name}: list.join($n, ${name});`),
    map.map((name) => `${name}: map.set(${name}, k#{$n}, $n);`),
    map.map((name) => `${name}: map.merge((k#{$n}: $n), ${name});`),
    map.map((name) => `${name}: map.merge(($n: k), ${name});`),
    map.map((name) => `${name}: map.remove(${name}, k#{$n});`),
  );
  const statement = weighted(
    [8, code`$n: $n + 1; ${step}`],
    [3, code`@for $n from ${pick('1 1 30')} through ${pick('3 12 40 70')} { ${growth} }`],
    [1, code`@each $item in ${list} { @if list.length($l1) < 99 { $l1: list.append($l1, $item); } }`],
    [2, code`@debug map.get(${map}, ${key}) (${map} == ${map}) list.index(${list}, ${item}) (${list} == ${list});`],
  );
  return code`@use "sass:list"; @use "sass:map"; @use "sass:meta";
@function rest($all...) { @return $all; } @function grown($all...) { @return list.append($all, g); }
$n: 0; $l1: (); $l2: 1 2; $l3: [a]; $m1: (); $m2: (a: 1); $m3: (b: 2, c: 3);
${lines(statement, 4, 16)}
@each $value in $l1, $l2, $l3, $m1, $m2, $m3 { @debug meta.inspect($value); }`;
})();

/** `@media` rules inside one another, with what moves or extends rules among them. */
export const mediaProgram = (() => {
  const query = fc.constantFrom(
    ...['(a)', '(b)', '(a) and (b)', '(a) or (b)', '(b) or (a)', 'not (a)', '(not (a))', '((a) or (b))', '(c)'],
    ...['screen', 'SCREEN', 'print', 'all', 'not screen', 'not all', 'only screen', 'screen and (a)', 'all and (b)'],
    ...['not screen and (a)', 'screen and not (a)', '(a) OR (b)'],
  );
  const media = code`@media ${weighted([5, query], [1, several(query, ', ', 2, 2)])}`;
  const head = weighted(
    [7, media],
    [1, fc.constantFrom('.r', '@supports (s: t)', '@at-root (without: media)', '@layer l')],
  );
  const leaf = weighted([6, code`${pick('.x .y')} { a: b; }`], [1, fc.constant('.y { @extend .x !optional; }')]);
  const block = (depth) =>
    depth === 0 ? leaf : weighted([1, leaf], [3, code`${head} {\n${lines(block(depth - 1), 1, 2)}\n}`]);
  return block(4);
})();

/** Values that reach a declaration through variables, arguments and loops. The source map shows where each began. */
export const originProgram = (() => {
  const value = pick('$a $a $b $k 1px (2px) $a+1');
  const call = (names) => code`${pick(names)}(${fc.oneof(value, code`${value}, ${value}`, code`$a: ${value}`)})`;
  const statement = (names) =>
    weighted(
      [2, code`${pick('$a $b')}: ${value};`],
      [3, code`$_: ${call(names)};`],
      [1, code`@each $b in ${value} { $_: ${call(names)}; }`],
      [1, code`@for $a from 1 through 1 { $_: ${call(names)}; }`],
    );
  const parameters = code`($a, $b: ${pick('$a 3px $k')})`;
  const use = fc.oneof(statement('w f e'), code`@include m(${value}) using ($b) { c: ${value}; }`, code`d: ${value};`);
  return code`$g: 0; $h: 0; $k: 7px; $a: 4px; $b: 5px;
@function w($a, $b: 6px) { $g: $a !global; $h: $b !global; @return 1; }
@function f${parameters} {\n${lines(statement('w'), 1, 3)}\n@return 1; }
@function e${parameters} {\n${lines(statement('w f'), 1, 3)}\n@return 1; }
@mixin m${parameters} {\n${lines(statement('w f e'), 0, 2)}\nm: ${value}; @content(${value}); }
r {\n${lines(use, 1, 4)}\ng: $g; h: $h; }`;
})();

/** Expressions that raise deprecations, often several that start at the same place. */
export const warningProgram = (() => {
  const atom = pick('1 2 1in 2% $n $s 1/2 red');
  const around = (inner) =>
    fc.oneof(
      inner,
      code`${inner} ${pick('+ - / *')} ${inner}`,
      code`${inner} -${pick('$n $s')}`,
      code`(${inner})`,
      code`${pick('max min round abs calc f f percentage unitless if-null')}(${inner})`,
      code`${pick('max f')}(${inner}, ${inner})`,
      code`f(${pick('$s $list (1/2,)')}...)`,
      code`if(${pick('true false')}, ${inner}, ${inner})`,
    );
  const expression = around(around(around(weighted([6, pick('1 2 1in $n 1/2')], [1, atom]))));
  const statement = fc.oneof(
    code`a { b: ${expression}; }`,
    code`$n: ${expression};`,
    code`@each $n in 1/2, 3 { @include m(${expression}); }`,
  );
  return code`$n: 3; $s: 1/2; $list: 1/2 3/4;
@function f($a, $b: 1/4) { @return $a; } @mixin m($a) { c { d: $a / 2; } }
${lines(statement, 1, 2)}`;
})();

/** Statements of the indented syntax, with a comment in one of the gaps, which are marked `~`. */
export const commentProgram = (() => {
  const statement = fc.constantFrom(
    ...[
      'a~.b~ ~>~ c~,~ d~\n  e~:~ ~f~ ~g~',
      '&~:hover~\n  e: f',
      'a~:~not(~b~)~\n  e: f',
      'font~:~ 1px~\n  size~: 2px',
    ],
    ...[
      '$v~:~ 1~ !default~',
      '--v~:~ a~ b~',
      'e: f(~1~,~ 2~)~ !important~',
      'e: #{~1~}~+~2',
      '@extend~ .z~ !optional~',
    ],
    ...['@if~ true~\n  e: f\n@else~ if~ false~\n  e: g', '@each~ $k~,~ $v~ in~ (a~:~ b)~\n  e: $k', '@debug~ 1~'],
    ...['@for~ $i~ from~ 1~ to~ 2~\n  e: $i', '=~m~(~$a~:~ 1~)~\n  e: $a\n+~m~(~2~)~', '@at-root~ a~.b~\n  e: f'],
    ...['@media~ screen~ and~ (~a~:~ b~)~,~ print~\n  e: f', '@supports~ (~a~:~ b~)~\n  e: f', '@foo~ a~b~ c~\n  e: f'],
    ...[
      '@keyframes~ k~\n  from~,~ 5%~\n    e: f',
      '@import~ "a.css"~ screen~',
      '~\n  more\ne: f',
      '~e: f',
      '@font-face~\n  e: f',
    ],
  );
  const comment = fc.constantFrom(
    '/* c */',
    '/**/',
    ' /* c */ ',
    '// c',
    ' // c',
    '/* c',
    '/* #{1} */',
    '/* c *//* d */',
    '/*! c */',
  );
  return fc.tuple(statement, comment, fc.nat(), fc.boolean()).map(([text, remark, choice, isNested]) => {
    const pieces = text.split('~');
    pieces[choice % (pieces.length - 1)] += remark;
    const body = pieces.join('');
    return {
      'input.sass':
        isNested || /^(&|e:|font|--|@extend|~)/.test(text) ? `x\n${body.replace(/^/gm, '  ')}\n` : `${body}\n`,
    };
  });
})();
