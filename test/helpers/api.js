// What the tests of the JavaScript API share.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import test from 'ava';
import * as sass from '#src/api/index.js';
import { writeFiles } from './compile.js';

/** A folder with these files, removed when the test ends. */
export function folderWith(t, files) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sassbuild-')));
  t.teardown(() => fs.rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);
  return folder;
}

/** An importer of `sheets` under the scheme `u:`. */
export function importerOf(sheets) {
  return {
    canonicalize: (url) =>
      Object.hasOwn(sheets, url.replace(/^u:/, '')) ? new URL(url.replace(/^(u:)?/, 'u:')) : null,
    load: (url) => ({ contents: sheets[url.pathname], syntax: 'scss' }),
  };
}

/** Declares a test for each form of the API. `body` gets a `compileString` that always gives a promise. */
export function testBoth(title, body) {
  const defaults = { style: 'compressed', logger: sass.Logger.silent };
  const bind = (compile) => async (source, options) => compile(source, { ...defaults, ...options });
  test(`${title}, synchronously`, (t) => body(t, bind(sass.compileString)));
  test(`${title}, asynchronously`, (t) => body(t, bind(sass.compileStringAsync)));
}

/** What `action` writes to standard error before it returns. */
export function stderrOf(action) {
  const { write } = process.stderr;
  let text = '';
  process.stderr.write = (chunk) => Boolean((text += chunk));
  try {
    action();
  } finally {
    process.stderr.write = write;
  }
  return text;
}
