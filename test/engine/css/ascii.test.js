import { decode } from '@jridgewell/sourcemap-codec';
import test from 'ava';
import { compileString } from '#src/api/index.js';

const gives = test.macro((t, source, css) =>
  t.is(compileString(source, { ascii: true, style: 'compressed' }).css, css),
);

test('a name and a string are escaped, with no byte-order mark', gives, '.é {b: "ü"}', '.\\e9{b:"\\fc"}');
test(
  'a blank ends an escape that the next character would continue',
  gives,
  'a {b: "éa é z"}',
  'a{b:"\\e9 a \\e9  z"}',
);
test('a character beyond the basic plane is one escape', gives, 'a {b: "😀"}', 'a{b:"\\1f600"}');
test('an escaped backslash stays', gives, 'a {b: "\\\\é"}', 'a{b:"\\\\\\e9"}');
test(
  'a character that a backslash escaped keeps one',
  gives,
  '@use "sass:string"; a {b: string.unquote("\\\\é")}',
  'a{b:\\e9}',
);

test('expanded CSS has no @charset', (t) => {
  t.is(compileString('/* é */', { ascii: true }).css, '/* \\e9  */');
});

test('the map leads from the same declarations', (t) => {
  const source = `.é😀 {a: "${'é'.repeat(20)}"; b: c}\n.d {e: "ü"; f: g}`;
  for (const style of ['expanded', 'compressed']) {
    const mapped = (ascii) => {
      const { css, sourceMap } = compileString(source, { ascii, style, charset: false, sourceMap: true });
      const lines = css.split('\n');
      return decode(sourceMap.mappings).map((line, at) => line.map(([column, ...from]) => [lines[at][column], from]));
    };
    t.deepEqual(mapped(true), mapped(false));
  }
});
