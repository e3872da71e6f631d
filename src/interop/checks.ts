// Programs in plain JavaScript can pass anything, so what they pass is checked where it enters.
import { inspect, types } from 'node:util';

/** Enough of a value to recognise it in a message. */
export function sketch(value: unknown): string {
  return inspect(value, { depth: 0, maxArrayLength: 3, maxStringLength: 60, breakLength: Infinity });
}

/** The value with its type before it, as in `the number 1`. */
function withType(value: unknown): string {
  if (isAbsent(value)) return String(value);
  const className = typeof value === 'object' ? (value.constructor as { name?: string } | undefined)?.name : undefined;
  return `the ${className ?? typeof value} ${sketch(value)}`;
}

export function wrongType(subject: string, expected: string, value: unknown): TypeError {
  return new TypeError(`${subject} must be ${expected}, not ${withType(value)}.`);
}

export function isAbsent(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

export function checkString(subject: string, value: unknown): string {
  if (typeof value !== 'string') throw wrongType(subject, 'a string', value);
  return value;
}

export function checkNumber(subject: string, value: unknown): number {
  if (typeof value !== 'number') throw wrongType(subject, 'a number', value);
  return value;
}

export function checkFunction(subject: string, value: unknown): (...args: unknown[]) => unknown {
  if (typeof value !== 'function') throw wrongType(subject, 'a function', value);
  return value as (...args: unknown[]) => unknown;
}

export function checkArray<T>(subject: string, value: readonly T[] | undefined): readonly T[] {
  const given: unknown = value;
  if (!isAbsent(given) && !Array.isArray(given)) throw wrongType(subject, 'an array', given);
  return value ?? [];
}

export function checkChoice<T extends string>(subject: string, value: unknown, choices: readonly T[]): T {
  const choice = choices.find((candidate) => candidate === value);
  if (choice === undefined) throw wrongType(subject, `one of ${choices.map(sketch).join(', ')}`, value);
  return choice;
}

/** Test runners give each file a realm of its own, where `instanceof URL` fails. */
export function isUrl(value: unknown): value is URL {
  return value instanceof URL || Object.prototype.toString.call(value) === '[object URL]';
}

/** As with URLs, an error may come from another realm. */
export function isError(value: unknown): value is Error {
  return value instanceof Error || types.isNativeError(value);
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as { then?: unknown } | null | undefined)?.then === 'function';
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value;
}

export function checkIterable(subject: string, value: unknown): unknown[] {
  if (!isIterable(value)) throw wrongType(subject, 'an array or a List', value);
  return [...value];
}
