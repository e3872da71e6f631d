import { BinaryReader, BinaryWriter } from '@bufbuild/protobuf/wire';
import test from 'ava';
import { WorkerProtocol } from '#src/cli/bazel/protocol.js';
import { Folder } from '../helpers/command.js';

const SITE = { '_size.scss': '$gap: 1px;', 'a.scss': '@use "size";\na {b: size.$gap}', 'sass.config.json': '{ broken' };

function protoRequest(...words) {
  const writer = new BinaryWriter().fork();
  for (const word of words) writer.tag(1, 2).string(word);
  return Buffer.from(writer.join().finish());
}

/** The arguments of each request, when the bytes come one at a time. */
function argumentsIn(bytes) {
  const protocol = new WorkerProtocol();
  return [...bytes].flatMap((byte) => [...protocol.read(Buffer.of(byte))].map((request) => request.arguments));
}

test('JSON requests need nothing between them', (t) => {
  t.deepEqual(argumentsIn(Buffer.from('{"arguments":["}\\"{"],"inputs":[{}]}{\n "arguments": ["é"]}\n{}')), [
    ['}"{'],
    ['é'],
    [],
  ]);
});

test('a protocol buffer that starts as JSON does is read as one', (t) => {
  const words = ['a'.repeat(34), 'b'.repeat(85)];
  t.is(protoRequest(...words).toString('latin1', 0, 3), '{\n"');
  t.deepEqual(argumentsIn(Buffer.concat([protoRequest(...words), protoRequest('c')])), [words, ['c']]);
});

test('a response in that form has the exit code and the text', (t) => {
  const reader = new BinaryReader(new WorkerProtocol().encode({ exitCode: 65, output: 'é', requestId: 7 }));
  t.deepEqual(
    [reader.uint32(), reader.tag(), reader.int32(), reader.tag(), reader.string()],
    [8, [1, 0], 65, [2, 2], 'é'],
  );
});

test('a worker sees edits, survives failures, and leaves only outputs', async (t) => {
  const folder = new Folder(t, { ...SITE, 'box/a.scss': 'in {the: box}' });
  const worker = folder.start(['--persistent_worker', '--no-source-map']);
  let requestId = 0;
  const ask = async (words, more) => {
    worker.stdin.write(JSON.stringify({ arguments: words, requestId: ++requestId, ...more }));
    const said = await worker.says(new RegExp(`"requestId":${requestId}}\n`));
    return JSON.parse(said.trim().split('\n').at(-1));
  };
  t.like(await ask(['a.scss:a.css']), { exitCode: 0, output: '' });
  folder.write({ '_size.scss': '$gap: 2px;' });
  await ask(['a.scss:a.css']);
  t.regex(folder.read('a.css'), /2px/);
  t.like(await ask(['--watch', 'a.scss:a.css']), { exitCode: 64 });
  t.like(await ask(['-']), { exitCode: 64 });
  t.regex((await ask(['gone.scss:b.css'])).output, /gone\.scss/);
  await ask(['a.scss:a.css'], { sandboxDir: 'box' });
  t.regex(folder.read('box/a.css'), /the: box/);
  t.false(folder.has('.sassbuild-cache'));
  worker.stdin.end();
  t.like(await worker.ended, { code: 0, stderr: '' });
});

test('input that is no request ends the worker with a message', async (t) => {
  const { code, stderr } = await new Folder(t).run('--persistent_worker', { input: '{"arguments": oops}' });
  t.is(code, 64);
  t.regex(stderr, /no request of Bazel's/);
});

test('without a worker, the arguments may be in a file', async (t) => {
  const folder = new Folder(t, { ...SITE, params: '--no-config\r\n--style=compressed\r\na.scss\r\n' });
  t.like(await folder.run('@params'), { code: 0, stdout: 'a{b:1px}\n' });
});
