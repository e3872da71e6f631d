// Compares a compiler that has a history with one that has none.
import test from 'ava';
import { Compiler } from '#src/engine/index.js';
import { askingHost } from './asking-host.js';

const OUTPUTS = [{ sourceMap: true }, { style: 'compressed' }];

/** All that can be seen of a compile, the questions that it asked included. */
export function observe(compiler, files, entry, options) {
  const host = askingHost(files);
  const { ok, outputs, error, diagnostics, loadedUrls, edges } = compiler.compile(
    { kind: 'file', path: `/${entry}.scss` },
    { host, outputs: OUTPUTS, ...options },
  );
  const printed = outputs?.map(({ css, map }) => ({ css, map }));
  return { ok, outputs: printed, error, diagnostics, loadedUrls, edges, asked: [...new Set(host.asked)].sort() };
}

/**
 * After each step, a compiler that records everything gives what a new one gives without reuse. A step holds files by
 * their names without `.scss`, where null deletes one. It may also hold `entry` (by default `main`), `options` for this
 * compile, and `fails: true` if that is to end in an error.
 */
export const matchesFirstBuild = test.macro((t, ...steps) => {
  const compiler = new Compiler();
  const files = {};
  steps.forEach(({ entry = 'main', options, fails = false, ...edits }, at) => {
    for (const [name, text] of Object.entries(edits)) {
      if (text === null) delete files[`/${name}.scss`];
      else files[`/${name}.scss`] = text;
    }
    const expected = observe(new Compiler(), files, entry, { ...options, reuse: 'none' });
    t.is(expected.ok, !fails, `step ${at + 1}: ${expected.error?.message ?? 'no error'}`);
    t.deepEqual(observe(compiler, files, entry, { reuse: 'eager', ...options }), expected, `step ${at + 1}`);
  });
});
