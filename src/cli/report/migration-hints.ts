// Points from a deprecation warning to the migration that mends it.
import type { DeprecationId, Diagnostic } from '../../engine/diagnostics.js';
import type { MigrationName } from '../../migrate/migration.js';

const MENDED_BY: Readonly<Partial<Record<DeprecationId, MigrationName>>> = {
  'abs-percent': 'sass-2',
  'call-string': 'sass-2',
  'color-functions': 'sass-2',
  'duplicate-var-flags': 'sass-2',
  elseif: 'sass-2',
  'feature-exists': 'sass-2',
  'function-units': 'sass-2',
  'misplaced-rest': 'sass-2',
  'new-global': 'sass-2',
  'slash-div': 'sass-2',
  'strict-unary': 'sass-2',
  'global-builtin': 'modules',
  import: 'modules',
};

export const MIGRATION_HINTS: Readonly<Record<MigrationName, string>> = {
  'sass-2': 'sassbuild --migrate sass-2 can mend what Sass 2 changes, and proves that the CSS stays the same.',
  modules:
    'sassbuild --migrate modules can replace @import and global functions, and proves that the CSS stays the same.',
};

/** No migration touches a package, or text that is not in a file. */
export function migrationFor({ deprecation, excerpt }: Diagnostic): MigrationName | undefined {
  const url = excerpt?.url ?? '';
  return deprecation && url.startsWith('file:') && !url.includes('/node_modules/') ? MENDED_BY[deprecation] : undefined;
}
