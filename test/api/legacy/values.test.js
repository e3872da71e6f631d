import test from 'ava';
import * as sass from '#src/api/index.js';
import { matchesDart, QUIET } from '../../helpers/legacy.js';

const GETTERS = ['getUnit', 'getR', 'getG', 'getB', 'getA', 'getLength', 'getSeparator'];

/** A call of `body` with `argument`, which also prints the argument afterwards. */
function calling(argument, body) {
  return {
    data: `@use "sass:meta"; $v: ${argument}; a { result: meta.inspect(f($v)); argument: meta.inspect($v) }`,
    functions: { 'f($v)': body },
  };
}

matchesDart('an argument has its type and getters, and returns unchanged', ({ sass, note }) =>
  ['1px * 1in', '"a"', '#F00', 'hsla(10, 20%, 33%, 0.5)', '[a b]', '(a, b)', '()', '(a: b)', 'true', 'null'].map((v) =>
    calling(v, (value) => {
      note(Object.keys(sass.types).filter((name) => value instanceof sass.types[name]));
      note(GETTERS.map((getter) => value[getter]?.()));
      return value;
    }),
  ),
);

matchesDart('a value without a legacy type passes through', () => [calling('calc(1px + 1%)', (value) => value)]);

matchesDart('setters change the copy alone', ({ sass: { types, TRUE } }) =>
  [
    ['1px', (n) => n.setValue(2)],
    ['1px', (n) => n.setUnit('in/px')],
    ['1px', (n) => n.setUnit('px*')],
    ['"a"', (s) => s.setValue('b')],
    ['#123', (c) => [c.setR(300), c.setG(-1), c.setB(4.6), c.setA(0.5)]],
    ['[a b]', (l) => l.setValue(0, TRUE)],
    ['[a b]', (l) => [l.setValue(1, TRUE), l.setSeparator(true)]],
    ['(a, b)', (l) => l.getValue(0).setValue('c')],
    ['(a, b)', (l) => l.setValue(0, 'c')],
    ['(a: b, c: d)', (m) => [m.setKey(0, new types.Number(1)), m.setValue(1, m.getValue(0))]],
    ['(a: b, c: d)', (m) => m.setKey(0, m.getKey(1))],
    ['(a: b)', (m) => m.getKey(1)],
    ['(a: b)', (m) => m.setValue(-1, TRUE)],
  ].map(([argument, change]) => calling(argument, (value) => (change(value), value))),
);

matchesDart('constructors', ({ sass: { types }, note }) =>
  [
    () => new types.Number(2),
    () => new types.Number(2, 'px*em/s*x'),
    () => new types.Number(2, '/s'),
    () => new types.Number(2, 'a/b/c'),
    () => new types.String('a b'),
    () => new types.Color(1.5, -2, 300),
    () => new types.Color(1, 2, 3, 0.5),
    () => new types.Color(0x80123456),
    () => new types.List(2),
    () => new types.List(2, false),
    () => new types.List(0),
    () => new types.Map(2),
    () => new types.Boolean(true),
    () => new types.Null(),
  ].map((make) => calling('0', () => (note(make().constructor.name), make()))),
);

test('the booleans and null are each one object', (t) => {
  const { types } = sass;
  t.is(types.Boolean.TRUE, sass.TRUE);
  t.is(types.Boolean.FALSE, sass.FALSE);
  t.is(types.Null.NULL, sass.NULL);
  t.deepEqual([sass.TRUE.getValue(), sass.FALSE.getValue()], [true, false]);
});

test('a color of a newer space has no legacy channels', (t) => {
  t.throws(() => sass.renderSync({ ...QUIET, ...calling('oklch(50% 0.1 20)', (color) => color.getR()) }), {
    message: /only rgb, hsl and hwb colors, not oklch\(/,
  });
});
