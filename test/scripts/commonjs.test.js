import test from 'ava';
import { toFunctionBody } from '../../scripts/bundle/commonjs.js';

const MODULES = { one: { a: 1, 'b-c': 2 }, './import.cjs': (name) => `imported ${name}` };

function exportsOf(code) {
  const body = toFunctionBody(code, (specifier) => `require(${JSON.stringify(specifier)})`);
  return new Function('require', '__dirname', body)((name) => MODULES[name], '/dist');
}

test('imports become constants, and exports a plain object', (t) => {
  const code = 'import all, { a, "b-c" as b } from "one"; const sum = a + b; export { sum as total, all };';
  t.deepEqual(exportsOf(code), { total: 3, all: MODULES.one });
});

test('import() and import.meta work without a module', async (t) => {
  const code = 'const name = "x"; export default [import("one"), import(name), import.meta.dirname];';
  t.deepEqual(await Promise.all(exportsOf(code).default), [MODULES.one, 'imported x', '/dist']);
});

test('text that only looks like code is left alone', (t) => {
  const text =
    '\nimport a from "b";\n, import(x), import.meta.url, require("./bundle-a.cjs"), __require\nexport {a};\n';
  t.is(exportsOf(`const text = \`${text}\`; export { text };`).text, text);
});

test('what has no equal in CommonJS fails the build', (t) => {
  t.throws(() => exportsOf('import.meta.resolve("a");'), { message: /cannot be bundled/ });
  t.throws(() => exportsOf('let a; const set = () => (a = 1); export { a, set };'), { message: /cannot be bundled/ });
});
