// Calls of built-in functions and mixins, and of the host program's functions.
import { SassArgumentList } from '../../values/list.js';
import { type Value, ValueKind } from '../../values/value.js';
import { parseParameters } from '../../syntax/parse.js';
import { withoutSlash } from '../expressions/slash.js';
import type { Code, Frame } from '../scope/frame.js';
import type { Scope } from '../scope/scope.js';
import { type Arguments, type CompiledArguments, namesOf, NO_KEYWORDS, restOf, unreadKeywords } from './arguments.js';
import type { CallSite } from './call-site.js';
import type { Content, NativeCallable, NativeOverload } from './callable.js';
import { checkArguments, fits, signatureOf, unusedKeywords } from './signature.js';

/** Defaults are literals, so any scope serves to evaluate them. */
function overloadsOf(callee: NativeCallable, scope: Scope): readonly NativeOverload[] {
  return (callee.overloads ??= callee.definition.overloads.map(({ parameters, run }) => {
    const parsed = parseParameters(parameters);
    const defaults = parsed.list.map(({ defaultValue }) => defaultValue && scope.compile(defaultValue)([]));
    return { signature: signatureOf(parsed, undefined), defaults, run };
  }));
}

/** The first overload that fits, else the nearest in number of arguments, which is the one to explain the fault by. */
function choose(overloads: readonly NativeOverload[], positional: number, named: readonly string[]): NativeOverload {
  if (overloads.length === 1) return overloads[0];
  const distance = ({ signature }: NativeOverload): number => Math.abs(signature.names.length - positional);
  return (
    overloads.find(({ signature }) => fits(signature, positional, named)) ??
    overloads.reduce((best, overload) => (distance(overload) <= distance(best) ? overload : best))
  );
}

function warnOfGlobal({ name, definition }: NativeCallable, site: CallSite): void {
  const { replacement } = definition;
  if (replacement === undefined) return;
  site.deprecate('global-builtin', () => {
    const module = replacement.slice(0, replacement.indexOf('.'));
    return `Sass 3 will have no global ${name}().\nAdd @use "sass:${module}", and call ${replacement}().`;
  });
}

export function callNative(
  callee: NativeCallable,
  args: Arguments,
  site: CallSite,
  frame: Frame,
  content?: Content,
): Value {
  const { scope, span } = site;
  const { positional, named } = args;
  const given = namesOf(args);
  const { signature, defaults, run } = choose(overloadsOf(callee, scope), positional.length, given);
  checkArguments(signature, positional.length, given, span);
  const values = signature.names.map((name, at) => {
    if (at < positional.length) return positional[at];
    const value = named?.get(name) ?? defaults[at]!;
    named?.delete(name);
    return value;
  });
  const rest = signature.rest === undefined ? undefined : restOf(args, values.length);
  if (rest !== undefined) values.push(rest);

  warnOfGlobal(callee, site);
  scope.vm.steps++;
  scope.vm.at = span;
  const result = run(values, site, frame, content);
  const unread = rest && unreadKeywords(rest);
  if (unread !== undefined) throw unusedKeywords(signature, unread, span);
  return withoutSlash(scope, result, span);
}

const NO_REST = new SassArgumentList([], 'comma', NO_KEYWORDS);

export function linkNative(callee: NativeCallable, args: CompiledArguments, site: CallSite): Code {
  const { scope, span } = site;
  const { vm } = scope;
  const { codes, positionalCount, names } = args;
  const { signature, defaults, run } = choose(overloadsOf(callee, scope), positionalCount, names);
  const count = signature.names.length;
  if (
    args.spreads ||
    !fits(signature, positionalCount, names) ||
    names.some((name) => !signature.names.includes(name))
  ) {
    return (frame) => callNative(callee, args.evaluate(frame, false), site, frame);
  }

  const warns = callee.definition.replacement !== undefined && vm.reporter.wants(scope.env.source, 'global-builtin');
  let warnedIn = 0;
  const finish = (values: Value[], frame: Frame): Value => {
    // Each open recording needs to hear of the warning once. The clock moves when one opens, and between compiles.
    if (warns && warnedIn !== vm.journal.clock) {
      warnOfGlobal(callee, site);
      warnedIn = vm.journal.clock;
    }
    vm.steps++;
    vm.at = span;
    const result = run(values, site, frame);
    return result.kind === ValueKind.Number && result.slash !== undefined ? withoutSlash(scope, result, span) : result;
  };

  const template = defaults.slice() as Value[];
  if (signature.rest !== undefined) template.push(NO_REST);
  if (positionalCount > count) return withRest(codes, count, finish);
  if (names.length === 0 && codes.length > 0 && template.length <= 3) return short(codes, template, finish);
  const targets = codes.map((_, at) =>
    at < positionalCount ? at : signature.names.indexOf(names[at - positionalCount]),
  );
  return (frame) => {
    const values = template.slice();
    for (let at = 0; at < codes.length; at++) values[targets[at]] = codes[at](frame);
    return finish(values, frame);
  };
}

type Finish = (values: Value[], frame: Frame) => Value;

/** Nearly every call is of this form, and an array literal is much cheaper than a copy and a loop. */
function short(codes: readonly Code[], template: readonly Value[], finish: Finish): Code {
  const a = codes[0];
  const b = codes.at(1);
  const c = codes.at(2);
  const second = template[1];
  const third = template[2];
  if (template.length === 1) return (frame) => finish([a(frame)], frame);
  if (template.length === 2) return (frame) => finish([a(frame), b === undefined ? second : b(frame)], frame);
  return (frame) => finish([a(frame), b === undefined ? second : b(frame), c === undefined ? third : c(frame)], frame);
}

function withRest(codes: readonly Code[], count: number, finish: Finish): Code {
  return (frame) => {
    const values = new Array<Value>(count + 1);
    const rest = new Array<Value>(codes.length - count);
    for (let at = 0; at < count; at++) values[at] = codes[at](frame);
    for (let at = count; at < codes.length; at++) rest[at - count] = codes[at](frame);
    values[count] = new SassArgumentList(rest, 'comma', NO_KEYWORDS);
    return finish(values, frame);
  };
}
