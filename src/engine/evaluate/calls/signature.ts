// Which arguments a function or a mixin takes, and what to say when a call does not fit.
import { SassError } from '../../source/errors.js';
import type { Span } from '../../source/file.js';
import { nearestName } from '../../source/suggest.js';
import type { Parameters } from '../../ast/statements.js';

export class Signature {
  readonly names: readonly string[];
  readonly optional: readonly boolean[];
  readonly rest: string | undefined;
  /** Where a user wrote it. */
  readonly span: Span | undefined;

  constructor(
    names: readonly string[],
    optional: readonly boolean[],
    rest: string | undefined,
    span: Span | undefined,
  ) {
    this.names = names;
    this.optional = optional;
    this.rest = rest;
    this.span = span;
  }
}

export function signatureOf({ list, rest }: Parameters, span: Span | undefined): Signature {
  const names = list.map((parameter) => parameter.name);
  const optional = list.map((parameter) => parameter.defaultValue !== undefined);
  return new Signature(names, optional, rest, span);
}

export function fits({ names, optional, rest }: Signature, positional: number, named: readonly string[]): boolean {
  let used = 0;
  for (let at = 0; at < names.length; at++) {
    if (named.length > 0 && named.includes(names[at])) {
      if (at < positional) return false;
      used++;
    } else if (at >= positional && !optional[at]) {
      return false;
    }
  }
  return rest !== undefined || (positional <= names.length && used === named.length);
}

/** The parameter that each argument of a call goes to, or -1 for a name that is none. */
export function targetsOf({ names }: Signature, positional: number, named: readonly string[]): number[] {
  const targets = new Array<number>(positional + named.length);
  for (let at = 0; at < targets.length; at++)
    targets[at] = at < positional ? at : names.indexOf(named[at - positional]);
  return targets;
}

export function checkArguments(signature: Signature, positional: number, named: readonly string[], call: Span): void {
  if (!fits(signature, positional, named)) throw misfit(signature, describeMisfit(signature, positional, named), call);
}

function describeMisfit(signature: Signature, positional: number, named: readonly string[]): string {
  const { names, optional, rest } = signature;
  const twice = names.slice(0, positional).find((name) => named.includes(name));
  if (twice !== undefined) return `$${twice} is given twice: by position and by name.`;
  const unknown = rest === undefined ? named.filter((name) => !names.includes(name)) : [];
  if (unknown.length > 0) return describeUnknown(signature, unknown);
  const missing = names.find((name, at) => at >= positional && !optional[at] && !named.includes(name));
  if (missing !== undefined) return `The argument $${missing} is missing.`;
  const taken = names.length === 0 ? 'none' : `at most ${names.length} (${listed(names)})`;
  return `Too many arguments: ${positional} given, where it takes ${taken}.`;
}

function describeUnknown({ names }: Signature, unknown: readonly string[]): string {
  const near = nearestName(unknown[0], names);
  const hint = near !== undefined ? ` Did you mean $${near}?` : names.length > 0 ? ` It has ${listed(names)}.` : '';
  return `There is no parameter ${listed(unknown)}.${hint}`;
}

/** For keywords that went into a rest parameter, and that nothing read. */
export function unusedKeywords(signature: Signature, names: readonly string[], call: Span): SassError {
  return misfit(signature, describeUnknown(signature, names), call);
}

function listed(names: readonly string[]): string {
  return names.map((name) => `$${name}`).join(', ');
}

function misfit({ span }: Signature, message: string, call: Span): SassError {
  return new SassError(message, call, span && { label: 'the call', notes: [{ span, label: 'the parameters' }] });
}
