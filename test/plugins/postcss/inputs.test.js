// What the cache knows of a run of PostCSS. The real PostCSS is in the integration tests; here a few lines stand in for
// it, with plugins that are functions from CSS and messages to CSS.
import fs from 'node:fs';
import test from 'ava';
import { Folder } from '../../helpers/command.js';

const POSTCSS = `module.exports = (plugins) => ({
  async process(css) {
    const messages = [];
    for (const plugin of plugins) css = await plugin(css, messages);
    const sources = messages.flatMap(({ source }) => source ?? []);
    return { css, messages, warnings: () => [], map: { toJSON: () => ({ sources, mappings: '' }) } };
  },
});`;

const BUILD = '--postcss --no-source-map --explain src/a.scss:a.css';

function project(t, config, files) {
  const folder = new Folder(t, {
    'package.json': {},
    'node_modules/postcss/package.json': {},
    'node_modules/postcss/index.js': POSTCSS,
    'postcss.config.cjs': `const fs = require('fs');\nmodule.exports = ${config};`,
    'src/a.scss': '',
    ...files,
  });
  folder.css = async (options, line = BUILD) => {
    t.like(await folder.run(line, options), { code: 0, stderr: '' });
    return folder.read('a.css').trim();
  };
  folder.isCached = async (options) => (await folder.run(BUILD, options)).stdout === '';
  return folder;
}

const withPlugin = (t, body, files) => project(t, `{ plugins: [(css, messages) => { ${body} }] }`, files);

test('a file that is saved after a plugin read it is read again', async (t) => {
  const plugin = `const text = fs.readFileSync('lib.css', 'utf8');
    if (text === 'old') fs.writeFileSync('lib.css', 'new');
    messages.push({ type: 'dependency', file: 'lib.css' });
    return text;`;
  const folder = withPlugin(t, plugin, { 'lib.css': 'old' });
  t.is(await folder.css(), 'new');
  t.true(await folder.isCached());
});

for (const [title, code, names] of [
  ['a file that appears in a folder after a plugin scanned it is seen', `fs.writeFileSync('pages/b', '')`, 'a,b'],
  ['a file that leaves a folder after a plugin scanned it is seen', `fs.rmSync('pages', { recursive: true })`, 'none'],
]) {
  test(title, async (t) => {
    const plugin = `const names = fs.existsSync('pages') ? fs.readdirSync('pages').join() : 'none';
      if (names === 'a') ${code};
      messages.push({ type: 'dir-dependency', dir: 'pages' });
      return names;`;
    t.is(await withPlugin(t, plugin, { 'pages/a': '' }).css(), names);
  });
}

test('a plugin that reports a new file in every run is not cached', async (t) => {
  const plugin = `const file = 'made/' + fs.readdirSync('made').length;
    fs.writeFileSync(file, '');
    messages.push({ type: 'dependency', file });
    return css;`;
  const folder = withPlugin(t, plugin, { 'made/0': '' });
  await folder.css();
  t.false(await folder.isCached());
});

test('the cache is no input, though a plugin reports it', async (t) => {
  const plugin = `const cached = fs.existsSync('.sassbuild-cache') ? fs.readdirSync('.sassbuild-cache', { recursive: true }) : [];
    for (const name of ['.gitignore', ...cached]) messages.push({ type: 'dependency', file: '.sassbuild-cache/' + name });
    messages.push({ type: 'dir-dependency', dir: '.', glob: '{*.html,.sassbuild-cache/**}' });
    return css;`;
  const folder = withPlugin(t, plugin, { 'a.css': '' });
  await folder.css();
  t.true(await folder.isCached());
  await folder.css({}, `${BUILD} --force`);
  t.true(await folder.isCached());
});

test('an output that a plugin only scans is replaced, and one that it imports is not', async (t) => {
  const plugin = `const source = fs.existsSync('imports') ? require('url').pathToFileURL('a.css').href : undefined;
    messages.push({ type: 'dependency', file: 'a.css', source }, { type: 'dir-dependency', dir: '.', glob: '*.css' });
    return 'new';`;
  const folder = withPlugin(t, plugin, { 'a.css': 'old' });
  t.is(await folder.css(), 'new');
  t.true(await folder.isCached());
  folder.write({ imports: '', 'a.css': 'by hand' });
  t.regex((await folder.run(BUILD)).stderr, /it is a source/);
  t.is(folder.read('a.css'), 'by hand');
});

test('the browserslist of the working folder is an input, and so is which folder that is', async (t) => {
  const folder = withPlugin(t, `return fs.readFileSync('.browserslistrc', 'utf8');`, {
    'sass.config.json': {},
    'src/.browserslistrc': 'beside the entry',
    'one/.browserslistrc': 'first',
    'two/.browserslistrc': 'other',
  });
  const from = (cwd) => folder.css({ cwd }, '--postcss --no-source-map ../src/a.scss:../a.css');
  t.is(await from('one'), 'first');
  folder.write({ 'one/.browserslistrc': 'second' });
  t.is(await from('one'), 'second');
  t.is(await from('two'), 'other');
});

const pluginPackage = (place, text) => ({ [`${place}/index.js`]: `module.exports = () => '${text}';` });

test("under Yarn's Plug'n'Play, a plugin that only the map of packages replaces is seen", async (t) => {
  const map = (version) => `const Module = require('module');
    const places = { pnpapi: __filename, own: __dirname + '/store/own-${version}/index.js' };
    const resolve = Module._resolveFilename;
    Module._resolveFilename = (name, ...rest) => places[name] ?? resolve.call(Module, name, ...rest);
    process.versions.pnp = '3';`;
  const files = { '.pnp.cjs': map(1), ...pluginPackage('store/own-1', 'one'), ...pluginPackage('store/own-2', 'two') };
  const folder = project(t, `{ plugins: { own: {} } }`, files);
  const options = { env: { NODE_OPTIONS: `--require ${JSON.stringify(folder.path('.pnp.cjs'))}` } };
  t.is(await folder.css(options), 'one');
  t.true(await folder.isCached(options));
  folder.write({ '.pnp.cjs': map(2) });
  t.is(await folder.css(options), 'two');
});

test('a plugin that is found by rules which we cannot see is not cached', async (t) => {
  const files = { ...pluginPackage('one/own', 'one'), ...pluginPackage('two/own', 'two') };
  const folder = project(t, `{ plugins: [require('own')] }`, files);
  for (const place of ['one', 'two']) t.is(await folder.css({ env: { NODE_PATH: folder.path(place) } }), place);
});

test('where imports cannot be heard of, as under Bun, nothing is cached', async (t) => {
  const folder = project(t, '{}', { 'as-bun.cjs': `process.versions.bun = '1';`, 'text.mjs': 'export default "old";' });
  fs.rmSync(folder.path('postcss.config.cjs'));
  folder.write({
    'postcss.config.mjs': `const { default: text } = await import('./text' + '.mjs'); export default { plugins: [() => text] };`,
  });
  const options = { env: { NODE_OPTIONS: '--require ./as-bun.cjs' } };
  t.is(await folder.css(options), 'old');
  folder.write({ 'text.mjs': 'export default "new";' });
  t.is(await folder.css(options), 'new');
});

for (const [tool, expression, expected] of [
  ['postcss-cli', `[file.dirname.slice(-3), file.basename, file.extname, options.map]`, 'src,a.scss,.scss,false'],
  ['postcss-loader', `[require('path').basename(file), file.endsWith('.scss')]`, 'a.scss,true'],
  ['a check of the type', `[typeof file]`, 'string'],
]) {
  test(`a config gets the entry in the form for ${tool}`, async (t) => {
    const config = `({ file, options }) => { const text = ${expression}.join(); return { plugins: [() => text] }; }`;
    t.is(await project(t, config).css(), expected);
  });
}

test('a config may name a package that exports only for import', async (t) => {
  const folder = project(t, `{ plugins: { own: true } }`, {
    'node_modules/own/package.json': { name: 'own', exports: { '.': { import: './own.mjs' } } },
    'node_modules/own/own.mjs': `export default () => 'imported';`,
  });
  t.is(await folder.css(), 'imported');
  t.true(await folder.isCached());
});
