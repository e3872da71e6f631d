import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { promisify } from 'node:util';
import test from 'ava';
import * as sass from '#src/api/index.js';

const MORE_THAN_WORKERS = Math.min(availableParallelism(), 8) + 2;

const valueOf = async (expression, functions) =>
  (await sass.compileStringAsync(`a {b: ${expression}}`, { functions, style: 'compressed' })).css.slice(4, -1);
const times = (count, start) => Promise.all(Array.from({ length: count }, (_, i) => start(i)));

// Serial, and first: it needs to see the first worker start.
test.serial('a worker that dies fails its own compile and no other', async (t) => {
  const started = once(process, 'worker');
  const kill = async () => {
    await (await started)[0].terminate();
    return sass.sassNull;
  };
  await t.throwsAsync(valueOf('f()', { 'f()': kill }), { message: /thread that was compiling stopped/ });
  t.is(await valueOf('1 + 1'), '2');
});

test('concurrent compiles each get their own answers', async (t) => {
  const values = await times(50, (i) => valueOf('f()', { 'f()': () => setImmediate(new sass.SassNumber(i)) }));
  t.deepEqual(values.map(Number), [...values.keys()]);
});

test('callbacks can await compiles while every worker is held', async (t) => {
  const nested = (i) => async () => new sass.SassNumber(Number(await valueOf(`${i} * 2`)));
  const values = await times(MORE_THAN_WORKERS, (i) => valueOf('f()', { 'f()': nested(i) }));
  t.deepEqual(
    values,
    values.map((_, i) => String(i * 2)),
  );
});

test('compiles can all wait for one another', async (t) => {
  const waiting = [];
  const meet = () =>
    new Promise((resolve) => {
      if (waiting.push(resolve) === MORE_THAN_WORKERS) waiting.forEach((release) => release(sass.sassTrue));
    });
  t.deepEqual(new Set(await times(MORE_THAN_WORKERS, () => valueOf('f()', { 'f()': meet }))), new Set(['true']));
});

test('a rejection in a callback is an error at the call', async (t) => {
  const error = await t.throwsAsync(valueOf('f()', { 'f()': () => Promise.reject(new Error('no')) }));
  t.like(error, { sassMessage: 'no', span: { text: 'f()' } });
});

test('endless recursion is a Sass error in a worker too', async (t) => {
  await t.throwsAsync(sass.compileStringAsync('@mixin m {@include m} @include m'), { instanceOf: sass.Exception });
});

test('an argument too deep to pass between threads is an error at the call', async (t) => {
  const source = '$list: (); @for $i from 1 to 20000 {$list: ($list,)} a {b: f($list)}';
  const compiled = sass.compileStringAsync(source, { functions: { 'f($list)': () => sass.sassNull } });
  await t.throwsAsync(compiled, { instanceOf: sass.Exception });
});

test('disposal waits for the compiles in progress, and refuses more', async (t) => {
  const compiler = await sass.initAsyncCompiler();
  const order = [];
  const compiled = compiler.compileStringAsync('a {b: c}').then(() => order.push('compiled'));
  const disposed = compiler.dispose().then(() => order.push('disposed'));
  t.throws(() => compiler.compileStringAsync(''), { message: /disposed/ });
  await Promise.all([compiled, disposed]);
  t.deepEqual(order, ['compiled', 'disposed']);
  t.throws(() => new sass.AsyncCompiler(), { message: /initAsyncCompiler/ });
});

test('a compiler that is never disposed of lets the process end', async (t) => {
  const script = `import {initAsyncCompiler} from 'sassbuild';
    const compiler = await initAsyncCompiler();
    console.log((await compiler.compileStringAsync('a {b: c}', {style: 'compressed'})).css);`;
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', script]);
  t.is(stdout, 'a{b:c}\n');
});
