// Reads the lists of guards. Each file of test/guards is one area, and exports an array of groups:
//
//   { source: 'src/…/file.ts', test: 'test/…/file.test.js', guards: { 'what must hold': { cut, put, title } } }
//
// cut      The text of the guard. It must occur once in the source. Blanks and line ends need not match.
// put      What takes its place. By default nothing.
// title    The test that fails without the guard. By default the guard's name. `*` stands for any text.
// test     The test's file, if not that of the group.
// bundled  Set it, here or on the group, if the test runs `dist`. That costs a whole build, so prefer `#src`.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

export const REPOSITORY = path.join(import.meta.dirname, '../..');

export async function listGuards() {
  const folder = path.join(REPOSITORY, 'test/guards');
  const guards = [];
  for (const file of fs.readdirSync(folder).filter((name) => /(?<!\.test)\.js$/.test(name))) {
    const { default: groups } = await import(pathToFileURL(path.join(folder, file)));
    for (const { guards: byName, ...shared } of groups) {
      for (const [name, guard] of Object.entries(byName)) {
        guards.push({ area: path.basename(file, '.js'), name, title: name, put: '', ...shared, ...guard });
      }
    }
  }
  return guards;
}

function read(name) {
  const file = path.join(REPOSITORY, name);
  return fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined;
}

export const escapeForRegExp = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** Prettier may wrap the text anew when code near it changes, and then adds or drops trailing commas. */
function patternOf({ cut }) {
  const tokens = cut.replace(/,(?=\s*[)\]}])/g, '').match(/[\w$]+|\S/g);
  const parts = tokens.map((token, at) => (at > 0 && ')]}'.includes(token) ? ',?\\s*' : '') + escapeForRegExp(token));
  return new RegExp(parts.join('\\s*'), 'g');
}

export const withoutGuard = (text, guard) => text.replace(patternOf(guard), () => guard.put);

/** Why a guard no longer fits the source or the tests, if it does not. */
export function faultOf(guard, { withTitle = true } = {}) {
  const { source, test, cut, title } = guard;
  const [code, tests] = [read(source), read(test)?.replaceAll("\\'", "'")];
  if (code === undefined || tests === undefined) return `There is no ${code === undefined ? source : test}.`;
  const count = code.match(patternOf(guard))?.length ?? 0;
  if (count !== 1) return `${source} has this text ${count} times, and must have it once: ${cut}`;
  if (withTitle && !title.split('*').every((part) => tests.includes(part))) return `${test} has no test "${title}".`;
  return undefined;
}
