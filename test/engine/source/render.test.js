import { stripVTControlCharacters } from 'node:util';
import test from 'ava';
import { describe } from '#src/engine/source/describe.js';
import { SourceFile } from '#src/engine/source/file.js';
import { renderDiagnostic } from '#src/engine/source/render.js';

const PLAIN = { color: false, unicode: false, displayUrl: (url) => url ?? '-' };

/** The span between « and ». */
function marked(text, url = 'a.scss') {
  return new SourceFile(url, text.replace(/[«»]/g, '')).span(text.indexOf('«'), text.indexOf('»') - 1);
}

const SPAN = marked('a {\n  b: «$c»;\n}');
const TRACE = [
  { span: SPAN, member: 'f()' },
  { span: marked('«x»', 'longer.scss'), member: 'root stylesheet' },
];
const EXCERPT = ['  ,', '2 |   b: $c;', '  |      ^^', "  '"];

const renders = test.macro((t, diagnostic, lines) => t.is(renderDiagnostic(diagnostic, PLAIN), lines.join('\n')));
const draws = test.macro((t, text, lines, extra) => {
  const rendered = renderDiagnostic(describe('error', 'No.', marked(text), [], extra), PLAIN);
  t.deepEqual(rendered.split('\n').slice(2, -2), lines);
});

test('an error has an excerpt and a trace', renders, describe('error', 'No.', SPAN, TRACE), [
  'Error: No.',
  ...EXCERPT,
  '  a.scss 2:6       f()',
  '  longer.scss 1:1  root stylesheet',
]);
test('@warn has a trace alone', renders, describe('warning', 'Hm.', undefined, TRACE.slice(1)), [
  'WARNING: Hm.',
  '    longer.scss 1:1  root stylesheet',
]);
test(
  'a deprecation has its id',
  renders,
  describe('warning', 'Old.', SPAN, TRACE.slice(1), { deprecation: 'import' }),
  ['DEPRECATION WARNING [import]: Old.', '', ...EXCERPT, '    longer.scss 1:1  root stylesheet'],
);
test('a warning without a trace has its place in the heading', renders, describe('warning', 'Hm.', SPAN, []), [
  'WARNING on line 2, column 6 of a.scss: ',
  'Hm.',
  ...EXCERPT,
]);
test('@debug is one line', renders, describe('debug', '1px', SPAN, []), ['a.scss:2 DEBUG: 1px']);
test('a message cannot command the terminal', renders, describe('error', '\x1b[2J\rx', undefined, []), [
  'Error: \\1b [2J\\d x',
]);

test('an empty span has one mark', draws, 'a {«»', ['1 | a {', '  |    ^']);
test('the end of a file has a mark', draws, 'a {\r\n«»', ['2 | ', '  | ^']);
test('a span with its line end stays in its line', draws, '«a\n»b', ['1 | a', '  | ^']);
test('tabs keep the marks in place', draws, '\ta:\t«b»', ['1 |     a:    b', '  |           ^']);
test('wide and combining characters do too', draws, '日e\u0301«😀»', ['1 | 日e\u0301😀', '  |    ^^']);
test('control characters are shown as escapes', draws, '\x07«a»', ['1 | \\7 a', '  |    ^']);
test('each line of a span is marked', draws, 'a «f(\r\n  b)» c', ['1 | a f(', '  |   ^^', '2 |   b) c', '  |   ^^']);
test('notes are labelled and in order', draws, 'a\n\n«b»', ['1 | a', '  | = first', '...', '3 | b', '  | ^ again'], {
  label: 'again',
  notes: [{ span: marked('«a»\n\nb'), label: 'first' }],
});

test('a note in another file names both files', (t) => {
  const notes = [{ span: marked('«x»', 'b.scss'), label: 'here' }];
  const text = renderDiagnostic(describe('error', 'No.', SPAN, [], { notes }), PLAIN);
  t.regex(text, /,--> a\.scss\n[^]*\|--> b\.scss\n1 \| x\n {2}\| = here\n/);
});

test('a long line is cut around the span', (t) => {
  const text = renderDiagnostic(
    describe('error', 'No.', marked(`${'a'.repeat(9000)}«X»${'b'.repeat(9000)}`), []),
    PLAIN,
  );
  const [, , line, marks] = text.split('\n');
  t.regex(line, /^1 \| \.{3}a{40}Xb{119}\.{3}$/);
  t.is(marks.indexOf('^'), line.indexOf('X'));
});

test('a span of many lines shows its ends', (t) => {
  const text = renderDiagnostic(describe('error', 'No.', marked(`«${'a\n'.repeat(999)}a»`), []), PLAIN);
  t.deepEqual(text.match(/^(\d+|\.{3})/gm), ['1', '2', '3', '...', '998', '999', '1000']);
});

test('a trace of thousands of lines is folded', (t) => {
  const lines = renderDiagnostic(
    describe('error', 'No.', undefined, [...Array(2000).fill(TRACE[0]), TRACE[1]]),
    PLAIN,
  ).split('\n');
  t.is(lines.length, 22);
  t.is(lines[11], '  ... 1981 more calls ...');
  t.regex(lines.at(-1), /root stylesheet$/);
});

test('colour changes no text', (t) => {
  const diagnostic = describe('warning', 'Old.', SPAN, TRACE, { deprecation: 'import' });
  const coloured = renderDiagnostic(diagnostic, { ...PLAIN, unicode: true, color: true });
  t.true(coloured.includes('\x1b[31m$c\x1b[0m'));
  t.is(stripVTControlCharacters(coloured), renderDiagnostic(diagnostic, { ...PLAIN, unicode: true }));
});
