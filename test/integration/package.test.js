// The package as users get it: packed, or installed from git, outside the checkout.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import test from 'ava';
import { REPOSITORY, run, temporaryFolder } from './project.js';

const installed = (name) => path.join(import.meta.dirname, 'node_modules', name);

/** The versions of Node that `.ci/install-nodes` has installed, or else the one that is running. */
const NODES_FOLDER = path.join(REPOSITORY, '.tools/nodes');
const NODES = fs.existsSync(NODES_FOLDER)
  ? fs.readdirSync(NODES_FOLDER).map((version) => path.join(NODES_FOLDER, version, 'bin/node'))
  : [process.execPath];

const THEMES = ['a', 'b', 'c', 'd'];

const PROGRAM = `
  const one = () => new sass.SassList([new sass.SassNumber(1)]).asList.first();
  const options = { style: 'compressed', functions: { 'one()': one } };
  Promise.all([
    sass.compileString('a {b: one()}', options),
    sass.compileStringAsync('a {b: one() + 1}', options),
    sass.build({ targets: ['themes:built'], jobs: 2, cache: false }),
  ]).then(([now, later, built]) => console.log(now.css, later.css, built.ok, built.targets.length));`;

const TYPED_PROGRAM = `
  import { build, compileStringAsync, SassNumber, type Options } from 'sass';
  const options: Options<'async'> = {
    functions: { 'twice($n)': async ([n]) => new SassNumber(n.assertNumber('n').numeratorUnits.size) },
    importers: [{ findFileUrl: (url, { containingUrl }) => containingUrl && new URL(url, containingUrl) }],
  };
  export const css: Promise<string> = compileStringAsync('', options).then((result) => result.css);
  export const ok: Promise<boolean> = build({ targets: ['a:b'], style: 'compressed' }).then((result) => result.ok);`;

const PROJECT = {
  'package.json': '{"private": true}',
  'themes/_base.scss': '$name: none !default;\n.theme { name: $name; }\n',
  ...Object.fromEntries(THEMES.map((name) => [`themes/${name}.scss`, `@use "base" with ($name: ${name});\n`])),
  'program.cjs': `const sass = require('sass');${PROGRAM}`,
  'program.mjs': `import * as sass from 'sass';${PROGRAM}`,
  'typed.cts': TYPED_PROGRAM,
  'typed.mts': TYPED_PROGRAM,
};

test.before(async (t) => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'sassbuild-'));
  const [{ filename, files }] = JSON.parse(
    await run('npm', ['pack', '--json', '--pack-destination', folder], REPOSITORY),
  );
  t.context = { tarball: path.join(folder, filename), files: files.map((file) => file.path) };
});

test.after.always((t) => t.context.tarball && fs.rmSync(path.dirname(t.context.tarball), { recursive: true }));

async function installAndRun(t, source) {
  const project = temporaryFolder(t, PROJECT);
  await run('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', `sass@${source}`], project);
  for (const [i, node] of NODES.entries()) {
    await run(node, ['node_modules/.bin/sassbuild', '--jobs=2', '--no-cache', `themes:css-${i}`], project);
    for (const name of THEMES) {
      t.true(fs.readFileSync(path.join(project, `css-${i}/${name}.css`), 'utf8').includes(`name: ${name};`));
    }
    for (const program of ['program.cjs', 'program.mjs']) {
      t.is(await run(node, [program], project), 'a{b:1} a{b:2} true 4\n', `${node} ${program}`);
    }
  }
  const tsc = path.join(REPOSITORY, 'node_modules/typescript/bin/tsc');
  const flags = ['--strict', '--noEmit', '--module', 'node16', '--skipDefaultLibCheck'];
  t.is(await run(process.execPath, [tsc, ...flags, 'typed.cts', 'typed.mts'], project), '');
}

test('the tarball installs and runs', (t) => installAndRun(t, t.context.tarball));

test('the last commit installs from a git URL and runs', (t) => installAndRun(t, `git+${pathToFileURL(REPOSITORY)}`));

// A flag of V8 that tuning does not restore exactly would leave the command without cached code, and nothing else shows it.
test('on each Node, a tuned build keeps its compiled code', async (t) => {
  for (const node of NODES) {
    const project = temporaryFolder(t, { 'a.scss': 'a { b: c; }' });
    const folder = path.join(project, 'code');
    await run(node, [path.join(REPOSITORY, 'dist/sassbuild.cjs'), 'a.scss:a.css'], project, {
      SASSBUILD_CODE_CACHE: folder,
    });
    const kept = fs.existsSync(folder) ? fs.readdirSync(folder, { recursive: true }) : [];
    t.true(
      kept.some((name) => name.includes('bundle-engine')),
      node,
    );
  }
});

test('the tarball holds only what runs, and its manual', (t) => {
  const needed = /^(package\.json|README\.md|LICENSE|schema\.json|dist\/.*\.([cm]?js|d\.[cm]?ts|json|txt))$/;
  const manual = /^(CONTRIBUTING\.md|docs\/[^/]+\.(md|svg|webp)|bazel\/.*)$/;
  t.deepEqual(
    t.context.files.filter((file) => !needed.test(file) && !manual.test(file)),
    [],
  );
  const links = fs.readFileSync(path.join(REPOSITORY, 'README.md'), 'utf8').match(/docs\/[\w.-]+\w/g);
  t.deepEqual(
    links.filter((link) => !t.context.files.includes(link)),
    [],
  );
});

test('publint finds nothing', async (t) => {
  t.regex(await run(installed('.bin/publint'), ['run', '--strict', t.context.tarball]), /All good/);
});

test('the types resolve in every mode', async (t) => {
  const check = (...flags) => run(installed('.bin/attw'), [t.context.tarball, ...flags]);
  t.regex(await check('--exclude-entrypoints', 'browser'), /No problems found/);
  // The browser's entry is an ES module alone.
  t.regex(await check('--entrypoints', 'browser', '--ignore-rules', 'cjs-resolves-to-esm'), /No problems found/);
});
