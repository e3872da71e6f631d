// Turns one of esbuild's split ES chunks into the body of a function that returns its exports. esbuild splits only ES
// modules, whose loader costs every start ten milliseconds, and its own conversion to CommonJS reaches each imported
// name through a getter, which slows the hot paths. Chunks have no cycles, so plain constants can stand in.
import { parse } from 'acorn';
import { simple as walk } from 'acorn-walk';

/** Code from V8's cache has no `import()` of its own, so it borrows this file's. Bundlers are to leave it alone. */
export const NATIVE_IMPORT = {
  name: 'import.cjs',
  text: 'module.exports = (specifier) => import(/* webpackIgnore: true */ /* @vite-ignore */ specifier);\n',
};

const IMPORT_META = { dirname: '__dirname', url: 'require("node:url").pathToFileURL(__dirname + "/").href' };

/** esbuild's stand-in for `require` in an ES module. A user's bundler can follow only the real one. */
const REQUIRE_SHIM = '__require';

const keyOf = (node) => node.name ?? JSON.stringify(node.value);

function importStatement({ specifiers }, exports) {
  const named = specifiers.filter(({ imported }) => imported);
  const whole = specifiers.filter(({ imported }) => !imported).map(({ local }) => local.name);
  const pattern = `{${named.map(({ imported, local }) => `${keyOf(imported)}:${local.name}`)}}`;
  const bindings = named.length > 0 ? [...whole, pattern] : whole;
  return bindings.map((binding) => `const ${binding}=${exports};`).join('') || `${exports};`;
}

/** `link` gives the expression for the exports of the module that a specifier names. */
export function toFunctionBody(code, link) {
  const edits = [];
  const exported = new Map();
  const assignments = [];
  const replace = ({ start, end }, text) => edits.push({ start, end, text });
  const refuse = ({ start, end }) => {
    throw new Error(`This cannot be bundled for Node: ${code.slice(start, end).slice(0, 80)}`);
  };
  walk(parse(code, { ecmaVersion: 'latest', sourceType: 'module' }), {
    ImportDeclaration: (node) => replace(node, importStatement(node, link(node.source.value))),
    ExportNamedDeclaration(node) {
      if (node.declaration || node.source) refuse(node);
      for (const specifier of node.specifiers) exported.set(keyOf(specifier.exported), specifier.local.name);
      replace(node, '');
    },
    ExportDefaultDeclaration(node) {
      replace({ start: node.start, end: node.declaration.start }, 'const __default=');
      exported.set('default', '__default');
    },
    ExportAllDeclaration: refuse,
    ImportExpression(node) {
      const { type, value } = node.source;
      if (type === 'Literal') replace(node, `Promise.resolve().then(()=>${link(value)})`);
      else replace({ start: node.start, end: node.start + 'import'.length }, `require("./${NATIVE_IMPORT.name}")`);
    },
    CallExpression(node) {
      if (node.callee.name !== 'IMPORT_NOW') return;
      // The walk has just been through the argument, whose edit this one takes the place of.
      edits.pop();
      replace(node, link(node.arguments[0].source?.value ?? refuse(node)));
    },
    MemberExpression(node) {
      if (node.object.meta?.name === 'import') replace(node, IMPORT_META[node.property.name] ?? refuse(node));
    },
    AssignmentExpression: (node) => assignments.push([node.left.name, node]),
    LogicalExpression({ left, right }) {
      // `Name || (Name = {})` starts a compiled enum. It runs before the chunk's exports are read.
      if (left.name && right.left?.name === left.name && right.right.properties?.length === 0) assignments.pop();
    },
    UpdateExpression: (node) => assignments.push([node.argument.name, node]),
    VariableDeclarator: ({ id, init }) => id.name === REQUIRE_SHIM && replace(init, 'null'),
    Identifier: (node) => node.name === REQUIRE_SHIM && replace(node, 'require'),
  });
  // Another chunk would keep the old value.
  const shared = new Set(exported.values());
  for (const [name, node] of assignments) if (shared.has(name)) refuse(node);

  let body = '';
  let done = 0;
  for (const { start, end, text } of edits.sort((a, b) => a.start - b.start)) {
    body += code.slice(done, start) + text;
    done = end;
  }
  return `${body}${code.slice(done)}\nreturn {${[...exported].map((pair) => pair.join(':'))}};`;
}
