// Generated programs must give what the `sass` package gives: the same CSS, or an error at the same place.
import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import * as sassbuild from '#src/api/index.js';
import { oracle } from '../helpers/compile.js';
import { inspection, program, runs } from '../helpers/programs.js';

/** Below this share of programs that compile, the generator would be testing little but errors. */
const MIN_COMPILED = 0.6;

function outcome(sass, source, style) {
  try {
    return { css: sass.compileString(source, { style, logger: sass.Logger.silent }).css };
  } catch (error) {
    if (error.sassMessage === undefined) throw error;
    return { errorAt: error.span.start.offset };
  }
}

const agreesWithSass = test.macro((t, arbitrary, style, count) => {
  const settings = runs(count);
  let compiled = 0;
  const property = fc.property(arbitrary, (source) => {
    const expected = outcome(oracle(), source, style);
    if ('css' in expected) compiled++;
    assert.deepEqual(outcome(sassbuild, source, style), expected);
  });
  fc.assert(property, settings);
  t.true(compiled >= settings.numRuns * MIN_COMPILED, `Only ${compiled} programs compiled.`);
});

test('programs give the same expanded CSS as Dart Sass', agreesWithSass, program, 'expanded', 100);
test('programs give the same compressed CSS as Dart Sass', agreesWithSass, program, 'compressed', 100);
test('expressions have the same values as in Dart Sass', agreesWithSass, inspection, 'expanded', 200);
