// The files of dist that run in Node: CommonJS bundles, split at each `import()` so that a run loads only what it
// uses, and a small launcher for each entry. All launchers share the same bundles.
import { createHash } from 'node:crypto';
import { build } from 'esbuild';
import { NATIVE_IMPORT, toFunctionBody } from './commonjs.js';
import { ENTRIES, workerFiles } from './entries.js';
import { GLOBALS } from './globals.js';
import { licenseNotices } from './licenses.js';
import { oneChunkForEachPack } from './one-chunk.js';
import { pack } from './packs.js';

/** The hash is of the bundles, so they are built with this in its place. */
const HASH_PLACEHOLDER = '@@TOOL_HASH@@';
const HASH_LENGTH = 20;

/** Where the launcher declines, the plain `require` serves. It is also what leads a user's bundler to the code. */
function launcherText(launcherCode, name, file, toolHash) {
  const { kind, codeCache } = ENTRIES[name];
  const launch = `launcher.launch(module, require.cache, "./${file}", "${toolHash}-${codeCache}")`;
  const head = kind === 'bin' ? '#!/usr/bin/env node\n' : '';
  return `${head}${launcherCode}module.exports = (${launch} ?? require("./${file}"))("${name}");\n`;
}

/** `import` gets the objects that `require` does, so that a process never has two engines. */
function moduleFacade(name, exports) {
  const named = exports.filter((each) => each !== 'default').join(', ');
  return `import api from './${name}.cjs';\n\nexport const { ${named} } = api;\nexport default api;\n`;
}

/**
 * Gives `files`, a map from each name in dist to its text, and the hash of their code. `embeddedInputs` are the
 * files that went into the values of `shared.define`.
 */
export async function buildForNode(shared, embeddedInputs) {
  // Less text is quicker to load. Names stay, for traces and profiles, and `READABLE=1` keeps the lines too.
  const minify = !process.env.READABLE;
  const options = { ...shared, bundle: true, write: false, minifyWhitespace: minify, minifySyntax: minify };
  const splitting = {
    ...options,
    entryPoints: Object.entries(ENTRIES).map(([name, { source }]) => ({ in: source, out: name })),
    format: 'esm',
    splitting: true,
    outdir: 'dist',
    mainFields: ['module', 'main'],
    // The API hands out this library's collections, so it must be the user's own copy.
    external: ['immutable'],
    define: {
      ...shared.define,
      ...GLOBALS.define,
      IS_BUNDLED: 'true',
      TOOL_HASH: JSON.stringify(HASH_PLACEHOLDER),
      WORKER_FILES: workerFiles((name) => `${name}.cjs`),
    },
    // THIRD-PARTY-LICENSES.txt has them.
    legalComments: 'none',
    metafile: true,
  };
  const [{ metafile }, launcher] = await Promise.all([
    build(splitting),
    build({ ...options, entryPoints: ['src/runtime/launcher.ts'], format: 'esm' }),
  ]);
  const chunks = await build({ ...splitting, plugins: [oneChunkForEachPack(metafile)] });

  const { files, fileOf } = pack(chunks);
  const launcherBody = toFunctionBody(launcher.outputFiles[0].text, (id) => `require("${id}")`);
  const launcherCode = `"use strict";const launcher=(function(){${launcherBody}})();\n`;
  const hash = createHash('sha256').update(launcherCode);
  for (const code of files.values()) hash.update(code);
  const toolHash = hash.digest('hex').slice(0, HASH_LENGTH);
  for (const [name, code] of files) files.set(name, code.replaceAll(HASH_PLACEHOLDER, toolHash));

  for (const [name, { kind }] of Object.entries(ENTRIES)) {
    files.set(`${name}.cjs`, launcherText(launcherCode, name, fileOf(name), toolHash));
    const { exports } = chunks.metafile.outputs[`dist/${name}.js`];
    if (kind === 'library') files.set(`${name}.mjs`, moduleFacade(name, exports));
  }
  files.set(NATIVE_IMPORT.name, NATIVE_IMPORT.text);
  files.set('THIRD-PARTY-LICENSES.txt', licenseNotices([...Object.keys(chunks.metafile.inputs), ...embeddedInputs]));
  return { files, toolHash };
}
