import test from 'ava';
import { Folder } from '../../helpers/command.js';

test('--init finds the stylesheets, and its config builds them', async (t) => {
  const folder = new Folder(t, { 'src/styles/a.scss': '.a { top: 0; }' });
  await folder.run('--init');
  t.like(await folder.run(''), { code: 0 });
  t.true(folder.has('dist/a.css'));
});

test('--init turns a command line into a config', async (t) => {
  const folder = new Folder(t);
  await folder.run('--init -I lib --style=compressed --embed-sources a.scss a.css');
  t.deepEqual(JSON.parse(folder.read('sass.config.json')), {
    $schema: './node_modules/sassbuild/schema.json',
    language: '1.109',
    targets: ['a.scss:a.css'],
    loadPaths: ['lib'],
    style: 'compressed',
    sourceMapIncludeSources: true,
  });
});

test('--init leaves a config alone', async (t) => {
  const folder = new Folder(t, { 'sass.config.json': '// Mine.' });
  t.like(await folder.run('--init'), { code: 64 });
  t.is(folder.read('sass.config.json'), '// Mine.');
});
