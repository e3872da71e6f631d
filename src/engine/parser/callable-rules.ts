// `@function`, `@mixin`, `@include` and `@content`. Each function reads from after the rule's name.
import { argumentList, Callee, noArguments, noParameters, parameterList } from './arguments.js';
import { block } from './blocks.js';
import { Char, foldUnderscores, withoutVendorPrefix } from './characters.js';
import { type ParseContext, type StatementParser, Within } from './context.js';
import type { Arguments } from '../ast/expressions.js';
import { checkPublic } from './literals.js';
import { atBlock, endStatement } from './statement-ends.js';
import { type ContentBlock, type Statement, StatementKind } from '../ast/statements.js';

export function functionRule(p: ParseContext, child: StatementParser, start: number): Statement {
  const nameStart = p.pos;
  const writtenName = p.identifier();
  checkFunctionName(p, writtenName, nameStart);
  p.skipSpace();
  const parameters = parameterList(p);
  noteDefinition(p, 'function', start);
  p.skipInlineSpace();
  const children = block(p, child, 0);
  const name = foldUnderscores(writtenName);
  return { kind: StatementKind.Function, file: p.file, start, end: p.pos, name, writtenName, parameters, children };
}

function hasSpecialSyntax(name: string): boolean {
  return name === 'url' || name === 'expression' || withoutVendorPrefix(name) === 'element';
}

function checkFunctionName(p: ParseContext, name: string, start: number): void {
  const lower = name.toLowerCase();
  const isSpecial = hasSpecialSyntax(p.level.reservedFunctionNames ? lower : name);
  if (lower === 'type' || name === 'and' || name === 'or' || name === 'not' || isSpecial) {
    p.fail(`"${name}" has a syntax of its own, so this function could never be called. Rename it.`, start, p.pos);
  }
  if (hasSpecialSyntax(lower)) {
    const message = `A call of ${name}() is read as CSS's ${lower}(), and this name will become an error. Rename it.`;
    p.warn('function-name', message, start, p.pos);
  }
}

/** Checks that a function or a mixin may be defined here, and notes one that is not at the top level. */
function noteDefinition(p: ParseContext, what: string, start: number): void {
  if (p.within & (Within.Mixin | Within.ContentBlock | Within.ControlRule)) {
    const place =
      p.within & (Within.Mixin | Within.ContentBlock) ? 'a mixin or a content block' : 'a condition or a loop';
    p.fail(`A ${what} cannot be defined inside ${place}. Move it out.`, start, p.pos);
  }
  if (p.depth > 0) p.hasLocalMembers = true;
}

export function mixinRule(p: ParseContext, start: number): Statement {
  p.skipSpace();
  const nameStart = p.pos;
  const writtenName = p.identifier();
  if (writtenName.startsWith('--')) {
    p.fail('Names that start with "--" are kept for the mixins of CSS. Rename this one.', nameStart, p.pos);
  }
  p.skipInlineSpace();
  const parameters = p.peek() === Char.LeftParen ? parameterList(p) : noParameters(p);
  noteDefinition(p, 'mixin', start);
  p.skipInlineSpace();
  p.sawContentRule = false;
  const children = block(p, p.grammar.statement, Within.Mixin);
  const { file, pos: end, sawContentRule: hasContent } = p;
  const name = foldUnderscores(writtenName);
  return { kind: StatementKind.Mixin, file, start, end, name, writtenName, parameters, children, hasContent };
}

export function includeRule(p: ParseContext, start: number): Statement {
  p.skipSpace();
  let namespace: string | undefined;
  let writtenName = p.identifier();
  if (p.eat(Char.Dot)) {
    const nameStart = p.pos;
    namespace = writtenName;
    writtenName = p.identifier();
    checkPublic(p, writtenName, nameStart);
  }
  const args = optionalArguments(p);
  const content = contentBlock(p, start);
  if (content === undefined) endStatement(p, args.end);
  const name = foldUnderscores(writtenName);
  return {
    kind: StatementKind.Include,
    file: p.file,
    start,
    end: args.end,
    namespace,
    name,
    writtenName,
    args,
    content,
  };
}

function optionalArguments(p: ParseContext): Arguments {
  const nameEnd = p.pos;
  p.skipInlineSpace();
  if (p.peek() !== Char.LeftParen) return noArguments(p, nameEnd);
  const args = argumentList(p, Callee.Mixin);
  p.skipInlineSpace();
  return args;
}

function contentBlock(p: ParseContext, start: number): ContentBlock | undefined {
  if (p.peek() === Char.Semicolon) return undefined;
  const hasParameters = p.eatKeyword('using');
  if (hasParameters) p.skipSpace();
  else if (!atBlock(p)) return undefined;
  const parameters = hasParameters ? parameterList(p) : noParameters(p);
  p.skipInlineSpace();
  const children = block(p, p.grammar.statement, Within.ContentBlock);
  return { file: p.file, start, end: p.pos, parameters, children };
}

export function contentRule(p: ParseContext, start: number): Statement {
  if (!(p.within & Within.Mixin)) p.fail('@content has a meaning only inside a @mixin.', start, p.pos);
  p.sawContentRule = true;
  const args = optionalArguments(p);
  return { kind: StatementKind.Content, file: p.file, start, end: endStatement(p, args.end), args };
}
