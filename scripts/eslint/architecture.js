// ESLint rules for the shape of src: which folder may import which, and that no import closes a cycle.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const SOURCE = path.resolve(import.meta.dirname, '../../src');

const partsOf = (file) => path.relative(SOURCE, file).split(path.sep);
const resolve = (file, specifier) => path.resolve(path.dirname(file), specifier.replace(/\.js$/, '.ts'));

function onImports(check) {
  const visit = (node) => {
    if (typeof node.source?.value !== 'string') return;
    check(node, node.source.value, node.importKind === 'type' || node.exportKind === 'type');
  };
  return { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': visit };
}

/** The only files of the engine that code outside it may import. Each says at its top whom it is for. */
const WAYS_INTO_ENGINE = ['index.ts', 'host.ts', 'diagnostics.ts', 'values.ts', 'convert.ts'];

/** Options: `layers`, the layers that each may import; `engine`, its folders from the lowest up. */
const layers = {
  meta: { type: 'problem', schema: [{ type: 'object' }] },
  create(context) {
    const [{ layers, engine }] = context.options;
    const [layer, folder] = partsOf(context.filename);
    return onImports((node, specifier, typeOnly) => {
      if (!specifier.startsWith('.')) return;
      const [toLayer, toFolder] = partsOf(resolve(context.filename, specifier));
      if (toLayer !== layer) {
        if (!layers[layer]?.includes(toLayer)) context.report({ node, message: `${layer} may not import ${toLayer}.` });
        else if (toLayer === 'engine' && !WAYS_INTO_ENGINE.includes(toFolder)) {
          context.report({ node, message: `Enter the engine by one of ${WAYS_INTO_ENGINE.join(', ')}.` });
        }
      } else if (layer === 'engine' && engine.includes(folder)) {
        // The engine's top files stand on all of its folders, but their types describe a compile to any of them.
        const above = engine.includes(toFolder) ? engine.indexOf(toFolder) > engine.indexOf(folder) : !typeOnly;
        if (above) context.report({ node, message: `engine/${folder} may not import engine/${toFolder}, above it.` });
      }
    });
  },
};

const importsByFile = new Map();

/** The files that load when `file` does. Types and `import()` load nothing. */
function loadedBy(file) {
  const version = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (version === undefined) return [];
  if (importsByFile.get(file)?.version !== version) {
    const { statements } = ts.createSourceFile(file, fs.readFileSync(file, 'utf8'), ts.ScriptTarget.Latest);
    const files = statements
      .filter((node) => node.moduleSpecifier?.text.startsWith('.') && !(node.importClause ?? node).isTypeOnly)
      .map((node) => resolve(file, node.moduleSpecifier.text));
    importsByFile.set(file, { version, files });
  }
  return importsByFile.get(file).files;
}

function route(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of loadedBy(from)) {
    const rest = route(next, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

const noCycles = {
  meta: { type: 'problem', schema: [] },
  create: (context) =>
    onImports((node, specifier, typeOnly) => {
      if (typeOnly || node.type === 'ImportExpression' || !specifier.startsWith('.')) return;
      const cycle = route(resolve(context.filename, specifier), context.filename, new Set());
      if (!cycle) return;
      context.report({ node, message: `Import cycle: ${cycle.map((file) => partsOf(file).join('/')).join(' > ')}` });
    }),
};

export default { rules: { layers, 'no-cycles': noCycles } };
