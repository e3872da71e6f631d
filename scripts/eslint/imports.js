// The graph of imports in src, between files and between folders.
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const SOURCE = path.resolve(import.meta.dirname, '../../src');

export const partsOf = (file) => path.relative(SOURCE, file).split(path.sep);
export const resolve = (file, specifier) => path.resolve(path.dirname(file), specifier.replace(/\.js$/, '.ts'));

/** An editor keeps ESLint running while files change, so each entry is checked against its file's time. */
const importsByFile = new Map();

/** `loaded` are the files that load when `file` does. `named` also has those of types and of `import()`. */
function importsOf(file) {
  const version = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (version === undefined) return { loaded: [], named: [] };
  if (importsByFile.get(file)?.version !== version) {
    const text = fs.readFileSync(file, 'utf8');
    const filesOf = (specifiers) =>
      specifiers.filter((each) => each?.startsWith('.')).map((each) => resolve(file, each));
    const { statements } = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
    const loading = statements.filter((node) => !(node.importClause ?? node).isTypeOnly);
    importsByFile.set(file, {
      version,
      loaded: filesOf(loading.map((node) => node.moduleSpecifier?.text)),
      named: filesOf(ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName)),
    });
  }
  return importsByFile.get(file);
}

/** A path of nodes from `from` to `to`, if `nextOf` gives one. */
function route(from, to, nextOf, seen = new Set()) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of nextOf(from)) {
    const rest = route(next, to, nextOf, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

/** The files of a cycle that `file` closes by loading `imported`. */
export function fileCycle(file, imported) {
  return route(imported, file, (each) => importsOf(each).loaded)?.map((each) => partsOf(each).join('/'));
}

/** The two folders, side by side in one parent, that an import goes between. None if a file lies in that parent. */
function foldersBetween(file, imported) {
  const [from, to] = [file, imported].map((each) => partsOf(each).slice(0, -1));
  const depth = from.findIndex((name, at) => name !== to[at]);
  return depth < 0 || depth >= to.length ? undefined : [from, to].map((parts) => parts.slice(0, depth + 1).join('/'));
}

/** One run of ESLint asks for the graph of folders thousands of times. */
const KEEP_FOLDER_GRAPH_MS = 10_000;
let folderGraph;

function currentFolderGraph() {
  if (folderGraph?.expires > Date.now()) return folderGraph.edges;
  const edges = new Map();
  for (const name of fs.readdirSync(SOURCE, { recursive: true }).filter((name) => name.endsWith('.ts'))) {
    const file = path.join(SOURCE, name);
    for (const imported of importsOf(file).named) {
      const [from, to] = foldersBetween(file, imported) ?? [];
      if (from) edges.set(from, (edges.get(from) ?? new Set()).add(to));
    }
  }
  folderGraph = { edges, expires: Date.now() + KEEP_FOLDER_GRAPH_MS };
  return edges;
}

/** The folders of a cycle that `file` closes by naming `imported`. */
export function folderCycle(file, imported) {
  const [from, to] = foldersBetween(file, imported) ?? [];
  if (!from) return undefined;
  const edges = currentFolderGraph();
  const back = route(to, from, (folder) => edges.get(folder) ?? []);
  return back && [from, ...back];
}
