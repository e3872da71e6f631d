import test from 'ava';
import * as sass from '#src/api/index.js';
import { importerOf, testBoth } from '../helpers/api.js';

const META = '@use "sass:meta";';
const same = { 'same($value)': ([value]) => value };

for (const expression of [
  'null',
  'true',
  'calc(1px * 1em / 1s)',
  '"é\\a"',
  '[1/2 #ABC, (), (a,)]',
  '(a: (1: red), "b": oklch(50% none 20 / 0.5))',
  'calc(1px + 2% * var(--a))',
  'round(up, 1px, 2%)',
  'meta.get-function("rgb")',
  'meta.get-mixin("m")',
]) {
  testBoth(`${expression} passes through a function unchanged`, async (t, compile) => {
    const source = `${META} @mixin m {} $v: ${expression};
      a {b: same($v) == $v and meta.inspect(same($v)) == meta.inspect($v)}`;
    t.is((await compile(source, { functions: same })).css, 'a{b:true}');
  });
}

testBoth('a function gets defaults and named arguments by position', async (t, compile) => {
  const functions = { 'join_up($a, $b: 2, $c: 3)': (args) => new sass.SassString(args.join('')) };
  t.is((await compile('a {b: join-up(1, $c: 4)}', { functions })).css, 'a{b:"124"}');
});

testBoth('surplus named arguments are an error unless the function reads them', async (t, compile) => {
  const functions = { 'reads($r...)': ([rest]) => rest.keywords.get('x-y'), 'ignores($r...)': () => sass.sassNull };
  t.is((await compile('a {b: reads($x_y: 1)}', { functions })).css, 'a{b:1}');
  await t.throwsAsync(compile('a {b: ignores($x: 1)}', { functions }), { message: /\$x/ });
});

testBoth('a function runs at every call, in every compile', async (t, compile) => {
  let count = 0;
  const options = {
    functions: { 'next()': () => new sass.SassNumber(++count) },
    importers: [importerOf({ lib: '@function f() {@return next()} a {b: f() f()}' })],
  };
  t.is((await compile('@use "lib";', options)).css, 'a{b:1 2}');
  t.is((await compile('@use "lib";', options)).css, 'a{b:3 4}');
});

testBoth('a function can return a function', async (t, compile) => {
  const adder = ([n]) => new sass.SassFunction('add($m)', ([m]) => new sass.SassNumber(n.value + m.value));
  const { css } = await compile(`${META} a {b: meta.call(adder(1), $m: 2)}`, { functions: { 'adder($n)': adder } });
  t.is(css, 'a{b:3}');
});

testBoth('a function value from another compile is refused', async (t, compile) => {
  let kept;
  const options = { functions: { 'keep($f)': ([f]) => (kept ??= f) } };
  const source = `${META} @function f() {@return 1} a {b: meta.call(keep(meta.get-function("f")))}`;
  await compile(source, options);
  await t.throwsAsync(compile(source, options), { instanceOf: sass.Exception, message: /another compile/ });
});

testBoth('a returned calculation is simplified', async (t, compile) => {
  const sum = new sass.CalculationOperation('+', new sass.SassNumber(1, 'in'), new sass.SassNumber(48, 'px'));
  t.is((await compile('a {b: f()}', { functions: { 'f()': () => sass.SassCalculation.calc(sum) } })).css, 'a{b:1.5in}');
});

testBoth('a failed assertion is an error at the call', async (t, compile) => {
  const functions = { 'f($size)': ([size]) => size.assertNumber('size') };
  const error = await t.throwsAsync(compile('a {\n  b: f(big)}', { functions }), { message: /^\$size: .*big/ });
  t.is(error.span.text, 'f(big)');
});

testBoth('a function must return a Sass value', async (t, compile) => {
  await t.throwsAsync(compile('a {b: f()}', { functions: { 'f()': () => 1 } }), {
    message: /"f" must be a sass.Value/,
  });
});

testBoth('a deprecated use in a function follows the options of its compile', async (t, compile) => {
  const functions = { 'f($i)': ([i]) => new sass.SassNumber(i.sassIndexToListIndex(i)) };
  const ids = [];
  await compile('a {b: f(1px)}', {
    functions,
    logger: { warn: (_, { deprecationType }) => ids.push(deprecationType.id) },
  });
  t.deepEqual(ids, ['function-units']);
  await t.throwsAsync(compile('a {b: f(1px)}', { functions, fatalDeprecations: ids }), { message: /function-units/ });
});

test('a malformed signature is refused', (t) => {
  for (const signature of ['', 'f', 'f(', ' f()', 'f ()', 'f() ', '$f()', 'f(a)']) {
    t.throws(() => sass.compileString('', { functions: { [signature]: () => sass.sassNull } }), undefined, signature);
    t.throws(() => new sass.SassFunction(signature, () => sass.sassNull), { message: /signature .* is invalid/ });
  }
});

test('a function can compile', (t) => {
  const inner = () =>
    new sass.SassString(sass.compileString('c {d: same(e)}', { functions: same, style: 'compressed' }).css);
  const functions = { 'inner()': inner, 'after()': () => sass.sassTrue };
  t.is(sass.compileString('a {b: inner() after()}', { functions, style: 'compressed' }).css, 'a{b:"c{d:e}" true}');
});
