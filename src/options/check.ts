// The one check of an option's value against its type, for the flags, the config, the API and the browser build.
import type { FrontEnd, ValueType } from './option.js';
import { didYouMean, SettingProblem, shown, type Place } from './problem.js';
import { targetOptionsWhere } from './table.js';

export function checkText(value: unknown, place: Place): string {
  if (typeof value === 'string') return value;
  throw new SettingProblem(place, `must be a string, not ${shown(value)}.`);
}

export function checkList<T>(value: unknown, place: Place, check: (item: unknown, place: Place) => T): T[] {
  if (Array.isArray(value)) return value.map((item, index) => check(item, [...place, index]));
  const hint = typeof value === 'string' ? ` Write [${shown(value)}].` : '';
  throw new SettingProblem(place, `must be a list, not ${shown(value)}.${hint}`);
}

/** Gives the value, or a copy of a list. Throws a `SettingProblem`. */
export function checkValue(type: ValueType, value: unknown, place: Place): unknown {
  const refuse = (wanted: string, hint = ''): never => {
    throw new SettingProblem(place, `must be ${wanted}, not ${shown(value)}.${hint}`);
  };
  switch (type.kind) {
    case 'boolean':
      return typeof value === 'boolean' ? value : refuse('true or false');
    case 'choice': {
      // A level such as 2 may be written as a number.
      const text = typeof value === 'number' ? String(value) : value;
      if (typeof text === 'string' && type.choices.includes(text)) return text;
      const names = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(type.choices.map(shown));
      return refuse(names, typeof value === 'string' ? didYouMean(value, type.choices) : '');
    }
    case 'number': {
      const fits = typeof value === 'number' && value >= type.min && value <= type.max;
      if (fits && (!type.whole || Number.isInteger(value))) return value;
      return refuse(`a ${type.whole ? 'whole ' : ''}number from ${type.min} to ${type.max}`);
    }
    case 'text': {
      const text = checkText(value, place);
      if (!type.form || type.form.pattern.test(text)) return text;
      // The text is not shown, as it may hold a password.
      throw new SettingProblem(place, `must be ${type.form.wanted}.`);
    }
    case 'extension':
      return /^([^/\\*]*\.[^/\\.*]+|[a-z]+)$/.test(checkText(value, place))
        ? value
        : refuse('an ending such as ".min.css"');
    case 'path':
      return value === '' ? refuse('a path') : checkText(value, place);
    case 'paths':
    case 'globs':
    case 'deprecations':
      return checkList(value, place, checkText);
  }
}

/** As `checkValue`, for a function's argument: it throws a `TypeError`. */
export function checkArgument(name: string, type: ValueType, value: unknown): unknown {
  try {
    return checkValue(type, value, [name]);
  } catch (error) {
    throw error instanceof SettingProblem ? new TypeError(error.sentence((key) => `The ${key} option`)) : error;
  }
}

/** The type of each option that a front end takes. */
export function optionTypesOf(frontEnd: FrontEnd): Map<string, ValueType> {
  return new Map(targetOptionsWhere(({ alsoIn }) => alsoIn?.includes(frontEnd)).map(([key, { type }]) => [key, type]));
}
