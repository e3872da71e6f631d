// Reuse takes one value for another only if `identical()` says so. Each pair here differs in one respect alone.
import test from 'ava';
import { Compiler } from '#src/engine/index.js';
import { identical } from '#src/engine/values/identical.js';

const PRELUDE = `@use "sass:meta"; @function f() { @return 1; } @function g() { @return 1; }
@function rest($args...) { @return $args; }`;

function valuesOf(...expressions) {
  const values = [];
  const functions = [{ signature: 'keep($list)', run: ([list]) => (values.push(list.at(0)), list) }];
  const text = PRELUDE + expressions.map((expression) => `$_: keep([${expression}]);`).join('');
  const { error } = new Compiler().compile({ kind: 'text', text, syntax: 'scss' }, { functions, outputs: [] });
  if (error !== undefined) throw new Error(error.message);
  return values;
}

const differ = test.macro((t, first, second) => {
  const [a, again, b] = valuesOf(first, first, second);
  t.deepEqual([identical(a, again), identical(a, b), identical(b, a)], [true, false, false]);
});

test('strings differ by their text', differ, 'a', 'b');
test('strings differ by their quotes', differ, 'a', '"a"');
test('numbers differ by their value', differ, '0', '-0');
test('numbers differ by their units', differ, '1px', '1em');
test('numbers differ by having a slash', differ, '[2/1 a]', '[2 a]');
test('numbers differ by what is around their slash', differ, '[2/1 a]', '[4/2 a]');
test('colours differ by their space', differ, 'color(srgb 0 0 0)', 'color(display-p3 0 0 0)');
test('colours differ by their first channel', differ, 'lab(1 2 3)', 'lab(0 2 3)');
test('colours differ by their second channel', differ, 'lab(1 2 3)', 'lab(1 0 3)');
test('colours differ by their third channel', differ, 'lab(1 2 3)', 'lab(1 2 0)');
test('colours differ by their alpha', differ, 'lab(1 2 3 / 0.5)', 'lab(1 2 3)');
test('colours differ by their missing channels', differ, 'lab(1 2 none)', 'lab(1 2 0)');
test('colours differ by how they were written', differ, 'red', '#f00');
test('lists differ by their items', differ, '(a b)', '(a c)');
test('lists differ by their length', differ, '(a b)', '(a b c)');
test('lists differ by their separator', differ, '(a b)', '(a, b)');
test('lists differ by their brackets', differ, '(a b)', '[a b]');
test('a list differs from an argument list', differ, '(a, b)', 'rest(a, b)');
test('maps differ by their keys', differ, '(a: 1)', '("a": 1)');
test('maps differ by their values', differ, '(a: 1)', '(a: 2)');
test('maps differ by their size', differ, '(a: 1)', '(a: 1, b: 2)');
test('calculations differ by their name', differ, 'min(1%, 1px)', 'max(1%, 1px)');
test('calculations differ by their arguments', differ, 'min(1%, 1px)', 'min(1%, 2px)');
test('calculations differ by their number of arguments', differ, 'min(1%, 1px)', 'min(1%, 1px, 1em)');
test('operations differ by their operator', differ, 'calc(1% + 1px)', 'calc(1% - 1px)');
test('operations differ by their left side', differ, 'calc(1% + 1px)', 'calc(2% + 1px)');
test('operations differ by their right side', differ, 'calc(1% + 1px)', 'calc(1% + 2px)');
test('functions differ by their callable', differ, 'meta.get-function(f)', 'meta.get-function(g)');
