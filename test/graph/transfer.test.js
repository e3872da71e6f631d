import test from 'ava';
import fc from 'fast-check';
import { FactTable } from '#src/graph/facts.js';
import { appendId, forEachId } from '#src/graph/runs.js';
import { TraceReceiver, TraceSender } from '#src/graph/transfer.js';

const READ = 0;

function traceOf(table, files) {
  const facts = [];
  for (const file of files) appendId(facts, table.fact(table.question(READ, `/${file}`, ''), `hash ${file}`).id);
  return {
    facts,
    edges: table.edgeRuns(files.map((file) => ({ from: undefined, to: `file:///${file}`, kind: 'use' }))),
  };
}

function spell(table, trace) {
  const lines = [];
  forEachId(trace.facts, (id) => lines.push([table.facts[id].question.path, table.facts[id].answer]));
  forEachId(trace.edges, (id) => lines.push(table.edges[id]));
  return lines;
}

const range = (start, length) => Array.from({ length }, (_, at) => start + at);

test('traces mean the same in a table that numbers their facts otherwise', (t) => {
  const files = fc
    .array(fc.tuple(fc.nat(3), fc.nat(40)))
    .map((ranges) => ranges.flatMap(([at, length]) => range(at * 10, length)));
  const property = fc.property(files, fc.array(files), (known, traces) => {
    const [here, there] = [new FactTable(), new FactTable()];
    traceOf(there, known);
    const [sender, receiver] = [new TraceSender(here), new TraceReceiver(there)];
    for (const trace of traces.map((each) => traceOf(here, each))) {
      const packed = sender.pack(trace);
      receiver.addDelta(sender.takeDelta());
      t.deepEqual(spell(there, receiver.unpack(packed)), spell(here, trace));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});

test('a second entry over the same library sends only its own facts', (t) => {
  const table = new FactTable();
  const sender = new TraceSender(table);
  sender.pack(traceOf(table, ['a', ...range(0, 600)]));
  sender.takeDelta();
  t.deepEqual(sender.pack(traceOf(table, ['b', ...range(0, 600)])).facts, [601, 602, 1, 601]);
  t.deepEqual(sender.takeDelta().paths, ['/b']);
});

test('a kind of question that this version does not know is refused', (t) => {
  for (const ask of [64, -1, 0.5, 'length']) {
    const delta = { paths: ['/a'], urls: [], facts: [ask, 0, '', 'hash'], edges: [] };
    t.throws(() => new TraceReceiver(new FactTable()).addDelta(delta), { message: /unknown kind of question/ });
  }
});
