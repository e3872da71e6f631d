// Tools match on what the API's errors say, so each names the argument, the value given and the kind expected.
import test from 'ava';
import * as sass from '#src/api/index.js';

const { SassCalculation, SassNumber, SassString } = sass;
const number = (...args) => new SassNumber(...args);
const loading = (result) => () =>
  sass.compileString('@use "x"', { importers: [{ canonicalize: () => new URL('u:x'), load: () => result }] });
const returning = (result) => () => sass.compileString('a { b: f() }', { functions: { 'f()': () => result } });

const names = test.macro((t, action, ...facts) => {
  const { message } = t.throws(action);
  for (const fact of facts) t.true(message.includes(fact), `"${fact}" is not in: ${message}`);
});

test('contents', names, loading({ contents: Buffer.from('a'), syntax: 'scss' }), 'contents', 'a string', 'Buffer');
test('a syntax', names, loading({ contents: '', syntax: 'less' }), 'syntax', 'less', 'scss');
test('a promise', names, loading(Promise.resolve(null)), 'load()', 'Promise', 'synchronous');
test('a return value', names, returning(1), '"f"', 'sass.Value', 'the number 1');
test('a boolean', names, () => number(1, 'px').assertBoolean('flag'), '$flag', '1px', 'a boolean');
test('an integer', names, () => number(1.5).assertInt('count'), '$count', '1.5', 'an integer');
test('an index', names, () => new SassString('ab').sassIndexToStringIndex(number(3), 'at'), '$at', '3', 'string', '2');
test('units', names, () => number(1, 'px').coerceToMatch(number(2, 's'), 'a', 'b'), '$a', '$b', '2s', 'incompatible');
test('a calculation', names, () => SassCalculation.calc(new SassString('a')), 'SassString "a"', 'unquoted SassString');
test('clamp()', names, () => SassCalculation.clamp(number(1), number(2)), 'clamp(1, 2)', '3 arguments');
test('a constructor', names, () => new sass.SassBoolean(), 'SassBoolean', 'sassTrue');
