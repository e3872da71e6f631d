// What the journal logs, and when a recording still applies.
import test from 'ava';
import { Cell, Table } from '#src/engine/evaluate/reuse/cell.js';
import { Journal, sameOrigin } from '#src/engine/evaluate/reuse/journal.js';
import { SourceFile } from '#src/engine/source/file.js';
import { SassString } from '#src/engine/values/string.js';
import { matchesFirstBuild } from '../../../helpers/history.js';

function record(journal, work) {
  const mark = journal.open();
  work();
  const recording = journal.capture(mark, true);
  journal.close(mark);
  return recording;
}

test(
  'a variable that was read is checked',
  matchesFirstBuild,
  { main: '@import "n", "v"; a { b: $x + 1; }', n: '$n: 1;', v: '$x: $n + 1;' },
  { n: '$n: 2;' },
);

test(
  'a variable that has moved is mapped to its new place',
  matchesFirstBuild,
  { main: '@import "v"; a { b: $x; }', v: '$x: 1;\n' },
  { v: '\n$x: 1;\n' },
);

test(
  'a variable that is no longer defined is noticed',
  matchesFirstBuild,
  { main: '@import "v"; a { b: $x; }', v: '$x: 1;' },
  { v: '', fails: true },
);

test(
  'a variable that is now defined is noticed',
  matchesFirstBuild,
  { main: '@use "sass:meta"; @import "v"; a { b: meta.variable-exists(x); }', v: '' },
  { v: '$x: 1;' },
);

test('writes are replayed', matchesFirstBuild, { main: '@import "v"; a { b: $x; }', v: '$x: 1;' }, {});

test(
  'a recording has the reads and writes of those inside it',
  matchesFirstBuild,
  { main: '@import "v", "outer"; b { c: $y; }', outer: '@import "inner";', inner: '$y: $x + 1;', v: '$x: 1;' },
  {},
  { v: '$x: 2;' },
);

test(
  'a recording has the reads of those replayed inside it',
  matchesFirstBuild,
  { main: '@import "v", "outer";', outer: '@import "inner";', inner: 'a { b: $x + 1; }', v: '$x: 1;' },
  { outer: '@import "inner"; ' },
  { v: '$x: 2;' },
);

test(
  'a recording has the effects of those inside it',
  matchesFirstBuild,
  { main: '@import "outer";', outer: '@import "inner";', inner: '@warn w;' },
  {},
);

test('a read of an origin is logged', (t) => {
  const journal = new Journal();
  const cell = new Cell('x', undefined);
  t.deepEqual(record(journal, () => journal.readOrigin(cell)).reads.cells, [cell]);
});

test('a listing depends on the names that were there before, also through a replay', (t) => {
  const journal = new Journal();
  const table = new Table();
  const begin = (...names) => {
    journal.reset();
    for (const name of names)
      journal.write(table.cell(name), new SassString(name, false), new SourceFile('a', '').span(0, 0));
  };
  begin();
  const inner = record(journal, () => {
    journal.write(table.cell('own'), 1, undefined);
    journal.list(table);
  });
  begin();
  const outer = record(journal, () => journal.replay(inner));
  begin();
  t.true(journal.isUnchanged(outer, false));
  begin('a');
  t.false(journal.isUnchanged(outer, false));
});

test('a listing depends on the order of names, and on whether each is still defined', (t) => {
  const journal = new Journal();
  const table = new Table();
  const begin = (...names) => {
    journal.reset();
    for (const name of names) journal.write(table.cell(name), name, undefined);
  };
  begin('a', 'b');
  const recording = record(journal, () => journal.list(table));
  begin('a', 'b');
  t.true(journal.isUnchanged(recording, false));
  journal.write(table.cell('a'), undefined, undefined);
  t.false(journal.isUnchanged(recording, false));
  begin('b', 'a');
  t.false(journal.isUnchanged(recording, false));
});

test('recordings that an error left open are dropped', (t) => {
  const journal = new Journal();
  journal.open();
  journal.reset();
  t.is(journal.start, 0);
});

test('two origins are the same only if their files agree up to the end of the line', (t) => {
  const span = (url, text, start = 0, level = undefined) => new SourceFile(url, text, level).span(start, start + 1);
  const origin = span('a', 'xy\nz');
  t.true(sameOrigin(origin, span('a', 'xy\nother')));
  t.false(sameOrigin(origin, span('a', 'xy\nz', 1)));
  t.false(sameOrigin(origin, span('b', 'xy\nz')));
  t.false(sameOrigin(origin, span('a', 'xY\nz')));
  t.false(sameOrigin(origin, span('a', 'xy\nz', 0, {})));
  t.false(sameOrigin(span('a', 'x'), span('a', 'xy')));
});

test(
  'a map holds the present text of a file whose old version was replayed',
  matchesFirstBuild,
  { main: '@import "v"; a { b: $x; }', v: '\n$x: 1;\n$y: 1;' },
  { v: '\n$x: 1;\n$y: 2;' },
);

test(
  'a map holds the present text of a prelude',
  matchesFirstBuild,
  { main: 'a { b: $x; }', options: { preludes: ['\n$x: 1;\n$y: 1;'] } },
  { options: { preludes: ['\n$x: 1;\n$y: 2;'] } },
);
