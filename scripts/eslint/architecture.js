// ESLint rules for the shape of src: which folder may import which, and that no import closes a cycle, between files or
// between folders.
import path from 'node:path';
import { folderCycle, fileCycle, partsOf, resolve } from './imports.js';

/** The only files of the engine that code outside it may import. Each says at its top whom it is for. */
const WAYS_INTO_ENGINE = [
  'index.ts',
  'host.ts',
  'diagnostics.ts',
  'values.ts',
  'checkpoints.ts',
  'convert.ts',
  'syntax.ts',
];

/** Calls `check` with each relative import: its node, the file that it names, and whether it takes only types. */
function onImports(context, check) {
  const visit = (node) => {
    const specifier = node.source?.value;
    if (typeof specifier !== 'string' || !specifier.startsWith('.')) return;
    check(node, resolve(context.filename, specifier), node.importKind === 'type' || node.exportKind === 'type');
  };
  return { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': visit };
}

/** Options: `layers`, the folders that each folder of src may import; `engine`, its folders from the lowest up. */
const layers = {
  meta: { type: 'problem', schema: [{ type: 'object' }] },
  create(context) {
    const [{ layers, engine }] = context.options;
    const [layer, folder] = partsOf(context.filename);
    return onImports(context, (node, file, typeOnly) => {
      const [toLayer, toFolder] = partsOf(file);
      const report = (message) => context.report({ node, message });
      if (toLayer !== layer) {
        if (!layers[layer]?.includes(toLayer)) report(`${layer} may not import ${toLayer}.`);
        else if (toLayer === 'engine' && !WAYS_INTO_ENGINE.includes(toFolder)) {
          report(`Enter the engine by one of ${WAYS_INTO_ENGINE.join(', ')}.`);
        }
      } else if (layer === 'engine' && path.extname(folder) === '') {
        if (!engine.includes(folder)) return report(`Give engine/${folder} its place in eslint.config.js.`);
        // The engine's top files stand on all of its folders, but their types describe a compile to any of them.
        const above = engine.includes(toFolder) ? engine.indexOf(toFolder) > engine.indexOf(folder) : !typeOnly;
        if (above) report(`engine/${folder} may not import engine/${toFolder}, above it.`);
      }
    });
  },
};

/** Types and `import()` load nothing, so they close no cycle of files. */
const noCycles = {
  meta: { type: 'problem', schema: [] },
  create: (context) =>
    onImports(context, (node, file, typeOnly) => {
      const cycle = !typeOnly && node.type !== 'ImportExpression' && fileCycle(context.filename, file);
      if (cycle) context.report({ node, message: `Import cycle: ${cycle.join(' > ')}` });
    }),
};

/** Every import counts here, as the aim is that a folder can be read without those above it. Option: `exceptIn`. */
const noFolderCycles = {
  meta: { type: 'problem', schema: [{ type: 'object' }] },
  create: (context) =>
    onImports(context, (node, file) => {
      const cycle = folderCycle(context.filename, file);
      if (!cycle || context.options[0]?.exceptIn.includes(path.posix.dirname(cycle[0]))) return;
      context.report({ node, message: `Cycle between folders: ${cycle.join(' > ')}` });
    }),
};

export default { rules: { layers, 'no-cycles': noCycles, 'no-folder-cycles': noFolderCycles } };
