import test from 'ava';
import fc from 'fast-check';
import { MappingWriter } from '#src/engine/css/mappings.js';
import { CssKind } from '#src/engine/css/nodes.js';
import { Printer } from '#src/engine/css/print.js';
import { parseSelector } from '#src/engine/selectors/parse.js';
import { SourceFile } from '#src/engine/source/file.js';
import { SassNumber } from '#src/engine/values/number.js';
import { SassString } from '#src/engine/values/string.js';

const FILES = ['a', 'b', 'c'].map((name) => new SourceFile(`${name}.scss`, 'line\n'.repeat(100)));
const NOT_EXTENDED = new Map();
const selector = (text) => parseSelector(text, { allowParent: false, plainCss: false });

/** About a kilobyte of CSS, so that a few fill a piece. */
function rule(n, name = `.a${n},\nb`) {
  const span = FILES[n % 3].span(n * 3, n * 3 + 1);
  const value = new SassString((n === 39 ? 'é' : 'x').repeat(1000), false);
  const spans = { span, nameSpan: span, valueSpan: span, origin: FILES[0].span(n, n) };
  const children = [{ kind: CssKind.Declaration, name: 'c', value, raw: false, ...spans }];
  return { kind: CssKind.StyleRule, selector: { list: selector(name), span }, children, span, isGroupEnd: n % 2 === 0 };
}

const whole = ({ css, map }) => ({ css, map });

/** Counts the prints that look at the first rule's declaration. */
function watched() {
  const nodes = Array.from({ length: 20 }, (_, n) => rule(n));
  const seen = { nodes, count: 0 };
  Object.defineProperty(nodes[0].children[0], 'name', { get: () => ++seen.count && 'c' });
  return seen;
}

test('the start that two prints share is printed once', (t) => {
  const seen = watched();
  const printer = new Printer();
  printer.print('key', seen.nodes, NOT_EXTENDED, {}, true);
  t.regex(printer.print('key', seen.nodes.with(19, rule(19, 'new')), NOT_EXTENDED, {}, true).css, /^\.a0,[^]*\nnew \{/);
  t.is(seen.count, 1);
});

test('only the last few prints are remembered', (t) => {
  const seen = watched();
  const printer = new Printer();
  for (let key = 0; key <= 20; key++) printer.print(String(key % 20), seen.nodes, NOT_EXTENDED, {}, true);
  t.is(seen.count, 21);
});

test('reuse changes neither the CSS nor the map', (t) => {
  const pool = Array.from({ length: 40 }, (_, n) => rule(n, n % 7 === 3 ? '%p' : undefined));
  const step = fc.record({
    keep: fc.nat(30),
    tail: fc.array(fc.constantFrom(...pool), { maxLength: 12 }),
    extensions: fc.array(fc.tuple(fc.constantFrom(...pool), fc.constantFrom('x', 'x, y')), { maxLength: 2 }),
  });
  const style = fc.constantFrom('expanded', 'compressed', 'compact', 'nested');
  const options = fc.record({ style, sourceMap: fc.boolean(), linefeed: fc.constantFrom('\n', '\r\n') });
  const staysInvisible = (steps, chosen) => {
    const printer = new Printer();
    let nodes = pool.slice(0, 30);
    for (const { keep, tail, extensions } of steps) {
      nodes = [...nodes.slice(0, keep), ...tail];
      const extended = new Map(extensions.map(([node, text]) => [node.selector, selector(text)]));
      t.deepEqual(
        whole(printer.print('key', nodes, extended, chosen, true)),
        whole(new Printer().print('key', nodes, extended, chosen, false)),
      );
    }
  };
  fc.assert(fc.property(fc.array(step, { minLength: 4 }), options, staysInvisible), { seed: 1 });
});

test('a rule is printed again when its extension changes', (t) => {
  const nodes = Array.from({ length: 20 }, (_, n) => rule(n));
  const { selector: site, span } = nodes[0];
  nodes[0] = { kind: CssKind.Supports, condition: '(a: b)', conditionSpan: span, span, children: [nodes[0]] };
  const printer = new Printer();
  for (const text of [undefined, 'x', 'y', undefined]) {
    const extended = new Map(text === undefined ? [] : [[site, selector(text)]]);
    t.is(
      printer.print('key', nodes, extended, {}, true).css,
      new Printer().print('key', nodes, extended, {}, false).css,
    );
  }
});

test('a print is continued only under the same options', (t) => {
  const nodes = Array.from({ length: 20 }, (_, n) => rule(n));
  nodes[0].children[0].value = new SassNumber(1 / 3);
  const choices = [
    { style: 'compressed' },
    { sourceMap: true },
    { precision: 2 },
    { indent: '\t' },
    { linefeed: '\r\n' },
    { sourceComments: (url) => url },
  ];
  for (const options of choices) {
    const printer = new Printer();
    printer.print('key', nodes, NOT_EXTENDED, {}, true);
    const fresh = new Printer().print('key', nodes, NOT_EXTENDED, options, false);
    t.deepEqual(printer.print('key', nodes, NOT_EXTENDED, options, true), fresh);
  }
});

test('a nested print is never continued, as its indentation depends on earlier rules', (t) => {
  const nodes = Array.from({ length: 22 }, (_, n) => rule(n));
  for (const node of nodes.slice(1)) node.selector.outer = nodes[0].selector;
  const printer = new Printer();
  const print = () => printer.print('key', nodes, NOT_EXTENDED, { style: 'nested' }, true).css;
  t.is(print(), print());
});

const printed = (options) => new Printer().print('key', [rule(2)], NOT_EXTENDED, options, false).css.replace(/x+/, 'x');

test('indentation and line ends can be chosen', (t) => {
  t.is(printed({ indent: '\t', linefeed: '\r\n' }), '.a2,\r\nb {\r\n\tc: x;\r\n}');
});

test('a source comment names the line, and a file name cannot end it', (t) => {
  t.is(printed({ style: 'compact', sourceComments: (url) => `*/${url}` }), '/* line 2, *\\/c.scss */ .a2, b { c: x; }');
});

test('what follows a changed rule is printed once too', (t) => {
  const seen = watched();
  const printer = new Printer();
  const [first, ...rest] = seen.nodes;
  const printWith = (name) =>
    printer.print('key', [rule(30, name), ...rest, first, ...rest.map((_, n) => rule(n))], NOT_EXTENDED, {}, true);
  for (const name of ['a', 'b', 'c']) printWith(name);
  const before = seen.count;
  printWith('d');
  t.is(seen.count, before);
});

test('pieces that have moved give the same CSS and map', (t) => {
  const files = Array.from({ length: 12 }, (_, n) => new SourceFile(`${n}.scss`, 'line\n'.repeat(100)));
  const pool = Array.from({ length: 40 }, (_, n) => rule(n, n % 7 === 3 ? '%p' : undefined));
  pool.forEach((node, n) => (node.selector.span = files[(n * 5) % 12].span(n, n + 1)));
  const splice = fc.tuple(fc.nat(30), fc.nat(4), fc.array(fc.constantFrom(...pool), { maxLength: 3 }));
  const style = fc.constantFrom('expanded', 'compressed', 'compact');
  const staysInvisible = (splices, chosen) => {
    const printer = new Printer();
    const options = { style: chosen, sourceMap: true };
    let nodes = pool;
    for (const [at, removed, added] of splices) {
      nodes = nodes.toSpliced(at, removed, ...added);
      t.deepEqual(
        whole(printer.print('key', nodes, NOT_EXTENDED, options, true)),
        whole(new Printer().print('key', nodes, NOT_EXTENDED, options, false)),
      );
    }
  };
  fc.assert(fc.property(fc.array(splice, { minLength: 4 }), style, staysInvisible), { seed: 1, numRuns: 60 });
});

test('mappings are copied only into a like state', (t) => {
  const writerAt = (file, start, line, column, hasText = true) => {
    const writer = new MappingWriter();
    writer.add(file, start, line, column, hasText);
    return writer;
  };
  const from = writerAt(FILES[0], 0, 1, 2).snapshot();
  const copies = (writer) => writer.skip(from, from, 3, [], FILES);
  t.true(copies(writerAt(FILES[0], 0, 4, 2)));
  const waiting = writerAt(FILES[0], 0, 4, 2);
  waiting.add(FILES[0], 20, 5, 0, false);
  const others = [
    [FILES[1], 0, 4, 2],
    [FILES[0], 5, 4, 2],
    [FILES[0], 1, 4, 2],
    [FILES[0], 0, 5, 2],
    [FILES[0], 0, 4, 3],
  ];
  for (const writer of [waiting, ...others.map((place) => writerAt(...place))]) t.false(copies(writer));
});
