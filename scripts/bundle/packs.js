// Lays esbuild's chunks out in files. Each file exports a function that runs one of its chunks, at most once, and gives
// that chunk's exports.
import path from 'node:path';
import { toFunctionBody } from './commonjs.js';
import { PACKS } from './entries.js';
import { GLOBALS } from './globals.js';

const nameOf = (file) => path.parse(file).name;

/** The pack of each chunk that has one. */
function assignPacks(outputs) {
  const packOf = new Map();
  const visit = (file, pack) => {
    if (packOf.has(nameOf(file))) return;
    packOf.set(nameOf(file), pack);
    for (const load of outputs[file].imports) {
      if (load.kind === 'import-statement' && !load.external) visit(load.path, pack);
    }
  };
  for (const [pack, sources] of Object.entries(PACKS)) {
    for (const source of sources) {
      const file = Object.keys(outputs).find((file) => outputs[file].entryPoint === source);
      if (!file) throw new Error(`${source} is no entry, nor loaded by import(). Mend scripts/bundle/entries.js.`);
      visit(file, pack);
    }
  }
  return packOf;
}

/** The parentheses tell V8 to compile each function at once, which spares parsing it twice. */
function fileText(chunks) {
  const table = chunks.map(({ name, body }) => `"${name}":(function(){${body}})`).join(',\n');
  const run = 'const __chunk=module.exports=(name)=>__exports[name]??=__chunks[name]();';
  return `"use strict";${GLOBALS.declarations}const __exports={};${run}\nconst __chunks={${table}};\n`;
}

/** Takes esbuild's result. Gives the text of each file by its name, and `fileOf`, the file that holds a chunk. */
export function pack({ outputFiles, metafile }) {
  const packOf = assignPacks(metafile.outputs);
  const fileOf = (name) => `bundle-${packOf.get(name) ?? name}.cjs`;
  const chunksByFile = new Map();
  for (const output of outputFiles) {
    const name = nameOf(output.path);
    const file = fileOf(name);
    const link = (specifier) => {
      if (!specifier.startsWith('./')) return `require(${JSON.stringify(specifier)})`;
      const other = nameOf(specifier);
      return `${fileOf(other) === file ? '__chunk' : `require("./${fileOf(other)}")`}("${other}")`;
    };
    chunksByFile.set(file, [...(chunksByFile.get(file) ?? []), { name, body: toFunctionBody(output.text, link) }]);
  }
  return { files: new Map([...chunksByFile].map(([file, chunks]) => [file, fileText(chunks)])), fileOf };
}
