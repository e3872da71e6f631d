// A page in plain JavaScript can pass anything, so what it passes is checked where it enters.
import { type HostPath, joinPath } from '../engine/host.js';
import { nearestName } from '../engine/diagnostics.js';
import type { CompilerOptions, StringOptions } from './types.js';

interface Rule {
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
}

/** A double holds no more digits than these. */
const MAX_PRECISION = 20;
/** As in node-sass. */
const MAX_INDENT_WIDTH = 10;

const ofType = (type: string): Rule => ({ expected: `a ${type}`, accepts: (value) => typeof value === type });
const oneOf = (...choices: unknown[]): Rule => ({
  expected: `one of ${choices.join(', ')}`,
  accepts: (value) => choices.includes(value),
});
const upTo = (max: number): Rule => ({
  expected: `a whole number from 0 to ${max}`,
  accepts: (value) => typeof value === 'number' && Number.isInteger(value) && value >= 0 && value <= max,
});
const BOOLEAN = ofType('boolean');
const STRING = ofType('string');
const STRINGS: Rule = {
  expected: 'an array of strings',
  accepts: (value) => Array.isArray(value) && value.every(STRING.accepts),
};

export const COMPILER_RULES: Readonly<Record<keyof CompilerOptions, Rule>> = {
  worker: BOOLEAN,
  baseUrl: { expected: 'a string or a URL', accepts: (value) => STRING.accepts(value) || value instanceof URL },
  importer: ofType('function'),
};

export const COMPILE_RULES: Readonly<Record<keyof StringOptions, Rule>> = {
  style: oneOf('expanded', 'compressed', 'nested', 'compact'),
  precision: upTo(MAX_PRECISION),
  indentType: oneOf('space', 'tab'),
  indentWidth: upTo(MAX_INDENT_WIDTH),
  linefeed: oneOf('lf', 'crlf', 'cr', 'lfcr'),
  sourceComments: BOOLEAN,
  charset: BOOLEAN,
  sourceMap: BOOLEAN,
  sourceMapIncludeSources: BOOLEAN,
  sourceMapRoot: STRING,
  loadPaths: STRINGS,
  quietDeps: BOOLEAN,
  silenceDeprecations: STRINGS,
  timeout: { expected: 'a positive number', accepts: (value) => typeof value === 'number' && value > 0 },
  syntax: oneOf('scss', 'indented', 'css'),
};

function check(subject: string, value: unknown, { expected, accepts }: Rule): void {
  if (accepts(value)) return;
  const isPrimitive = Object(value) !== value;
  const found =
    typeof value === 'string' ? JSON.stringify(value) : isPrimitive ? String(value) : `this ${typeof value}`;
  throw new TypeError(`${subject} must be ${expected}, not ${found}.`);
}

/** Gives a copy. */
export function checkOptions<T extends object>(options: T, rules: Readonly<Record<string, Rule>>): T {
  check('The options', options, { expected: 'an object', accepts: (value) => typeof value === 'object' && !!value });
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) {
      const near = nearestName(name, Object.keys(rules));
      throw new TypeError(`There is no option "${name}".${near === undefined ? '' : ` Did you mean "${near}"?`}`);
    }
    if (value !== undefined) check(`The ${name} option`, value, rules[name]);
  }
  return { ...options };
}

export function checkString(subject: string, value: unknown): string {
  check(subject, value, STRING);
  return value as string;
}

/** No path leads above the root, and so none above the base URL. */
export function checkPath(value: unknown): HostPath {
  return joinPath('/', checkString('A path', value));
}

export function checkPaths(value: unknown): HostPath[] {
  check('The paths', value, STRINGS);
  return (value as string[]).map(checkPath);
}
