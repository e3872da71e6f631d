// Gives the value of one option in the form that a build takes: paths absolute, versions expanded.
import { resolve } from 'node:path';
import { type Deprecation, DEPRECATIONS } from '../engine/diagnostics.js';
import { checkList, checkText, checkValue } from '../options/check.js';
import { globOf, withSlashes } from './glob.js';
import type { ValueType } from '../options/option.js';
import { didYouMean, SettingProblem, shown, type Place } from '../options/problem.js';

/** The release of Dart Sass whose language this is. */
export const SASS_VERSION = '1.102.0';

function compareVersions(a: string, b: string): number {
  return a.localeCompare(b, 'en', { numeric: true });
}

function deprecationsOf(text: string, versions: boolean, place: Place): string[] {
  if (Object.hasOwn(DEPRECATIONS, text)) return [text];
  const version = /^(\d+\.\d+\.\d+)([-+][\w.+-]+)?$/.exec(text)?.[1];
  if (!versions || version === undefined) {
    const ids = Object.keys(DEPRECATIONS);
    const hint = didYouMean(text, ids) || ` The ids are ${ids.join(', ')}.`;
    const wanted = versions ? `a deprecation's id or a version such as ${SASS_VERSION}` : "a deprecation's id";
    throw new SettingProblem(place, `must be ${wanted}, not ${shown(text)}.${hint}`);
  }
  if (compareVersions(version, SASS_VERSION) > 0) {
    throw new SettingProblem(place, `must be a version of Dart Sass up to ${SASS_VERSION}, not ${text}.`);
  }
  return Object.entries<Deprecation>(DEPRECATIONS)
    .filter(([, { status, deprecatedIn = '' }]) => status === 'active' && compareVersions(deprecatedIn, version) <= 0)
    .map(([id]) => id);
}

export function readPathText(value: unknown, place: Place): string {
  const text = checkText(value, place);
  if ([...text].some((character) => character < ' ')) {
    throw new SettingProblem(place, `has a control character in ${shown(text)}. Write / between folders, not \\.`);
  }
  return text;
}

/** Paths are relative to `base`. Throws a `SettingProblem`. */
export function readValue(type: ValueType, written: unknown, place: Place, base: string): unknown {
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
    case 'deprecations': {
      const lists = checkList(value, place, (item, place) => deprecationsOf(item as string, type.versions, place));
      return [...new Set(lists.flat())];
    }
    default:
      return value;
  }
}
