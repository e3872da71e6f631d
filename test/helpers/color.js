// Macros for colour expressions. They compare CSS, where `evaluatesTo` would show digits that are only rounding.
import test from 'ava';
import { Exception } from '#src/api/index.js';
import { compile, warningsOf } from './compile.js';

const stylesheet = (expression) => `@use "sass:color"; @use "sass:list"; a {b: ${expression}}`;

export const printsAs = test.macro((t, expression, text) => {
  t.is(compile(stylesheet(expression)).css, `a {\n  b: ${text};\n}`);
});

export const compressesTo = test.macro((t, expression, text) => {
  t.is(compile(stylesheet(expression), { style: 'compressed' }).css, `a{b:${text}}`);
});

export const isRefused = test.macro((t, expression, message) => {
  t.regex(t.throws(() => compile(stylesheet(expression)), { instanceOf: Exception }).sassMessage, message);
});

/** `ids` are all of the deprecations, in order. */
export const deprecates = test.macro((t, expression, ids) => {
  t.deepEqual(
    warningsOf(stylesheet(expression)).map(({ id }) => id),
    ids,
  );
});
