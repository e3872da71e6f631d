// What makes a result stale that a user's code took part in. Node loads a module once, so these tests, which build on
// this thread, look at whether the cache is used. Those that run the command look at the CSS.
import test from 'ava';
import { fakeFileSystem } from '../helpers/file-systems.js';
import { Site } from '../helpers/site.js';

const POSTCSS = {
  'node_modules/postcss/package.json': '{}',
  'node_modules/postcss/index.js': `module.exports = (plugins) => ({ async process(css) {
  const messages = plugins.flatMap((plugin) => plugin());
  return { css, messages, warnings: () => [], map: { toJSON: () => ({ sources: [], mappings: '' }) } };
} });`,
};

const plugin = (body, files) => ({
  'plugin.cjs': `module.exports = ({ dependOn }) => { ${body}; return {}; };`,
  ...files,
});
const postcss = (body, files) => ({
  ...POSTCSS,
  'postcss.config.cjs': `module.exports = { plugins: [() => { ${body} }] };`,
  ...files,
});
const writing = (name) => (site) => site.write({ [name]: '{ }' });

function setUp(t, files) {
  const site = Site.for(t, { 'src/a.scss': '', 'package.json': '{}', ...files });
  const options = 'plugin.cjs' in files ? { plugins: [site.path('plugin.cjs')] } : { postcss: true };
  const status = async () => (await site.build({ options }, fakeFileSystem())).targets[0].status;
  return { site, status };
}

const isInput = test.macro(async (t, files, change, links = {}) => {
  const { site, status } = setUp(t, files);
  for (const [name, target] of Object.entries(links)) site.link(name, target);
  t.deepEqual([await status(), await status()], ['compiled', 'unchanged']);
  change(site, t);
  t.not(await status(), 'unchanged');
});

const isNotCached = test.macro(async (t, files) => {
  const { status } = setUp(t, files);
  t.deepEqual([await status(), await status()], ['compiled', 'compiled']);
});

const withVariable = (name) => (_, t) => {
  process.env[name] = 'set';
  t.teardown(() => delete process.env[name]);
};

const inOtherFolder = (site, t) => {
  const before = process.cwd();
  process.chdir(site.root);
  t.teardown(() => process.chdir(before));
};

test.serial("a plugin's text is an input", isInput, plugin(''), writing('plugin.cjs'));

test.serial(
  'what a plugin imports, at any depth, is an input',
  isInput,
  plugin('require("./one.js")', { 'one.js': 'require("./two.js")', 'two.js': '' }),
  writing('two.js'),
);

test.serial('the nearest package.json is an input', isInput, plugin(''), writing('package.json'));

test.serial(
  'a file that would shadow an import is an input',
  isInput,
  plugin('require("./one")', { 'one/index.js': '' }),
  writing('one.js'),
);

test.serial(
  'a package that would shadow another is an input',
  isInput,
  plugin('require("./lib/one.js")', { 'lib/one.js': 'require("kit")', 'node_modules/kit/index.js': '' }),
  writing('lib/node_modules/kit/index.js'),
);

test.serial(
  'where the link of a package leads is an input',
  isInput,
  plugin('require("kit")', { 'one/index.js': '', 'two/index.js': '' }),
  (site) => site.link('node_modules/kit', '../two'),
  { 'node_modules/kit': '../one' },
);

test.serial(
  'where the link of an import leads is an input',
  isInput,
  plugin('require("./link.js")', { 'one.js': '', 'two.js': '' }),
  (site) => site.link('link.js', 'two.js'),
  { 'link.js': 'one.js' },
);

test.serial(
  'where the link of a plugin leads is an input',
  isInput,
  plugin('', { 'one.cjs': 'module.exports = () => ({});', 'two.cjs': 'module.exports = () => ({});' }),
  (site) => site.link('plugin.cjs', 'two.cjs'),
  { 'plugin.cjs': 'one.cjs' },
);

test.serial(
  'a variable that a plugin reads is an input',
  isInput,
  plugin('process.env.SOME_THEME'),
  withVariable('SOME_THEME'),
);

test.serial(
  'a file that a plugin depends on is an input',
  isInput,
  plugin('dependOn(__dirname + "/data")'),
  writing('data'),
);

test.serial(
  'a folder that a plugin depends on is an input',
  isInput,
  plugin('dependOn(__dirname + "/icons")', { 'icons/a': '' }),
  writing('icons/b'),
);

test.serial(
  'the folder from which a plugin takes a relative path is an input',
  isInput,
  plugin('dependOn("data")'),
  inOtherFolder,
);

test.serial('a plugin that depends on a device is not cached', isNotCached, plugin('dependOn("/dev/null")'));

test.serial(
  'a plugin that is edited while it loads is not cached',
  isNotCached,
  plugin('require("./one.js")', { 'one.js': 'require("fs").writeFileSync(__filename, "// edited")' }),
);

test.serial(
  "what PostCSS's config imports is an input",
  isInput,
  postcss('return require("./none.js")', { 'none.js': 'module.exports = [];' }),
  writing('none.js'),
);

test.serial(
  'a PostCSS that would shadow the one in use is an input',
  isInput,
  { ...POSTCSS, 'src/postcss.config.cjs': 'module.exports = { plugins: [] };' },
  writing('src/node_modules/postcss/package.json'),
);

test.serial(
  'a file that PostCSS reports is an input',
  isInput,
  postcss('return { type: "dependency", file: __dirname + "/data" }', { data: '' }),
  writing('data'),
);

const SCANNING = postcss('return { type: "dir-dependency", dir: __dirname + "/pages" }', { 'pages/deep/a': '' });

test.serial('a file in a folder that PostCSS scans is an input', isInput, SCANNING, writing('pages/deep/a'));

test.serial('a new file below a folder that PostCSS scans is an input', isInput, SCANNING, writing('pages/deep/b'));

test.serial(
  'the browserslist beside the entry is an input',
  isInput,
  postcss('return []'),
  writing('src/.browserslistrc'),
);

test.serial(
  'the variables of browserslist are inputs',
  isInput,
  postcss('return []'),
  withVariable('BROWSERSLIST_ENV'),
);

test.serial('the folder from which browserslist searches is an input', isInput, postcss('return []'), inOtherFolder);

test.serial('the browserslist of the working folder is an input', async (t) => {
  const { site, status } = setUp(t, postcss('return []', { 'work/package.json': '{}' }));
  inOtherFolder({ root: site.path('work') }, t);
  await status();
  t.is(await status(), 'unchanged');
  writing('work/.browserslistrc')(site);
  t.is(await status(), 'compiled');
});

test.serial('a browserslist that a variable names is an input', async (t) => {
  const { site, status } = setUp(t, postcss('return []'));
  inOtherFolder(site, t);
  withVariable('BROWSERSLIST_CONFIG')(site, t);
  t.deepEqual([await status(), await status()], ['compiled', 'unchanged']);
  writing(process.env.BROWSERSLIST_CONFIG)(site);
  t.is(await status(), 'compiled');
});

test.serial(
  'a run of PostCSS whose inputs keep changing under it is not cached',
  isNotCached,
  postcss(
    `const file = __dirname + '/' + Math.random(); require('fs').writeFileSync(file, ''); return { type: 'dependency', file };`,
  ),
);

test.serial('a worker whose plugin has changed gives way to another', async (t) => {
  const version = (n) => ({ 'plugin.cjs': `module.exports = () => ({ prelude: '$b: version-${n};' });` });
  const site = Site.for(t, { 'src/a.scss': 'a { b: $b; }', ...version(1) });
  await site.watch({ poll: true, pollInterval: 10, options: { plugins: [site.path('plugin.cjs')] } });
  site.write(version(2));
  await site.until(() => site.eventsOf('end').length > 1);
  t.regex(site.read('out/a.css'), /version-2/);
});
