// The command on folders that are laid out as package managers leave them. test/integration has the real ones.
import fs from 'node:fs';
import test from 'ava';
import { Folder, REPOSITORY } from '../helpers/command.js';

const GIT = 'git+https://example.com/sassbuild.git';
const both = (specifier) => ({ sass: specifier, 'sass-embedded': specifier });
const dart = (name = 'sass') => ({ name, version: '1.90.0' });

const run = (folder, line = '--switch', options = {}) =>
  folder.run(line, { env: { npm_config_user_agent: '' }, ...options });

async function switched(t, files, options) {
  const folder = new Folder(t, files);
  const { code, stdout, stderr } = await run(folder, '--switch', options);
  t.is(code, 0, stderr);
  return { folder, stdout, manifest: JSON.parse(folder.read('package.json')) };
}

const namesSource = test.macro(async (t, lockfile, declared, expected) => {
  const { manifest, folder } = await switched(t, {
    'package.json': { devDependencies: { sassbuild: declared } },
    [lockfile]: '{}',
  });
  t.is(manifest.devDependencies.sass, expected.replace('ROOT', folder.root));
});

test('a range becomes an alias', namesSource, 'package-lock.json', '^1.102.0', 'npm:sassbuild@^1.102.0');
test('a git URL stays', namesSource, 'package-lock.json', GIT, GIT);
test('a fork stays', namesSource, 'yarn.lock', 'npm:@me/sassbuild@1', 'npm:@me/sassbuild@1');
test('a shorthand stays', namesSource, 'yarn.lock', 'me/sassbuild#main', 'me/sassbuild#main');
test('a path is absolute for npm', namesSource, 'package-lock.json', 'file:v/s.tgz', 'file:ROOT/v/s.tgz');
test('a path is relative for others', namesSource, 'yarn.lock', 's.tgz', 'file:./s.tgz');

test('a checkout that the project does not declare is named by its path', async (t) => {
  const { manifest } = await switched(t, { 'package.json': {} });
  t.deepEqual(manifest.overrides, both(`file:${fs.realpathSync(REPOSITORY)}`));
});

test('a copy of unknown origin names no package', async (t) => {
  const folder = new Folder(t, { 'package.json': '{}' });
  fs.cpSync(`${REPOSITORY}/dist`, folder.path('global/node_modules/sassbuild/dist'), { recursive: true });
  const command = [process.execPath, folder.path('global/node_modules/sassbuild/dist/sassbuild.cjs')];
  const { code, stderr } = await run(folder, '--switch', { command });
  t.deepEqual([code, folder.read('package.json')], [64, '{}']);
  t.regex(stderr, /Add it as a development dependency first/);
});

test('a second run changes nothing, and the first says what to do next and how to go back', async (t) => {
  const { folder, stdout } = await switched(t, {
    'package.json': { dependencies: { sass: '^1.80.0' }, devDependencies: { sassbuild: GIT } },
  });
  t.regex(stdout, /dependencies\.sass, which was "\^1\.80\.0"[^]*run "npm install"[^]*To go back/);
  const before = folder.files();
  t.regex((await run(folder)).stdout, /already switched/);
  t.deepEqual(folder.files(), before);
});

test('narrower overrides of Sass are replaced too', async (t) => {
  const devDependencies = { sassbuild: GIT };
  const overrides = { kit: { sass: '1', other: '2' }, 'sass@>=1': { '.': '1' }, 'sass-loader': '3' };
  const npm = await switched(t, { 'package.json': { devDependencies, overrides } });
  t.deepEqual(npm.manifest.overrides, {
    kit: { sass: GIT, other: '2' },
    'sass@>=1': GIT,
    'sass-loader': '3',
    ...both(GIT),
  });

  const kept = { '@types/sass': '1', 'sass/chokidar': '1', 'sass@1>immutable': '1', 'kit/@types/sass': '1' };
  const resolutions = { ...kept, '**/sass': '1', '@my/kit/sass': '1', 'kit>sass': '1' };
  const yarn = await switched(t, { 'package.json': { devDependencies, resolutions }, 'yarn.lock': '' });
  t.deepEqual(yarn.manifest.resolutions, {
    ...kept,
    '**/sass': GIT,
    '@my/kit/sass': GIT,
    'kit>sass': GIT,
    ...both(GIT),
  });
});

test('from a member of a workspace, the root is edited', async (t) => {
  const member = { devDependencies: { sass: '1', sassbuild: 'file:../../s.tgz' } };
  const files = { 'package.json': { workspaces: ['apps/*'] }, 'apps/a/package.json': member, 'yarn.lock': '' };
  const { manifest, folder, stdout } = await switched(t, files, { cwd: 'apps/a' });
  t.deepEqual(manifest.resolutions, both('file:./s.tgz'));
  t.deepEqual(JSON.parse(folder.read('apps/a/package.json')), member);
  t.regex(stdout, /"yarn install" in \.\.[\\/]\.\./);
});

test('a package that the workspace above does not list is a project of its own', async (t) => {
  const files = {
    'package.json': { workspaces: ['apps/*'] },
    'docs/package.json': { devDependencies: { sassbuild: GIT } },
  };
  const { manifest, folder } = await switched(t, files, { cwd: 'docs' });
  t.is(manifest.overrides, undefined);
  t.deepEqual(JSON.parse(folder.read('docs/package.json')).overrides, both(GIT));
});

test("pnpm's catalog names the source", async (t) => {
  const { folder } = await switched(t, {
    'package.json': { packageManager: 'pnpm@11.0.0', devDependencies: { sassbuild: 'catalog:' } },
    'pnpm-workspace.yaml': `catalog:\n  sassbuild: ${GIT}\n`,
  });
  t.true(folder.read('pnpm-workspace.yaml').endsWith(`overrides:\n  sass: ${GIT}\n  sass-embedded: ${GIT}\n`));
});

const NESTED = {
  'package.json': { devDependencies: { kit: '1', sass: '1', sassbuild: GIT } },
  'node_modules/sass/package.json': { name: 'sassbuild', version: '1.102.0' },
  'node_modules/kit/package.json': { name: 'kit', version: '2.0.0', dependencies: { sass: '1.90.0' } },
  'node_modules/kit/node_modules/sass/package.json': dart(),
};

test('under npm, Dart Sass leaves the lockfile and node_modules, and nothing else does', async (t) => {
  const kept = { '': {}, 'node_modules/sass': { name: 'sassbuild' }, 'node_modules/@types/sass': { version: '1.0.0' } };
  const packages = {
    ...kept,
    'node_modules/kit/node_modules/sass': {},
    'node_modules/kit/node_modules/sass/node_modules/a': {},
  };
  const dependencies = { kit: { version: '2.0.0', dependencies: { sass: { version: '1.90.0' } } } };
  const folder = new Folder(t, {
    ...NESTED,
    'package-lock.json': { packages, dependencies },
    'fork/package.json': dart('sass-embedded'),
  });
  fs.symlinkSync(folder.path('fork'), folder.path('node_modules/sass-embedded'), 'junction');
  await run(folder);
  t.deepEqual(JSON.parse(folder.read('package-lock.json')), {
    packages: kept,
    dependencies: { kit: { version: '2.0.0', dependencies: {} } },
  });
  t.deepEqual(['node_modules/kit/node_modules/sass', 'node_modules/sass', 'fork/package.json'].map(folder.has), [
    false,
    true,
    true,
  ]);
});

test('--check says who brings Dart Sass, and changes nothing', async (t) => {
  const folder = new Folder(t, NESTED);
  const before = folder.files();
  const { code, stdout } = await run(folder, '--switch --check');
  t.is(code, 1);
  t.regex(stdout, /sass 1\.90\.0 in node_modules.kit.node_modules.sass, brought by kit 2\.0\.0/);
  t.deepEqual(folder.files(), before);
});

test('--check fails before the install', async (t) => {
  const { folder } = await switched(t, { 'package.json': { devDependencies: { sassbuild: GIT } } });
  t.like(await run(folder, '--switch --check'), {
    code: 1,
    stdout: 'Nothing is installed as sass yet. Run "npm install".\n',
  });
});

const isRefused = test.macro(async (t, files, line, message) => {
  const folder = new Folder(t, files);
  const before = folder.files();
  const { code, stderr } = await run(folder, line);
  t.true(code === 64 || code === 66);
  t.regex(stderr, message);
  t.deepEqual(folder.files(), before);
});

test(
  'broken JSON',
  isRefused,
  { 'package.json': '{\n  "a": 1,\n}' },
  '--switch',
  /package\.json:3:1: .*Remove the comma/,
);
test(
  'a broken lockfile',
  isRefused,
  { 'package.json': {}, 'package-lock.json': '<<<<<<<' },
  '--switch',
  /package-lock\.json:1:1: .*merge conflict/,
);
test('UTF-16', isRefused, { 'package.json': Buffer.from('\uFEFF{}', 'utf16le') }, '--switch', /Save it as UTF-8/);
test('another manager', isRefused, { 'package.json': {}, 'bun.lock': '' }, '--switch', /installed with bun/);
test('a path', isRefused, { 'package.json': {} }, '--switch src', /takes no paths/);
test('another job', isRefused, { 'package.json': {} }, '--switch --watch', /--watch cannot be used with --switch/);
