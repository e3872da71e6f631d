// The rules of the conversation, with a stand-in for the workers that asks one question and then succeeds.
import { setImmediate as nextTurn } from 'node:timers/promises';
import test from 'ava';
import fc from 'fast-check';
import { Connection } from '#src/embedded/connection.js';
import { encodePacket, PacketReader } from '#src/embedded/framing.js';
import { compileRequest, messagesIn, packetOf } from '../helpers/embedded-host.js';

const NO_ID = 2 ** 32 - 1;
const ARGUMENT_LIST = { type: 'list', items: [], separator: 'comma', bracketed: false, keywords: [] };
const REQUEST = packetOf(1, compileRequest('', { globalFunctions: ['f($a...)'] }));

async function askThenSucceed(compilation) {
  const reply = await compilation.askLater({ kind: 'call', id: 0, args: [ARGUMENT_LIST] });
  return { ok: true, printed: { css: reply.fault ?? 'done' }, loadedUrls: [] };
}

async function converse(chunks, run = askThenSucceed) {
  const [sent, breaks, reader] = [[], [], new PacketReader()];
  const write = (bytes) => sent.push(...messagesIn(reader, bytes));
  const connection = new Connection({ run }, { write, onBreak: (error) => breaks.push(error) });
  for (const chunk of chunks) connection.receive(Uint8Array.from(chunk));
  await nextTurn();
  return { sent, breaks };
}

const breaks = test.macro(async (t, chunks, compilationId, type, pattern) => {
  const { sent, breaks } = await converse([...chunks, packetOf(0, { versionRequest: {} })]);
  t.like(sent.at(-1), { compilationId, error: { type, id: NO_ID } });
  t.regex(sent.at(-1).error.message, pattern);
  t.is(breaks.length, 1);
});
const answer = (fields) => [REQUEST, packetOf(1, { functionCallResponse: fields })];
const refusesValue = test.macro((t, success, pattern) => breaks.exec(t, answer({ success }), 1, 'params', pattern));
const withImporter = (importer) => [packetOf(1, compileRequest('', { importers: [importer] }))];
const one = { number: { value: 1 } };

test('bytes that are no message', breaks, [[3, 7, 0xff, 0xff]], 7, 'parse', /no valid InboundMessage/);
test('a message of no kind', breaks, [[1, 7]], 7, 'parse', /no message of a known kind/);
test('a broken frame belongs to no compilation', breaks, [[...REQUEST, 0]], NO_ID, 'parse', /compilation id/);
test('a version request inside a compilation', breaks, [packetOf(1, { versionRequest: {} })], 1, 'params', /id 0/);
test('a compilation with the id 0', breaks, [packetOf(0, compileRequest(''))], 0, 'params', /id 0/);
test('an id that is in use', breaks, [REQUEST, REQUEST], 1, 'params', /still in use/);
test('a request with no input', breaks, [packetOf(1, { compileRequest: {} })], 1, 'params', /CompileRequest.input/);
test('an importer of no kind', breaks, withImporter({}), 1, 'params', /Importer.importer/);
test(
  'a load path with a scheme',
  breaks,
  withImporter({ path: 'a', nonCanonicalScheme: ['u'] }),
  1,
  'params',
  /non_canonical/,
);
test('a response to no compilation', breaks, [packetOf(2, { importResponse: {} })], 2, 'params', /not running/);
test(
  'a response of the wrong kind',
  breaks,
  [REQUEST, packetOf(1, { importResponse: {} })],
  1,
  'params',
  /functionCallResponse/,
);
test('a response with the wrong id', breaks, answer({ id: 9, success: one }), 1, 'params', /the id 0/);
test(
  'a second response',
  breaks,
  [...answer({ success: one }), answer({ success: one })[1]],
  1,
  'params',
  /no request is open/,
);
test('a function response with no result', breaks, answer({}), 1, 'params', /FunctionCallResponse.result/);
test(
  'an access to no argument list',
  breaks,
  answer({ success: one, accessedArgumentLists: [0] }),
  1,
  'params',
  /id 0/,
);
test('a value of no kind', refusesValue, { map: { entries: [{ key: one }] } }, /Value.value/);
test(
  'a long list with no separator',
  refusesValue,
  { list: { separator: 'undecided', contents: [one, one] } },
  /UNDECIDED/,
);
test('an alpha above 1', refusesValue, { color: { space: 'rgb', alpha: 2 } }, /Color.alpha/);
test('an argument list that was never sent', refusesValue, { argumentList: { id: 2 } }, /id 2/);
test('a function that was never sent', refusesValue, { compilerFunction: { id: 0 } }, /no function/);
test('an empty operand', refusesValue, { calculation: { name: 'calc', arguments: [{}] } }, /CalculationValue/);

test('a message nested too deeply to read is malformed', async (t) => {
  // Built from the inside out, as the writer would overflow its own stack.
  const [heads, lengthOf] = [[], (n) => (n < 128 ? [n] : [(n % 128) + 128, ...lengthOf(n >> 7)])];
  let size = 0;
  for (const tag of [...Array(20_000).fill([0x1a, 0x2a]).flat(), 0x12, 0x32]) {
    heads.push([tag, ...lengthOf(size)]);
    size += heads.at(-1).length;
  }
  const packet = encodePacket({ compilationId: 1, message: Uint8Array.from(heads.reverse().flat()) });
  t.like((await converse([REQUEST, packet])).sent.at(-1), { error: { type: 'parse' } });
});

test('a worker that dies fails its own compilation alone', async (t) => {
  const { sent, breaks } = await converse([REQUEST], () => Promise.reject(new Error('It ran out of memory.')));
  t.like(sent, [{ compilationId: 1, compileResponse: { failure: { message: 'It ran out of memory.' } } }]);
  t.deepEqual(breaks, []);
});

test('damaged conversations end in silence, a response, or one error that blames the host', async (t) => {
  const success = {
    list: {
      contents: [
        { color: { space: 'oklch', channel1: 0.5, alpha: 1 } },
        { map: { entries: [{ key: { string: { text: 'k' } }, value: { singleton: 'null' } }] } },
        { calculation: { name: 'calc', arguments: [{ operation: { left: one, right: { string: 'a' } } }] } },
        { hostFunction: { id: 1, signature: 'g($a)' } },
        { argumentList: { id: 1 } },
      ],
    },
  };
  const options = {
    globalFunctions: ['f($a...)'],
    importers: [{ importerId: 1 }, { path: 'a' }],
    fatalDeprecation: ['1.2.3'],
  };
  const conversation = [
    ...packetOf(0, { versionRequest: { id: 1 } }),
    ...packetOf(1, compileRequest('a {b: c}', options, { url: 'u:a' })),
    ...packetOf(1, { functionCallResponse: { success, accessedArgumentLists: [1] } }),
  ];
  t.is((await converse([conversation])).sent.at(-1).compileResponse.success.css, 'done');

  const edit = fc.tuple(fc.nat(conversation.length - 1), fc.constantFrom(1, 1, 1, 0, 2), fc.nat(255));
  const property = fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
    const { sent, breaks } = await converse([
      edits.reduce((bytes, change) => bytes.toSpliced(...change), conversation),
    ]);
    const errors = sent.filter(({ error }) => error);
    t.deepEqual(errors, breaks.length === 0 ? [] : sent.slice(-1));
    t.not(errors[0]?.error.type, 'internal');
  });
  await fc.assert(property, { seed: 1, numRuns: 1500 });
});
