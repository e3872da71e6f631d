// The conditions of `@supports`, and of `supports()` in an `@import`.
import { Char } from './characters.js';
import { Extent, type ParseContext } from './context.js';
import { type Expression, ExpressionKind, type Interpolation, type SupportsCondition } from '../ast/expressions.js';
import {
  atInterpolatedIdentifier,
  interpolatedIdentifier,
  InterpolationBuilder,
  passedThroughName,
  soleExpression,
  startsWithDashes,
  unquoted,
} from './interpolation.js';
import { Raw, rawValue } from './raw-text.js';

export function supportsCondition(p: ParseContext, manyLines: boolean): SupportsCondition {
  return negation(p, manyLines) ?? operationsAfter(p, term(p), manyLines);
}

/** Reads what stands inside `supports()`, where a declaration needs no parentheses of its own. */
export function importSupportsCondition(p: ParseContext): SupportsCondition {
  p.skipSpace();
  const negated = negation(p, true);
  if (negated !== undefined) return negated;
  if (p.peek() === Char.LeftParen) return supportsCondition(p, true);
  const start = p.pos;
  if (atInterpolatedIdentifier(p)) {
    const name = interpolatedIdentifier(p);
    if (p.peek() === Char.LeftParen) return functionTerm(p, name);
    p.rewind(start);
  }
  return declaration(p, declarationName(p), start);
}

function negation(p: ParseContext, manyLines: boolean): SupportsCondition | undefined {
  const start = p.pos;
  if (!p.eatKeyword('not')) return undefined;
  p.skipSpaceIn(manyLines);
  const inner = term(p);
  return { kind: 'not', file: p.file, start, end: p.pos, inner };
}

/** Reads any terms that are joined to `first`, all by `and` or all by `or`. */
function operationsAfter(p: ParseContext, first: SupportsCondition, manyLines: boolean): SupportsCondition {
  const depth = p.depth;
  let left = first;
  let kind: 'and' | 'or' | undefined;
  for (p.skipSpaceIn(manyLines); p.atIdentifier(); p.skipSpaceIn(manyLines)) {
    if (kind !== undefined) p.expectKeyword(kind);
    else if (p.eatKeyword('or')) kind = 'or';
    else kind = p.eatKeyword('and') ? 'and' : p.expected('"and" or "or"');
    // Each operator makes the tree one level deeper.
    p.descend();
    p.skipSpaceIn(manyLines);
    const right = term(p);
    left = { kind, file: p.file, start: first.start, end: p.pos, left, right };
  }
  p.depth = depth;
  return left;
}

function term(p: ParseContext): SupportsCondition {
  const start = p.pos;
  if (atInterpolatedIdentifier(p)) {
    const name = interpolatedIdentifier(p);
    if (name.plain?.toLowerCase() === 'not')
      p.fail('Put parentheses around this "not" and its condition.', start, p.pos);
    if (p.peek() === Char.LeftParen) return functionTerm(p, name);
    return interpolationTerm(name) ?? p.expected('a condition in parentheses', start, p.pos);
  }
  p.expect(Char.LeftParen);
  p.descend();
  p.skipSpace();
  const condition =
    negation(p, true) ?? (p.peek() === Char.LeftParen ? supportsCondition(p, true) : declarationOrText(p, start));
  p.skipSpace();
  p.expect(Char.RightParen);
  p.depth--;
  return { ...condition, start, end: p.pos };
}

function functionTerm(p: ParseContext, name: Interpolation): SupportsCondition {
  p.pos++;
  const args = rawValue(p, Raw.Arguments);
  p.expect(Char.RightParen);
  return { kind: 'function', file: p.file, start: name.start, end: p.pos, name: passedThroughName(p, name), args };
}

function interpolationTerm(name: Interpolation): SupportsCondition | undefined {
  const expression = soleExpression(name);
  return expression && { kind: 'interpolation', file: name.file, start: name.start, end: name.end, expression };
}

/** CSS allows any tokens after a word, so what does not read as `name: value` is passed through. */
function declarationOrText(p: ParseContext, start: number): SupportsCondition {
  const checkpoint = p.checkpoint();
  let name: Expression;
  try {
    name = declarationName(p);
  } catch (error) {
    p.recover(error, checkpoint);
    const word = interpolatedIdentifier(p);
    const first = interpolationTerm(word);
    if (first !== undefined && atOperator(p)) return operationsAfter(p, first, true);
    const builder = new InterpolationBuilder();
    builder.add(passedThroughName(p, word));
    builder.add(rawValue(p, Raw.Arguments | Raw.BeforeColon));
    if (p.peek() === Char.Colon) throw error;
    return { kind: 'anything', file: p.file, start, end: p.pos, contents: builder.finish(p, word.start) };
  }
  return declaration(p, name, start);
}

function atOperator(p: ParseContext): boolean {
  const start = p.pos;
  p.skipSpace();
  const found = p.eatKeyword('and') || p.eatKeyword('or');
  p.pos = start;
  return found;
}

function declarationName(p: ParseContext): Expression {
  const name = p.grammar.expression(p, Extent.ManyLines);
  p.expect(Char.Colon);
  return name;
}

function declaration(p: ParseContext, name: Expression, start: number): SupportsCondition {
  const custom = name.kind === ExpressionKind.String && !name.quoted && startsWithDashes(name.text);
  if (!custom) p.skipSpace();
  const value = custom ? unquoted(rawValue(p, Raw.ManyLines)) : p.grammar.expression(p, Extent.ManyLines);
  return { kind: 'declaration', file: p.file, start, end: p.pos, name, value, custom };
}
