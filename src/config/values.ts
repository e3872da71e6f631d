// Checks the value of one option, and gives it in the form that a build takes: paths absolute, versions expanded.
import { resolve } from 'node:path';
import { type Deprecation, DEPRECATIONS } from '../engine/diagnostics.js';
import { globOf } from './mapping.js';
import type { ValueType } from '../options/table.js';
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

export function readText(value: unknown, place: Place): string {
  if (typeof value === 'string') return value;
  throw new SettingProblem(place, `must be a string, not ${shown(value)}.`);
}

export function readPathText(value: unknown, place: Place): string {
  const text = readText(value, place);
  if ([...text].some((character) => character < ' ')) {
    throw new SettingProblem(place, `has a control character in ${shown(text)}. Write / between folders, not \\.`);
  }
  return text;
}

export function readList<T>(value: unknown, place: Place, read: (item: unknown, place: Place) => T): T[] {
  if (Array.isArray(value)) return value.map((item, index) => read(item, [...place, index]));
  const hint = typeof value === 'string' ? ` Write [${shown(value)}].` : '';
  throw new SettingProblem(place, `must be a list, not ${shown(value)}.${hint}`);
}

/** Paths are relative to `base`. */
export function readValue(type: ValueType, value: unknown, place: Place, base: string): unknown {
  const refuse = (wanted: string, hint = ''): never => {
    throw new SettingProblem(place, `must be ${wanted}, not ${shown(value)}.${hint}`);
  };
  switch (type.kind) {
    case 'boolean':
      return typeof value === 'boolean' ? value : refuse('true or false');
    case 'choice': {
      if (typeof value === 'string' && type.choices.includes(value)) return value;
      const names = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(type.choices.map(shown));
      return refuse(names, typeof value === 'string' ? didYouMean(value, type.choices) : '');
    }
    case 'number': {
      const fits = typeof value === 'number' && value >= type.min && value <= type.max;
      if (fits && (!type.whole || Number.isInteger(value))) return value;
      return refuse(`a ${type.whole ? 'whole ' : ''}number from ${type.min} to ${type.max}`);
    }
    case 'text':
      return readText(value, place);
    case 'extension':
      return /^[^/\\]*\.[^/\\.]+$/.test(readText(value, place)) ? value : refuse('an ending such as ".min.css"');
    case 'path':
      return value === '' ? refuse('a path') : resolve(base, readPathText(value, place));
    case 'paths':
      return readList(value, place, (item, place) => resolve(base, readPathText(item, place)));
    case 'globs':
      return readList(value, place, (item, place) => globOf(readPathText(item, place), base));
    case 'deprecations':
      return [
        ...new Set(
          readList(value, place, (item, place) => deprecationsOf(readText(item, place), type.versions, place)).flat(),
        ),
      ];
  }
}
