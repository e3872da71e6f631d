import test from 'ava';
import { toScss } from '#src/engine/convert/to-scss.js';
import { SassError } from '#src/engine/source/errors.js';
import { compile } from '../../helpers/compile.js';

const rewrites = test.macro((t, sass, scss) => t.is(toScss(sass), scss));

/** The text, and that it compiles to the same CSS as the original. */
const converts = test.macro((t, sass, scss) => {
  t.is(toScss(sass), scss);
  t.is(compile(scss).css, compile(sass, { syntax: 'indented' }).css);
});

test(
  'blocks get braces',
  converts,
  'a\n  b: c\n\n  d\n    e: f\n\ng\n',
  'a {\n  b: c;\n\n  d {\n    e: f;\n  }\n}\n\ng {}\n',
);
test('tabs and CRLF are kept', converts, 'a\r\n\tb\r\n\t\tc: d', 'a {\r\n\tb {\r\n\t\tc: d;\r\n\t}\r\n}');
test(
  'shorthands are spelled out',
  converts,
  '=m($a)\n  b: $a\nc\n  +m(1)\n  \\:hover\n    d: e',
  '@mixin m($a) {\n  b: $a;\n}\nc {\n  @include m(1);\n  :hover {\n    d: e;\n  }\n}',
);
test(
  '@else joins the brace of its own @if',
  converts,
  '@if false\n  @if true\n    $a: 1\n@else\n  $a: 2',
  '@if false {\n  @if true {\n    $a: 1;\n  }\n} @else {\n  $a: 2;\n}',
);
test('a statement of many lines gets one semicolon', converts, '$a: (\n  b: 1, // c\n)', '$a: (\n  b: 1, // c\n);');
test('a written semicolon is not doubled', converts, '$a: 1; // b', '$a: 1; // b');
test('punctuation goes before a comment', converts, 'a // b\n  c: d // e', 'a { // b\n  c: d; // e\n}');
test('two slashes in a value are no comment', converts, 'a\n  b: url(//c) "//"', 'a {\n  b: url(//c) "//";\n}');
test('a comment after a semicolon stays out of the CSS', converts, 'a\n  b: c; /* d */', 'a {\n  b: c /* d */;\n}');
test('each line of a silent comment is marked', converts, '// a\n  b\n\n  // c\n', '// a\n//  b\n\n  // c\n');
test('a loud comment is closed', converts, '/* a\n   #{1 + 1}\nb\n  c: d', '/* a\n * #{1 + 1} */\nb {\n  c: d;\n}');
test('a nested loud comment prints as before', converts, 'a\n  /* b\n     c', 'a {\n  /* b\n  * c */\n}');
test('a comment after a closed one stays silent', converts, '/* a */ /* b */', '/* a */ // /* b */');
test('bare URLs are quoted', rewrites, '@import a/b, c.css, url(d)', '@import "a/b", "c.css", url(d);');
test(
  'URLs lose the extension that conversion changes',
  rewrites,
  "@use 'a.sass' as b\n@import 'c.sass', d.sass, 'e.css.sass'",
  "@use 'a' as b;\n@import 'c', \"d\", 'e.css.sass';",
);

test('text that does not parse is an error that names its file', (t) => {
  const error = t.throws(() => toScss('a\n  b: (', 'file:///a.sass'), { instanceOf: SassError });
  t.is(error.span.file.url, 'file:///a.sass');
});
