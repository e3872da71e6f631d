// What stands between the parentheses of a call, and of a declaration of a function or a mixin.
import { Char } from './characters.js';
import { Extent, type ParseContext } from './context.js';
import { atExpression } from './expression-start.js';
import { type Arguments, type Expression, ExpressionKind, type NamedArgument } from '../ast/expressions.js';
import { word } from './interpolation.js';
import { variableName } from './literals.js';
import { appended } from './small-lists.js';
import type { Parameter, Parameters } from '../ast/statements.js';

export const enum Callee {
  Function,
  Mixin,
  /** `var()`, whose second argument may be empty. */
  Var,
}

const NONE: readonly never[] = [];
const MISPLACED_REST = 'This argument follows a "..." argument, which Sass 2 will reject. Move it in front.';

export function argumentList(p: ParseContext, callee: Callee): Arguments {
  const start = p.pos;
  const extent: Extent = callee === Callee.Mixin ? Extent.Item : Extent.Item | Extent.WithEquals;
  let positional: Expression[] | undefined;
  let named: NamedArgument[] | undefined;
  let names: Set<string> | undefined;
  let rest: Expression | undefined;
  let keywordRest: Expression | undefined;
  let warned = false;
  p.expect(Char.LeftParen);
  let next = p.skipSpace();
  while (keywordRest === undefined && atExpression(p, next)) {
    const value = p.grammar.expression(p, extent);
    next = p.text.charCodeAt(p.pos);
    if (next === Char.Dot) {
      ellipsis(p);
      if (rest === undefined) rest = value;
      else keywordRest = value;
    } else {
      if (next === Char.Colon && value.kind === ExpressionKind.Variable) {
        const name = value.name;
        names ??= new Set();
        if (names.has(name)) p.fail(`$${name} is passed twice. Remove one of them.`, value.start, value.end);
        names.add(name);
        p.pos++;
        p.skipSpace();
        named = appended(named, { name, value: p.grammar.expression(p, extent) });
      } else if (named === undefined) positional = appended(positional, value);
      else
        p.fail('This argument has no name but follows one that has. Name it, or move it up.', value.start, value.end);
      if (rest !== undefined && !warned) {
        if (p.level.restArgumentLast)
          p.fail('No argument may follow one with "...". Move this one up.', value.start, p.pos);
        warned = true;
        p.warn('misplaced-rest', MISPLACED_REST, value.start, p.pos);
      }
    }
    if (next === Char.RightParen || !p.eat(Char.Comma)) break;
    next = p.skipSpace();
    if (callee === Callee.Var && positional !== undefined && named === undefined && rest === undefined)
      addEmptyFallback(p, positional);
  }
  p.expect(Char.RightParen);
  return { file: p.file, start, end: p.pos, positional: positional ?? NONE, named: named ?? NONE, rest, keywordRest };
}

/** Plain CSS has only positional arguments, and no trailing comma. */
export function cssArgumentList(p: ParseContext, callee: Callee): Arguments {
  const start = p.pos++;
  const positional: Expression[] = [];
  if (p.peek() !== Char.RightParen) {
    do {
      p.skipSpace();
      if (callee === Callee.Var && addEmptyFallback(p, positional)) break;
      positional.push(p.grammar.expression(p, Extent.Item | Extent.WithEquals));
    } while (p.eat(Char.Comma));
  }
  p.expect(Char.RightParen);
  return { file: p.file, start, end: p.pos, positional, named: NONE, rest: undefined, keywordRest: undefined };
}

/** `var(--a,)` differs from `var(--a)`. */
function addEmptyFallback(p: ParseContext, positional: Expression[]): boolean {
  if (positional.length !== 1 || p.peek() !== Char.RightParen) return false;
  positional.push(word(p, '', p.pos));
  return true;
}

export function noArguments(p: ParseContext, at: number): Arguments {
  return { file: p.file, start: at, end: at, positional: NONE, named: NONE, rest: undefined, keywordRest: undefined };
}

function ellipsis(p: ParseContext): void {
  p.pos++;
  p.expect(Char.Dot);
  p.expect(Char.Dot);
  p.skipSpace();
}

export function parameterList(p: ParseContext): Parameters {
  const start = p.pos;
  let list: Parameter[] | undefined;
  const names = new Set<string>();
  let rest: string | undefined;
  p.expect(Char.LeftParen);
  p.skipSpace();
  while (rest === undefined && p.peek() === Char.Dollar) {
    const nameStart = p.pos;
    const name = variableName(p);
    let end = p.pos;
    p.skipSpace();
    if (p.peek() === Char.Dot) {
      ellipsis(p);
      rest = name;
    } else {
      let defaultValue: Expression | undefined;
      if (p.eat(Char.Colon)) {
        p.skipSpace();
        defaultValue = p.grammar.expression(p, Extent.Item);
        end = defaultValue.end;
      }
      if (names.has(name)) p.fail(`There is already a parameter named $${name}. Rename one of them.`, nameStart, end);
      names.add(name);
      list = appended(list, { file: p.file, start: nameStart, end, name, defaultValue });
    }
    if (!p.eat(Char.Comma)) break;
    p.skipSpace();
  }
  p.expect(Char.RightParen);
  return { file: p.file, start, end: p.pos, list: list ?? NONE, rest };
}

export function noParameters(p: ParseContext): Parameters {
  return { file: p.file, start: p.pos, end: p.pos, list: NONE, rest: undefined };
}
