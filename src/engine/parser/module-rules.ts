// `@use` and `@forward`. Each function reads from after the rule's name.
import { Char, foldUnderscores } from './characters.js';
import { Extent, type ParseContext } from './context.js';
import { atExpression } from './expression-start.js';
import { variableName } from './literals.js';
import { endStatement } from './statement-ends.js';
import {
  type ConfiguredVariable,
  type ForwardRule,
  type MemberFilter,
  StatementKind,
  type UseRule,
} from '../ast/statements.js';

const PLAIN_IDENTIFIER = /^(?:--|-?[a-zA-Z_\u0080-\uffff])[-\w\u0080-\uffff]*$/;
/** A colon before any slash ends a scheme. */
const BAD_SCHEME = /^(?![a-zA-Z][-+.a-zA-Z\d]*:)[^/\\?#]*:/;
const WITH_PRIVATE = 'This variable is private to its module, and Sass 2 will not let "with" set it.';

export function checkUrl(p: ParseContext, url: string, start: number, end: number): void {
  if (url.includes(':') && BAD_SCHEME.test(url)) {
    p.fail('This is not a URL: what stands before the ":" is no scheme. For a file, start it with "./".', start, end);
  }
}

function moduleUrl(p: ParseContext): string {
  p.skipSpace();
  const start = p.pos;
  const url = p.string();
  checkUrl(p, url, start, p.pos);
  p.skipInlineSpace();
  return url;
}

/** Checks that the rule comes early enough, and ends it. */
function endModuleRule(p: ParseContext, name: string, start: number): number {
  p.skipInlineSpace();
  if (!p.modulesAllowed) {
    p.fail(`Only variables, @use and @forward may come before ${name}. Move it to the top of the file.`, start, p.pos);
  }
  return endStatement(p, p.pos);
}

export function useRule(p: ParseContext, start: number): UseRule {
  const url = moduleUrl(p);
  let namespace: string | undefined;
  if (p.eatKeyword('as')) {
    p.skipSpace();
    namespace = p.eat(Char.Star) ? undefined : p.identifier();
    p.skipInlineSpace();
  } else namespace = requireNamespace(p, url, start);
  const configuration = withClause(p, false);
  const end = endModuleRule(p, '@use', start);
  return { kind: StatementKind.Use, file: p.file, start, end, url, namespace, configuration };
}

/** The last segment of the URL's path, without a leading `_` or any extension. */
function stemOf(url: string): string {
  const path = url.replace(/^[^/:]*:|[?#].*/gs, '');
  let name = path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  if (name.includes('%')) name = percentDecoded(name);
  const dot = name.indexOf('.');
  return name.slice(name.startsWith('_') ? 1 : 0, dot < 0 ? name.length : dot);
}

/** The namespace of a module that is used without `as`, if its URL gives one. */
export function defaultNamespace(url: string): string | undefined {
  const name = stemOf(url);
  return PLAIN_IDENTIFIER.test(name) ? name : undefined;
}

function requireNamespace(p: ParseContext, url: string, start: number): string {
  return (
    defaultNamespace(url) ??
    p.fail(`"${stemOf(url)}" is not an identifier, so it cannot be the namespace. Add "as" and a name.`, start, p.pos)
  );
}

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // Then the `%` is no escape, and stands for itself.
    return text;
  }
}

export function forwardRule(p: ParseContext, start: number): ForwardRule {
  const url = moduleUrl(p);
  let prefix: string | undefined;
  if (p.eatKeyword('as')) {
    p.skipSpace();
    prefix = foldUnderscores(p.identifier());
    p.expect(Char.Star);
    p.skipInlineSpace();
  }
  let filter: MemberFilter | undefined;
  if (p.eatKeyword('show')) filter = memberFilter(p, 'show');
  else if (p.eatKeyword('hide')) filter = memberFilter(p, 'hide');
  const configuration = withClause(p, true);
  const end = endModuleRule(p, '@forward', start);
  return { kind: StatementKind.Forward, file: p.file, start, end, url, prefix, filter, configuration };
}

function memberFilter(p: ParseContext, mode: MemberFilter['mode']): MemberFilter {
  const variables = new Set<string>();
  const callables = new Set<string>();
  do {
    p.skipSpace();
    if (p.peek() === Char.Dollar) variables.add(variableName(p));
    else callables.add(foldUnderscores(p.identifier()));
    p.skipInlineSpace();
  } while (p.eat(Char.Comma));
  return { mode, variables, callables };
}

function withClause(p: ParseContext, allowDefault: boolean): ConfiguredVariable[] {
  const variables: ConfiguredVariable[] = [];
  if (p.peek() === Char.Semicolon || !p.eatKeyword('with')) return variables;
  const names = new Set<string>();
  p.skipSpace();
  p.expect(Char.LeftParen);
  p.skipSpace();
  do {
    const variable = configuredVariable(p, allowDefault);
    if (names.has(variable.name)) {
      p.fail(`$${variable.name} is configured twice. Remove one of them.`, variable.start, variable.end);
    }
    names.add(variable.name);
    variables.push(variable);
    p.skipSpace();
    if (!p.eat(Char.Comma)) break;
    p.skipSpace();
  } while (atExpression(p));
  p.expect(Char.RightParen);
  return variables;
}

function configuredVariable(p: ParseContext, allowDefault: boolean): ConfiguredVariable {
  const start = p.pos;
  const name = variableName(p);
  if (name.startsWith('-')) {
    if (p.level.noPrivateConfiguration) p.fail(`$${name} is private, so it cannot be configured.`, start, p.pos);
    p.warn('with-private', WITH_PRIVATE, start, p.pos);
  }
  p.skipSpace();
  p.expect(Char.Colon);
  p.skipSpace();
  const value = p.grammar.expression(p, Extent.Item);
  const flagStart = p.pos;
  const isDefault = allowDefault && p.eat(Char.Bang);
  if (isDefault && p.identifier() !== 'default') p.fail('The only flag allowed here is !default.', flagStart, p.pos);
  return { file: p.file, start, end: isDefault ? p.pos : value.end, name, value, isDefault };
}
