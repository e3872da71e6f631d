// Whether an expression starts at the cursor. Nothing here reads anything.
import { Char, isDigit, isNameStart, isWhitespace, LOWER_CASE_BIT } from './characters.js';
import type { ParseContext } from './context.js';

/** `char` is the code unit at the cursor. */
export function atExpression(p: ParseContext, char: number = p.peek()): boolean {
  if (char === Char.Dollar || (char >= Char.LowerA && char <= Char.LowerZ)) return true;
  switch (char) {
    case Char.DoubleQuote:
    case Char.SingleQuote:
    case Char.LeftParen:
    case Char.LeftBracket:
    case Char.Hash:
    case Char.Minus:
    case Char.Plus:
    case Char.Slash:
    case Char.Percent:
    case Char.Ampersand:
    case Char.Backslash:
      return true;
    case Char.Dot:
      return p.peekAt(1) !== Char.Dot;
    case Char.Bang:
      return atImportant(p);
    default:
      return isNameStart(char) || isDigit(char);
  }
}

/** Whether the `!` at the cursor starts `!important`, and not `!=` or a flag. */
export function atImportant(p: ParseContext): boolean {
  const next = p.peekAt(1);
  return (next | LOWER_CASE_BIT) === Char.LowerI || isWhitespace(next) || Number.isNaN(next);
}
