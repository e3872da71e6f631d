// Calls of built-in functions and mixins, and of the host program's functions.
import type { Span } from '../../source/file.js';
import { deprecateGlobalName } from '../../values/built-in.js';
import { SassArgumentList } from '../../values/list.js';
import { type Value, ValueKind } from '../../values/value.js';
import { parseParameters } from '../../parser/parse.js';
import { type Operand, operandInPlace, valueOf } from '../expressions/operands.js';
import { withoutSlash } from '../expressions/slash.js';
import type { Code, Frame } from '../scope/frame.js';
import type { Scope } from '../scope/scope.js';
import { type Arguments, type CompiledArguments, namesOf, NO_KEYWORDS, restOf, unreadKeywords } from './arguments.js';
import { CallSite } from './call-site.js';
import type { Content, NativeBody, NativeCallable, NativeOverload } from './callable.js';
import { checkArguments, fits, signatureOf, targetsOf, unusedKeywords } from './signature.js';

type Template = NativeOverload['template'];

const NO_REST = new SassArgumentList([], 'comma', NO_KEYWORDS);

/** Defaults are literals, so any scope serves to evaluate them. */
function overloadsOf(callee: NativeCallable, scope: Scope): readonly NativeOverload[] {
  return (callee.overloads ??= callee.definition.overloads.map(({ parameters, run }) => {
    const parsed = parseParameters(parameters);
    const template = parsed.list.map(({ defaultValue }) => defaultValue && scope.compile(defaultValue)([]));
    if (parsed.rest !== undefined) template.push(NO_REST);
    return { signature: signatureOf(parsed, undefined), template, run };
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
  if (replacement !== undefined) deprecateGlobalName(name, replacement, site);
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
  const { signature, template, run } = choose(overloadsOf(callee, scope), positional.length, given);
  checkArguments(signature, positional.length, given, span);
  const values = signature.names.map((name, at) => {
    if (at < positional.length) return positional[at];
    const value = named?.get(name) ?? template[at]!;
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

export function linkNative(callee: NativeCallable, args: CompiledArguments, span: Span): Code {
  const { scope, codes, positionalCount, names } = args;
  const overload = choose(overloadsOf(callee, scope), positionalCount, names);
  const { signature, template } = overload;
  const call = new NativeCall(scope, span, callee, overload.run);
  const count = signature.names.length;
  if (args.spreads || !fits(signature, positionalCount, names)) return unbound(callee, args, call);
  if (names.length === 0) {
    if (positionalCount > count) return withRest(call, codes, count);
    if (positionalCount > 0 && template.length <= 3) return short(call, args, template);
  }
  const targets = targetsOf(signature, positionalCount, names);
  return positionalCount > count || targets.includes(-1)
    ? unbound(callee, args, call)
    : scattered(call, codes, targets, template);
}

/** A call site, bound to one overload. */
class NativeCall extends CallSite {
  /** Set if the callee's name is deprecated, and that is to be reported. */
  private readonly deprecated: NativeCallable | undefined;
  private readonly run: NativeBody;
  private warnedAt: number;

  constructor(scope: Scope, span: Span, callee: NativeCallable, run: NativeBody) {
    super(scope, span);
    const warns =
      callee.definition.replacement !== undefined && scope.vm.reporter.wants(scope.env.source, 'global-builtin');
    this.deprecated = warns ? callee : undefined;
    this.run = run;
    this.warnedAt = 0;
  }

  call(values: Value[], frame: Frame): Value {
    const { vm } = this.scope;
    // Each open recording needs to hear of the warning once. The clock moves when one opens, and between compiles.
    if (this.deprecated !== undefined && this.warnedAt !== vm.journal.clock) {
      warnOfGlobal(this.deprecated, this);
      this.warnedAt = vm.journal.clock;
    }
    vm.steps++;
    vm.at = this.span;
    const result = this.run(values, this, frame);
    return result.kind === ValueKind.Number && result.slash !== undefined
      ? withoutSlash(this.scope, result, this.span)
      : result;
  }
}

function unbound(callee: NativeCallable, args: CompiledArguments, site: CallSite): Code {
  return (frame) => callNative(callee, args.evaluate(frame, false), site, frame);
}

function scattered(site: NativeCall, codes: readonly Code[], targets: readonly number[], template: Template): Code {
  return (frame) => {
    const values = template.slice() as Value[];
    for (let at = 0; at < codes.length; at++) values[targets[at]] = codes[at](frame);
    return site.call(values, frame);
  };
}

/** Nearly every call is of this form, and an array literal is much cheaper than a copy and a loop. */
function short(site: NativeCall, { scope, node, codes }: CompiledArguments, template: Template): Code {
  const operandAt = (at: number): Operand =>
    at < codes.length ? (operandInPlace(scope, node.positional[at]) ?? codes[at]) : template[at]!;
  if (template.length === 1) return withOne(site, operandAt(0));
  if (template.length === 2) return withTwo(site, operandAt(0), operandAt(1));
  return withThree(site, operandAt(0), operandAt(1), operandAt(2));
}

function withOne(site: NativeCall, a: Operand): Code {
  return (frame) => site.call([valueOf(a, frame)], frame);
}

function withTwo(site: NativeCall, a: Operand, b: Operand): Code {
  return (frame) => site.call([valueOf(a, frame), valueOf(b, frame)], frame);
}

function withThree(site: NativeCall, a: Operand, b: Operand, c: Operand): Code {
  return (frame) => site.call([valueOf(a, frame), valueOf(b, frame), valueOf(c, frame)], frame);
}

function withRest(site: NativeCall, codes: readonly Code[], count: number): Code {
  return (frame) => {
    const values = new Array<Value>(count + 1);
    const rest = new Array<Value>(codes.length - count);
    for (let at = 0; at < count; at++) values[at] = codes[at](frame);
    for (let at = count; at < codes.length; at++) rest[at - count] = codes[at](frame);
    values[count] = new SassArgumentList(rest, 'comma', NO_KEYWORDS);
    return site.call(values, frame);
  };
}
