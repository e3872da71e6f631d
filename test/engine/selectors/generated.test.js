// Compares generated programs with the `sass` package.
import test from 'ava';
import * as sassbuild from '#src/api/index.js';
import { oracle } from '../../helpers/compile.js';
import { SelectorPrograms } from '../../helpers/selector-programs.js';

const PROGRAMS = 100;
const CALLS = 200;
/** With more, a loop of extends can outgrow what the oracle finishes. Through pseudo selectors it does so sooner. */
const MAX_EXTENDS = 4;
const MAX_EXTENDS_WITH_PSEUDOS = 2;

function outcome(sass, files) {
  const importer = {
    canonicalize: (url) => new URL(`memory:_${url}.scss`),
    load: (url) => ({ contents: files[url.pathname], syntax: 'scss' }),
  };
  try {
    return sass.compileString(files['input.scss'], { importers: [importer], logger: sass.Logger.silent }).css;
  } catch (error) {
    if (error instanceof sass.Exception) return 'an error';
    throw error;
  }
}

test('programs full of @extend give the same CSS', (t) => {
  for (let seed = 0, count = 0; count < PROGRAMS; seed++) {
    const files = new SelectorPrograms(seed).program();
    const text = Object.values(files).join('\n');
    if (text.split('@extend').length - 1 > (text.includes('(') ? MAX_EXTENDS_WITH_PSEUDOS : MAX_EXTENDS)) continue;
    count++;
    t.is(outcome(sassbuild, files), outcome(oracle(), files), `seed ${seed}:\n${text}`);
  }
});

test('the functions of sass:selector give the same values', (t) => {
  for (let seed = 0; seed < CALLS; seed++) {
    const call = new SelectorPrograms(seed).call();
    // The oracle overflows its stack when it compares ::slotted() with another pseudo-element.
    if (call.includes('::slotted')) continue;
    const files = { 'input.scss': `@use "sass:meta"; @use "sass:selector"; a {b: meta.inspect(${call})}` };
    t.is(outcome(sassbuild, files), outcome(oracle(), files), call);
  }
});
