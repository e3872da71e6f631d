// Runs migrations in this process, on a project in a temporary folder.
import { resolveInvocation } from '#src/config/resolve.js';
import { migrate } from '#src/migrate/migrate.js';
import { migration as sass2 } from '#src/migrate/sass-2/index.js';
import { Folder } from './command.js';

/** The one target is `app.scss` or `app.sass`, unless `config` names others. */
export function projectOf(t, files, config = {}) {
  const entry = 'app.sass' in files ? 'app.sass' : 'app.scss';
  return new Folder(t, { 'sass.config.json': { targets: [`${entry}:app.css`], ...config }, ...files });
}

export async function runMigration(folder, options = {}, migration = sass2) {
  const { request } = await resolveInvocation({
    workingFolder: folder.root,
    overrides: { options: {}, build: {}, projects: [], needs: [] },
  });
  return migrate(request, migration, options);
}

/** The `@use` rules that were added are left out of `expected`. Nothing may be left, and a second run has nothing to do. */
export async function migratesTo(t, source, expected) {
  const folder = projectOf(t, { 'app.scss': source });
  t.deepEqual((await runMigration(folder)).leftovers, []);
  t.is(folder.read('app.scss').replace(/^(?:@use "sass:\w+";\n)+\n/, ''), expected);
  t.deepEqual((await runMigration(folder)).changes, []);
}

export function staysAsItIs(t, source) {
  return migratesTo(t, source, source);
}

/** `pattern` is matched against lines of `line:column reason`. */
export async function leaves(t, source, pattern) {
  const folder = projectOf(t, { 'app.scss': source });
  const { leftovers } = await runMigration(folder);
  t.regex(leftovers.map(({ line, column, reason }) => `${line}:${column} ${reason}`).join('\n'), pattern);
  t.is(folder.read('app.scss'), source);
}
