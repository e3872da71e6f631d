// Gives the value of one option in the form that a build takes: paths absolute, versions expanded.
import { resolve } from 'node:path';
import { checkList, checkText, checkValue } from '../options/check.js';
import { type LanguageNeed, readDeprecations } from './deprecations.js';
import { globOf, withSlashes } from './glob.js';
import type { ValueType } from '../options/option.js';
import { SettingProblem, shown, type Place } from '../options/problem.js';

export function readPathText(value: unknown, place: Place): string {
  const text = checkText(value, place);
  if ([...text].some((character) => character < ' ')) {
    throw new SettingProblem(place, `has a control character in ${shown(text)}. Write / between folders, not \\.`);
  }
  return text;
}

/** Paths are relative to `base`. What only newer levels accept is added to `needs`. Throws a `SettingProblem`. */
export function readValue(
  type: ValueType,
  written: unknown,
  place: Place,
  base: string,
  needs: LanguageNeed[] = [],
): unknown {
  const value = checkValue(type, written, place);
  switch (type.kind) {
    case 'extension':
      // `min.css` would run into the name, as in `mainmin.css`. `-min.css` and `Styles.css` are meant to.
      return /^[a-z]/.test(value as string) ? `.${value as string}` : value;
    case 'path':
      return resolve(base, withSlashes(readPathText(value, place), base));
    case 'paths':
      return checkList(value, place, (item, place) => resolve(base, withSlashes(readPathText(item, place), base)));
    case 'globs':
      return checkList(value, place, (item, place) => globOf(readPathText(item, place), base));
    case 'deprecations':
      return readDeprecations(value as string[], type.versions, place, needs);
    default:
      return value;
  }
}
