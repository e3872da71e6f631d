import fs from 'node:fs';
import test from 'ava';
import { projectOf, runMigration } from '../helpers/migration.js';

const OLD = '$a: (1/2);\n';
const NEW = '@use "sass:math";\n\n$a: math.div(1, 2);\n';

/** A migration that replaces each word of the entry that `words` has a key for. */
function replacing(words) {
  const step = async ({ files: [{ path, text }] }) => ({
    leftovers: [],
    rewrites: [...text.matchAll(/\w+/g)]
      .filter(([word]) => word in words)
      .map(({ 0: word, index }) => ({
        place: { path, offset: index },
        kind: 'word',
        description: `replace ${word}`,
        ran: true,
        edits: [{ path, start: index, end: index + word.length, text: words[word] }],
      })),
  });
  return { steps: [step] };
}

test('rewrites that fail are found and listed, and the others are kept', async (t) => {
  const folder = projectOf(t, { 'app.scss': '// one two\na { b: three; c: four } // one' });
  const { leftovers } = await runMigration(folder, {}, replacing({ one: '1\n//', two: '2', three: '3', four: '(' }));
  t.is(folder.read('app.scss'), '// 1\n// 2\na { b: three; c: four } // 1\n//');
  t.like(leftovers, [
    { line: 3, column: 8, reason: 'Cannot replace three: the CSS of app.scss would change.' },
    { line: 3 },
  ]);
  t.regex(leftovers[1].reason, /^Cannot replace four: app.scss would fail \(/);
});

test('under check, nothing is written and positions are those on the disk', async (t) => {
  const source = '// one\na { b: three }';
  const folder = projectOf(t, { 'app.scss': source });
  const { leftovers } = await runMigration(folder, { check: true }, replacing({ one: '1\n//', three: '3' }));
  t.like(leftovers, [{ line: 2, column: 8 }]);
  t.is(folder.read('app.scss'), source);
});

test('a rewrite must hold for every target, with its own options', async (t) => {
  const folder = projectOf(
    t,
    {
      'a.scss': '@import "shared"; a { b: nth($l, 1) }',
      'b.scss': '@import "shared"; a { b: $l }',
      'lib/_shared.scss': '$l: 1/4 x;',
    },
    {
      targets: ['a.scss:a.css', 'b.scss:b.css'],
      loadPaths: ['lib'],
      fatalDeprecations: ['slash-div'],
      quietDeps: true,
    },
  );
  const { changes, leftovers } = await runMigration(folder);
  t.deepEqual(changes, []);
  t.true(leftovers.some(({ reason }) => reason.includes('the CSS of b.scss would change')));
});

test('chance does not defeat the proof', async (t) => {
  const folder = projectOf(t, { 'app.scss': 'a { b: unique-id() (random() / 2) }' });
  t.deepEqual((await runMigration(folder)).leftovers, []);
  t.regex(folder.read('app.scss'), /math\.div\(random\(\), 2\)/);
});

test("a plugin takes part, and its functions hide Sass's own", async (t) => {
  const plugin = "export default () => ({ functions: { 'darken($a, $b)': ([a]) => a }, prelude: '$n: 4;' });";
  const source = '@mixin m { b: darken(red, 1%) } a { b: ($n / 2) }';
  const folder = projectOf(t, { 'app.scss': source, 'plugin.mjs': plugin }, { plugins: ['plugin.mjs'] });
  await runMigration(folder);
  t.is(folder.read('app.scss'), '@use "sass:math";\n\n@mixin m { b: darken(red, 1%) } a { b: math.div($n, 2) }');
});

test('a plugin that gives other results each time is refused', async (t) => {
  const plugin = 'let count = 0; export default () => ({ prelude: `$n: ${count++};` });';
  const folder = projectOf(t, { 'app.scss': 'a { b: ($n / 2) }', 'plugin.mjs': plugin }, { plugins: ['plugin.mjs'] });
  await t.throwsAsync(runMigration(folder), { message: /^Even without an edit, the CSS of app.scss would change/ });
});

test('packages, quiet paths and files that no target loads are not touched, whatever links lead there', async (t) => {
  const others = [
    'node_modules/a/_a.scss',
    'node_modules/b/_b.scss',
    'packages/c/_c.scss',
    'vendor/_d.scss',
    '_unused.scss',
  ];
  const files = Object.fromEntries([...others, '_own.scss'].map((name) => [name, OLD]));
  const entry = '@import "node_modules/a/a", "b", "node_modules/c/c", "vendor/d", "own";';
  const folder = projectOf(t, { ...files, 'app.scss': entry }, { quietPaths: ['vendor'] });
  fs.symlinkSync('node_modules/b/_b.scss', folder.path('_b.scss'));
  fs.symlinkSync('../packages/c', folder.path('node_modules/c'));
  const { leftovers, unloaded } = await runMigration(folder);
  t.deepEqual(leftovers, []);
  t.deepEqual(unloaded, [folder.path('_unused.scss')]);
  for (const name of others) t.is(folder.read(name), OLD);
  t.is(folder.read('_own.scss'), NEW);
});

test('nor is a file outside the project', async (t) => {
  const elsewhere = projectOf(t, { '_a.scss': OLD });
  const folder = projectOf(t, { 'app.scss': '@import "a";' }, { loadPaths: [elsewhere.root] });
  t.deepEqual((await runMigration(folder)).outside, [elsewhere.path('_a.scss')]);
  t.is(elsewhere.read('_a.scss'), OLD);
});

test('a file keeps its mode and its links', async (t) => {
  const folder = projectOf(t, { 'app.scss': '@import "link", "real";', '_real.scss': OLD });
  fs.symlinkSync('_real.scss', folder.path('_link.scss'));
  fs.linkSync(folder.path('_real.scss'), folder.path('twin'));
  fs.chmodSync(folder.path('_real.scss'), 0o640);
  await runMigration(folder);
  t.true(fs.lstatSync(folder.path('_link.scss')).isSymbolicLink());
  t.is(fs.statSync(folder.path('_real.scss')).mode & 0o777, 0o640);
  t.is(folder.read('twin'), NEW);
});

test('a file that is edited during the run stops all writing', async (t) => {
  const folder = projectOf(t, { 'app.scss': `${OLD}@import "b";`, '_b.scss': OLD });
  const onEvent = ({ type }) => type === 'proving' && folder.write({ '_b.scss': `${OLD}// mine` });
  await t.throwsAsync(runMigration(folder, { onEvent }), { message: /^_b.scss was edited meanwhile/ });
  t.is(folder.read('_b.scss'), `${OLD}// mine`);
  t.is(folder.read('app.scss'), `${OLD}@import "b";`);
});

test('an entry may have its extension in upper case', async (t) => {
  const files = { 'A.SCSS': OLD, 'B.SASS': 'a\n  b: (1/2)\n' };
  const folder = projectOf(t, files, { targets: ['A.SCSS:a.css', 'B.SASS:b.css'] });
  await runMigration(folder);
  t.is(folder.read('A.SCSS'), NEW);
  t.is(folder.read('B.SASS'), '@use "sass:math"\n\na\n  b: math.div(1, 2)\n');
});

test('targets without a file that may change are refused, and not called done', async (t) => {
  const folder = projectOf(t, { 'node_modules/a.scss': OLD }, { targets: ['node_modules/a.scss:a.css'] });
  await t.throwsAsync(runMigration(folder), { message: /^Neither node_modules\/a.scss nor any other file/ });
});

const ENCODINGS = {
  'UTF-8 with a byte-order mark': (text) => Buffer.from(`\uFEFF// é€\n\n${text}`),
  'UTF-16LE': (text) => Buffer.from(`\uFEFF// é😀\n\n${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\uFEFF// é\n\n${text}`, 'utf16le').swap16(),
  'Windows-1252': (text) => Buffer.from(`@charset "windows-1252";\n// \xe9\x80\n\n${text}`, 'latin1'),
  Shift_JIS: (text) => Buffer.from(`@charset "shift_jis";\n// \x93\xfa\x95\x5c\n\n${text}`, 'latin1'),
};
for (const [name, encode] of Object.entries(ENCODINGS)) {
  test(`a file stays ${name}`, async (t) => {
    const folder = projectOf(t, { 'app.scss': encode(OLD) });
    await runMigration(folder);
    t.deepEqual(fs.readFileSync(folder.path('app.scss')), encode(NEW));
  });
}
