import test from 'ava';
import { formatDepfile } from '#src/cli/commands/depfile.js';
import { Folder } from '../../helpers/command.js';

test('what make would obey in a name is escaped', (t) => {
  const text = formatDepfile([{ output: 'a b.css', inputs: ['a.scss', '$(x) #1:.scss'] }]);
  t.is(text, 'a\\ b.css: a.scss $$(x)\\ \\#1\\:.scss\n$$(x)\\ \\#1\\:.scss:\n');
});

test('a name that would start a recipe is refused', (t) => {
  t.throws(() => formatDepfile([{ output: 'a.css', inputs: ['a;b.scss'] }]), { message: /cannot name "a;b.scss"/ });
});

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
