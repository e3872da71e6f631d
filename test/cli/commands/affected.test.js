import test from 'ava';
import { Folder } from '../../helpers/command.js';

const MONOREPO = {
  'sass.config.json': { projects: ['shop', 'blog'], loadPaths: ['tokens'] },
  'tokens/_size.scss': '$gap: 1px;',
  'shop/sass.config.json': { targets: ['scss:dist'] },
  'shop/scss/shop.scss': '@use "size";',
  'blog/sass.config.json': { targets: ['scss:dist'] },
  'blog/scss/blog.scss': '',
};

const affects = test.macro(async (t, file, outputs) => {
  const folder = new Folder(t, MONOREPO);
  t.deepEqual(await folder.run(['--affected', file]), { code: 0, stdout: outputs, stderr: '' });
  t.false(folder.has('shop/dist'));
});

test('a partial affects the outputs that load it', affects, 'tokens/_size.scss', 'shop/dist/shop.css\n');
test('a file that would shadow another affects its users', affects, 'shop/scss/_size.scss', 'shop/dist/shop.css\n');
test("a project's config affects its outputs", affects, 'blog/sass.config.json', 'blog/dist/blog.css\n');
test('an unrelated file affects nothing', affects, 'README.md', '');
