// `--postcss` with the real PostCSS and Autoprefixer.
import fs from 'node:fs';
import path from 'node:path';
import { decode } from '@jridgewell/sourcemap-codec';
import test from 'ava';
import { Folder } from '../helpers/command.js';

const BUILD = '--postcss --update src:out';
const PREFIXED = /-webkit-user-select/;

function project(t, files) {
  const folder = new Folder(t, {
    'package.json': {},
    '.browserslistrc': 'safari 12',
    'src/a.scss': '@use "part";\n.a { top: 0; }\n',
    'src/_part.scss': '// A partial.\n.part {\n  user-select: none;\n}\n',
    ...files,
  });
  fs.mkdirSync(folder.path('node_modules'), { recursive: true });
  for (const name of ['postcss', 'autoprefixer']) {
    fs.symlinkSync(
      path.join(import.meta.dirname, 'node_modules', name),
      folder.path(`node_modules/${name}`),
      'junction',
    );
  }
  return folder;
}

const AUTOPREFIXER = { 'postcss.config.js': 'module.exports = { plugins: { autoprefixer: {} } };' };
const inline = (body) => ({ 'postcss.config.mjs': `export default { plugins: [{ postcssPlugin: 'own', ${body} }] };` });

for (const [name, content] of Object.entries({
  'postcss.config.mjs': 'import prefix from "autoprefixer"; export default () => ({ plugins: [prefix(), false] });',
  '.postcssrc': '{"plugins": {"autoprefixer": true, "absent": false}}',
  'package.json': { postcss: { plugins: [['autoprefixer', { cascade: false }]] } },
})) {
  test.serial(`the config may be in ${name}`, async (t) => {
    const folder = project(t, { [name]: content });
    t.like(await folder.run(BUILD), { code: 0, stderr: '' });
    t.regex(folder.read('out/a.css'), PREFIXED);
  });
}

for (const style of ['expanded', 'compressed']) {
  test.serial(`a map of ${style} CSS leads from an added declaration to the partial`, async (t) => {
    const folder = project(t, { ...AUTOPREFIXER, 'src/a.scss': '@use "part";\n.é { top: 0; }' });
    await folder.run(`${BUILD} --style=${style}`);
    const lines = folder.read('out/a.css').split('\n');
    const line = lines.findIndex((text) => PREFIXED.test(text));
    const { sources, mappings } = JSON.parse(folder.read('out/a.css.map'));
    const [, source, ...place] = decode(mappings)[line].find(([column]) => column === lines[line].search(PREFIXED));
    t.deepEqual([sources[source], ...place], ['../src/_part.scss', 2, 2]);
  });
}

test.serial('the browserslist, the environment and the config are inputs of the cache', async (t) => {
  const folder = project(t, AUTOPREFIXER);
  const isPrefixed = async (files, env) => {
    folder.write(files);
    await folder.run(BUILD, { env });
    return PREFIXED.test(folder.read('out/a.css'));
  };
  t.true(await isPrefixed({}));
  t.is((await folder.run(`${BUILD} --explain`)).stdout, '');
  t.false(await isPrefixed({ '.browserslistrc': 'chrome 120' }));
  t.true(await isPrefixed({}, { BROWSERSLIST: 'safari 12' }));
  t.true(await isPrefixed({ 'src/.browserslistrc': 'safari 12' }));
  t.false(await isPrefixed({ 'src/.postcssrc.json': {} }));
});

test.serial("a plugin's version and the files that it reports are inputs of the cache", async (t) => {
  const folder = project(t, {
    '.postcssrc.json': { plugins: ['own'] },
    'node_modules/own/package.json': { version: '1.0.0' },
    'node_modules/own/index.js': `module.exports = { postcssPlugin: 'own', Once(root, { result }) {
      result.messages.push({ type: 'dependency', file: 'data.txt' }, { type: 'dir-dependency', dir: 'pages', glob: '**/*.html' });
    } };`,
    'pages/deep/a.html': '',
  });
  await folder.run(BUILD);
  const edits = { 'node_modules/own/package.json': { version: '1.0.1' }, 'data.txt': '', 'pages/deep/b.html': '' };
  for (const [name, content] of Object.entries(edits)) {
    folder.write({ [name]: content });
    t.true((await folder.run(`${BUILD} --explain`)).stdout.includes(`out/a.css: ${name}`), name);
  }
});

test.serial('the watcher follows the browserslist', async (t) => {
  const folder = project(t, AUTOPREFIXER);
  const watcher = folder.start(['--postcss', '--watch', 'src:out']);
  t.teardown(() => watcher.kill() && watcher.ended);
  await watcher.says(/watching/i);
  folder.write({ '.browserslistrc': 'chrome 120' });
  await watcher.says(/Compiled[^]*Compiled/);
  t.notRegex(folder.read('out/a.css'), PREFIXED);
});

test.serial('warnings and errors of PostCSS point into the Sass', async (t) => {
  const folder = project(
    t,
    inline(`Declaration: { 'user-select': (node, { result }) => void node.warn(result, 'Hm.') }`),
  );
  t.regex((await folder.run(BUILD)).stderr, /^WARNING: Hm\.\n +src\/_part\.scss 3:3 +own/);
  folder.write(inline(`Rule(node) { throw node.error('No.'); }`));
  const { code, stderr } = await folder.run(BUILD);
  t.is(code, 65);
  t.regex(stderr, /^Error: PostCSS failed: No\.\n +src\/_part\.scss 2:1 +own/);
});

test.serial('what is missing is named, with the remedy', async (t) => {
  const folder = new Folder(t, { 'src/a.scss': '' });
  t.regex((await folder.run(BUILD)).stderr, /no PostCSS config in src or above/);
  folder.write(AUTOPREFIXER);
  t.regex((await folder.run(BUILD)).stderr, /npm install --save-dev postcss/);
});
