import test from 'ava';
import { compilesTo, expandsTo, failsWith, matchesSass } from '../../helpers/compile.js';

test(
  'a blank line follows each top-level rule',
  expandsTo,
  'a {b: c; d {e: f}} g {h: i}',
  'a {\n  b: c;\n}\na d {\n  e: f;\n}\n\ng {\n  h: i;\n}',
);
test(
  'empty blocks vanish, except unknown ones',
  compilesTo,
  'a {} @media b {c {}} @supports (d: e) {%f {g: h}} @i {}',
  '@i{}',
);
test('compression keeps only /*! comments', compilesTo, '/* a */ /*! b */ c {/* d */}', '/*! b */');
test('compression drops the last semicolon', compilesTo, '@a b; c {d: e; @f g;} @h;', '@a b;c{d:e;@f g}@h');
test(
  'compression unwraps imported URLs',
  compilesTo,
  '@import url(a.css) print; @import url("b");',
  '@import"a.css"print;@import"b"',
);
test('expanded CSS that is not ASCII has @charset', expandsTo, 'é {a: b}', '@charset "UTF-8";\né {\n  a: b;\n}');
test('compressed CSS that is not ASCII has a byte-order mark', compilesTo, 'é {a: b}', '\uFEFFé{a:b}');
test('the mark can be turned off', compilesTo, 'é {a: b}', 'é{a:b}', { charset: false });
test('a value that is not CSS is an error at its expression', failsWith, 'a {b: (c: d)}', /CSS/, '1:7');

test(
  'trailing comments stay on their line',
  matchesSass,
  'a { /* 1 */\n b: c; /* 2 */\n /* 3 */\n} /* 4 */\nd { /* 5 */ }',
);
test(
  'comments are indented anew',
  matchesSass,
  'a {\n      /* 1\n\n         2\n    3 */\n  b { /*! 4\n 5 */ c: d }\n}',
);
test(
  'custom properties are indented anew',
  matchesSass,
  'a { b {\n      --c: {\n        d: e;\n\n      };\n --f: g\n  ; --h:; } }',
);
test('links to maps are dropped', matchesSass, 'a {b: c}\n/*# sourceMappingURL=x */\n/*# sourceURL=y */\nd {e: f}');
test('line breaks in selectors are kept', matchesSass, '@media a { b,\nc, d { e: f } }');
test(
  'at-rules have spaces only where needed',
  matchesSass,
  '@media (a) or (b), c and (d) {e {f: g}} @media not (a) {e {f: g}} @supports not (a: b) {e {f: g}} @keyframes k {from, 50% {a: b}}',
);

test('a comment above a load is repeated by later modules that use the same', matchesSass, {
  'input.scss': '/*! 1 */ @use "a"; @use "b";',
  '_a.scss': 'a {b: c}',
  '_b.scss': '@use "a"; /*! 2 */ @use "empty"; @use "c";',
  '_c.scss': '@use "empty";',
  '_empty.scss': '',
});
test('a comment above a load in an imported file is dropped', matchesSass, {
  'input.scss': '@import "a";',
  '_a.scss': '/*! 1 */ @use "b";',
  '_b.scss': 'b {c: d}',
});
