// Joins the chunks that are always loaded together into one file. esbuild makes a chunk for each set of entries that
// share code, so a plain run would open some thirty files, and as many of cached code.
import path from 'node:path';

/** Each pack has what its sources load, less what an earlier pack has. */
const PACKS = {
  'bundle-core.cjs': ['src/cli/index.ts'],
  'bundle-engine.cjs': ['src/builder/compile/runner.ts', 'src/builder/compile/pool/pool.ts'],
};

/** It starts the command when it is loaded, which no one else who loads the pack wants. */
const NEVER_PACKED = 'bundle-sassbuild.cjs';

const REQUIRE = /require\("\.\/(bundle-[^"]+)"\)/g;

/** For each packed chunk, its pack. A chunk comes after those that it loads. */
function assign(outputs) {
  const packOf = new Map();
  const visit = (file, pack) => {
    const name = path.basename(file);
    if (packOf.has(name)) return;
    for (const load of outputs[file].imports) {
      if (load.kind === 'import-statement' && !load.external) visit(load.path, pack);
    }
    if (name !== NEVER_PACKED) packOf.set(name, pack);
  };
  for (const [pack, sources] of Object.entries(PACKS)) {
    for (const source of sources) {
      const file = Object.keys(outputs).find((file) => outputs[file].entryPoint === source);
      if (!file) throw new Error(`${source} is no longer an entry or loaded by import(). Mend PACKS.`);
      visit(file, pack);
    }
  }
  return packOf;
}

/** `chunks` maps file names to CommonJS code, as does the result. `outputs` is from esbuild's metafile. */
export function pack(chunks, outputs) {
  const packOf = assign(outputs);
  const link = (code, from) =>
    code.replace(REQUIRE, (call, name) => {
      const to = packOf.get(name);
      return to === undefined ? call : `${to === from ? 'packed' : `require("./${to}")`}["${name}"]`;
    });
  const files = new Map([...chunks].filter(([name]) => !packOf.has(name)).map(([name, code]) => [name, link(code)]));
  for (const [name, file] of packOf) {
    const head = files.get(file) ?? '"use strict";const packed = (module.exports = {});\n';
    const body = link(chunks.get(name), file);
    files.set(file, `${head}packed["${name}"] = (function (module) {${body}return module.exports;})({});\n`);
  }
  return files;
}
