// Reads a list of deprecations from the flags or a config: ids, and among the fatal ones versions, `dart-sass-2` and `-id`.
import {
  CHANGES,
  compareReleases,
  DART_SASS_2,
  DEFAULT_LANGUAGE,
  deprecatedBy,
  type DeprecationId,
  DEPRECATIONS,
  firstLanguageWith,
  isKnownAt,
  type Language,
  languageOfDeprecation,
  NEWEST_SASS_1,
  RELEASES,
} from '../engine/diagnostics.js';
import { didYouMean, type Place, SettingProblem, shown } from '../options/problem.js';

/** A setting that only some levels accept. Which level is in force shows once all layers are merged. */
export interface LanguageNeed {
  readonly language: Language;
  readonly problem: SettingProblem;
}

const SASS_2_WORD = 'dart-sass-2';
const VERSION = /^(\d+\.\d+\.\d+)([-+][\w.+-]+)?$/;

function isId(text: string): text is DeprecationId {
  return Object.hasOwn(DEPRECATIONS, text);
}

function unknownEntry(text: string, takesVersions: boolean, place: Place): SettingProblem {
  const ids = (Object.keys(DEPRECATIONS) as DeprecationId[]).filter((id) => isKnownAt(id, DEFAULT_LANGUAGE));
  const hint = didYouMean(text, Object.keys(DEPRECATIONS)) || ` The ids are ${ids.join(', ')}.`;
  const wanted = `a deprecation's id${takesVersions ? ` or a version such as ${RELEASES[DEFAULT_LANGUAGE]}` : ''}`;
  return new SettingProblem(place, `must be ${wanted}, not ${shown(text)}.${hint}`);
}

/** What one entry names, and the first level that accepts it. */
function readEntry(text: string, takesVersions: boolean, place: Place): [DeprecationId[], Language] {
  if (isId(text)) return [[text], languageOfDeprecation(text)];
  if (!takesVersions) throw unknownEntry(text, false, place);
  const { since } = CHANGES.deprecationSelectors;
  if (text === SASS_2_WORD) {
    const except: readonly DeprecationId[] = DART_SASS_2.except;
    return [deprecatedBy(DART_SASS_2.release).filter((id) => !except.includes(id)), since];
  }
  const bare = text.slice(1);
  if (text.startsWith('-') && isId(bare)) return [[bare], [since, languageOfDeprecation(bare)].sort()[1]];
  const release = VERSION.exec(text)?.[1];
  if (release === undefined) throw unknownEntry(text, true, place);
  const language = firstLanguageWith(release);
  const newest = RELEASES[release.startsWith('1.') ? NEWEST_SASS_1 : '2'];
  if (language !== undefined && compareReleases(release, newest) <= 0) return [deprecatedBy(release), language];
  throw new SettingProblem(place, `must be a version of Dart Sass up to ${newest}, not ${text}.`);
}

/** Gives the ids, and adds to `needs`. Throws a `SettingProblem`. */
export function readDeprecations(
  entries: readonly string[],
  takesVersions: boolean,
  place: Place,
  needs: LanguageNeed[],
): DeprecationId[] {
  const included = new Set<DeprecationId>();
  const excluded = new Map<DeprecationId, Place>();
  entries.forEach((text, index) => {
    const at = [...place, index];
    const [ids, language] = readEntry(text, takesVersions, at);
    if (language !== DEFAULT_LANGUAGE) {
      const message = `has ${shown(text)}, which needs --language=${language}${language === '2' ? '' : ' or later'}.`;
      needs.push({ language, problem: new SettingProblem(at, message) });
    }
    if (text.startsWith('-')) excluded.set(ids[0], at);
    else for (const id of ids) included.add(id);
  });
  for (const [id, at] of excluded) {
    if (included.delete(id)) continue;
    throw new SettingProblem(
      at,
      `excludes ${id}, which nothing else in the list includes. Add a version, or remove "-${id}".`,
    );
  }
  return [...included];
}
