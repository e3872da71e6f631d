// --switch with the real package managers, and a local registry in which small packages stand in for Dart Sass.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { REPOSITORY, temporaryFolder } from './project.js';
import { packageOf, startRegistry } from './registry.js';

const script = (file) => [process.execPath, path.join(import.meta.dirname, 'node_modules', file)];

const PNPM = { add: ['add', '-D'], atRoot: ['-w'], frozen: ['install', '--frozen-lockfile'], hasWorkspaceFile: true };
const YARN_4 = { command: script('yarn-4/bin/yarn.js'), add: ['add', '-D'], frozen: ['install', '--immutable'] };

const MANAGERS = {
  npm: { command: ['npm'], add: ['install', '-D'], frozen: ['ci'] },
  'pnpm 10': { ...PNPM, command: script('pnpm-10/bin/pnpm.cjs') },
  'pnpm 12': { ...PNPM, command: script('pnpm-12/bin/pnpm.mjs') },
  'Yarn 1': {
    command: script('yarn-1/bin/yarn.js'),
    add: ['add', '-D'],
    atRoot: ['-W'],
    frozen: ['install', '--frozen-lockfile'],
  },
  'Yarn 4': { ...YARN_4, linker: 'node-modules' },
  "Yarn 4 with Plug'n'Play": { ...YARN_4, linker: 'pnp' },
};

const stub = (manifest, code) =>
  packageOf((folder) => {
    fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify({ version: '1.90.0', ...manifest }));
    fs.writeFileSync(path.join(folder, 'index.js'), `#!/usr/bin/env node\n${code}`);
  });

const copyOf = (from, names) =>
  packageOf((folder) => {
    for (const name of names) fs.cpSync(path.join(from, name), path.join(folder, name), { recursive: true });
  });

test.before(async (t) => {
  const ours = copyOf(REPOSITORY, ['package.json', 'dist']);
  const registry = await startRegistry([
    ours,
    copyOf(path.join(REPOSITORY, 'node_modules/immutable'), ['package.json', 'dist']),
    stub({ name: 'sass', bin: 'index.js' }, 'exports.info = "dart"'),
    stub({ name: 'sass-embedded' }, 'exports.info = "dart"'),
    stub(
      { name: 'pinning', dependencies: { sass: '1.90.0', 'sass-embedded': '1.90.0' } },
      'module.exports = [require("sass"), require("sass-embedded")]',
    ),
    stub({ name: 'peering', peerDependencies: { sass: '^1.70.0' } }, 'module.exports = require("sass")'),
    stub({ name: 'later' }, ''),
  ]);
  t.context = { registry, tarball: ours.tarball };
});

test.after.always((t) => t.context.registry?.close());

const APP = {
  dependencies: { peering: '^1.0.0', pinning: '^1.0.0', sass: '^1.80.0' },
  scripts: { probe: 'node probe.cjs && sass --version' },
};

const PROBE = `const all = [require('sass'), require('peering'), ...require('pinning')];
  console.log('ours:', all.filter((sass) => sass.info.includes('sassbuild')).length);`;

function filesOf({ linker, hasWorkspaceFile }, isWorkspace, registry) {
  const root = { name: 'root', private: true, ...(isWorkspace ? { workspaces: ['apps/*'] } : APP) };
  const settings = `npmRegistryServer: ${registry}\nunsafeHttpWhitelist: [127.0.0.1]\nenableTelemetry: false\n`;
  return {
    'package.json': JSON.stringify(root, null, 2),
    [isWorkspace ? 'apps/app/probe.cjs' : 'probe.cjs']: PROBE,
    '.npmrc': `registry=${registry}\n`,
    '.yarnrc': `registry "${registry}"\ndisable-self-update-check true\n`,
    ...(isWorkspace && { 'apps/app/package.json': JSON.stringify({ name: 'app', version: '1.0.0', ...APP }) }),
    ...(isWorkspace && hasWorkspaceFile && { 'pnpm-workspace.yaml': 'packages:\n  - apps/*\n' }),
    ...(linker && { '.yarnrc.yml': `${settings}nodeLinker: ${linker}\n`, 'yarn.lock': '' }),
  };
}

async function switches(t, manager, { isWorkspace, source }) {
  const { registry, tarball } = t.context;
  const root = temporaryFolder(t, { ...filesOf(manager, isWorkspace, registry.url), 'vendor/sassbuild.tgz': tarball });
  const app = isWorkspace ? path.join(root, 'apps/app') : root;
  const home = temporaryFolder(t);
  const env = {
    PATH: process.env.PATH,
    HOME: home,
    npm_config_registry: registry.url,
    npm_config_audit: 'false',
    npm_config_update_notifier: 'false',
    pnpm_config_update_notifier: 'false',
  };
  const run = ([file, ...words], cwd = root) =>
    new Promise((resolve) => {
      execFile(file, words, { cwd, env }, (error, stdout, stderr) =>
        resolve({ code: error?.code ?? 0, text: stdout + stderr }),
      );
    });
  const must = async (words, cwd) => {
    const { code, text } = await run(words, cwd);
    t.is(code, 0, text);
    return text;
  };
  const manage = (words, cwd) => must([...manager.command, ...words], cwd);
  const add = (name) => manage([...manager.add, name, ...((isWorkspace && manager.atRoot) || [])]);
  const sassbuild = manager.linker
    ? [...manager.command, 'sassbuild']
    : [path.join(root, 'node_modules/.bin/sassbuild')];

  await add(source);
  if (isWorkspace) await manage(['install']);
  const before = await run([...sassbuild, '--switch', '--check']);
  t.is(before.code, 1);
  t.regex(before.text, /sass-embedded 1\.90\.0 in .*, brought by pinning 1\.90\.0/);

  await must([...sassbuild, '--switch'], manager.linker ? root : app);
  await manage(['install']);
  t.regex(await manage(['run', 'probe'], app), /ours: 4\n[\d.]+ \(sassbuild /);

  // The switch outlasts another package being added, and an install from the lockfile alone.
  await add('later');
  await manage(manager.frozen);
  t.is(await must([...sassbuild, '--switch', '--check']), 'No Dart Sass is installed.\n');
  t.regex(await must([...sassbuild, '--switch']), /already switched/);
}

for (const [name, manager] of Object.entries(MANAGERS)) {
  test.serial(`${name}, from the registry`, switches, manager, { isWorkspace: false, source: 'sassbuild' });
  test.serial(`${name}, from a tarball, in a workspace`, switches, manager, {
    isWorkspace: true,
    source: './vendor/sassbuild.tgz',
  });
}
