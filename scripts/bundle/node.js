// The files of dist that run in Node: CommonJS bundles, split at each `import()` so that a run loads only what it
// uses, and a small launcher for the command, the API and each worker. All launchers share the same bundles.
import { createHash } from 'node:crypto';
import path from 'node:path';
import { build, transform } from 'esbuild';
import { NATIVE_IMPORT, toCommonJs } from './commonjs.js';
import { licenseNotices } from './licenses.js';
import { pack } from './packs.js';
import { findWorkers } from './workers.js';

/** The hash is of the bundles, so they are built with this in its place. */
const HASH_PLACEHOLDER = '@@TOOL_HASH@@';
const HASH_LENGTH = 20;

const ENTRIES = { sassbuild: 'src/cli/index.ts', api: 'src/api/index.ts' };

function launcher(boot, name, toolHash) {
  const head = name === 'sassbuild' ? '#!/usr/bin/env node\n' : '';
  const context = `{ require, folder: __dirname, toolHash: "${toolHash}" }`;
  return `${head}${boot}module.exports = module.exports.launch("./bundle-${name}.cjs", ${context});\n`;
}

/** `import` gets the objects that `require` does, so that a process never has two engines. */
function moduleFacade(names) {
  const named = names.filter((name) => name !== 'default').join(', ');
  return `import api from './api.cjs';\n\nexport const { ${named} } = api;\nexport default api;\n`;
}

/** Less text is quicker to load. Names stay, for traces and profiles, and `READABLE=1` keeps the lines too. */
async function compact(code, { target }) {
  if (process.env.READABLE) return code;
  return (await transform(code, { target, minifyWhitespace: true, minifySyntax: true })).code;
}

/** Gives `files`, a map from each name in dist to its text, and the hash of their code. */
export async function buildForNode(sources, shared) {
  const workers = findWorkers(sources.filter((file) => !['engine', 'browser'].includes(file.split(path.sep)[1])));
  const entries = Object.entries({ ...ENTRIES, ...workers.entries });
  const options = { ...shared, bundle: true, format: 'esm', write: false, outdir: 'dist' };
  const [bundles, boot] = await Promise.all([
    build({
      ...options,
      entryPoints: Object.fromEntries(entries),
      splitting: true,
      entryNames: 'bundle-[name]',
      chunkNames: 'bundle-[name]-[hash]',
      outExtension: { '.js': '.cjs' },
      mainFields: ['module', 'main'],
      // The API hands out this library's collections, so it must be the user's own copy.
      external: ['immutable'],
      define: { ...shared.define, TOOL_HASH: JSON.stringify(HASH_PLACEHOLDER) },
      plugins: [workers.plugin],
      metafile: true,
    }),
    build({ ...options, entryPoints: ['src/runtime/load.ts'] }),
  ]);

  const bootCode = toCommonJs(boot.outputFiles[0].text);
  const converted = bundles.outputFiles.map((file) => [path.basename(file.path), toCommonJs(file.text)]);
  const packed = [...pack(new Map(converted), bundles.metafile.outputs)];
  const chunks = await Promise.all(packed.map(async ([name, code]) => [name, await compact(code, shared)]));
  const toolHash = createHash('sha256').update(bootCode).update(chunks.join()).digest('hex').slice(0, HASH_LENGTH);
  const files = new Map(chunks.map(([name, code]) => [name, code.replaceAll(HASH_PLACEHOLDER, toolHash)]));
  for (const [name] of entries) files.set(`${name}.cjs`, launcher(bootCode, name, toolHash));
  files.set(NATIVE_IMPORT.name, NATIVE_IMPORT.text);
  files.set('api.mjs', moduleFacade(bundles.metafile.outputs['dist/bundle-api.cjs'].exports));
  files.set('THIRD-PARTY-LICENSES.txt', licenseNotices(Object.keys(bundles.metafile.inputs)));
  return { files, toolHash };
}
