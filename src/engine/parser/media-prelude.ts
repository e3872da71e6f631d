// The queries of `@media` and `@import` as they are written, with SassScript in them. The result is normalised text
// with holes, which media-query.ts parses once they are filled.
import { Char } from './characters.js';
import { Extent, type ParseContext } from './context.js';
import type { Interpolation } from '../ast/expressions.js';
import { atInterpolatedIdentifier, hole, interpolatedIdentifier, InterpolationBuilder } from './interpolation.js';

export function mediaPrelude(p: ParseContext): Interpolation {
  const start = p.pos;
  const builder = new InterpolationBuilder();
  for (;;) {
    p.skipInlineSpace();
    if (p.peek() === Char.LeftParen) {
      parenthesized(p, builder);
      joinedConditions(p, builder, false);
    } else typedQuery(p, builder);
    p.skipInlineSpace();
    if (!p.eat(Char.Comma)) return builder.finish(p, start);
    builder.text += ', ';
  }
}

/** Reads a query that starts with a word: `only screen and (color)`, or `not (color)`. */
function typedQuery(p: ParseContext, builder: InterpolationBuilder): void {
  const first = interpolatedIdentifier(p);
  if (first.plain?.toLowerCase() === 'not') {
    p.expectSpace(false);
    if (!atInterpolatedIdentifier(p)) {
      builder.text += 'not ';
      return condition(p, builder);
    }
  }
  builder.add(first);
  p.skipInlineSpace();
  if (!atInterpolatedIdentifier(p)) return;
  const second = interpolatedIdentifier(p);
  if (second.plain?.toLowerCase() !== 'and') {
    builder.text += ' ';
    builder.add(second);
    p.skipInlineSpace();
    if (!p.eatKeyword('and')) return;
  }
  p.expectSpace(false);
  builder.text += ' and ';
  if (negation(p, builder, false)) return;
  condition(p, builder);
  conditionsAfter(p, builder, 'and', false);
}

function negation(p: ParseContext, builder: InterpolationBuilder, manyLines: boolean): boolean {
  if (!p.eatKeyword('not')) return false;
  p.expectSpace(manyLines);
  builder.text += 'not ';
  condition(p, builder);
  return true;
}

function joinedConditions(p: ParseContext, builder: InterpolationBuilder, manyLines: boolean): void {
  if (!conditionsAfter(p, builder, 'and', manyLines)) conditionsAfter(p, builder, 'or', manyLines);
}

/** Reads any number of `operator condition`, and tells whether there was one. */
function conditionsAfter(
  p: ParseContext,
  builder: InterpolationBuilder,
  operator: string,
  manyLines: boolean,
): boolean {
  let found = false;
  for (p.skipSpaceIn(manyLines); p.eatKeyword(operator); p.skipSpaceIn(manyLines)) {
    p.expectSpace(manyLines);
    builder.text += ` ${operator} `;
    condition(p, builder);
    found = true;
  }
  return found;
}

function condition(p: ParseContext, builder: InterpolationBuilder): void {
  if (p.peek() === Char.Hash) builder.addHole(hole(p));
  else parenthesized(p, builder);
}

function parenthesized(p: ParseContext, builder: InterpolationBuilder): void {
  if (!p.eat(Char.LeftParen)) p.expected('a media condition in parentheses');
  p.descend();
  builder.text += '(';
  p.skipSpace();
  if (p.peek() === Char.LeftParen) {
    parenthesized(p, builder);
    joinedConditions(p, builder, true);
  } else if (!negation(p, builder, true)) feature(p, builder);
  p.expect(Char.RightParen);
  builder.text += ')';
  p.depth--;
  p.skipInlineSpace();
}

/** Reads `name`, `name: value`, or a range such as `1px < width <= 2px`. */
function feature(p: ParseContext, builder: InterpolationBuilder): void {
  builder.addExpression(p.grammar.expression(p, Extent.ManyLines | Extent.BeforeComparison));
  const char = p.peek();
  if (p.eat(Char.Colon)) {
    p.skipSpace();
    builder.text += ': ';
    builder.addExpression(p.grammar.expression(p, Extent.ManyLines));
  } else if (char === Char.Less || char === Char.Greater || char === Char.Equals) {
    comparedValue(p, builder);
    if (char !== Char.Equals && p.peek() === char) comparedValue(p, builder);
  }
}

function comparedValue(p: ParseContext, builder: InterpolationBuilder): void {
  const start = p.pos;
  if (p.text.charCodeAt(p.pos++) !== Char.Equals) p.eat(Char.Equals);
  builder.text += ` ${p.since(start)} `;
  p.skipSpace();
  builder.addExpression(p.grammar.expression(p, Extent.ManyLines | Extent.BeforeComparison));
}
