// Every deprecation of the language, in one table.
import { compareReleases, firstLanguageWith, type Language, reaches, RELEASES } from './language.js';

export interface Deprecation {
  /** In Sass 1, or else in the release that has it. */
  readonly status: 'active' | 'future' | 'obsolete' | 'user';
  readonly description: string;
  /** The Dart Sass version that deprecated it. */
  readonly deprecatedIn?: string;
  /** The Dart Sass version from which it no longer warns. */
  readonly obsoleteIn?: string;
}

function active(deprecatedIn: string, description: string): Deprecation {
  return { status: 'active', description, deprecatedIn };
}

/** Sass 2 has made the change that it warns of. */
function untilSass2(deprecatedIn: string, description: string): Deprecation {
  return { status: 'active', description, deprecatedIn, obsoleteIn: '2.0.0' };
}

function obsolete(deprecatedIn: string, obsoleteIn: string, description: string): Deprecation {
  return { status: 'obsolete', description, deprecatedIn, obsoleteIn };
}

export const DEPRECATIONS = {
  'call-string': untilSass2('0.0.0', 'A function name, in place of a function, given to meta.call().'),
  elseif: untilSass2('1.3.2', '@elseif written as one word.'),
  'moz-document': untilSass2('1.7.2', 'The @-moz-document rule.'),
  'relative-canonical': untilSass2('1.14.2', 'An importer that gives a relative canonical URL.'),
  'new-global': untilSass2('1.17.2', '!global used to create a variable.'),
  'color-module-compat': active('1.23.0', 'sass:color functions used as CSS filters.'),
  'slash-div': untilSass2('1.33.0', 'Division with / outside a calculation.'),
  'bogus-combinators': untilSass2('1.54.0', 'A combinator that leads, trails or follows another.'),
  'strict-unary': untilSass2('1.55.0', 'A + or - whose spacing reads two ways.'),
  'function-units': untilSass2('1.56.0', 'A unit that a built-in function ignores.'),
  'duplicate-var-flags': untilSass2('1.62.0', '!default or !global written twice.'),
  'null-alpha': untilSass2('1.62.3', 'A null alpha in the JavaScript API, without a colour space.'),
  'abs-percent': untilSass2('1.65.0', 'A percentage given to the global abs().'),
  'fs-importer-cwd': untilSass2('1.73.0', 'The working folder used as an unstated load path.'),
  'css-function-mixin': obsolete('1.76.0', '1.94.0', 'A function or mixin whose name starts with --.'),
  'mixed-decls': obsolete('1.77.7', '1.92.0', 'A declaration after a nested rule.'),
  'feature-exists': untilSass2('1.78.0', 'The meta.feature-exists() function.'),
  'color-4-api': untilSass2('1.79.0', 'Colour members of the JavaScript API that predate colour spaces.'),
  'color-functions': untilSass2('1.79.0', 'Colour functions that predate colour spaces.'),
  'legacy-js-api': untilSass2('1.79.0', 'The render() and renderSync() functions.'),
  import: active('1.80.0', 'A Sass file loaded with @import.'),
  'global-builtin': active('1.80.0', 'A global function that a sass: module now holds.'),
  'type-function': obsolete('1.86.0', '1.92.0', 'A function named "type".'),
  'compile-string-relative-url': untilSass2('1.88.0', 'A relative url given to compileString().'),
  'misplaced-rest': untilSass2('1.91.0', 'A rest argument that is not last.'),
  'with-private': untilSass2('1.92.0', 'A private variable configured through "with".'),
  'if-function': active('1.95.0', 'The three-argument Sass if() function.'),
  'function-name': untilSass2('1.98.0', 'A function name that CSS reserves, in another letter case.'),
  'adjacent-compounds': active('1.100.0', 'Two compound selectors with no space between them.'),
  'deprecation-version': active('1.107.0', 'A version among the fatal deprecations that is not released yet.'),
  'color-opacity': active('1.109.0', 'The alpha() and opacity() functions, given a colour.'),
  'meta-escape': active('1.109.0', "A member's name, given as a string, that is no plain identifier."),
  'list-slash': active('2.0.0', 'The list.slash() function.'),
  'removed-function': active('2.0.0', 'A call of a function that Sass 2 removed, which becomes invalid CSS.'),
  'user-authored': { status: 'user', description: 'A deprecation that a stylesheet or a host function declares.' },
} as const satisfies Record<string, Deprecation>;

export type DeprecationId = keyof typeof DEPRECATIONS;

/** The first level that knows a deprecation. */
export function languageOfDeprecation(id: DeprecationId): Language {
  const { deprecatedIn = '0.0.0' }: Deprecation = DEPRECATIONS[id];
  return firstLanguageWith(deprecatedIn)!;
}

export function isKnownAt(id: DeprecationId, language: Language): boolean {
  return reaches(language, languageOfDeprecation(id));
}

export function isObsoleteAt(id: DeprecationId, language: Language): boolean {
  const { obsoleteIn }: Deprecation = DEPRECATIONS[id];
  return obsoleteIn !== undefined && compareReleases(obsoleteIn, RELEASES[language]) <= 0;
}
