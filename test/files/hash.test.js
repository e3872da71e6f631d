import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { promisify } from 'node:util';
import test from 'ava';
import { hashContent } from '#src/files/hash.js';

const expected = (content) => createHash('sha256').update(content).digest('hex').slice(0, 32);

test('the hash is the start of SHA-256, for text and for any view of bytes', (t) => {
  const contents = ['', 'a', 'é😀', Buffer.alloc(0), Buffer.from('a view').subarray(2), new Uint8Array(100_000)];
  t.deepEqual(contents.map(hashContent), contents.map(expected));
});

for (const flag of ['--pending-deprecation', '--throw-deprecation', '--no-deprecation']) {
  test(`under ${flag} it is the same, and Node has nothing to say`, async (t) => {
    const script = `import { hashContent } from '#src/files/hash.js'; console.log(hashContent('a'), !!process.noDeprecation);`;
    const said = await promisify(execFile)(process.execPath, [flag, '--input-type=module', '-e', script]);
    t.like(said, { stdout: `${expected('a')} ${flag === '--no-deprecation'}\n`, stderr: '' });
  });
}
