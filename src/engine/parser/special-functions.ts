// Functions whose arguments are not SassScript. A call of one is an unquoted string.
import { Char, isLetter, withoutVendorPrefix } from './characters.js';
import { Extent, type ParseContext } from './context.js';
import { type Expression, ExpressionKind } from '../ast/expressions.js';
import { InterpolationBuilder, unquoted } from './interpolation.js';
import { Raw, rawValue, unquotedUrl } from './raw-text.js';

const PREFIXED_SPECIAL =
  'With a vendor prefix, this function will lose its special syntax. To keep the text as it is, write it as #{"..."}.';

/** Reads the rest of a special function, if `name` (in lower case, and already read) starts one. */
export function specialFunction(p: ParseContext, name: string, start: number): Expression | undefined {
  const base = withoutVendorPrefix(name);
  const prefixed = base.length !== name.length;
  if (prefixed && p.level.noPrefixedSpecialFunctions && base !== 'calc' && base !== 'element') return undefined;
  if (p.peek() === Char.Colon) return base === 'progid' ? progid(p, name, prefixed, start) : undefined;
  switch (base) {
    case 'url': {
      const url = unquotedUrl(p, 'url', start);
      return url && unquoted(url);
    }
    case 'calc':
      return prefixed ? rawCall(p, name, start) : undefined;
    case 'type':
      return prefixed ? undefined : rawCall(p, name, start);
    case 'element':
      return rawCall(p, name, start);
    case 'expression': {
      const willChange = prefixed && !argumentsReadAsCss(p);
      const call = rawCall(p, name, start);
      if (willChange) p.warn('function-name', PREFIXED_SPECIAL, start, p.pos);
      return call;
    }
    default:
      return undefined;
  }
}

function progid(p: ParseContext, name: string, prefixed: boolean, start: number): Expression {
  const colon = p.pos++;
  while (isLetter(p.peek()) || p.peek() === Char.Dot) p.pos++;
  const call = rawCall(p, name + p.since(colon), start);
  if (prefixed) p.warn('function-name', PREFIXED_SPECIAL, start, p.pos);
  return call;
}

function rawCall(p: ParseContext, name: string, start: number): Expression {
  const builder = new InterpolationBuilder();
  p.expect(Char.LeftParen);
  builder.text = `${name}(`;
  builder.add(rawValue(p, Raw.MayBeEmpty | Raw.ManyLines | Raw.InValue));
  p.expect(Char.RightParen);
  builder.text += ')';
  return unquoted(builder.finish(p, start));
}

/** Whether the arguments at the cursor would print the same if they were SassScript. It reads nothing. */
function argumentsReadAsCss(p: ParseContext): boolean {
  const checkpoint = p.checkpoint();
  try {
    p.pos++;
    p.skipSpace();
    const same =
      p.peek() === Char.RightParen ||
      (isPlainCss(p.grammar.expression(p, Extent.ManyLines)) && p.peek() === Char.RightParen);
    p.restore(checkpoint);
    return same;
  } catch (error) {
    p.recover(error, checkpoint);
    return false;
  }
}

function isPlainCss(expression: Expression): boolean {
  switch (expression.kind) {
    case ExpressionKind.Number:
    case ExpressionKind.String:
    case ExpressionKind.Color:
      return true;
    case ExpressionKind.Parenthesized:
      return isPlainCss(expression.inner);
    case ExpressionKind.List:
      return (expression.items.length > 0 || expression.bracketed) && expression.items.every(isPlainCss);
    case ExpressionKind.Call:
    case ExpressionKind.InterpolatedCall: {
      if (expression.kind === ExpressionKind.Call && expression.namespace !== undefined) return false;
      const { positional, named, rest } = expression.args;
      return named.length === 0 && rest === undefined && positional.every(isPlainCss);
    }
    default:
      return false;
  }
}
