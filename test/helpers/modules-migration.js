// Macros for `--migrate modules`. A project is an object of files, and `app.scss` is its entry unless it has a config.
import { migration } from '#src/migrate/modules/index.js';
import { projectOf, runMigration } from './migration.js';

export function toModules(folder, options) {
  return runMigration(folder, options, migration);
}

async function check(t, files, expected) {
  const folder = projectOf(t, files, { loadPaths: ['node_modules'] });
  const { leftovers } = await toModules(folder);
  for (const [name, text] of Object.entries({ ...files, ...expected }))
    if (typeof text === 'string') t.is(folder.read(name), text, name);
  t.deepEqual((await toModules(folder)).changes, []);
  return leftovers.map(({ line, reason, advice }) => `${line}: ${reason} ${advice ?? ''}`).join('\n');
}

/** Files that are not `expected` must stay as they are. Nothing may be left, and a second run has nothing to do. */
export async function becomes(t, files, expected) {
  t.is(await check(t, files, expected), '');
}

/** `pattern` is matched against lines of `line: reason advice`. */
export async function isBlocked(t, files, pattern, expected = {}) {
  t.regex(await check(t, files, expected), pattern);
}

/** A library that is on `@import` itself. */
export const KIT = {
  'node_modules/kit/_index.scss':
    '@import "functions", "variables";\n.btn { color: $primary; }\n.h1 { @extend h1; }\nh1 { a: b; }\n',
  'node_modules/kit/_functions.scss':
    '@function tint($color) { @return mix($white, $color); }\n@mixin pad { padding: $gap; }\n',
  'node_modules/kit/_variables.scss':
    '$white: #fff !default;\n$primary: blue !default;\n$light: tint($primary) !default;\n$gap: 1px !default;\n$fonts: a !default;\n$_own: 1;\n',
};
