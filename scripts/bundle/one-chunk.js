// esbuild makes a chunk for each set of entries that reach a file, and so cuts what every build loads into dozens. Each
// costs a start its lists of imports and exports. If every entry that needs any file of a pack imports all of them, they
// are reached by the same set, and stay in one chunk.
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { PACKS } from './entries.js';

/** The files that `source` imports without `import()`, directly or not, each after those that it imports. */
function importedBy(inputs, source, found = new Set(), seen = new Set()) {
  for (const { path, kind, external } of inputs[source].imports) {
    if (kind !== 'import-statement' || external || seen.has(path)) continue;
    importedBy(inputs, path, found, seen.add(path)).add(path);
  }
  return found;
}

/** A plugin for a second build. `metafile` is that of a first build without it. */
export function oneChunkForEachPack({ inputs, outputs }) {
  const entries = Object.values(outputs).flatMap(({ entryPoint }) => entryPoint ?? []);
  const packed = new Set();
  const packs = Object.values(PACKS).map((sources) => {
    const files = sources.flatMap((source) => [...importedBy(inputs, source)]).filter((file) => !packed.has(file));
    for (const file of files) packed.add(file);
    return [...new Set(files)];
  });
  const importsOf = new Map();
  for (const entry of entries.filter((entry) => entry.startsWith('src/') && !packed.has(entry))) {
    const needed = importedBy(inputs, entry);
    const files = packs.filter((pack) => pack.some((file) => needed.has(file))).flat();
    importsOf.set(path.resolve(entry), files.map((file) => `import ${JSON.stringify(path.resolve(file))};`).join(''));
  }
  return {
    name: 'one-chunk-for-each-pack',
    setup(build) {
      build.onLoad({ filter: /\.ts$/ }, async ({ path }) =>
        importsOf.has(path)
          ? { contents: `${await readFile(path, 'utf8')}\n${importsOf.get(path)}`, loader: 'ts' }
          : undefined,
      );
    },
  };
}
