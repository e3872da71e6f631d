import test from 'ava';
import { Folder } from '../../helpers/command.js';

const ONE_HASH = /^[0-9a-f]{32}\n$/;

test('it prints one hash and no warning, and writes no output', async (t) => {
  const folder = new Folder(t, { 'a.scss': '@warn "old";' });
  const { code, stdout, stderr } = await folder.run('--digest --fail-on-warning a.scss:a.css');
  t.regex(stdout, ONE_HASH);
  t.deepEqual([code, stderr, folder.has('a.css')], [0, '', false]);
});

test('a broken entry is reported, with the exit code of a build and still a hash', async (t) => {
  const { code, stdout, stderr } = await new Folder(t, { 'a.scss': '@error "no";' }).run('--digest a.scss:a.css');
  t.regex(stdout, ONE_HASH);
  t.regex(stderr, /Error: "no"/);
  t.is(code, 65);
});
