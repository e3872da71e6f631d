// What the entries of the three deprecation options stand for, at each language level.
import { DEPRECATIONS, type Deprecation, type DeprecationId, isObsoleteAt } from './deprecations.js';
import { compareReleases, type Language } from './language.js';

type Lists = Partial<Record<`${'fatal' | 'silence' | 'future'}Deprecations`, readonly DeprecationId[]>>;

/** The deprecations that a project must be free of to move to Sass 2, as Dart Sass lists them. */
export const DART_SASS_2 = {
  release: '1.105.0',
  except: ['color-module-compat', 'import', 'global-builtin', 'if-function'],
} as const satisfies { release: string; except: readonly DeprecationId[] };

/** What a version among the fatal deprecations stands for. */
export function deprecatedBy(release: string): DeprecationId[] {
  return (Object.entries(DEPRECATIONS) as [DeprecationId, Deprecation][])
    .filter(([, { status, deprecatedIn = '' }]) => status === 'active' && compareReleases(deprecatedIn, release) <= 0)
    .map(([id]) => id);
}

/**
 * Finds the entries that can have no effect. They are worth a warning, not a failure.
 * `oldest` is the oldest level that any file can have: while libraries are at Sass 1, its deprecations still matter.
 */
export function idleDeprecationOptions(lists: Lists, oldest: Language): string[] {
  const { fatalDeprecations = [], silenceDeprecations = [], futureDeprecations = [] } = lists;
  const statusOf = (id: DeprecationId): Deprecation['status'] => DEPRECATIONS[id].status;
  const messages: string[] = [];
  // A version stands for some that Sass 2 made obsolete, so only those of Sass 1 are pointed out here.
  for (const id of fatalDeprecations) {
    if (statusOf(id) === 'obsolete') {
      messages.push(`The ${id} deprecation is obsolete. Remove it from fatalDeprecations.`);
    } else if (statusOf(id) === 'future' && !futureDeprecations.includes(id)) {
      messages.push(`The ${id} deprecation is not active yet. To make it fatal, also add it to futureDeprecations.`);
    } else if (silenceDeprecations.includes(id)) {
      messages.push(`The ${id} deprecation is both fatal and silenced. It stays fatal.`);
    }
  }
  for (const id of silenceDeprecations) {
    if (isObsoleteAt(id, oldest)) {
      messages.push(`The ${id} deprecation is obsolete. Remove it from silenceDeprecations.`);
    } else if (statusOf(id) === 'user') {
      messages.push(`Silencing ${id} hides what libraries say of their own deprecations.`);
    } else if (statusOf(id) === 'future') {
      messages.push(`The ${id} deprecation is not active yet. Remove it from silenceDeprecations.`);
    }
  }
  for (const id of futureDeprecations) {
    if (statusOf(id) !== 'future') {
      messages.push(`The ${id} deprecation is already in force. Remove it from futureDeprecations.`);
    }
  }
  return messages;
}
