import test from 'ava';
import { compile, oracle } from '../../helpers/compile.js';

const mapsAsSass = test.macro((t, source) => {
  for (const style of ['expanded', 'compressed']) {
    const options = { style, sourceMap: true };
    t.is(compile(source, options).sourceMap.mappings, oracle().compileString(source, options).sourceMap.mappings);
  }
});

test('rules and declarations are mapped', mapsAsSass, 'a {\n  b: c;\n  d { e: f; g: h }\n}');
test('a variable leads to its value', mapsAsSass, '$a: 1px;\n\nb {\n  c: $a;\n}');
test(
  'each line of a selector or comment is mapped',
  mapsAsSass,
  '/*! a\n\n b */\nc,\nd {\n  --e: {\n\n    f: g\n  };\n}',
);
test(
  'at-rules are mapped',
  mapsAsSass,
  '@import\n"a.css"\nb;\n@c\nd;\n@media e {\n@supports\n(f: g) {\nh {i: j}}}\n@keyframes k {\nto {l: m}}',
);
test('@charset and the byte-order mark move the map', mapsAsSass, 'é {\n  a: b;\n}');
test('a dropped link has no mapping', mapsAsSass, '/*# sourceMappingURL=a */\nb {c: d}');
test('a map of many pieces is seamless', mapsAsSass, '@for $i from 1 through 900 {\n.a#{$i} {\n  b: $i;\n}\n}');
test('a selector starts after empty interpolation', mapsAsSass, '#{""} a {b: c}');
test('a condition starts at its parenthesis', mapsAsSass, '@supports\n((a: b) and (c: d)) or (e: f) {g {h: i}}');

test('a variable that a nested import forwards leads to its use', (t) => {
  const files = { 'input.scss': 'a {\n@import "b";\nc: $d}', '_b.scss': '@forward "c";', '_c.scss': '$d: e;' };
  t.is(compile(files, { sourceMap: true }).sourceMap.mappings, 'AAAA;EAEA');
});
