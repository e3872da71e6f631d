// `@import`, which either loads a Sass file or is left for the browser, depending on how its URL is written.
import { argumentList, Callee } from './arguments.js';
import { Char, isQuote, LOWER_CASE_BIT } from './characters.js';
import { type ParseContext, Within } from './context.js';
import { ExpressionKind, type Interpolation } from '../ast/expressions.js';
import {
  atInterpolatedIdentifier,
  interpolatedIdentifier,
  InterpolationBuilder,
  passedThroughName,
  plainText,
  quotedString,
} from './interpolation.js';
import { mediaPrelude } from './media-prelude.js';
import { checkUrl } from './module-rules.js';
import { Raw, rawValue, unquotedUrl } from './raw-text.js';
import { endStatement } from './statement-ends.js';
import { type CssImport, type SassImport, type Statement, StatementKind } from '../ast/statements.js';
import { importSupportsCondition } from './supports-conditions.js';

const SASS_IMPORT = 'Loading Sass with @import is deprecated, and will not work in Sass 3. Use @use or @forward.';
const BARE_URL_RUN = /[^,;\n\r\f]*/y;
const CSS_URL = /^(?:https?:)?\/\/|\.css$/;
const MIN_CSS_URL_LENGTH = 5;
const WINDOWS_PATH = /^[a-zA-Z]:[\\/]/;

/** Reads from after the rule's name. */
export function importRule(p: ParseContext, start: number): Statement {
  const imports: (SassImport | CssImport)[] = [];
  do {
    p.skipInlineSpace();
    const target = importTarget(p);
    if (target.kind === 'sass') {
      p.warn('import', SASS_IMPORT, target.start, target.end);
      if (p.within & (Within.ControlRule | Within.Mixin)) {
        p.fail('A Sass file cannot be imported in a mixin, a condition or a loop. Use meta.load-css().', start, p.pos);
      }
      if (p.depth > 0) p.hasLocalMembers = true;
    }
    imports.push(target);
    p.skipInlineSpace();
  } while (!p.plainCss && p.eat(Char.Comma));
  return { kind: StatementKind.Import, file: p.file, start, end: endStatement(p, p.pos), imports };
}

function importTarget(p: ParseContext): SassImport | CssImport {
  const start = p.pos;
  if (p.indented && !isQuote(p.peek()) && p.text.slice(start, start + 4).toLowerCase() !== 'url(') {
    p.skipRun(BARE_URL_RUN);
    const url = p.since(start);
    if (!isCssUrl(url)) return sassImport(p, url, start, p.pos);
    return cssImport(p, plainText(p, quotedUrl(url), start));
  }
  if ((p.peek() | LOWER_CASE_BIT) === Char.LowerU) return cssImport(p, urlFunction(p));
  if (p.plainCss && isQuote(p.peek()))
    return cssImport(p, plainText(p, quotedUrl(quotedString(p).text.plain ?? ''), start));
  const url = p.string();
  const written = plainText(p, p.since(start), start);
  p.skipInlineSpace();
  return isCssUrl(url) || atModifier(p) ? cssImport(p, written) : sassImport(p, url, start, written.end);
}

function isCssUrl(url: string): boolean {
  return url.length >= MIN_CSS_URL_LENGTH && CSS_URL.test(url);
}

/** A URL as a string, in the quotes that need fewer escapes. */
export function quotedUrl(url: string): string {
  const text = url.replaceAll('\\', '\\\\').replace(/[\n\r\f](?=([\da-f\s])?)/gi, escapeLineBreak);
  return url.includes('"') && !url.includes("'") ? `'${text}'` : `"${text.replaceAll('"', '\\"')}"`;
}

function escapeLineBreak(lineBreak: string, ambiguousNext: string | undefined): string {
  return `\\${lineBreak.charCodeAt(0).toString(16)}${ambiguousNext === undefined ? '' : ' '}`;
}

function sassImport(p: ParseContext, written: string, start: number, end: number): SassImport {
  const url = WINDOWS_PATH.test(written) ? `file:///${written.replaceAll('\\', '/')}` : written;
  checkUrl(p, url, start, end);
  return { kind: 'sass', file: p.file, start, end, url };
}

function cssImport(p: ParseContext, url: Interpolation): CssImport {
  p.skipInlineSpace();
  const modifiers = atModifier(p) ? importModifiers(p) : undefined;
  return { kind: 'css', file: p.file, start: url.start, end: (modifiers ?? url).end, url, modifiers };
}

function urlFunction(p: ParseContext): Interpolation {
  const start = p.pos;
  p.expectKeyword('url');
  const url = unquotedUrl(p, 'url', start);
  if (url !== undefined) return url;
  const name = plainText(p, 'url', start);
  const args = argumentList(p, Callee.Function);
  if (args.positional.length !== 1 || args.positional[0].kind !== ExpressionKind.String) {
    p.requireSass('expressions in the url() of an @import', start);
  }
  const builder = new InterpolationBuilder();
  builder.addExpression({ kind: ExpressionKind.InterpolatedCall, file: p.file, start, end: p.pos, name, args });
  return builder.finish(p, start);
}

function atModifier(p: ParseContext): boolean {
  return atInterpolatedIdentifier(p) || p.peek() === Char.LeftParen;
}

/** Reads words and functions such as `layer(a)`, and then perhaps media queries. */
function importModifiers(p: ParseContext): Interpolation {
  const start = p.pos;
  const builder = new InterpolationBuilder();
  while (atModifier(p)) {
    if (!builder.isEmpty) builder.text += ' ';
    if (p.peek() !== Char.LeftParen) {
      const word = interpolatedIdentifier(p);
      const name = word.plain?.toLowerCase();
      builder.add(passedThroughName(p, word));
      const isFunction = name !== 'and' && p.eat(Char.LeftParen);
      if (isFunction) addModifierArguments(p, builder, name === 'supports');
      p.skipInlineSpace();
      if (isFunction || !p.eat(Char.Comma)) continue;
      builder.text += ', ';
    }
    builder.add(mediaPrelude(p));
    break;
  }
  return builder.finish(p, start);
}

function addModifierArguments(p: ParseContext, builder: InterpolationBuilder, isSupports: boolean): void {
  const condition = isSupports ? importSupportsCondition(p) : undefined;
  // A declaration is printed with parentheses of its own.
  const bare = condition?.kind === 'declaration';
  if (!bare) builder.text += '(';
  if (condition === undefined) builder.add(rawValue(p, Raw.Arguments));
  else {
    const { file, start, end } = condition;
    builder.addExpression({ kind: ExpressionKind.Supports, file, start, end, condition });
    p.skipSpace();
  }
  if (!bare) builder.text += ')';
  p.expect(Char.RightParen);
}
