import test from 'ava';
import { Folder } from '../../helpers/command.js';

test('the config is a dependency too', async (t) => {
  const folder = new Folder(t, {
    'sass.config.json': { targets: ['a.scss:a.css'] },
    'a.scss': '@use "b";',
    '_b.scss': '',
  });
  await folder.run('--depfile deps/a.d');
  t.is(folder.read('deps/a.d'), 'a.css: a.scss _b.scss sass.config.json\n_b.scss:\nsass.config.json:\n');
});

test('a depfile never replaces a source', async (t) => {
  const folder = new Folder(t, { 'a.scss': '@use "b";', '_b.scss': '$kept: 1;' });
  t.like(await folder.run('--depfile _b.scss a.scss:a.css'), { code: 64 });
  t.is(folder.read('_b.scss'), '$kept: 1;');
});

test('a name that only make can read is written under make, and refused elsewhere', async (t) => {
  const folder = new Folder(t, { 'a.scss': '@use "q&a" as q;', '_q&a.scss': '' });
  const refused = await folder.run('--depfile a.d a.scss:a.css', { env: { MAKELEVEL: undefined } });
  t.is(refused.code, 66);
  t.regex(refused.stderr, /cannot name "_q&a.scss": ninja would misread its "&"/);
  await folder.run('--depfile a.d a.scss:a.css', { env: { MAKELEVEL: '1' } });
  t.is(folder.read('a.d'), 'a.css: a.scss _q&a.scss\n_q&a.scss:\n');
});
