// The recipes for Turborepo and Nx, taken from the manual as they stand and run with the real tools.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import test from 'ava';
import { parse } from 'jsonc-parser';
import { REPOSITORY, run, temporaryFolder } from './project.js';

const MODULES = path.join(import.meta.dirname, 'node_modules');
const RECIPES = fs.readFileSync(path.join(REPOSITORY, 'docs/recipes.md'), 'utf8');
const PACKAGES = ['blog', 'shop'];
const OFFLINE = {
  TURBO_TELEMETRY_DISABLED: '1',
  TURBO_NO_UPDATE_NOTIFIER: '1',
  NX_DAEMON: 'false',
  NX_NO_CLOUD: 'true',
  NX_TUI: 'false',
  npm_config_update_notifier: 'false',
};

/** The snippet that starts with the name of this file, as JSON. */
function recipe(file, name = 'shop') {
  const [, text] = RECIPES.split(`\n// ${file}\n`);
  return JSON.stringify(parse(text.slice(0, text.indexOf('```')).replaceAll('shop', name)));
}

function filesOfPackage(name) {
  return {
    [`packages/${name}/package.json`]: recipe('packages/shop/package.json', name),
    [`packages/${name}/project.json`]: recipe('packages/shop/project.json', name),
    [`packages/${name}/sass.config.json`]: '{"targets": ["scss:dist"]}',
    [`packages/${name}/scss/main.scss`]: `@use "${name}" as tokens; a { order: tokens.$order; }`,
    [`packages/tokens/_${name}.scss`]: '$order: 1;',
  };
}

const cachesRightly = test.macro(async (t, tool, words, hitOf) => {
  const root = temporaryFolder(t, {
    '.gitignore': 'node_modules\ndist\n.css-digest\n.turbo\n.nx\n',
    'package.json': '{"name": "root", "workspaces": ["packages/*"], "packageManager": "npm@10.0.0"}',
    'package-lock.json': '{"lockfileVersion": 3, "packages": {}}',
    'sass.config.json': '{"projects": ["packages/*"], "loadPaths": ["packages/tokens"]}',
    'turbo.json': recipe('turbo.json'),
    'nx.json': '{"analytics": false}',
    ...Object.assign({}, ...PACKAGES.map(filesOfPackage)),
  });
  const at = (name) => path.join(root, name);
  fs.mkdirSync(at('node_modules/.bin'), { recursive: true });
  fs.symlinkSync(path.join(REPOSITORY, 'dist/sassbuild.cjs'), at('node_modules/.bin/sassbuild'));
  fs.symlinkSync(path.join(MODULES, tool), at(`node_modules/${tool}`));
  await run('git', ['init', '--quiet'], root);
  const hits = async () => {
    const options = { cwd: root, env: { ...process.env, ...OFFLINE, NO_COLOR: '1' } };
    const { stdout } = await promisify(execFile)(path.join(MODULES, '.bin', tool), words, options);
    return PACKAGES.filter((name) => hitOf(name).test(stdout));
  };

  t.deepEqual(await hits(), []);
  for (const name of ['packages/shop/dist', '.sassbuild-cache']) fs.rmSync(at(name), { recursive: true });
  for (const name of ['tokens/_unused.scss', 'shop/notes.md']) fs.writeFileSync(at(`packages/${name}`), '');
  t.deepEqual(await hits(), PACKAGES);
  t.regex(fs.readFileSync(at('packages/shop/dist/main.css'), 'utf8'), /order: 1/);
  fs.writeFileSync(at('packages/tokens/_shop.scss'), '$order: 2;');
  t.deepEqual(await hits(), ['blog']);
  t.regex(fs.readFileSync(at('packages/shop/dist/main.css'), 'utf8'), /order: 2/);
});

test.serial(
  'Turborepo misses for an edit to a partial in another package, and for nothing else',
  cachesRightly,
  'turbo',
  ['run', 'css', '--log-order=stream'],
  (name) => new RegExp(`^${name}:css: cache hit`, 'm'),
);

test.serial(
  'Nx misses for an edit to a partial in another package, and for nothing else',
  cachesRightly,
  'nx',
  ['run-many', '--target=css', '--output-style=static'],
  (name) => new RegExp(`${name}:css +\\[(?:local cache|existing outputs)`),
);
