// --seed and --quiet-path, through the command.
import test from 'ava';
import { Folder } from '../helpers/command.js';
import { Site } from '../helpers/site.js';

const RANDOM =
  '@use "sass:math";\n@use "sass:string";\n@function id() {@return string.unique-id()}\na {b: id() id() math.random(1000)}';
const SEEDED = '--seed=x --no-source-map --style=compressed src:out';

test('a seed gives each entry values of its own, the same in any folder', async (t) => {
  const [here, there] = [1, 2].map(() => new Folder(t, { 'src/a.scss': RANDOM, 'src/b.scss': RANDOM }));
  await here.run(SEEDED);
  await there.run('--seed=x --no-source-map --style=compressed src/b.scss:out/b.css');
  t.is(there.read('out/b.css'), here.read('out/b.css'));
  t.not(here.read('out/a.css'), here.read('out/b.css'));
  // People commit this CSS, so it may not change between releases.
  t.is(here.read('out/a.css'), 'a{b:u3v3t8w u3v3t9g 701}\n');
});

test('a seeded result is cached, for that seed alone', async (t) => {
  const folder = new Folder(t, { 'src/a.scss': RANDOM });
  await folder.run(SEEDED);
  t.like(await folder.run(`--update --explain ${SEEDED}`), { code: 0, stdout: '' });
  t.like(await folder.run(`--check --verify ${SEEDED}`), { code: 0 });
  t.like(await folder.run(`--check ${SEEDED} --seed=y`), { code: 1 });
});

const DIVIDES = 'a {b: (1 / 2)}';
const VENDORED = {
  'vendor/old/_grid.scss': `${DIVIDES}\n@warn "mine";`,
  'src/a.scss': `@use "../vendor/old/grid";\n${DIVIDES}`,
};
const warnedFiles = ({ stderr }) =>
  [...stderr.matchAll(/\[slash-div][^]*?([\w-]+\.scss) \d+:/g)].map(([, name]) => name);

test('a quiet path mutes the compiler for the files that match', async (t) => {
  const folder = new Folder(t, VENDORED);
  for (const glob of ['vendor', 'vendor/**', '**/_grid.scss', folder.path('vendor/old/')]) {
    const result = await folder.run(['--quiet-path', glob, 'src:out']);
    t.deepEqual(warnedFiles(result), ['a.scss']);
    t.regex(result.stderr, /WARNING: mine/);
  }
  t.deepEqual(warnedFiles(await folder.run('--quiet-path=vendor/*.scss src:out')), ['_grid.scss', 'a.scss']);
});

test('targets with other quiet paths share no remembered work', async (t) => {
  const site = Site.for(t, VENDORED);
  const quietPaths = [{ base: site.root, pattern: 'vendor' }];
  const { targets } = await site.build({ targets: [site.spec('src:quiet', { quietPaths }), site.spec('src:loud')] });
  t.deepEqual(
    targets.map(({ diagnostics }) => diagnostics.filter(({ deprecation }) => deprecation).length),
    [1, 2],
  );
});
