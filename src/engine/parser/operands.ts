// One operand of an expression, chosen by its first character; and the operands that nest others.
import { Char, isDigit, isNameStart } from './characters.js';
import { Extent, type ParseContext } from './context.js';
import { atExpression } from './expression-start.js';
import { type Expression, ExpressionKind, type ListLiteral, type UnaryOperation } from '../ast/expressions.js';
import { atHole, atInterpolatedIdentifier, quotedString, word } from './interpolation.js';
import {
  hashLiteral,
  important,
  numberLiteral,
  parentSelector,
  percentSign,
  unicodeRange,
  variable,
} from './literals.js';
import { interpolatedOperand, namedOperand } from './named-operands.js';
import { appended } from './small-lists.js';

/** Stylesheets address old Internet Explorers with a lone `\0`, which is therefore spared. */
const NULL_HACK = /^\\0+\s?$/;

export function operand(p: ParseContext): Expression {
  const char = p.text.charCodeAt(p.pos);
  if (char === Char.Dollar) return variable(p, undefined, p.pos);
  if (char >= Char.LowerA && char <= Char.LowerZ && char !== Char.LowerU) return wordOperand(p);
  if (char >= Char.UpperA) {
    if (char === Char.LeftBracket) return p.grammar.bracketedList(p);
    if ((char === Char.LowerU || char === Char.UpperU) && p.peekAt(1) === Char.Plus) return unicodeRange(p);
    return isNameStart(char) || char === Char.Backslash ? wordOperand(p) : p.expected('a value');
  }
  if (char >= Char.Zero && char <= Char.Nine) return numberLiteral(p);
  switch (char) {
    case Char.SingleQuote:
    case Char.DoubleQuote:
      return quotedString(p);
    case Char.Hash:
      return atHole(p) ? interpolatedOperand(p, '', p.pos) : hashLiteral(p);
    case Char.LeftParen:
      return p.plainCss ? cssParentheses(p) : parentheses(p);
    case Char.Minus:
      if (atSignedNumber(p)) return numberLiteral(p);
      if (p.atIdentifier()) return wordOperand(p);
      return atInterpolatedIdentifier(p) ? interpolatedOperand(p, '-', p.pos++) : signOperation(p, '-');
    case Char.Dot:
      return numberLiteral(p);
    case Char.Bang:
      return important(p);
    case Char.Plus:
      return atSignedNumber(p) ? numberLiteral(p) : signOperation(p, '+');
    case Char.Slash:
      return signOperation(p, '/');
    case Char.Ampersand:
      return parentSelector(p);
    case Char.Percent:
      return percentSign(p);
    default:
      return p.expected('a value');
  }
}

/** Whether a number follows the sign at the cursor. */
export function atSignedNumber(p: ParseContext): boolean {
  const next = p.peekAt(1);
  return isDigit(next) || next === Char.Dot;
}

function wordOperand(p: ParseContext): Expression {
  const start = p.pos;
  const name = p.identifier(true);
  const next = p.text.charCodeAt(p.pos);
  if (next === Char.Hash && atHole(p)) return interpolatedOperand(p, name, start);
  if (name === '\uFFFD' && p.level.cssEscapes && NULL_HACK.test(p.since(start))) {
    return word(p, p.plainCss ? p.since(start) : '\\0 ', start);
  }
  return name === 'not' && !p.plainCss ? unaryOperation(p, 'not', start) : namedOperand(p, name, start, next);
}

export function signOperation(p: ParseContext, operator: '+' | '-' | '/'): UnaryOperation {
  const start = p.pos++;
  if (operator !== '/') p.requireSass(`unary ${operator} operator`, start);
  return unaryOperation(p, operator, start);
}

function unaryOperation(p: ParseContext, operator: UnaryOperation['operator'], start: number): UnaryOperation {
  p.descend();
  p.skipSpace();
  const inner = operand(p);
  p.depth--;
  return { kind: ExpressionKind.Unary, file: p.file, start, end: inner.end, operator, operand: inner };
}

export function listLiteral(
  p: ParseContext,
  items: readonly Expression[],
  separator: ListLiteral['separator'],
  bracketed: boolean,
  start: number,
  end: number,
): ListLiteral {
  return { kind: ExpressionKind.List, file: p.file, start, end, items, separator, bracketed };
}

/** Reads an empty list, a map, or any other expression in parentheses. */
function parentheses(p: ParseContext): Expression {
  const { inParentheses, dividedSlashes, pos: start } = p;
  let result: Expression;
  p.inParentheses = true;
  p.pos++;
  if (atExpression(p, p.skipSpace())) {
    const first = p.grammar.expression(p, Extent.Item);
    if (p.peek() === Char.Colon) result = mapLiteral(p, first, start);
    else result = closeParentheses(p, p.peek() === Char.Comma ? commaList(p, first) : first, start);
  } else {
    p.expect(Char.RightParen);
    result = listLiteral(p, [], 'undecided', false, start, p.pos);
  }
  p.inParentheses = inParentheses;
  p.dividedSlashes = dividedSlashes;
  return result;
}

/** They are valid only in a calculation, which the evaluator checks. */
function cssParentheses(p: ParseContext): Expression {
  const start = p.pos++;
  p.skipSpace();
  return closeParentheses(p, p.grammar.expression(p, Extent.Item), start);
}

function closeParentheses(p: ParseContext, inner: Expression, start: number): Expression {
  p.expect(Char.RightParen);
  return { kind: ExpressionKind.Parenthesized, file: p.file, start, end: p.pos, inner };
}

/** Reads a comma, and tells whether an item follows it. */
function nextItem(p: ParseContext): boolean {
  return p.eat(Char.Comma) && atExpression(p, p.skipSpace());
}

function commaList(p: ParseContext, first: Expression): Expression {
  let items = [first];
  while (nextItem(p)) items = appended(items, p.grammar.expression(p, Extent.Item));
  return listLiteral(p, items, 'comma', false, first.start, items[items.length - 1].end);
}

function mapLiteral(p: ParseContext, firstKey: Expression, start: number): Expression {
  let keys = [firstKey];
  let values: Expression[] | undefined;
  for (;;) {
    p.expect(Char.Colon);
    p.skipSpace();
    values = appended(values, p.grammar.expression(p, Extent.Item));
    if (!nextItem(p)) break;
    keys = appended(keys, p.grammar.expression(p, Extent.Item));
  }
  p.expect(Char.RightParen);
  return { kind: ExpressionKind.Map, file: p.file, start, end: p.pos, keys, values };
}
