import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import test from 'ava';
import { Folder } from '../../helpers/command.js';

const OLD = '$a: (1/2);\n';
const NEW = '@use "sass:math";\n\n$a: math.div(1, 2);\n';
const JOURNAL = '.sassbuild-migration.json';
const THREE = { 'app.scss': '@import "a", "b", "c";', '_a.scss': OLD, '_b.scss': OLD, '_c.scss': OLD };

/** Migrates with `action` in place of the rename that would put `_b.scss` in place. */
function migrateUntilB(folder, action) {
  const patch = `const fs = require('fs'), { renameSync } = fs;
    fs.renameSync = (from, to) => { if (to.endsWith('_b.scss')) ${action}; renameSync(from, to); };`;
  folder.write({ '.git/fault.cjs': patch });
  return folder.run('--migrate sass-2 app.scss', {
    env: { NODE_OPTIONS: `--require "${folder.path('.git/fault.cjs')}"` },
  });
}

const KILL = "process.kill(process.pid, 'SIGKILL')";
const partials = (folder) => ['_a.scss', '_b.scss', '_c.scss'].map(folder.read);

test('the summary counts the rewrites that no target ran, and no CSS is written', async (t) => {
  const folder = new Folder(t, { 'app.scss': `${OLD}@mixin m($c) { b: red($c) }` });
  const { code, stdout, stderr } = await folder.run('--migrate sass-2 app.scss:app.css');
  t.deepEqual([code, stdout, Object.keys(folder.files())], [0, '', ['app.scss']]);
  t.regex(stderr, /^Made 2 rewrites in 1 file: division 1, color 1\.\n.*\n1 rewrite lies in code that no target ran/m);
});

test('what is left is listed, and makes the exit code 1', async (t) => {
  const { code, stderr } = await new Folder(t, { 'app.scss': 'a { b: darken((red, 1%)...) }' }).run(
    '--migrate sass-2 app.scss',
  );
  t.is(code, 1);
  t.regex(stderr, /^app\.scss:1:8: Sass 2 has no darken\(\).*\n {4}Write each argument out/m);
});

test('--check writes nothing, and prints a diff that Git applies', async (t) => {
  const files = { 'app.scss': '\uFEFF$a: (1/2);\r\n@import "é b/c";', 'é b/_c.scss': OLD };
  const folder = new Folder(t, files);
  const { code, stdout } = await folder.run('--migrate sass-2 --check app.scss');
  t.is(code, 1);
  t.deepEqual(folder.files(), files);
  execFileSync('git', ['init', '-q'], { cwd: folder.root });
  execFileSync('git', ['apply', '--whitespace=nowarn'], { cwd: folder.root, input: stdout });
  t.is(folder.read('app.scss'), '\uFEFF@use "sass:math";\r\n\r\n$a: math.div(1, 2);\r\n@import "é b/c";');
  t.is(folder.read('é b/_c.scss'), NEW);
  t.like(await folder.run('--migrate sass-2 --check app.scss'), { code: 0, stdout: '' });
});

test('a project that does not compile gets its error', async (t) => {
  const { code, stderr } = await new Folder(t, { 'app.scss': 'a { b: $c }' }).run('--migrate sass-2 app.scss');
  t.is(code, 65);
  t.regex(stderr, /app\.scss 1:8[^]*Nothing was migrated: app\.scss must compile first/);
});

test('a run after a kill finishes the migration', async (t) => {
  const folder = new Folder(t, THREE);
  t.is((await migrateUntilB(folder, KILL)).code, 'SIGKILL');
  t.deepEqual(partials(folder), [NEW, OLD, OLD]);
  t.like(await folder.run('--migrate sass-2 --check app.scss'), { code: 1, stdout: '' });
  const { code, stderr } = await folder.run('--migrate sass-2 app.scss');
  t.is(code, 0);
  t.regex(stderr, /^Finished an interrupted migration/);
  t.deepEqual(partials(folder), [NEW, NEW, NEW]);
  t.deepEqual(fs.readdirSync(folder.root).sort(), ['.git', ...Object.keys(THREE)].sort());
});

test('an edit after a kill is kept', async (t) => {
  const folder = new Folder(t, THREE);
  await migrateUntilB(folder, KILL);
  folder.write({ '_c.scss': `${OLD}// mine\n` });
  t.regex((await folder.run('--migrate sass-2 app.scss')).stderr, /^Took back an interrupted migration/);
  t.deepEqual(partials(folder), [NEW, NEW, `${NEW}// mine\n`]);
});

test('a write that fails takes the others back', async (t) => {
  const folder = new Folder(t, THREE);
  const { code, stderr } = await migrateUntilB(folder, "throw Object.assign(new Error(), { code: 'ENOSPC' })");
  t.is(code, 66);
  t.regex(stderr, /Cannot write _b\.scss/);
  t.deepEqual([...partials(folder), folder.has(JOURNAL)], [OLD, OLD, OLD, false]);
});

test('a build points once to the migration that mends its warnings, but not for a package', async (t) => {
  const folder = new Folder(t, {
    'own.scss': OLD + OLD,
    'app.scss': '@use "node_modules/a";',
    'node_modules/_a.scss': OLD,
  });
  t.deepEqual((await folder.run('own.scss')).stderr.match(/--migrate \S+/g), ['--migrate sass-2']);
  t.notRegex((await folder.run('app.scss')).stderr, /--migrate/);
});

const MONOREPO = {
  'sass.config.json': { loadPaths: ['tokens'], projects: ['packages/*'] },
  'tokens/_t.scss': '$ratio: 1/4 x;\n$half: (1/2);\n',
  'packages/a/sass.config.json': { targets: ['a.scss:a.css'] },
  'packages/a/a.scss': '@import "t"; a { b: nth($ratio, 1) }',
  'packages/b/sass.config.json': { targets: ['b.scss:b.css', 'broken.scss:c.css', 'missing.scss:d.css'] },
  'packages/b/b.scss': '@import "t"; b { c: $ratio (1/2) }',
  'packages/b/broken.scss': '@import "t"; b { c: $nothing }',
};

for (const [how, paths, cwd] of [
  ['inside one package', '', 'packages/a'],
  ['with paths', ' packages/a/a.scss', '.'],
]) {
  test(`a migration ${how} keeps the CSS of the other targets that share its files`, async (t) => {
    const folder = new Folder(t, MONOREPO);
    const { stderr } = await folder.run(`--migrate sass-2${paths}`, { cwd });
    t.is(folder.read('tokens/_t.scss'), '@use "sass:math";\n\n$ratio: 1/4 x;\n$half: math.div(1, 2);\n');
    t.is(folder.read('packages/b/b.scss'), MONOREPO['packages/b/b.scss']);
    t.regex(stderr, /the CSS of \S*b\.scss would change[^]*as does that of 1 other target/);
  });
}

test('a diff that reaches above the working folder says where it applies', async (t) => {
  const folder = new Folder(t, MONOREPO);
  const { stdout, stderr } = await folder.run('--migrate sass-2 --check', { cwd: 'packages/a' });
  t.regex(stdout, /^--- a\/tokens\/_t\.scss\n/);
  t.true(stderr.includes(`Apply this diff in ${folder.root}.`));
});

test('a read-only file stops all writing', async (t) => {
  const folder = new Folder(t, THREE);
  fs.chmodSync(folder.path('_b.scss'), 0o444);
  const { code, stderr } = await folder.run('--migrate sass-2 app.scss');
  t.deepEqual([code, ...partials(folder)], [66, OLD, OLD, OLD]);
  t.regex(stderr, /_b\.scss is read-only/);
});

test('the summary names the spared files that would be read as Sass 2, and so no dependency', async (t) => {
  const folder = new Folder(t, {
    'app.scss': '@import "node_modules/a", "node_modules/linked/b", "vendor/c";',
    'node_modules/_a.scss': OLD,
    'linked/_b.scss': OLD,
    'vendor/_c.scss': OLD,
  });
  fs.symlinkSync('../linked', folder.path('node_modules/linked'));
  const { stderr } = await folder.run('--migrate sass-2 --quiet-path vendor app.scss');
  t.regex(stderr, /^Not touched: 2 files on a quiet path .* linked\/_b\.scss\.\n +Language 2 applies there too/m);
});
