// The two `if()`s: Sass's own, with three arguments, and that of CSS, in which Sass settles what it can.
import type { CssIf, IfCondition, LegacyIf } from '../../ast/expressions.js';
import { toCss } from '../../values/serialize.js';
import { SassString } from '../../values/string.js';
import { FALSE, isTruthy, NULL, type Value } from '../../values/value.js';
import { type Arguments, CompiledArguments } from '../calls/arguments.js';
import { checkArguments, Signature } from '../calls/signature.js';
import type { Code, Frame } from '../scope/frame.js';
import type { Scope } from '../scope/scope.js';
import { compileText } from './interpolation.js';
import { compileStored } from './slash.js';

const IF_PARAMETERS = ['condition', 'if-true', 'if-false'];

export function compileLegacyIf(scope: Scope, node: LegacyIf): Code {
  const { positional, named, rest } = node.args;
  if (positional.length !== 3 || named.length > 0 || rest !== undefined) return compileIrregularIf(scope, node);
  const condition = scope.compile(positional[0]);
  const ifTrue = compileStored(scope, positional[1]);
  const ifFalse = compileStored(scope, positional[2]);
  return (frame) => {
    const value = condition(frame);
    return value === FALSE || value === NULL ? ifFalse(frame) : ifTrue(frame);
  };
}

/** Arguments that are written out stay lazy. Those that are spread are values already. */
function compileIrregularIf(scope: Scope, node: LegacyIf): Code {
  const args = new CompiledArguments(scope, node.args);
  const signature = new Signature(IF_PARAMETERS, [false, false, false], undefined, undefined);
  return (frame) => {
    const spread: Arguments = args.spread(frame);
    const positional = args.codes.slice(0, args.positionalCount).concat(spread.positional.map((value) => () => value));
    const named = new Map(args.names.map((name, at) => [name, args.codes[args.positionalCount + at]]));
    for (const [name, value] of spread.named ?? []) named.set(name, () => value);
    checkArguments(signature, positional.length, [...named.keys()], node);
    const argument = (at: number): Value => (positional[at] ?? named.get(IF_PARAMETERS[at]))(frame);
    return argument(isTruthy(argument(0)) ? 1 : 2);
  };
}

/** A boolean if Sass settled the condition, else its text. */
type ConditionCode = (frame: Frame) => boolean | string;

export function compileCssIf(scope: Scope, node: CssIf): Code {
  const branches = node.branches.map(({ condition, value }) => ({
    test: condition === undefined ? undefined : compileCondition(scope, condition),
    value: scope.compile(value),
  }));
  return (frame) => {
    let open: [string, Value][] | undefined;
    for (const { test, value } of branches) {
      const result = test === undefined ? true : test(frame);
      if (result === false) continue;
      if (result === true && open === undefined) return value(frame);
      (open ??= []).push([result === true ? 'else' : result, value(frame)]);
    }
    if (open === undefined) return NULL;
    scope.vm.at = node;
    return new SassString(`if(${open.map(([test, value]) => `${test}: ${toCss(value)}`).join('; ')})`, false);
  };
}

function compileCondition(scope: Scope, node: IfCondition): ConditionCode {
  switch (node.kind) {
    case 'parenthesized':
    case 'not': {
      const inner = compileCondition(scope, node.inner);
      const negates = node.kind === 'not';
      return (frame) => {
        const result = inner(frame);
        if (typeof result === 'boolean') return result !== negates;
        return negates ? `not ${result}` : `(${result})`;
      };
    }
    case 'and':
    case 'or':
      return compileOperation(scope, node.kind, node.operands);
    case 'function': {
      const name = compileText(scope, node.name);
      const args = compileText(scope, node.args);
      return (frame) => `${name(frame)}(${args(frame)})`;
    }
    case 'sass': {
      const value = scope.compile(node.expression);
      return (frame) => isTruthy(value(frame));
    }
    case 'raw':
      return compileText(scope, node.text);
  }
}

function compileOperation(scope: Scope, operator: 'and' | 'or', nodes: readonly IfCondition[]): ConditionCode {
  const operands = nodes.map((operand) => compileCondition(scope, operand));
  const decisive = operator === 'or';
  return (frame) => {
    const texts: string[] = [];
    let lastOpen = 0;
    for (let at = 0; at < operands.length; at++) {
      const result = operands[at](frame);
      if (result === decisive) return decisive;
      if (typeof result === 'boolean') continue;
      texts.push(result);
      lastOpen = at;
    }
    if (texts.length === 0) return !decisive;
    if (texts.length === 1 && nodes[lastOpen].kind === 'parenthesized') return texts[0].slice(1, -1);
    return texts.join(` ${operator} `);
  };
}
