import fs from 'node:fs';
import test from 'ava';
import { Folder, REPOSITORY } from '../helpers/command.js';

const PROJECT = {
  'app.scss': '@use "kit";\n@use "mine";\n',
  '_kit.scss': '$gap: 1px;\n@warn "kit";\n@for $i from 1 through 2000 { .k-#{$i} { top: $i * $gap; } }\n',
  '_mine.scss': '',
};
const RESUMED = /^Resumed app\.scss after _kit\.scss\.$/m;
const edit = (folder, n) => folder.write({ '_mine.scss': `@use "kit";\n.mine { top: kit.$gap * ${n}; }\n` });
const build = (folder, ...flags) => folder.start(['--explain', ...flags, 'app.scss:out/app.css']).ended;
const archives = (folder) =>
  fs.readdirSync(folder.root, { recursive: true }).filter((name) => /checkpoint-/.test(name));

/** A project whose work is stored, and which has been edited since. */
async function warm(t) {
  const folder = new Folder(t, PROJECT);
  await build(folder);
  t.deepEqual(archives(folder), [], 'a first build stores no work');
  edit(folder, 2);
  t.regex((await build(folder)).stdout, /^Did not resume app\.scss: no work is stored/m);
  edit(folder, 3);
  return folder;
}

test('a new process resumes, in a project that has moved, with the outputs and warnings of a first build', async (t) => {
  const first = await warm(t);
  const folder = new Folder(t);
  fs.cpSync(first.root, folder.root, { recursive: true });
  const resumed = await build(folder, '--embed-sources');
  t.regex(resumed.stdout, RESUMED);
  const files = folder.files();
  const forced = await build(folder, '--embed-sources', '--force');
  t.notRegex(forced.stdout, /resume/i);
  t.is(resumed.stderr, forced.stderr);
  t.deepEqual(files, folder.files());
});

test('a resumed result depends on the files that it did not read', async (t) => {
  const folder = await warm(t);
  folder.write({ '_mine.scss': '.own { top: 0; }' });
  t.regex((await build(folder)).stdout, RESUMED);
  folder.write({ '_kit.scss': '.new { top: 0; }' });
  t.regex(
    (await build(folder)).stdout,
    /^Did not resume app\.scss: too little work comes before the change in _kit\.scss\.$/m,
  );
  t.regex(folder.read('out/app.css'), /^\.new/);
});

test('--verify compares a resumed compile with a fresh one', async (t) => {
  const { stdout, code } = await build(await warm(t), '--verify');
  t.regex(stdout, RESUMED);
  t.is(code, 0);
});

test("a watcher's first build resumes", async (t) => {
  const folder = await warm(t);
  const watcher = folder.start(['--explain', '--watch', 'app.scss:out/app.css']);
  t.teardown(() => watcher.kill('SIGKILL'));
  await watcher.says(RESUMED);
  edit(folder, 4);
  await watcher.says(/Compiled[^]*Compiled/);
  t.regex(folder.read('out/app.css'), /top: 4px;\n}\n\n\/\*#/);
});

test('the API stores and resumes only under SASSBUILD_CACHE_DIR, and asks its importers again', async (t) => {
  const script = `const fs = require('node:fs');
    const kit = { canonicalize: (url) => (url === 'kit' ? new URL('db:kit') : null), load: () => ({ contents: fs.readFileSync('kit.txt', 'utf8'), syntax: 'scss' }) };
    console.log(require(${JSON.stringify(REPOSITORY)}).compile('app.scss', { importers: [kit] }).css);`;
  const { '_kit.scss': kit, ...rest } = PROJECT;
  const folder = new Folder(t, { ...rest, 'kit.txt': kit, 'run.cjs': script });
  const run = (env) => folder.start(['run.cjs'], { command: [process.execPath], env }).ended;
  const cached = { SASSBUILD_CACHE_DIR: 'cache' };
  const stamps = () => archives(folder).map((name) => fs.statSync(folder.path(name)).ino);
  await run();
  t.deepEqual(archives(folder), []);
  await run(cached);
  const stored = stamps();
  t.not(stored.length, 0);
  edit(folder, 2);
  t.deepEqual(await run(cached), await run());
  t.deepEqual(stamps(), stored, 'a compile that did not resume would store its work again');
  folder.write({ 'kit.txt': '$gap: 7px;' });
  t.regex((await run(cached)).stdout, /top: 14px/);
});
