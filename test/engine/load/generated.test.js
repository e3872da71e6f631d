// Generated `exports` must lead `pkg:` URLs to the files that the `sass` package finds.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import test from 'ava';
import fc from 'fast-check';
import * as sassbuild from '#src/api/index.js';
import { oracle, writeFiles } from '../../helpers/compile.js';
import { manifest, PACKAGE_FILES, subpath } from '../../helpers/package-programs.js';
import { runs } from '../../helpers/programs.js';

function loaded(sass, folder, rule) {
  try {
    return sass.compileString(rule, { importers: [new sass.NodePackageImporter(folder)], logger: sass.Logger.silent })
      .css;
  } catch (error) {
    if (error.sassMessage === undefined) throw error;
    return undefined;
  }
}

test('a pkg: URL loads the same file as in Dart Sass, or fails in both', (t) => {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sassbuild-')));
  t.teardown(() => fs.rmSync(folder, { recursive: true }));
  const root = path.join(folder, 'node_modules/kit');
  writeFiles(root, Object.fromEntries(PACKAGE_FILES.map((name) => [name, `/* ${name} */`])));

  const settings = runs(400);
  let found = 0;
  const property = fc.property(manifest, subpath, fc.constantFrom('@use', '@import'), (fields, rest, keyword) => {
    writeFiles(root, { 'package.json': JSON.stringify(fields) });
    const rule = `${keyword} "pkg:kit${rest}";`;
    const expected = loaded(oracle(), folder, rule);
    if (expected !== undefined) found++;
    assert.equal(loaded(sassbuild, folder, rule), expected);
  });
  fc.assert(property, settings);
  t.true(found > settings.numRuns / 4, `Only ${found} URLs led to a file.`);
});
