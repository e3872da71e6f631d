import test from 'ava';
import fc from 'fast-check';
import * as sass from 'sass';
import { importProject } from '../../helpers/import-programs.js';
import { projectOf } from '../../helpers/migration.js';
import { toModules } from '../../helpers/modules-migration.js';

const SEED = Number(process.env.SEED ?? 1);
const RUNS = Number(process.env.RUNS ?? 15);

test('Dart Sass gives a generated project the same CSS afterwards, and a second run changes nothing', async (t) => {
  const property = fc.asyncProperty(importProject, async (files) => {
    const folder = projectOf(t, files);
    const compile = (options) =>
      sass.compile(`${folder.root}/app.scss`, { logger: sass.Logger.silent, ...options }).css;
    const before = compile();
    const { leftovers } = await toModules(folder);
    const after = compile({ fatalDeprecations: leftovers.length === 0 ? ['import', 'global-builtin'] : [] });
    return after === before && (await toModules(folder)).changes.length === 0;
  });
  await t.notThrowsAsync(fc.assert(property, { seed: SEED, numRuns: RUNS }));
});

test('namespaces in code that no target ran are counted apart', async (t) => {
  const folder = projectOf(t, {
    'app.scss': '@import "v";\n@mixin unused { a: $x $x; }\n@if $x == 2 { b { c: $x; } }\n',
    '_v.scss': '$x: 1;\n',
  });
  const { rewrites } = await toModules(folder, { check: true });
  t.deepEqual(
    rewrites.map(({ kind, count, ran }) => [kind, count, ran]),
    [
      ['@import', 1, true],
      ['namespace', 1, true],
      ['namespace', 3, false],
    ],
  );
});
