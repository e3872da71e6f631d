// Whole expressions: operands joined by operators, then by spaces, then (in Sass 2) by slashes, then by commas. Each
// production here also reads the whitespace after it.
import { Char, isNameStart, isWhitespace } from './characters.js';
import { Extent, type ParseContext } from './context.js';
import { atExpression, atImportant } from './expression-start.js';
import { type BinaryOperator, type Expression, ExpressionKind } from '../ast/expressions.js';
import { atInterpolatedIdentifier, word } from './interpolation.js';
import { atSignedNumber, listLiteral, operand, signOperation } from './operands.js';
import { DoubleSlash } from './scanner.js';
import { appended } from './small-lists.js';

/** What follows an operand. */
type Follower = BinaryOperator | 'item' | 'slash' | 'comma' | 'end';

/** A stack of the operations that still lack their right operand. */
interface Pending {
  readonly left: Expression;
  readonly operator: BinaryOperator;
  readonly precedence: number;
  readonly below: Pending | undefined;
}

export const PRECEDENCE: Readonly<Record<BinaryOperator, number>> = {
  '=': 0,
  or: 1,
  and: 2,
  '==': 3,
  '!=': 3,
  '<': 4,
  '<=': 4,
  '>': 4,
  '>=': 4,
  '+': 5,
  '-': 5,
  '*': 6,
  '/': 6,
  '%': 6,
};

export function expression(p: ParseContext, extent: Extent): Expression {
  const { doubleSlash, dividedSlashes, pos: start } = p;
  if (extent & Extent.BeforeBound && atBound(p)) p.expected('a value');
  if (p.plainCss) p.doubleSlash = DoubleSlash.Text;
  p.descend();
  let result = operand(p);
  const char = p.text.charCodeAt(p.pos);
  const next = char === Char.Semicolon || char === Char.RightParen ? 'end' : follower(p, extent, char);
  if (next !== 'end') result = compound(p, result, next, extent, start, dividedSlashes);
  p.depth--;
  p.doubleSlash = doubleSlash;
  return result;
}

export function bracketedList(p: ParseContext): Expression {
  const start = p.pos++;
  p.skipSpace();
  if (p.eat(Char.RightBracket)) return listLiteral(p, [], 'undecided', true, start, p.pos);
  const inner = expression(p, Extent.ManyLines);
  p.expect(Char.RightBracket);
  if (inner.kind === ExpressionKind.List && !inner.bracketed && inner.separator !== 'undecided') {
    return listLiteral(p, inner.items, inner.separator, true, start, p.pos);
  }
  return listLiteral(p, [inner], 'undecided', true, start, p.pos);
}

/** Skips whitespace, and tells what comes next without reading it. `char` is the code unit at the cursor. */
function follower(p: ParseContext, extent: Extent, char: number = p.text.charCodeAt(p.pos)): Follower {
  if (char === Char.Space) char = p.text.charCodeAt(++p.pos);
  if (char <= Char.Space || char === Char.Slash) {
    char = p.indented && !(extent & Extent.ManyLines) ? p.skipInlineSpace() : p.skipSpace();
  }
  switch (char) {
    case Char.Comma:
      return extent & Extent.BeforeComma ? 'end' : 'comma';
    case Char.RightParen:
    case Char.Semicolon:
    case Char.Colon:
    case Char.RightBrace:
    case Char.LeftBrace:
      return 'end';
    case Char.Dollar:
      return 'item';
    case Char.Plus:
      return '+';
    case Char.Minus:
      // `1 -2` and `a -b` are lists, while `1-2` and `a - b` are subtractions.
      return (atSignedNumber(p) && isWhitespace(p.peekAt(-1))) || atInterpolatedIdentifier(p) ? 'item' : '-';
    case Char.Star:
      return '*';
    case Char.Slash:
      return p.level.slashSeparator ? 'slash' : '/';
    case Char.Percent:
      return '%';
    case Char.Bang:
      if (p.peekAt(1) === Char.Equals) return '!=';
      return atImportant(p) ? 'item' : 'end';
    case Char.Equals:
    case Char.Less:
    case Char.Greater:
      return comparison(p, char, extent);
    default:
      return isNameStart(char) ? wordFollower(p, char, extent) : atExpression(p, char) ? 'item' : 'end';
  }
}

function comparison(p: ParseContext, char: number, extent: Extent): Follower {
  const withEquals = p.peekAt(1) === Char.Equals;
  if (char === Char.Equals && withEquals) return '==';
  if (extent & Extent.BeforeComparison) return 'end';
  if (char === Char.Less) return withEquals ? '<=' : '<';
  if (char === Char.Greater) return withEquals ? '>=' : '>';
  return extent & Extent.WithEquals ? '=' : p.expected('a second "=" (Sass compares with "==")', p.pos + 1);
}

function wordFollower(p: ParseContext, char: number, extent: Extent): Follower {
  if (p.plainCss) return 'item';
  if (char === Char.LowerA && atKeyword(p, 'and')) return 'and';
  if (char === Char.LowerO && atKeyword(p, 'or')) return 'or';
  return extent & Extent.BeforeBound && atBound(p) ? 'end' : 'item';
}

function atKeyword(p: ParseContext, word: string): boolean {
  const start = p.pos;
  const found = p.eatKeyword(word);
  p.pos = start;
  return found;
}

function atBound(p: ParseContext): boolean {
  return atKeyword(p, 'to') || atKeyword(p, 'through');
}

function isOperator(next: Follower): next is BinaryOperator {
  return next !== 'item' && next !== 'comma' && next !== 'end' && next !== 'slash';
}

/**
 * Reads the rest of an expression that is more than its `first` operand.
 *
 * In parentheses `1/2` is a division, unless it turns out to be in a list. If slashes nested in the first item were
 * taken for divisions before that was known (there were `dividedSlashes` at the `start`), the item is read again.
 */
function compound(
  p: ParseContext,
  first: Expression,
  afterFirst: Follower,
  extent: Extent,
  start: number,
  dividedSlashes: number,
): Expression {
  const inParentheses = p.inParentheses;
  let commaItems: Expression[] | undefined;
  let slashItems: Expression[] | undefined;
  let spaceItems: Expression[] | undefined;
  let item = first;
  let next = afterFirst;
  for (;;) {
    let lone = true;
    if (isOperator(next)) {
      lone = false;
      item = operations(p, item, next, extent);
      next = follower(p, extent);
    }
    if (next !== 'end' && p.inParentheses) {
      p.inParentheses = false;
      if (lone && p.dividedSlashes !== dividedSlashes) {
        p.rewind(start);
        item = operand(p);
        next = follower(p, extent);
      }
    }
    if (next === 'item' || next === '%') {
      spaceItems = appended(spaceItems, item);
      item = next === '%' ? trailingPercent(p) : operand(p);
    } else {
      if (spaceItems !== undefined) {
        item = listLiteral(p, appended(spaceItems, item), 'space', false, spaceItems[0].start, item.end);
        spaceItems = undefined;
      }
      if (next === 'slash') {
        slashItems = readSlashes(p, appended(slashItems, item), extent);
        item = operand(p);
        next = follower(p, extent);
        continue;
      }
      if (slashItems !== undefined) {
        item = listLiteral(p, appended(slashItems, item), 'slash', false, slashItems[0].start, item.end);
        slashItems = undefined;
      }
      if (next === 'end' && commaItems === undefined) return item;
      commaItems = appended(commaItems, item);
      const following = next === 'comma' ? operandAfterComma(p, extent) : undefined;
      if (following === undefined) break;
      item = following;
    }
    next = follower(p, extent);
  }
  p.inParentheses = inParentheses;
  return listLiteral(p, commaItems, 'comma', false, start, item.end);
}

/** Reads up to the next item of a slash-separated list. Between two slashes there is an item that is one space. */
function readSlashes(p: ParseContext, before: Expression[], extent: Extent): Expression[] {
  let items = before;
  for (p.pos++; follower(p, extent) === 'slash'; p.pos++) items = appended(items, word(p, ' ', p.pos));
  if (p.peek() === Char.Percent) p.expected('a value');
  return items;
}

/** A `%` with nothing after it is a value and not an operator. */
function trailingPercent(p: ParseContext): Expression {
  const start = p.pos++;
  const percent = word(p, '%', start);
  p.skipSpace();
  return percent;
}

/** Reads a comma and the operand after it. A list may also end with its comma. */
function operandAfterComma(p: ParseContext, extent: Extent): Expression | undefined {
  p.pos++;
  const next = follower(p, extent);
  if (next === 'item' || (next === '-' && atSignedNumber(p))) return operand(p);
  if (next === '+' || next === '-') return signOperation(p, next);
  if (next === '/' || next === 'slash') return signOperation(p, '/');
  if (next === 'end') return undefined;
  return p.expected('a value', p.pos, next === 'comma' ? p.pos : p.pos + next.length);
}

/** Reads a chain of binary operations. It keeps its own stack, so that a long chain does not recurse. */
function operations(p: ParseContext, first: Expression, firstOperator: BinaryOperator, extent: Extent): Expression {
  let pending: Pending | undefined;
  let right = first;
  let next: Follower = firstOperator;
  let onlySlashes = true;
  for (;;) {
    const operatorStart = p.pos;
    let precedence = -1;
    if (isOperator(next)) {
      if (next !== '/') onlySlashes = false;
      if (readOperator(p, next)) precedence = PRECEDENCE[next];
      else p.pos = operatorStart;
    } else if (next !== 'end') p.inParentheses = false;
    for (; pending !== undefined && pending.precedence >= precedence; pending = pending.below) {
      const { left, operator } = pending;
      onlySlashes &&= keepsSlash(p, left, right);
      if (operator === '-' || operator === '+') checkSpacing(p, operator, left, right);
      const { file, start } = left;
      right = {
        kind: ExpressionKind.Binary,
        file,
        start,
        end: right.end,
        operator,
        left,
        right,
        allowsSlash: onlySlashes,
      };
    }
    if (precedence < 0 || !isOperator(next)) return right;
    pending = { left: right, operator: next, precedence, below: pending };
    right = operand(p);
    next = follower(p, extent);
  }
}

/** Gives false for a `%` that has no right operand. */
function readOperator(p: ParseContext, operator: BinaryOperator): boolean {
  const start = p.pos;
  if (operator === 'and' || operator === 'or') p.eatKeyword(operator);
  else p.pos += operator.length;
  // Plain CSS has arithmetic in calculations. The evaluator knows which calls those are.
  if (p.plainCss && (operator.length > 1 || !'=+-*/'.includes(operator))) p.requireSass(`${operator} operator`, start);
  const next = p.skipSpace();
  return operator !== '%' || atExpression(p, next);
}

function keepsSlash(p: ParseContext, left: Expression, right: Expression): boolean {
  if (!isSlashOperand(left) || !isSlashOperand(right)) return false;
  if (p.inParentheses) p.dividedSlashes++;
  return !p.inParentheses;
}

function isSlashOperand(node: Expression): boolean {
  if (node.kind === ExpressionKind.Binary) return node.allowsSlash;
  return node.kind === ExpressionKind.Number || node.kind === ExpressionKind.Call;
}

/** `$a -$b` is a subtraction that looks like a list. */
function checkSpacing(p: ParseContext, operator: '+' | '-', left: Expression, right: Expression): void {
  if (p.text[right.start - 1] !== operator || !isWhitespace(p.text.charCodeAt(left.end))) return;
  const mend = `Put a space after the ${operator} for arithmetic, or write "a (${operator}b)" for a list.`;
  if (p.level.strictUnary) p.fail(`"a ${operator}b" could be arithmetic or a list. ${mend}`, left.start, right.end);
  const message = `"a ${operator}b" is read as "a ${operator} b", though it looks like a list, and will become an error.\n${mend}`;
  p.warn('strict-unary', message, left.start, right.end);
}
