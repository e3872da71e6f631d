// `calc()` and its kin. Their arguments are parsed as SassScript, and read here by the rules of CSS.
import { SassError } from '../../source/errors.js';
import type { Span } from '../../source/file.js';
import {
  type BinaryOperation,
  type Expression,
  ExpressionKind,
  type FunctionCall,
  type ListLiteral,
  type StringLiteral,
} from '../../ast/expressions.js';
import { calculate, maxCalculationArguments } from '../../values/calculation-functions.js';
import { CalcArgumentError, operate } from '../../values/calculation-operands.js';
import { CalcOperation, type CalcValue, SassCalculation } from '../../values/calculation.js';
import { SassNumber } from '../../values/number.js';
import { inspect, serializeCalcValue } from '../../values/serialize.js';
import { SassString } from '../../values/string.js';
import { UNITLESS } from '../../values/units.js';
import { ValueKind } from '../../values/value.js';
import { CallSite } from '../calls/call-site.js';
import type { Code, Frame } from '../scope/frame.js';
import type { Scope } from '../scope/scope.js';
import { compileText } from './interpolation.js';
import { asOperations, isSlashList } from './slash-division.js';

type CalcCode = (frame: Frame) => CalcValue;

/** These are Sass functions too, and count as calculations only when their arguments could be CSS. */
function isAlsoSass(name: string): boolean {
  return name === 'min' || name === 'max' || name === 'round' || name === 'abs';
}

export function isCalculationName(lowerName: string): boolean {
  return maxCalculationArguments(lowerName) !== undefined && !isAlsoSass(lowerName);
}

/** Compiles a call for which no user's function was found, if it is a calculation. */
export function compileCalculation(scope: Scope, node: FunctionCall): Code | undefined {
  const name = node.name.toLowerCase();
  const most = maxCalculationArguments(name);
  if (most === undefined) return undefined;
  const { positional, named, rest } = node.args;
  const legacy = isAlsoSass(name);
  if (legacy && (named.length > 0 || rest !== undefined || !positional.every(couldBeCss))) return undefined;

  if (named.length > 0) return failing(`${name}() is a calculation, and takes no named arguments.`, node);
  if (rest !== undefined) return failing(`${name}() is a calculation, and takes no "..." arguments.`, node);
  if (positional.length === 0) return failing(`${name}() needs an argument.`, node);
  if (positional.length > most) {
    return failing(
      `${name}() takes at most ${most === 1 ? '1 argument' : `${most} arguments`}, not ${positional.length}.`,
      node,
    );
  }

  const { vm } = scope;
  const site = new CallSite(scope, node);
  const codes = positional.map((argument) => compileOperand(scope, argument, legacy ? name : undefined));
  return (frame) => {
    const args = codes.map((code) => code(frame));
    if (vm.inSupportsDeclaration) return new SassCalculation(node.name, args);
    vm.at = node;
    try {
      return calculate(name, args, legacy, site);
    } catch (error) {
      if (error instanceof CalcArgumentError) vm.at = positional[error.index];
      throw error;
    }
  };
}

function failing(message: string, span: Span): () => never {
  return () => {
    throw new SassError(message, span);
  };
}

function couldBeCss(node: Expression): boolean {
  switch (node.kind) {
    case ExpressionKind.Number:
    case ExpressionKind.Variable:
    case ExpressionKind.Call:
    case ExpressionKind.InterpolatedCall:
    case ExpressionKind.LegacyIf:
      return true;
    case ExpressionKind.Parenthesized:
      return couldBeCss(node.inner);
    case ExpressionKind.Binary:
      return isArithmetic(node.operator) && couldBeCss(node.left) && couldBeCss(node.right);
    case ExpressionKind.List:
      return (isSequence(node) || isSlashList(node)) && node.items.every(couldBeCss);
    case ExpressionKind.String:
      return isIdentifier(node);
    default:
      return false;
  }
}

function isArithmetic(operator: string): operator is '+' | '-' | '*' | '/' {
  return operator === '+' || operator === '-' || operator === '*' || operator === '/';
}

function isSequence(node: ListLiteral): boolean {
  return node.separator === 'space' && !node.bracketed && node.items.length > 1;
}

/** `!important`, `#id`, `U+26`, `url()` and the gap in `/ /` are unquoted strings too, but have no place in a calculation. */
function isIdentifier({ quoted, text }: StringLiteral): boolean {
  const start = typeof text.parts[0] === 'string' ? text.parts[0] : '';
  return !quoted && start !== ' ' && start[0] !== '!' && start[0] !== '#' && start[1] !== '+' && start[3] !== '(';
}

function compileOperand(scope: Scope, node: Expression, legacy: string | undefined): CalcCode {
  switch (node.kind) {
    case ExpressionKind.Parenthesized: {
      const inner = compileOperand(scope, node.inner, legacy);
      return (frame) => {
        const value = inner(frame);
        return value instanceof SassString ? new SassString(`(${value.text})`, false) : value;
      };
    }
    case ExpressionKind.String:
      if (isIdentifier(node)) return compileIdentifier(scope, node);
      break;
    case ExpressionKind.Binary:
      return compileOperation(scope, node, legacy);
    case ExpressionKind.List:
      if (isSlashList(node)) return compileOperand(scope, asOperations(node), legacy);
      if (isSequence(node)) return compileSequence(scope, node, legacy);
      break;
    case ExpressionKind.Number:
    case ExpressionKind.Variable:
    case ExpressionKind.Call:
    case ExpressionKind.LegacyIf: {
      const code = scope.compile(node);
      return (frame) => {
        const value = code(frame);
        if (value.kind === ValueKind.Number || value.kind === ValueKind.Calculation) return value;
        if (value.kind === ValueKind.String && !value.quoted) return value;
        throw new SassError(`A calculation takes numbers and unquoted text, not ${inspect(value)}.`, node);
      };
    }
  }
  return failing('A calculation cannot hold this expression. Put it in a variable, or in #{}.', node);
}

const CONSTANTS: Readonly<Record<string, number>> = {
  pi: Math.PI,
  e: Math.E,
  infinity: Infinity,
  '-infinity': -Infinity,
  nan: NaN,
};

function compileIdentifier(scope: Scope, node: StringLiteral): CalcCode {
  const name = node.text.plain?.toLowerCase();
  if (name !== undefined && Object.hasOwn(CONSTANTS, name)) return () => new SassNumber(CONSTANTS[name], UNITLESS);
  const text = compileText(scope, node.text);
  return (frame) => new SassString(text(frame), false);
}

export function operatorSpan({ file, left, right }: BinaryOperation): Span {
  const between = file.text.slice(left.end, right.start);
  return file.span(right.start - between.trimStart().length, left.end + between.trimEnd().length);
}

const NEEDS_SPACE = 'In a calculation, + and - need a space on each side.';

function compileOperation(scope: Scope, node: BinaryOperation, legacy: string | undefined): CalcCode {
  const { vm } = scope;
  const { operator } = node;
  if (!isArithmetic(operator))
    return failing(`A calculation has +, -, * and /, but no ${operator}.`, operatorSpan(node));
  if (
    (operator === '+' || operator === '-') &&
    !/^[\s/][^]*[\s/]$/.test(node.file.text.slice(node.left.end, node.right.start))
  ) {
    return failing(NEEDS_SPACE, operatorSpan(node));
  }
  const left = compileOperand(scope, node.left, legacy);
  const right = compileOperand(scope, node.right, legacy);
  const context = new CallSite(scope, node);
  return (frame) => {
    const a = left(frame);
    const b = right(frame);
    vm.at = node;
    return operate(operator, a, b, { simplify: !vm.inSupportsDeclaration, legacy, context });
  };
}

/** Values side by side make sense only where one of each two is text, which may stand for an operator. */
function compileSequence(scope: Scope, node: ListLiteral, legacy: string | undefined): CalcCode {
  const { items } = node;
  const codes = items.map((item) => compileOperand(scope, item, legacy));
  return (frame) => {
    const values = codes.map((code) => code(frame));
    for (let at = 1; at < values.length; at++) {
      if (values[at - 1] instanceof SassString || values[at] instanceof SassString) continue;
      const item = items[at];
      if (item.kind === ExpressionKind.Number && item.value < 0) {
        throw new SassError(NEEDS_SPACE, node.file.span(item.start, item.start + 1));
      }
      throw new SassError(
        'These two values need an operator between them.',
        node.file.span(items[at - 1].start, item.end),
      );
    }
    const texts = values.map((value, at) => {
      const text = serializeCalcValue(value);
      return value instanceof CalcOperation && items[at].kind === ExpressionKind.Parenthesized ? `(${text})` : text;
    });
    return new SassString(texts.join(' '), false);
  };
}
