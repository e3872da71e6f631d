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
