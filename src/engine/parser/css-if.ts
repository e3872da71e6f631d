// The `if()` of CSS: `if(media(print): a; sass($b): c; else: d)`.
import { Char } from './characters.js';
import { Extent, type ParseContext } from './context.js';
import { type CssIf, ExpressionKind, type IfCondition, type Interpolation } from '../ast/expressions.js';
import { hole, interpolatedIdentifier, InterpolationBuilder, plainText, soleExpression } from './interpolation.js';
import { Raw, rawValue } from './raw-text.js';

type Joiner = 'and' | 'or';

/** The browser replaces these with any tokens at all, operators included. */
const SUBSTITUTING_FUNCTIONS = ['if', 'var', 'attr'];

/** Reads from the `(` after the name. */
export function cssIf(p: ParseContext, start: number): CssIf {
  const branches: CssIf['branches'][number][] = [];
  p.pos++;
  p.skipSpace();
  while (p.peek() !== Char.RightParen) {
    const condition = p.eatKeyword('else') ? undefined : ifCondition(p);
    p.skipSpace();
    p.expect(Char.Colon);
    p.skipSpace();
    branches.push({ condition, value: p.grammar.expression(p, Extent.ManyLines) });
    if (!p.eat(Char.Semicolon)) break;
    p.skipSpace();
  }
  if (branches.length === 0) p.expected('a condition');
  p.expect(Char.RightParen);
  return { kind: ExpressionKind.CssIf, file: p.file, start, end: p.pos, branches };
}

function ifCondition(p: ParseContext): IfCondition {
  const { file, pos: start } = p;
  if (eatOperator(p, 'not')) {
    const inner = group(p);
    return { kind: 'not', file, start, end: p.pos, inner };
  }
  const operands = [group(p)];
  // What precedes each operand after the first. Next to a substitution there may be no operator.
  const gaps: string[] = [];
  let joiner: Joiner | undefined;
  let substitution: IfCondition | undefined;
  for (;;) {
    p.skipSpace();
    const last = operands[operands.length - 1];
    const operator = eatJoiner(p, joiner);
    if (operator !== undefined) {
      joiner = operator;
      gaps.push(` ${operator} `);
      operands.push(group(p));
      continue;
    }
    if (p.done || p.peek() === Char.RightParen || p.peek() === Char.Colon) break;
    const next = isSubstitution(last) ? group(p) : substitutionGroup(p);
    if (next === undefined) break;
    substitution ??= isSubstitution(last) ? last : next;
    gaps.push(' ');
    operands.push(next);
  }
  if (substitution !== undefined) {
    const builder = new InterpolationBuilder();
    for (const [i, operand] of operands.entries()) {
      if (i > 0) builder.text += gaps[i - 1];
      addAsText(p, builder, operand, substitution);
    }
    return rawCondition(builder.finish(p, start));
  }
  return joiner ? { kind: joiner, file, start, end: operands[operands.length - 1].end, operands } : operands[0];
}

/** `and` and `or` do not mix without parentheses. */
function eatJoiner(p: ParseContext, used: Joiner | undefined): Joiner | undefined {
  if (used !== 'or' && eatOperator(p, 'and')) return 'and';
  return used !== 'and' && eatOperator(p, 'or') ? 'or' : undefined;
}

function eatOperator(p: ParseContext, word: string): boolean {
  if (!p.eatKeyword(word)) return false;
  checkSpaceAfter(p, word);
  p.skipSpace();
  return true;
}

function checkSpaceAfter(p: ParseContext, word: string): void {
  if (p.peek() === Char.LeftParen) p.fail(`Put a space after "${word}", or CSS takes it for a function.`);
}

function group(p: ParseContext): IfCondition {
  const { file, pos: start } = p;
  if (p.eat(Char.LeftParen)) {
    p.descend();
    p.skipSpace();
    const inner = ifCondition(p);
    p.skipSpace();
    p.expect(Char.RightParen);
    p.depth--;
    return { kind: 'parenthesized', file, start, end: p.pos, inner };
  }
  if (p.eatKeyword('sass', true)) {
    p.expect(Char.LeftParen);
    p.skipSpace();
    const expression = p.grammar.expression(p, Extent.ManyLines);
    p.expect(Char.RightParen);
    p.requireSass('sass() conditions', start);
    return { kind: 'sass', file, start, end: p.pos, expression };
  }
  const name = interpolatedIdentifier(p);
  if (soleExpression(name) !== undefined && p.peek() !== Char.LeftParen) return rawCondition(name);
  if (name.plain !== undefined && /^(?:and|or|not)$/i.test(name.plain)) checkSpaceAfter(p, name.plain);
  p.expect(Char.LeftParen);
  p.skipSpace();
  return functionCondition(p, name);
}

/** Reads from after the `(`. */
function functionCondition(p: ParseContext, name: Interpolation): IfCondition {
  const args = rawValue(p, Raw.Arguments | Raw.InValue);
  p.expect(Char.RightParen);
  return { kind: 'function', file: p.file, start: name.start, end: p.pos, name, args };
}

function rawCondition(text: Interpolation): IfCondition {
  return { kind: 'raw', file: text.file, start: text.start, end: text.end, text };
}

function isSubstitution(condition: IfCondition): boolean {
  if (condition.kind !== 'function') return condition.kind === 'raw';
  const name = condition.name.plain?.toLowerCase() ?? '';
  return name.startsWith('--') || SUBSTITUTING_FUNCTIONS.includes(name);
}

function substitutionGroup(p: ParseContext): IfCondition | undefined {
  const start = p.pos;
  if (p.peek() === Char.Hash) {
    const builder = new InterpolationBuilder();
    builder.addHole(hole(p));
    return rawCondition(builder.finish(p, start));
  }
  const known = SUBSTITUTING_FUNCTIONS.find((name) => p.eatKeyword(name));
  if (known === undefined && !p.text.startsWith('--', start)) return undefined;
  const name = known === undefined ? interpolatedIdentifier(p) : plainText(p, known, start);
  if (p.eat(Char.LeftParen)) return functionCondition(p, name);
  p.rewind(start);
  return undefined;
}

function addAsText(p: ParseContext, builder: InterpolationBuilder, condition: IfCondition, cause: IfCondition): void {
  switch (condition.kind) {
    case 'raw':
      return builder.add(condition.text);
    case 'function':
      builder.add(condition.name);
      builder.text += '(';
      builder.add(condition.args);
      builder.text += ')';
      return;
    case 'parenthesized':
      builder.text += '(';
      addAsText(p, builder, condition.inner, cause);
      builder.text += ')';
      return;
    case 'not':
      builder.text += 'not ';
      return addAsText(p, builder, condition.inner, cause);
    case 'and':
    case 'or':
      for (const [i, operand] of condition.operands.entries()) {
        if (i > 0) builder.text += ` ${condition.kind} `;
        addAsText(p, builder, operand, cause);
      }
      return;
    case 'sass':
      p.fail(
        'This may stand for an operator, so the sass() beside it cannot be decided. Put the CSS part in parentheses.',
        cause.start,
        cause.end,
      );
  }
}
