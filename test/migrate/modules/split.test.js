import fs from 'node:fs';
import test from 'ava';
import { JOURNAL_NAME } from '#src/migrate/journal.js';
import { patchOf } from '#src/migrate/patch.js';
import { projectOf } from '../../helpers/migration.js';
import { becomes, isBlocked, KIT, toModules } from '../../helpers/modules-migration.js';

const MIXIN_IN_ENTRY = { 'app.scss': '@mixin m { b: nth(1 2, 1); }\n@import "a";\n', '_a.scss': 'a { @include m; }\n' };
const DEFINITIONS = '@use "sass:list";\n\n@mixin m { b: list.nth(1 2, 1); }\n';

test('a mixin that a partial needs from its importer moves to a new file, with its @use', becomes, MIXIN_IN_ENTRY, {
  'app.scss': '@use "app-definitions";\n@use "a";\n',
  '_app-definitions.scss': DEFINITIONS,
  '_a.scss': '@use "app-definitions";\n\na { @include app-definitions.m; }\n',
});

test(
  'so do a banner that would be repeated, and CSS between the imports',
  becomes,
  { ...KIT, 'app.scss': '/*! Site */\n@import "kit";\nb { c: d; }\n@import "a";\n', '_a.scss': 'a { b: $gap; }\n' },
  {
    'app.scss': '@use "app-banner";\n@use "kit";\n@use "app-rules";\n@use "a";\n',
    '_app-banner.scss': '/*! Site */\n',
    '_app-rules.scss': 'b { c: d; }\n',
    '_a.scss': '@use "kit";\n\na { b: kit.$gap; }\n',
  },
);

test(
  'a new file takes no name that is in use',
  becomes,
  { ...MIXIN_IN_ENTRY, 'app-definitions.sass': '// Mine\n' },
  {
    'app.scss': '@use "app-definitions-2";\n@use "a";\n',
    '_app-definitions-2.scss': DEFINITIONS,
    '_a.scss': '@use "app-definitions-2";\n\na { @include app-definitions-2.m; }\n',
  },
);

test(
  'nothing is split if an import would stay all the same',
  isBlocked,
  {
    'app.scss': '@mixin m { b: c; }\n@import "a";\nb { @import "b"; }\n',
    '_a.scss': 'a { @include m; }',
    '_b.scss': '&-b { c: d; }',
  },
  /_a.scss needs the mixin m from app.scss, which imports it/,
);

test('a check shows the new file in its diff, and does not make it', async (t) => {
  const folder = projectOf(t, MIXIN_IN_ENTRY);
  const [change] = (await toModules(folder, { check: true })).changes;
  t.regex(patchOf(change, 'new.scss').toString(), /^--- \/dev\/null\n\+\+\+ b\/new.scss\n@@ -0,0 \+1,3 @@\n/);
  t.false(fs.existsSync(change.path));
});

/** A project whose migration was killed once it had written its journal. */
async function interrupted(t) {
  const folder = projectOf(t, MIXIN_IN_ENTRY);
  const { changes } = await toModules(folder, { check: true });
  const files = changes.map(({ path, before, after }) => ({
    path,
    before: before?.toString('base64'),
    after: after.toString('base64'),
  }));
  fs.writeFileSync(`${folder.root}/${JOURNAL_NAME}`, JSON.stringify({ files }));
  return { folder, changes };
}

test('the next run makes a new file that a kill kept from being written', async (t) => {
  const { folder } = await interrupted(t);
  t.deepEqual((await toModules(folder)).changes, []);
  t.is(folder.read('_app-definitions.scss'), DEFINITIONS);
});

test('a new file is not taken back while it holds the only copy of its text', async (t) => {
  const { folder, changes } = await interrupted(t);
  for (const { path, before, after } of changes) {
    const text = path.endsWith('/_a.scss') ? before : after;
    fs.writeFileSync(path, before ? `${text}// Edited\n` : text);
  }
  await toModules(folder);
  t.is(folder.read('_app-definitions.scss'), DEFINITIONS);
});

test(
  'many variables that the partials read from the entry get a file',
  becomes,
  { 'app.scss': '$a: 1;\n$b: 2;\n@import "a", "b";\n', '_a.scss': 'a { b: $a $b; }\n', '_b.scss': 'b { c: $a $b; }\n' },
  {
    'app.scss': '@use "app-variables";\n@use "a";\n@use "b";\n',
    '_app-variables.scss': '$a: 1;\n$b: 2;\n',
    '_a.scss': '@use "app-variables";\n\na { b: app-variables.$a app-variables.$b; }\n',
    '_b.scss': '@use "app-variables";\n\nb { c: app-variables.$a app-variables.$b; }\n',
  },
);
