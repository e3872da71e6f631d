// At-rules that shape the CSS: `@media`, `@supports`, `@at-root`, `@extend`, and those that Sass passes through.
// Each function reads from after the rule's name.
import { block } from './blocks.js';
import { Char } from './characters.js';
import { Extent, type ParseContext, Within } from './context.js';
import type { Interpolation } from '../ast/expressions.js';
import { addStringToken, hole, InterpolationBuilder, passedThroughName } from './interpolation.js';
import { mediaPrelude } from './media-prelude.js';
import { Raw, rawValue, selectorText, unquotedUrl } from './raw-text.js';
import { atBlock, atStatementEnd, endStatement } from './statement-ends.js';
import { type Block, type Statement, StatementKind } from '../ast/statements.js';
import { styleRule } from './style-rules.js';
import { supportsCondition } from './supports-conditions.js';

const MOZ_DOCUMENT = 'Firefox has dropped @-moz-document, and Sass 2 will drop its special syntax. Remove the rule.';
const EMPTY_URL_PREFIX = /^url-prefix\((?:""|'')?\)$/;

export function mediaRule(p: ParseContext, start: number): Statement {
  p.skipInlineSpace();
  const query = mediaPrelude(p);
  const children = block(p, p.grammar.statement, 0);
  return { kind: StatementKind.Media, file: p.file, start, end: p.pos, query, children };
}

export function supportsRule(p: ParseContext, start: number): Statement {
  p.skipInlineSpace();
  const condition = supportsCondition(p, false);
  p.skipInlineSpace();
  const children = block(p, p.grammar.statement, 0);
  return { kind: StatementKind.Supports, file: p.file, start, end: p.pos, condition, children };
}

export function atRootRule(p: ParseContext, start: number): Statement {
  p.skipInlineSpace();
  const query = p.peek() === Char.LeftParen ? atRootQuery(p) : undefined;
  const hasSelector = query === undefined && !(p.indented ? atStatementEnd(p) : atBlock(p));
  const children = hasSelector ? [styleRule(p)] : block(p, p.grammar.statement, 0);
  return { kind: StatementKind.AtRoot, file: p.file, start, end: p.pos, query, children };
}

function atRootQuery(p: ParseContext): Interpolation {
  const start = p.pos++;
  const builder = new InterpolationBuilder();
  builder.text = '(';
  p.skipSpace();
  builder.addExpression(p.grammar.expression(p, Extent.ManyLines));
  if (p.eat(Char.Colon)) {
    builder.text = ': ';
    p.skipSpace();
    builder.addExpression(p.grammar.expression(p, Extent.ManyLines));
  }
  p.expect(Char.RightParen);
  builder.text = ')';
  const query = builder.finish(p, start);
  p.skipInlineSpace();
  return query;
}

export function extendRule(p: ParseContext, start: number): Statement {
  if (!(p.within & (Within.StyleRule | Within.Mixin | Within.ContentBlock))) {
    p.fail('@extend needs a selector to extend with. Put it inside a style rule.', start, p.pos);
  }
  p.skipSpace();
  const selector = selectorText(p);
  const optional = p.eat(Char.Bang);
  if (optional) p.expectKeyword('optional');
  const contentEnd = p.pos;
  p.skipInlineSpace();
  return { kind: StatementKind.Extend, file: p.file, start, end: endStatement(p, contentEnd), selector, optional };
}

export function passedThroughRule(p: ParseContext, name: Interpolation, start: number): Statement {
  p.skipInlineSpace();
  const value = p.peek() === Char.Bang || atStatementEnd(p) ? undefined : rawValue(p, Raw.BeforeBrace);
  let children: Block | undefined;
  if (atBlock(p)) {
    const isFunction = name.plain?.toLowerCase() === 'function';
    children = block(p, p.grammar.statement, Within.CssAtRule | (isFunction ? Within.CssFunction : 0));
  }
  const end = children === undefined ? endStatement(p, p.pos) : p.pos;
  return { kind: StatementKind.AtRule, file: p.file, start, end, name: passedThroughName(p, name), value, children };
}

export function mozDocumentRule(p: ParseContext, name: Interpolation, start: number): Statement {
  p.skipInlineSpace();
  const valueStart = p.pos;
  const builder = new InterpolationBuilder();
  // An empty url-prefix() lives on as a way to address Firefox.
  let deprecated = false;
  for (;;) {
    const matcher = documentMatcher(p);
    builder.add(matcher);
    deprecated ||= !EMPTY_URL_PREFIX.test(matcher.plain ?? '');
    p.skipInlineSpace();
    const comma = p.pos;
    if (!p.eat(Char.Comma)) break;
    p.skipInlineSpace();
    builder.text += p.since(comma);
  }
  const value = builder.finish(p, valueStart);
  const children = block(p, p.grammar.statement, 0);
  if (deprecated) p.warn('moz-document', MOZ_DOCUMENT, start, p.pos);
  return { kind: StatementKind.AtRule, file: p.file, start, end: p.pos, name, value, children };
}

function documentMatcher(p: ParseContext): Interpolation {
  const start = p.pos;
  const builder = new InterpolationBuilder();
  if (p.peek() === Char.Hash) {
    builder.addHole(hole(p));
    return builder.finish(p, start);
  }
  const name = p.identifier();
  if (name !== 'url' && name !== 'url-prefix' && name !== 'domain' && name !== 'regexp') {
    p.expected('url(), url-prefix(), domain() or regexp()', start, p.pos);
  }
  const url = name === 'regexp' ? undefined : unquotedUrl(p, name, start);
  if (url !== undefined) return url;
  p.expect(Char.LeftParen);
  if (name !== 'regexp') p.skipInlineSpace();
  builder.text = `${name}(`;
  addStringToken(p, builder);
  p.expect(Char.RightParen);
  builder.text += ')';
  return builder.finish(p, start);
}
