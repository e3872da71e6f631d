// Properties, and how they are told from selectors: `a:hover {` is a rule, `a:hover;` and `a: hover {` are not.
import { assignment, atNamespacedVariable } from './assignments.js';
import { block } from './blocks.js';
import { Char } from './characters.js';
import { Extent, type ParseContext, Within } from './context.js';
import type { Expression, Interpolation } from '../ast/expressions.js';
import {
  atInterpolatedIdentifier,
  identifierHead,
  identifierTail,
  interpolatedIdentifier,
  InterpolationBuilder,
  passedThroughName,
  plainText,
  startsWithDashes,
  unquoted,
} from './interpolation.js';
import { literalDeclaration } from './literal-declarations.js';
import { Raw, rawValue, selectorText } from './raw-text.js';
import { atBlock, atStatementEnd, endStatement } from './statement-ends.js';
import { type Block, type Declaration, type Statement, StatementKind } from '../ast/statements.js';
import { styleRule } from './style-rules.js';

/** A name, a colon, a space and the start of a value, which can be nothing but a declaration. */
const USUAL_PROPERTY = /-?[a-z][-a-z]*: (?=[-\w$#."'(])/y;
/** An ordinary character, a hole or a string; the last two only if they hold nothing special. */
const SELECTOR_TOKEN = String.raw`[^;{}()"'/\\#!]|#\{[-\w$.&]*\}|"[-\w ]*"|'[-\w ]*'`;
/** Most selectors reach their `{` through nothing that could hide it, and need not first fail as a value. */
const PLAINLY_SELECTOR = new RegExp(`(?:${SELECTOR_TOKEN}|\\((?:${SELECTOR_TOKEN}){0,200}\\)){0,400}\\{`, 'y');
/** But trying a selector as a value can raise a deprecation, as `a:nth-child(2n +1)` does. */
const MAY_WARN = /\s[-+]\S|if\(/;

/** Reads a statement where declarations are allowed. */
export function declarationOrStyleRule(p: ParseContext): Statement {
  const start = p.pos;
  USUAL_PROPERTY.lastIndex = start;
  if (!(p.within & Within.CssFunction) && USUAL_PROPERTY.test(p.text)) {
    p.pos = USUAL_PROPERTY.lastIndex;
    const property = p.text.slice(start, p.pos - ': '.length);
    return (
      literalDeclaration(p, property, start) ??
      finishDeclaration(p, property, start, p.grammar.expression(p, Extent.Line))
    );
  }
  let name: Interpolation | undefined;
  if (atInterpolatedIdentifier(p)) {
    const head = identifierHead(p);
    if (atNamespacedVariable(p)) return assignment(p, head, start);
    name = identifierTail(p, head, start);
  } else if (atHackPrefix(p)) name = hackName(p, false);
  const declaration = name && declarationAfterName(p, name);
  if (declaration !== undefined) return declaration;
  p.rewind(start);
  return styleRule(p, name?.end);
}

/** Reads a statement where declarations are not allowed. */
export function assignmentOrStyleRule(p: ParseContext): Statement {
  const start = p.pos;
  if (!p.plainCss && p.atIdentifier()) {
    const name = p.identifier();
    if (atNamespacedVariable(p)) return assignment(p, name, start);
    p.pos = start;
  }
  return styleRule(p);
}

/** Reads a statement among nested properties, where no selector can be. */
export function nestedDeclaration(p: ParseContext): Statement {
  const start = p.pos;
  let name = atHackPrefix(p) ? hackName(p, true) : undefined;
  if (name === undefined) {
    const head = identifierHead(p);
    if (atNamespacedVariable(p)) return assignment(p, head, start);
    name = identifierTail(p, head, start);
  }
  name = passedThroughName(p, name);
  p.skipInlineSpace();
  p.expect(Char.Colon);
  if (startsWithDashes(name)) {
    p.fail('A custom property cannot be a nested property. Move it out of this block.', name.start, name.end);
  }
  p.skipInlineSpace();
  return finishDeclaration(
    p,
    name.plain ?? name,
    name.start,
    atBlock(p) ? undefined : p.grammar.expression(p, Extent.Line),
  );
}

/** Old browsers were told apart by names such as `*zoom`. */
function atHackPrefix(p: ParseContext): boolean {
  const char = p.peek();
  if (char === Char.Hash) return p.peekAt(1) !== Char.LeftBrace;
  return char === Char.Dot || char === Char.Star || char === Char.Colon;
}

function hackName(p: ParseContext, required: boolean): Interpolation | undefined {
  const start = p.pos++;
  p.skipInlineSpace();
  if (!required && !atInterpolatedIdentifier(p)) return undefined;
  const builder = new InterpolationBuilder();
  builder.text = p.since(start);
  builder.add(interpolatedIdentifier(p));
  return builder.finish(p, start);
}

/** Gives undefined if the statement turns out to be a style rule. */
function declarationAfterName(p: ParseContext, identifier: Interpolation): Declaration | undefined {
  let name = passedThroughName(p, identifier);
  if (p.text.charCodeAt(p.pos) !== Char.Colon) {
    if (p.text.startsWith('/*', p.pos)) name = withComment(p, name);
    p.skipInlineSpace();
    if (p.peek() !== Char.Colon) return undefined;
  }
  const afterColon = ++p.pos;
  if (startsWithDashes(name) || (p.within & Within.CssFunction && name.plain?.toLowerCase() === 'result')) {
    return rawDeclaration(p, name);
  }
  const next = p.text.charCodeAt(afterColon);
  if (next === Char.Colon) return undefined;
  if (next !== Char.Space && atInterpolatedIdentifier(p)) {
    const value = p.indented ? undefined : valueUnlessSelector(p);
    return value && finishDeclaration(p, name.plain ?? name, name.start, value);
  }
  p.skipInlineSpace();
  return finishDeclaration(
    p,
    name.plain ?? name,
    name.start,
    atBlock(p) ? undefined : p.grammar.expression(p, Extent.Line),
  );
}

/** A comment that touches a property's name is a browser hack too, and is kept. */
function withComment(p: ParseContext, name: Interpolation): Interpolation {
  const builder = new InterpolationBuilder();
  builder.add(name);
  p.skipLoudComment();
  builder.text += p.since(name.end);
  return builder.finish(p, name.start);
}

/** After `name:` and no space, a word starts a value only if the statement ends without a block. */
function valueUnlessSelector(p: ParseContext): Expression | undefined {
  PLAINLY_SELECTOR.lastIndex = p.pos;
  if (PLAINLY_SELECTOR.test(p.text) && !MAY_WARN.test(p.text.slice(p.pos, PLAINLY_SELECTOR.lastIndex)))
    return undefined;
  const checkpoint = p.checkpoint();
  try {
    const value = p.grammar.expression(p, Extent.Line);
    if (atBlock(p)) return undefined;
    endStatement(p, value.end);
    return value;
  } catch (error) {
    p.recover(error, checkpoint);
    selectorText(p);
    if (p.peek() === Char.Semicolon) throw error;
    return undefined;
  }
}

function finishDeclaration(
  p: ParseContext,
  name: string | Interpolation,
  start: number,
  value: Expression | undefined,
): Declaration {
  let children: Block | undefined;
  let end: number;
  if (value !== undefined && !p.indented && p.text.charCodeAt(p.pos) === Char.Semicolon) end = p.pos;
  else if (value === undefined || atBlock(p)) {
    p.requireSass('nested properties', p.pos);
    children = block(p, p.grammar.nestedProperty, 0);
    end = p.pos;
  } else end = endStatement(p, value.end);
  const valueStart = value === undefined ? end : value.start;
  const valueEnd = value === undefined ? end : value.end;
  const { file } = p;
  return {
    kind: StatementKind.Declaration,
    file,
    start,
    end,
    name,
    value,
    valueStart,
    valueEnd,
    children,
    raw: false,
    literal: undefined,
  };
}

function rawDeclaration(p: ParseContext, name: Interpolation): Declaration {
  const value = unquoted(atStatementEnd(p) ? plainText(p, '', p.pos) : rawValue(p, Raw.KeepDoubleSlash));
  const end = endStatement(p, value.end);
  const { file, start } = name;
  return {
    kind: StatementKind.Declaration,
    file,
    start,
    end,
    name: name.plain ?? name,
    value,
    valueStart: value.start,
    valueEnd: value.end,
    children: undefined,
    raw: true,
    literal: undefined,
  };
}
