// Turns one of esbuild's split ES chunks into CommonJS. esbuild splits only ES modules, whose loader costs every start
// ten milliseconds, and its own conversion reaches each imported name through a getter, which slows the hot paths.
// Chunks have no cycles and their imports and exports have one fixed layout, so plain constants can stand in.

const IMPORT = /^import (?:([^";]+?) from )?("[^"]+");$/gm;
const EXPORT = /^export \{([^}]*)\};$/m;
const LITERAL_IMPORT_CALL = /(?<![\w$.@])import\(("(?:\.\/bundle-|node:)[^"]+")\)/g;
const OTHER_IMPORT_CALL = /(?<=(?:await|return|=>|[=(?:,]) ?)import\(/g;

/** Code that V8's cache compiled has no `import()` of its own, so it borrows this file's. */
export const NATIVE_IMPORT = { name: 'import.cjs', text: 'module.exports = (specifier) => import(specifier);\n' };

function requireStatement(_statement, clause, specifier) {
  const call = `require(${specifier})`;
  if (!clause) return `${call};`;
  const whole = /^(?:\* as )?([\w$]+)/.exec(clause)?.[1];
  const names = /\{[^}]*\}/.exec(clause)?.[0].replaceAll(' as ', ': ');
  return [whole, names].flatMap((binding) => (binding ? `const ${binding} = ${call};` : [])).join(' ');
}

function exportsStatement(_statement, names) {
  return `module.exports = {${names.replace(/([\w$]+) as ([\w$]+)/g, '$2: $1')}};`;
}

/** The result is ASCII, which is the quickest to read. */
export function toCommonJs(chunk) {
  const code = chunk
    .replace(IMPORT, requireStatement)
    .replace(EXPORT, exportsStatement)
    .replace(LITERAL_IMPORT_CALL, 'Promise.resolve().then(() => require($1))')
    .replace(OTHER_IMPORT_CALL, `require("./${NATIVE_IMPORT.name}")(`)
    .replaceAll('import.meta.url', 'require("node:url").pathToFileURL(__dirname + "/").href')
    .replaceAll('import.meta.dirname', '__dirname')
    .replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `"use strict";${code}`;
}
