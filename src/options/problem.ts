// A mistake in settings, before it is known whether they came from a file, from flags or from a program.
import { nearestName } from '../engine/diagnostics.js';

/** Keys and indexes, from the top of the settings. */
export type Place = readonly (string | number)[];

export class SettingProblem extends Error {
  /** For a value, `message` continues a sentence whose subject is the setting: "must be true or false". */
  constructor(
    readonly place: Place,
    message: string,
    readonly about: 'key' | 'value' = 'value',
  ) {
    super(message);
  }

  /** The whole sentence. `name` gives what the user calls a key. */
  sentence(name: (key: string) => string = (key) => JSON.stringify(key)): string {
    if (this.about === 'key') return this.message;
    const key = this.place.findLast((step) => typeof step === 'string');
    return `${key === undefined ? 'The settings' : name(key)} ${this.message}`;
  }
}

const SHOWN_LENGTH = 60;

/** A value as a message quotes it. */
export function shown(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'object' && value !== null) return 'an object';
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'string') return String(value);
  return JSON.stringify(value.length > SHOWN_LENGTH ? `${value.slice(0, SHOWN_LENGTH)}...` : value);
}

/** A closing sentence that offers the nearest of `names`, or nothing. */
export function didYouMean(name: string, names: Iterable<string>): string {
  const near = nearestName(name, names);
  return near === undefined ? '' : ` Did you mean "${near}"?`;
}
