// The level of a compile whose program chose none.
import type { Language } from '../../engine/diagnostics.js';
import { LANGUAGE_VARIABLE, languageInVariable } from '../../options/language.js';
import { SettingProblem } from '../../options/problem.js';

/** Throws a `TypeError` if the variable names no level. */
export function languageOfEnvironment(): Language | undefined {
  try {
    return languageInVariable(process.env[LANGUAGE_VARIABLE]);
  } catch (error) {
    throw error instanceof SettingProblem ? new TypeError(error.sentence(String)) : error;
  }
}
