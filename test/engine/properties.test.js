// What must hold for any program, whatever another compiler would make of it.
import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { Exception } from '#src/api/index.js';
import { compile } from '../helpers/compile.js';
import { PRELUDE, program, runs, settledProgram } from '../helpers/programs.js';

/** The CSS, or undefined after a Sass error. Any other failure is thrown on. */
function tryCompile(source, options) {
  try {
    return compile(source, options).css;
  } catch (error) {
    if (error instanceof Exception) return undefined;
    throw error;
  }
}

const reprint = (css, style) => compile(css, { syntax: 'css', style }).css;

/** Blank lines record which rules were nested together, which CSS no longer knows. */
const withoutBlankLines = (css) => css.replace(/\n+/g, '\n');

const holds = test.macro((t, count, arbitrary, check) => {
  t.notThrows(() => fc.assert(fc.property(arbitrary, check), runs(count)));
});

test('printed CSS parses back to itself', holds, 150, settledProgram, (source) => {
  const css = tryCompile(source);
  fc.pre(css !== undefined);
  assert.equal(withoutBlankLines(reprint(css, 'expanded')), withoutBlankLines(css));
});

test('both styles mean the same', holds, 150, settledProgram, (source) => {
  const expanded = tryCompile(source);
  fc.pre(expanded !== undefined);
  const compressed = compile(source, { style: 'compressed' }).css;
  assert.equal(reprint(compressed, 'compressed'), reprint(expanded, 'compressed'));
});

const FRAGMENTS = [
  ...'{}()[]"\'\\/*#$@&%!,;:.+-=<>~|\n\r\t\f\0 0eu😀\ud800',
  ...'#{ /* */ // ... url( calc( if( @else @use @import @extend @function @return @content @media !default --'.split(
    ' ',
  ),
];

const edit = fc.record({
  at: fc.integer({ min: 0, max: 10_000 }).map((step) => step / 10_000),
  removed: fc.constantFrom(0, 0, 1, 1, 2, 5, 40, Infinity),
  inserted: fc.oneof(fc.constant(''), fc.constantFrom(...FRAGMENTS)),
});

/** The prelude is left whole: damage there would stop every program at the same few lines, or make a loop endless. */
function mutate(source, edits) {
  return edits.reduce((text, { at, removed, inserted }) => {
    const offset = PRELUDE.length + Math.floor(at * (text.length - PRELUDE.length));
    return text.slice(0, offset) + inserted + text.slice(offset + removed);
  }, source);
}

const mutated = fc.tuple(program, fc.array(edit, { minLength: 1, maxLength: 3 })).map((parts) => mutate(...parts));

test('a damaged program gives CSS or a Sass error, never a crash', holds, 500, mutated, (source) => {
  tryCompile(source, { sourceMap: true });
});
