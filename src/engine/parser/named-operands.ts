// Operands that start with a name: keywords, colours, unquoted strings, calls and members of modules.
import { TextError } from '../source/errors.js';
import { argumentList, Callee, cssArgumentList } from './arguments.js';
import { Char, foldUnderscores } from './characters.js';
import { colorByName } from './color-names.js';
import type { ParseContext } from './context.js';
import { cssIf } from './css-if.js';
import { type Arguments, type Expression, ExpressionKind } from '../ast/expressions.js';
import { canonicalIdentifier, decodeEscapes } from './escapes.js';
import { identifierTail, unquoted, word } from './interpolation.js';
import { checkPublic, variable } from './literals.js';
import { isSassOnlyFunction } from './sass-function-names.js';
import { specialFunction } from './special-functions.js';

const LEGACY_IF =
  'if() with commas is deprecated now that CSS has its own if().\nWrite it as if(sass($condition): $a; else: $b).';
/** No text reads as both kinds of `if()`, so the likelier is tried first, which saves throwing an error. */
const LIKELY_CSS_IF = /[(\s]+(?:not[(\s]+)?(?:sass|media|supports|style)\(/y;

/** Reads what follows `name`, an identifier without holes that has just been read. `next` is the code unit after it. */
export function namedOperand(p: ParseContext, name: string, start: number, next: number): Expression {
  if (next === Char.LeftParen) return call(p, name, start);
  const literal = p.plainCss ? undefined : keywordLiteral(p, name, start);
  if (literal !== undefined) return literal;
  if (next === Char.Dot && (p.plainCss || p.peekAt(1) !== Char.Dot)) return moduleMember(p, name, start);
  const special = next === Char.Colon ? specialFunction(p, name.toLowerCase(), start) : undefined;
  return special ?? word(p, p.plainCss ? p.passedThrough(name, start) : name, start);
}

/** Reads from the first hole of an identifier. */
export function interpolatedOperand(p: ParseContext, head: string, start: number): Expression {
  const name = identifierTail(p, head, start);
  const next = p.peek();
  if (next === Char.LeftParen) {
    const args = argumentList(p, Callee.Function);
    return { kind: ExpressionKind.InterpolatedCall, file: p.file, start, end: p.pos, name, args };
  }
  if (next === Char.Dot && p.peekAt(1) !== Char.Dot) {
    p.fail('A namespace cannot be interpolated. If the "." is text, put it inside the #{}.', start, p.pos);
  }
  return unquoted(name);
}

function keywordLiteral(p: ParseContext, name: string, start: number): Expression | undefined {
  const { file, pos: end } = p;
  if (name === 'null') return { kind: ExpressionKind.Null, file, start, end };
  if (name === 'true' || name === 'false') {
    return { kind: ExpressionKind.Boolean, file, start, end, value: name === 'true' };
  }
  const lower = name.toLowerCase();
  const transparent = lower === 'transparent';
  const rgb = transparent ? 0 : colorByName(lower);
  if (rgb === undefined) return undefined;
  return { kind: ExpressionKind.Color, file, start, end, rgb, alpha: transparent ? 0 : 1, original: p.since(start) };
}

function call(p: ParseContext, name: string, start: number): Expression {
  const lower = name.toLowerCase();
  if (lower === 'if') return name === 'if' && !p.plainCss ? eitherIf(p, start) : cssIf(p, start);
  const special = specialFunction(p, lower, start);
  if (special !== undefined) return special;
  const callee = lower === 'var' ? Callee.Var : Callee.Function;
  if (!p.plainCss) return functionCall(p, undefined, name, argumentList(p, callee), start);
  const args = cssArgumentList(p, callee);
  if (isSassOnlyFunction(name, p.level)) p.requireSass(`${name}() function`, start);
  return functionCall(p, undefined, name, args, start);
}

/** An `if()` is Sass's own if its contents read as arguments. */
function eitherIf(p: ParseContext, start: number): Expression {
  const checkpoint = p.checkpoint();
  let cssError: unknown;
  LIKELY_CSS_IF.lastIndex = p.pos;
  if (LIKELY_CSS_IF.test(p.text)) {
    try {
      return cssIf(p, start);
    } catch (error) {
      p.recover(error, checkpoint);
      cssError = error;
    }
  }
  try {
    const args = argumentList(p, Callee.Function);
    p.warn('if-function', LEGACY_IF, start, p.pos);
    return { kind: ExpressionKind.LegacyIf, file: p.file, start, end: p.pos, args };
  } catch (error) {
    p.recover(error, checkpoint);
    if (cssError instanceof TextError) throw cssError;
    return cssIf(p, start);
  }
}

function moduleMember(p: ParseContext, namespace: string, start: number): Expression {
  const nameStart = ++p.pos;
  if (p.peek() === Char.Dollar) {
    p.requireSass('module namespaces', start);
    return variable(p, namespace, start);
  }
  const name = p.identifier();
  checkPublic(p, name, nameStart);
  const args = argumentList(p, Callee.Function);
  p.requireSass('module namespaces', start);
  return functionCall(p, namespace, name, args, start);
}

function functionCall(
  p: ParseContext,
  namespace: string | undefined,
  writtenName: string,
  args: Arguments,
  start: number,
): Expression {
  const isEscaped = p.level.cssEscapes && writtenName.includes('\\');
  const name = foldUnderscores(isEscaped ? canonicalIdentifier(writtenName) : writtenName);
  // As in Dart Sass, a CSS function is then written without its escapes.
  if (isEscaped) writtenName = decodeEscapes(writtenName);
  return { kind: ExpressionKind.Call, file: p.file, start, end: p.pos, namespace, name, writtenName, args };
}
