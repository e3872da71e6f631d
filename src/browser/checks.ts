// A page in plain JavaScript can pass anything, so what it passes is checked where it enters.
import { type HostPath, joinPath } from '../engine/host.js';
import { checkArgument, optionTypesOf } from '../options/check.js';
import { BOOLEAN, choice, type ValueType } from '../options/option.js';
import { didYouMean, shown } from '../options/problem.js';

/** Of a value that no option of the table has. */
interface Rule {
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
}

type Rules = ReadonlyMap<string, ValueType | Rule>;

const isString = (value: unknown): value is string => typeof value === 'string';

export const COMPILER_RULES: Rules = new Map<string, ValueType | Rule>([
  ['worker', BOOLEAN],
  ['baseUrl', { expected: 'a string or a URL', accepts: (value) => isString(value) || value instanceof URL }],
  ['importer', { expected: 'a function', accepts: (value) => typeof value === 'function' }],
]);

export const COMPILE_RULES: Rules = new Map<string, ValueType | Rule>([
  ...optionTypesOf('browser'),
  ['syntax', choice('scss', 'indented', 'css')],
  ['timeout', { expected: 'a positive number', accepts: (value) => typeof value === 'number' && value > 0 }],
]);

function refuse(subject: string, expected: string, value: unknown): never {
  throw new TypeError(`${subject} must be ${expected}, not ${shown(value)}.`);
}

/** Gives a copy. */
export function checkOptions<T extends object>(options: T, rules: Rules): T {
  if (typeof options !== 'object' || !options) refuse('The options', 'an object', options);
  const checked = { ...options } as Record<string, unknown>;
  for (const [name, value] of Object.entries(options)) {
    const rule = rules.get(name);
    if (!rule) throw new TypeError(`There is no option "${name}".${didYouMean(name, rules.keys())}`);
    if (value === undefined) continue;
    if ('kind' in rule) checked[name] = checkArgument(name, rule, value);
    else if (!rule.accepts(value)) refuse(`The ${name} option`, rule.expected, value);
  }
  return checked as T;
}

export function checkString(subject: string, value: unknown): string {
  return isString(value) ? value : refuse(subject, 'a string', value);
}

/** No path leads above the root, and so none above the base URL. */
export function checkPath(value: unknown): HostPath {
  return joinPath('/', checkString('A path', value));
}

export function checkPaths(value: unknown): HostPath[] {
  return Array.isArray(value) ? value.map(checkPath) : refuse('The paths', 'a list of strings', value);
}
