// Compares all that a compile shows with what the `sass` package shows: the CSS, the source map, where each warning
// points and by which calls, and where an error starts. Messages are left out, since ours are in our own words.
import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import * as sassbuild from '#src/api/index.js';
import { oracle } from './compile.js';
import { runs } from './programs.js';

const placeOf = (span) => span && `${span.url} ${span.start.line + 1}:${span.start.column + 1}`;
const syntaxOf = (name) => ({ sass: 'indented', css: 'css' })[name.split('.').at(-1)] ?? 'scss';

/** `source` is SCSS text, or texts by file name with the entry first. No file is written. */
export function outcome(sass, source, options) {
  const files = typeof source === 'string' ? { 'input.scss': source } : source;
  const names = Object.keys(files);
  const importer = {
    canonicalize(url) {
      const stem = url.replace('memory:', '');
      const name = names.find((name) => name === stem || name.startsWith(`${stem}.`));
      return name === undefined ? null : new URL(`memory:${name}`);
    },
    load: ({ pathname }) => ({
      contents: files[pathname],
      syntax: syntaxOf(pathname),
      sourceMapUrl: new URL(`memory:${pathname}`),
    }),
  };
  const messages = [];
  const logger = {
    warn(_, { deprecationType, span, stack }) {
      const calls = (stack ?? '').trim().replace(/ +/g, ' ').replaceAll('\n', ' < ');
      messages.push(`${deprecationType?.id ?? 'warning'} at ${placeOf(span)} in ${calls}`);
    },
    debug: (message) => messages.push(message),
  };
  const entry = { url: new URL(`memory:${names[0]}`), syntax: syntaxOf(names[0]), importer };
  try {
    const { css, sourceMap } = sass.compileString(files[names[0]], {
      ...entry,
      logger,
      verbose: true,
      sourceMap: true,
      ...options,
    });
    return { css, sources: sourceMap.sources, mappings: sourceMap.mappings, messages };
  } catch (error) {
    if (error.sassMessage === undefined) throw error;
    return { errorAt: placeOf(error.span) };
  }
}

export const agreesWithSass = test.macro((t, source, options) => {
  t.deepEqual(outcome(sassbuild, source, options), outcome(oracle(), source, options));
});

/**
 * Below the share `minCompiled` of inputs that compile, the generator would be testing little but errors.
 * Without `errorPlaces`, any two errors agree.
 */
export const alwaysAgreesWithSass = test.macro(
  (t, arbitrary, { count, minCompiled = 0.6, errorPlaces = true, ...options }) => {
    const settings = runs(count);
    let compiled = 0;
    const property = fc.property(arbitrary, (source) => {
      const expected = outcome(oracle(), source, options);
      if ('css' in expected) compiled++;
      const actual = outcome(sassbuild, source, options);
      if (errorPlaces || 'css' in expected || 'css' in actual) assert.deepEqual(actual, expected);
    });
    fc.assert(property, settings);
    t.true(compiled >= settings.numRuns * minCompiled, `Only ${compiled} inputs compiled.`);
  },
);
