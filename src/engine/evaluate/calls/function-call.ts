// A call in an expression. It is bound to its callee on first use, and again only if the name comes to mean another.
import { SassError } from '../../source/errors.js';
import type { Span } from '../../source/file.js';
import type { Arguments as ArgumentsNode, FunctionCall, InterpolatedCall } from '../../ast/expressions.js';
import { toCss } from '../../values/serialize.js';
import { SassString } from '../../values/string.js';
import type { Value } from '../../values/value.js';
import { compileCalculation } from '../expressions/calculation.js';
import { compileText } from '../expressions/interpolation.js';
import { compileCss } from '../expressions/supports.js';
import { callableLookup } from '../scope/callables.js';
import type { Code, Frame, TextCode } from '../scope/frame.js';
import type { Scope } from '../scope/scope.js';
import { unknownMember } from '../scope/unknown.js';
import { type Arguments, CompiledArguments } from './arguments.js';
import type { CallSite } from './call-site.js';
import type { Callable } from './callable.js';
import { callNative, linkNative } from './native.js';
import { warningIfRemoved } from './removed-functions.js';
import { callFunction, linkFunction } from './user.js';

export function compileCall(scope: Scope, node: FunctionCall): Code {
  if (scope.env.plainCss)
    return compileCalculation(scope, node) ?? compileCssCall(scope, () => node.writtenName, node.args, node);
  if (node.writtenName.startsWith('--') && node.namespace === undefined) {
    return compileCssCall(scope, () => node.writtenName, node.args, node);
  }
  // The arguments are compiled once it is known what kind of call this is.
  const lookup = callableLookup(scope, 'functions', node.namespace, node.name);
  let linked: Callable | undefined | null = null;
  let invoke: Code;
  return (frame) => {
    const callee = lookup.find(node, frame);
    if (callee !== linked) {
      const known = callee ?? builtInFor(scope, node);
      invoke = typeof known === 'function' ? known : link(known, new CompiledArguments(scope, node.args), node);
      linked = callee;
    }
    return invoke(frame);
  };
}

/** What a call means when no stylesheet defines its name. */
function builtInFor(scope: Scope, node: FunctionCall): Callable | Code {
  if (node.namespace !== undefined) throw unknownMember(scope, 'functions', node.namespace, node.name, node);
  return (
    compileCalculation(scope, node) ??
    scope.vm.library.globalFunction(node.name, node.file.level) ??
    warningIfRemoved(
      scope,
      node,
      compileCssCall(scope, () => node.writtenName, node.args, node),
    )
  );
}

function link(callee: Callable, args: CompiledArguments, span: Span): Code {
  const { scope } = args;
  if (callee.kind === 'user') return linkFunction(scope.vm, callee, args, span);
  if (callee.kind === 'native') return linkNative(callee, args, span);
  return compileCssCall(scope, () => callee.name, args.node, span);
}

export function compileInterpolatedCall(scope: Scope, node: InterpolatedCall): Code {
  return compileCssCall(scope, compileText(scope, node.name), node.args, node);
}

function compileCssCall(scope: Scope, name: TextCode, args: ArgumentsNode, span: Span): Code {
  const texts = args.positional.map((argument) => compileCss(scope, argument, true));
  if (args.rest !== undefined) texts.push(compileCss(scope, args.rest, true));
  const hasKeywords = args.named.length > 0 || args.keywordRest !== undefined;
  return (frame) => {
    let text = name(frame);
    if (hasKeywords) throw keywordsRefused(text, span);
    text += '(';
    for (let at = 0; at < texts.length; at++) text += at === 0 ? texts[at](frame) : `, ${texts[at](frame)}`;
    return new SassString(`${text})`, false);
  };
}

function keywordsRefused(name: string, span: Span): SassError {
  const message = `No Sass function is named ${name}, so this is plain CSS, which has no named arguments.`;
  return new SassError(message, span);
}

/** Calls a function that is held as a value. */
export function callValue(callee: Callable, args: Arguments, site: CallSite, frame: Frame): Value {
  if (callee.kind === 'user') return callFunction(site.scope.vm, callee, args, site.span);
  if (callee.kind === 'native') return callNative(callee, args, site, frame);
  if (args.named !== undefined) throw keywordsRefused(callee.name, site.span);
  return new SassString(`${callee.name}(${args.positional.map((value) => toCss(value)).join(', ')})`, false);
}
