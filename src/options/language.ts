// The language level that the environment chooses, and the range of levels that a set of options allows.
import {
  atMostSass1,
  DEFAULT_LANGUAGE,
  type Language,
  type LanguageOptions,
  LANGUAGES,
} from '../engine/diagnostics.js';
import { checkValue } from './check.js';
import { TARGET_OPTIONS } from './table.js';

/** Bundlers pass on only the options that they know, so the level can also come from this variable. */
export const LANGUAGE_VARIABLE = 'SASSBUILD_LANGUAGE';

/** `value` is the variable's. Throws a `SettingProblem`. */
export function languageInVariable(value: string | undefined): Language | undefined {
  const text = value?.trim();
  return text ? (checkValue(TARGET_OPTIONS.language.type, text, [LANGUAGE_VARIABLE]) as Language) : undefined;
}

/** For what is only reported, such as a version: a wrong value counts as none, and the next compile refuses it. */
export function reportedLanguage(value: string | undefined): Language {
  return LANGUAGES.find((language) => language === value?.trim()) ?? DEFAULT_LANGUAGE;
}

/** The oldest and the newest level that a file of a compile can have. */
export function languageRange(options: LanguageOptions): { oldest: Language; newest: Language } {
  const { language = DEFAULT_LANGUAGE, dependencyLanguage = atMostSass1(language), projectLanguages = [] } = options;
  const all = [language, dependencyLanguage, ...projectLanguages.map((project) => project.language)].sort();
  return { oldest: all[0], newest: all[all.length - 1] };
}
