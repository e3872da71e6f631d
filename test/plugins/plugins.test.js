import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import test from 'ava';
import { Folder, REPOSITORY } from '../helpers/command.js';

const ONCE = '--plugin plugin.mjs --style=compressed a.scss';
const CONFIG = { targets: ['src:out'], plugins: ['plugin.mjs'], style: 'compressed', sourceMap: false };

const pluginOf = (members, head = '') => `${head}\nexport default ({ dependOn }) => ({ ${members} });`;
const run = (t, plugin, source, flags = '') =>
  new Folder(t, { 'plugin.mjs': plugin, 'a.scss': source, 'lib/_b.scss': 'b {c: d}' }).run(`${ONCE} ${flags}`);

const WITH_API = `import * as sass from '${pathToFileURL(`${REPOSITORY}/dist/api.mjs`)}';`;

test("a function gets the API's values, and may return them or plain data", async (t) => {
  const functions = `functions: {
    'data()': () => ({ a: [1, 'two', true, null], b: new Map([[new sass.SassNumber(1, 'em'), {}]]) }),
    'texts($all...)': ([all]) => [...all.asList, all.keywords.get('k')].map((each) => each.text),
    'same($value)': ([value]) => value,
    'is-color($value)': ([value]) => value instanceof sass.SassColor,
    'to-rem($px)': ([px]) => new sass.SassNumber(px.assertNumber().value / 16, 'rem'),
  }`;
  const source = `@use "sass:meta";
    a {b: meta.inspect(data()); c: texts(x, $k: y); d: same([red 1em]); e: is-color(#036); f: to-rem(8px)}`;
  const { stdout } = await run(t, pluginOf(functions, WITH_API), source);
  t.is(stdout, 'a{b:("a": (1, "two", true, null), "b": (1em: ()));c:"x","y";d:[red 1em];e:true;f:.5rem}\n');
});

test('a function may return a function, and a calculation is simplified', async (t) => {
  const functions = `functions: {
    'getter($a)': ([a]) => new sass.SassFunction('get()', () => a),
    'least($a...)': ([a]) => sass.SassCalculation.min(a.asList),
  }`;
  const source = '@use "sass:meta"; a {b: meta.call(getter(3)); c: least(2px, 1px)}';
  t.is((await run(t, pluginOf(functions, WITH_API), source)).stdout, 'a{b:3;c:1px}\n');
});

test('a NodePackageImporter is an importer too', async (t) => {
  const folder = new Folder(t, {
    'plugin.mjs': pluginOf("importers: [new sass.NodePackageImporter('.')]", WITH_API),
    'a.scss': '@use "pkg:kit";',
    'node_modules/kit/package.json': {},
    'node_modules/kit/_index.scss': 'a {b: c}',
  });
  t.is((await folder.run(ONCE)).stdout, 'a{b:c}\n');
});

test("importers are asked, and a plugin's prelude runs before the option's", async (t) => {
  const members = `prelude: '$a: 1;', importers: [
    { canonicalize: (url) => (url.startsWith('db:') ? new URL(url) : null), load: () => ({ contents: 'db {c: d}', syntax: 'scss' }) },
    { findFileUrl: (url) => new URL('lib/' + url, import.meta.url) },
  ]`;
  const { stdout } = await run(t, pluginOf(members), '@use "db:x"; @use "b"; a {b: $b}', '--prelude=$b:$a+1;');
  t.is(stdout, 'db{c:d}b{c:d}a{b:2}\n');
});

const calling = (body) => pluginOf(`functions: { 'f()': ${body} }`);

for (const [sentence, plugin, message] of [
  ['a function that throws', calling('() => { throw new Error("No."); }'), /^Error: No\.\n[^]*a\.scss 1:7/],
  ['a function that returns nothing', calling('() => {}'), /f\(\) returned undefined/],
  ['an asynchronous function', calling('async () => { throw 1; }'), /f\(\) returned a Promise/],
  ['a failed assertion', pluginOf("functions: { 'f($a: x)': ([a]) => a.assertNumber('a') }"), /\$a: .*number/],
  [
    'an asynchronous importer',
    pluginOf(`prelude: '@use "x";', importers: [{ async findFileUrl() {} }]`),
    /findFileUrl\(\) returned a Promise/,
  ],
  ['half an importer', pluginOf('importers: [{ load() {} }]'), /plugin\.mjs: An importer must be/],
  ['a value that contains itself', calling('() => { const a = []; a.push(a); return a; }'), /contains itself/],
  ['a wrong signature', pluginOf('functions: { f() {} }'), /must be a signature/],
  ['an unknown member', pluginOf('function: {}'), /plugin\.mjs returns has "function"/],
  ['a syntax error', 'export default (', /Cannot load the plugin plugin\.mjs: /],
  ['a missing default export', '', /default export of the plugin plugin\.mjs must be a function/],
]) {
  test(`${sentence} is an error with no JavaScript stack`, async (t) => {
    const { code, stderr } = await run(t, plugin, 'a {b: f()}');
    t.is(code, 65);
    t.regex(stderr, message);
    t.notRegex(stderr, /\n\s+at /);
  });
}

test('a plugin that never starts meets the timeout', async (t) => {
  t.regex((await run(t, 'export default () => new Promise(() => {});', '', '--timeout=0.1')).stderr, /more than 0.1 s/);
});

test('the shell has the functions of plugins', async (t) => {
  const folder = new Folder(t, { 'plugin.mjs': calling('() => 41') });
  t.regex((await folder.run('--plugin plugin.mjs --interactive', { input: 'f() + 1\n' })).stdout, /\n42\n/);
});

/** Each kind of load, with a number at its end. The output has their sum. */
const layers = ({ esm = 0, cjs = 0, json = 0, required = 0, library = 0, data = 0 }) => ({
  'sass.config.json': CONFIG,
  'src/a.scss': 'a {b: sum()}',
  'plugin.mjs': `import fs from 'node:fs'; import esm from './esm.mjs'; import cjs from './cjs.cjs'; import library from 'library';
    const data = Number(fs.readFileSync('data.txt', 'utf8'));
    export default ({ dependOn }) => (dependOn('data.txt'), { functions: { 'sum()': () => esm + cjs() + library + data } });`,
  'esm.mjs': `export default ${esm};`,
  'cjs.cjs': `module.exports = () => ${cjs} + require('./number') + require('./facade.mjs').value;`,
  'number.json': String(json),
  'facade.mjs': 'export { value } from "./required.mjs";',
  'required.mjs': `export const value = ${required};`,
  'node_modules/library/package.json': {},
  'node_modules/library/index.js': `module.exports = ${library};`,
  'data.txt': String(data),
});

async function editEachLayer(t, folder, rebuild) {
  const numbers = {};
  for (const [at, name] of ['esm', 'cjs', 'json', 'required', 'library', 'data'].entries()) {
    const files = Object.entries(layers(Object.assign(numbers, { [name]: 1 })));
    folder.write(
      Object.fromEntries(files.filter(([file, text]) => typeof text === 'string' && folder.read(file) !== text)),
    );
    await rebuild(at + 1);
    t.is(folder.read('out/a.css'), `a{b:${at + 1}}\n`, name);
  }
}

test('all that a plugin loads is an input of the cache', async (t) => {
  const folder = new Folder(t, layers({}));
  await folder.run('');
  t.like(await folder.run('--explain'), { code: 0, stdout: '' });
  await editEachLayer(t, folder, () => folder.run(''));
});

function watch(t, folder) {
  const watcher = folder.start(['--watch']);
  t.teardown(() => watcher.kill() && watcher.ended);
  return watcher;
}

test('the watcher takes up an edit of anything that a plugin loads', async (t) => {
  const folder = new Folder(t, layers({}));
  const watcher = watch(t, folder);
  await watcher.says(/watching/i);
  await editEachLayer(t, folder, (edits) => watcher.says(new RegExp(`(Compiled[^]*){${edits + 1}}`)));
});

test('the watcher recovers when a missing import appears', async (t) => {
  const plugin = pluginOf('prelude', 'import prelude from "./late.mjs";');
  const folder = new Folder(t, { 'sass.config.json': CONFIG, 'plugin.mjs': plugin, 'src/a.scss': 'a {b: $b}' });
  const watcher = watch(t, folder);
  await watcher.says(/watching/i);
  folder.write({ 'late.mjs': 'export default "$b: 1;";' });
  await watcher.says(/Compiled/);
  t.is(folder.read('out/a.css'), 'a{b:1}\n');
});

test('an entry depends only on its own plugins, and on what they read for it', async (t) => {
  const folder = new Folder(t, {
    'sass.config.json': {
      jobs: 1,
      targets: ['src:out', { in: 'c.scss', out: 'c.css', plugins: ['other.mjs'] }],
      plugins: ['plugin.mjs'],
    },
    'plugin.mjs': calling('() => (dependOn("data.txt"), 1)'),
    'other.mjs': pluginOf(''),
    'src/a.scss': 'a {b: f()}',
    'src/b.scss': '',
    'c.scss': '',
  });
  t.is((await folder.run('--affected data.txt')).stdout, 'out/a.css\n');
  t.is((await folder.run('--affected other.mjs')).stdout, 'c.css\n');
});

test('a variable that a plugin reads, and a link that it is loaded through, are inputs of the cache', async (t) => {
  const version = (n) => pluginOf(`prelude: '$b: ${n} ' + process.env.THEME + ';'`);
  const files = { 'sass.config.json': CONFIG, 'src/a.scss': 'a {b: $b}', '1.mjs': version(1), '2.mjs': version(2) };
  const folder = new Folder(t, files);
  for (const [n, THEME] of [
    [1, 'day'],
    [1, 'night'],
    [2, 'night'],
  ]) {
    fs.rmSync(folder.path('plugin.mjs'), { force: true });
    fs.symlinkSync(`${n}.mjs`, folder.path('plugin.mjs'));
    await folder.run('', { env: { THEME } });
    t.is(folder.read('out/a.css'), `a{b:${n} ${THEME}}\n`);
  }
});
