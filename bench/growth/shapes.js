// Stylesheets that do one thing `n` times, or once to a value of size `n`. The job of each is linear in `n`.
const USES = ['color', 'list', 'map', 'math', 'meta', 'selector', 'string']
  .map((name) => `@use "sass:${name}";`)
  .join('');

const written = (n, text, separator = '\n') => Array.from({ length: n }, (_, i) => text(i + 1)).join(separator);
const loop = (n, body) => `@for $i from 1 through ${n} { ${body} }`;
const list = (n) => `$l: (); ${loop(n, '$l: list.append($l, $i);')}`;
const map = (n, key = 'k#{$i}') => `$m: (); ${loop(n, `$m: map.set($m, ${key}, $i);`)}`;
const text = (n, piece) => `$s: "${piece.repeat(n)}";`;
const classes = (n, name = 'c') => written(n, (i) => `.${name}${i}`, ', ');
const each = (expression) => (n) => loop(n, `$x: ${expression};`);
const extendsInto =
  (selector, extender = '.e#{$i}') =>
  (n) =>
    `${selector} { a: b } ${loop(n, `${extender} { @extend .t; }`)}`;

const LINEAR = {
  'list.append': list,
  'list.join at the end': (n) => `$l: (); ${loop(n, '$l: list.join($l, ($i, 0));')}`,
  'list.join at the start': (n) => `$l: (); ${loop(n, '$l: list.join($i, $l);')}`,
  'list.set-nth': (n) => list(n) + loop(n, '$l: list.set-nth($l, $i, 0);'),
  'list.nth, length, separator': (n) => list(n) + loop(n, '$x: list.nth($l, $i) list.length($l) list.separator($l);'),
  'list.append and nth in turn': (n) => `$l: (); ${loop(n, '$l: list.append($l, $i); $x: list.nth($l, -1);')}`,
  'list.zip, index, slash': (n) => `${list(n)} $x: list.zip($l, $l) list.index($l, 0) list.slash($l...);`,
  'a list built through a function': (n) =>
    `@function add($l, $v) { @return list.append($l, $v); } $l: (); ${loop(n, '$l: add($l, $i);')}`,
  'a list as text': (n) => `${list(n)} a { b: $l; c: meta.inspect($l); d: "#{$l}"; e: $l == list.join($l, ()); }`,
  'map.set': map,
  'map.set of numbers': (n) => map(n, '$i * 1px'),
  'map.set of colours': (n) => map(n, 'rgb($i % 256, math.floor(math.div($i, 256)), 0)'),
  'map.set of lists': (n) => map(n, '(a $i)'),
  'map.set of maps': (n) => map(n, '(a: $i)'),
  'map.set of known keys': (n) => map(n) + loop(n, '$m: map.set($m, k#{$i}, 0);'),
  'map.set along a path': (n) => `$m: (); ${loop(n, '$m: map.set($m, a, b, k#{$i}, $i);')}`,
  'map.merge at the end': (n) => `$m: (); ${loop(n, '$m: map.merge($m, (k#{$i}: $i));')}`,
  'map.merge at the start': (n) => `$m: (); ${loop(n, '$m: map.merge((k#{$i}: $i), $m);')}`,
  'map.deep-merge at the end': (n) => `$m: (); ${loop(n, '$m: map.deep-merge($m, (a: (k#{$i}: $i)));')}`,
  'map.deep-merge at the start': (n) => `$m: (); ${loop(n, '$m: map.deep-merge((a: (k#{$i}: $i)), $m);')}`,
  'map.remove': (n) => map(n) + loop(n, '$m: map.remove($m, k#{$i});'),
  'map.get, has-key': (n) => map(n) + loop(n, '$x: map.get($m, k#{$i}) map.has-key($m, $i);'),
  'list.nth of a map': (n) => map(n) + loop(n, '$x: list.nth($m, $i);'),
  'map.keys in a loop': (n) => map(n) + loop(n, '$x: list.nth(map.keys($m), $i) list.nth(map.values($m), $i);'),
  'a map passed to a function': (n) =>
    `@function at($m, $k) { @return map.get($m, $k); } ${map(n)} ${loop(n, '$x: at($m, k#{$i});')}`,
  'a map built through a function': (n) =>
    `@function add($m, $k) { @return map.merge($m, ($k: 1)); } $m: (); ${loop(n, '$m: add($m, $i);')}`,
  'a map literal': (n) =>
    `$m: (${written(n, (i) => `k${i}: ${i}`, ',')}); $x: $m == map.merge($m, $m); $x: meta.inspect($m);`,
  'string +': (n) => `$s: ""; ${loop(n, '$s: $s + "ab";')}`,
  'string interpolation': (n) => `$s: ""; ${loop(n, '$s: "#{$s}ab";')}`,
  'string.slice': (n) => text(n, 'ab') + loop(n, '$x: string.slice($s, $i, $i) string.length($s);'),
  'string.slice with emoji': (n) => text(n, 'a😀') + loop(n, '$x: string.slice($s, $i, $i) string.length($s);'),
  'string.slice of Chinese': (n) => text(n, '漢字') + loop(n, '$x: string.slice($s, $i, $i) string.length($s);'),
  'string.slice of the rest, with emoji': (n) => text(n, 'a😀') + loop(n, '$s: string.slice($s, 3);'),
  'string.split, case, quotes': (n) =>
    `${text(n, 'a,B')} a { b: string.split($s, ",") string.to-upper-case($s) string.unquote($s); }`,
  'math.max, hypot': (n) => `${list(n)} $x: math.max($l...) math.min($l...) math.hypot($l...);`,
  'math functions': each('math.pow($i, 1.5) math.sin($i) math.log($i) math.round(math.div($i * 1px, 3))'),
  'max() of many': (n) => `a { b: max(1%, ${written(n, (i) => `${i}px`, ',')}); }`,
  'legacy colours': each('color.mix(color.adjust(red, $hue: $i), color.scale(blue, $lightness: 9%))'),
  'color.to-space': each('color.to-space(oklch(70% 0.1 $i * 0.1deg), display-p3)'),
  'color.to-gamut': each('color.to-gamut(oklch(70% 0.35 $i * 0.1deg), $space: rgb, $method: local-minde)'),
  'selector.parse, nest, append': (n) =>
    `$s: "${classes(n)}"; $x: selector.parse($s) selector.nest($s, a) selector.append($s, ".b");`,
  'selector.extend, replace, unify': (n) =>
    `$s: "${classes(n)}"; $x: selector.extend($s, ".c1", a) selector.replace($s, ".c1", a) selector.unify($s, a);`,
  'meta.call': each('meta.call(meta.get-function(abs, $module: math), $i)'),
  'meta.keywords': (n) => `@function f($a...) { @return meta.keywords($a); } ${map(n)} $x: f($m...);`,
  '@each': (n) => `${map(n)} @each $k, $v in $m { .#{$k} { a: $v; } }`,
  '@while': (n) => `$i: 0; @while $i < ${n} { $i: $i + 1; }`,
  '@else if': (n) => `@if false {} ${written(n, (i) => `@else if ${i} == 0 { a { b: c; } }`)}`,
  'global variables': (n) => written(n, (i) => `$v${i}: ${i} !default;`),
  'local variables': (n) => `a { ${written(n, (i) => `$v${i}: ${i}; b: $v${i};`)} }`,
  'functions and mixins': (n) =>
    written(n, (i) => `@function f${i}() { @return 1; } @mixin m${i} { a { b: f${i}(); } } @include m${i};`),
  '@content': (n) => `@mixin m { a { @content; } } ${loop(n, '@include m { b: $i; }')}`,
  'rules on one line': (n) => written(n, (i) => `.c${i} { a: b; }`, ' '),
  'declarations between nested rules': (n) => `a { ${loop(n, 'b: $i; .c#{$i} { d: e; }')} }`,
  'nested @media': (n) => `@media (a) { x { ${loop(n, '@media (b: #{$i}) { c: d; } e: f;')} } }`,
  '@at-root': (n) => `@media a { x { ${loop(n, '@at-root (without: media) { c: $i; } d: e;')} } }`,
  '@keyframes': (n) => `@keyframes k { ${loop(n, '#{$i * 0.001%} { a: b; }')} }`,
  'comments and CSS imports': (n) => written(n, (i) => `/* ${i} */ @import "${i}.css"; a { b: c; }`),
  '@warn and deprecations': (n) => written(n, (i) => `@warn ${i}; $x: (${i}/2);`),
  'a long selector list': (n) => `${classes(n)} { a: b; &:hover { c: d; } }`,
  '@extend of one placeholder': (n) => `%t { a: b; } ${loop(n, '.e#{$i} { @extend %t; }')}`,
  '@extend before its target': (n) => `${loop(n, '.e#{$i} { @extend .t; }')} .t, .a .t, :is(.t), :not(.t) { a: b; }`,
  '@extend of many targets': (n) => loop(n, '.t#{$i} { a: b; } .e#{$i} { @extend .t#{$i}; }'),
  '@extend into many rules': (n) => `${loop(n, '.c#{$i} .t { a: b; }')} .e { @extend .t; }`,
  '@extend into :is()': extendsInto(':is(.t) .a'),
  '@extend into :not()': extendsInto('.a > :not(.t)'),
  '@extend into :has(), by long selectors': extendsInto('.a:has(.t)', '.p .e#{$i}'),
};

/** Each step copies or scans what the steps before it made. docs/performance.md lists them. */
const QUADRATIC = {
  'empty rules in @media': (n) =>
    `@media a { ${loop(n, '.c#{$i} {} @media (b) { %p { c: d; } } @supports (e: f) {}')} }`,
  '@extend into :not() and beside it': extendsInto('.t, :not(.t)'),
  'string.insert': (n) => `$s: ""; ${loop(n, '$s: string.insert($s, "ab", $i);')}`,
};

export const SHAPES = [LINEAR, QUADRATIC].flatMap((shapes) =>
  Object.entries(shapes).map(([name, source]) => ({
    name,
    source: (n) => USES + source(n),
    isKnown: shapes === QUADRATIC,
  })),
);
