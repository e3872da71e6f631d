import test from 'ava';
import { Folder } from '../../helpers/command.js';

const SOURCE = '.a\n  top: 0\n';
const SCSS = '.a {\n  top: 0;\n}\n';

test('a folder is converted with its partials', async (t) => {
  const folder = new Folder(t, { 'old/a.sass': SOURCE, 'old/deep/_b.sass': SOURCE, 'old/c.txt': '' });
  t.like(await folder.run('--to-scss old:new'), { code: 0 });
  t.like(folder.files(), { 'new/a.scss': SCSS, 'new/deep/_b.scss': SCSS, 'new/c.txt': undefined });
});

test('one file that is in the way stops the whole conversion', async (t) => {
  const folder = new Folder(t, { 'old/a.sass': SOURCE, 'old/b.sass': SOURCE, 'new/b.scss': '// Mine.' });
  const before = folder.files();
  const { code, stderr } = await folder.run('--to-scss old:new');
  t.is(code, 66);
  t.regex(stderr, /new\/b\.scss exists/);
  t.deepEqual(folder.files(), before);
});

test('a mistake is shown at its place, and nothing is written', async (t) => {
  const folder = new Folder(t, { 'old/a.sass': SOURCE, 'old/b.sass': '.b\n  top: (1\n' });
  const { code, stderr } = await folder.run('--to-scss old:new');
  t.is(code, 65);
  t.regex(stderr, /old\/b\.sass \d+:\d+/);
  t.false(folder.has('new'));
});
