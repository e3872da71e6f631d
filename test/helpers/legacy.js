// What the tests of the legacy API share. Most run one program with us and with Dart Sass, and compare what it sees.
import { promisify } from 'node:util';
import test from 'ava';
import * as dart from 'sass';
import * as ours from '#src/api/index.js';
import { folderWith } from './api.js';

export const QUIET = { silenceDeprecations: ['legacy-js-api', 'import'] };

const FILES = {
  'src/main.scss': '@use "part";\nmain { a: b }',
  'src/_part.scss': 'part { a: b }',
  'src/indented.sass': 'indented\n  a: b',
  'src/plain.css': 'plain { a: b }',
  'src/broken.scss': '\na { b: $none }',
  'src/imports.scss': '@import "x";',
  'src/both.scss': 'used { a: b }',
  'src/both.import.scss': 'imported { a: b }',
  'src/old.scss': 'a { b: (1/2) }',
  'lib/_shared.scss': 'lib { a: b }',
  'lib/_only.scss': 'only { a: b }',
  'shared.scss': 'cwd { a: b }',
  'node_modules/kit/package.json': '{}',
  'node_modules/kit/index.scss': 'kit { a: b }',
};

/** The wording of messages is our own, so an error is compared by its other fields. */
async function observe(render) {
  try {
    const { css, map, stats } = await render();
    return { css: String(css), map: map && String(map), entry: stats.entry, files: [...stats.includedFiles] };
  } catch (error) {
    const { status, line, column, file, formatted, message } = error;
    return { status, line, column, file, isFormatted: formatted === `Error: ${message}` };
  }
}

/** Makes a folder of stylesheets the working folder, so the test must be serial. */
export function enterFolder(t) {
  const before = process.cwd();
  const folder = folderWith(t, FILES);
  process.chdir(folder);
  t.teardown(() => process.chdir(before));
  return folder;
}

/**
 * Declares a test. `cases({ sass, folder, note })` gives a list of options, and each must have the same outcome, and
 * `note` the same things, with both compilers. It is tried with `render()`, and with `renderSync()` unless `isAsync`.
 */
export function matchesDart(title, cases, { isAsync = false } = {}) {
  test.serial(title, async (t) => {
    const folder = enterFolder(t);
    for (const form of isAsync ? ['render'] : ['render', 'renderSync']) {
      const run = async (sass) => {
        const seen = [];
        const render = form === 'render' ? promisify(sass.render) : sass.renderSync;
        for (const options of cases({ sass, folder, note: (...facts) => void seen.push(facts) })) {
          seen.push(await observe(() => render({ ...QUIET, ...options })));
        }
        return seen;
      };
      t.deepEqual(await run(ours), await run(dart), form);
    }
  });
}
