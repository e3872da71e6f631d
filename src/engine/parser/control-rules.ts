// `@if`, `@each`, `@for` and `@while`, whose blocks hold what the enclosing block may hold; and the rules that take
// just a value. Each function reads from after the rule's name.
import { block } from './blocks.js';
import { Char } from './characters.js';
import { Extent, type ParseContext, type StatementParser, Within } from './context.js';
import type { Expression } from '../ast/expressions.js';
import { nextLine, peekIndentation } from './indentation.js';
import { variableName } from './literals.js';
import { appended } from './small-lists.js';
import { endStatement } from './statement-ends.js';
import { type Block, type IfRule, type MessageRule, type Statement, StatementKind } from '../ast/statements.js';

/** Looking first spares the scanner a read past the end of the text, after which V8 compiles it to slower code. */
const MAY_BE_ELSE = /\s*(?:@[e\\]|\/)/y;

function valueAfterKeyword(p: ParseContext): Expression {
  p.skipSpace();
  return p.grammar.expression(p, Extent.Line);
}

export function ifRule(p: ParseContext, child: StatementParser, start: number): Statement {
  const indentation = p.indentation;
  let clauses: IfRule['clauses'][number][] | undefined;
  let otherwise: Block | undefined;
  for (;;) {
    const condition = valueAfterKeyword(p);
    clauses = appended(clauses, { condition, children: block(p, child, Within.ControlRule) });
    if (!(p.indented ? eatIndentedElse(p, indentation) : eatElse(p))) break;
    p.skipInlineSpace();
    if (p.eatKeyword('if')) continue;
    otherwise = block(p, child, Within.ControlRule);
    break;
  }
  return { kind: StatementKind.If, file: p.file, start, end: p.pos, clauses, otherwise };
}

function eatElse(p: ParseContext): boolean {
  const blockEnd = p.pos;
  MAY_BE_ELSE.lastIndex = blockEnd;
  if (!MAY_BE_ELSE.test(p.text)) return false;
  p.skipSpace();
  const start = p.pos;
  if (p.eat(Char.At)) {
    if (p.eatKeyword('else', true)) return true;
    if (!p.level.noElseif && p.eatKeyword('elseif', true)) {
      p.warn('elseif', '@elseif will stop working as one word. Write "@else if".', start, p.pos);
      p.pos -= 'if'.length;
      return true;
    }
  }
  p.pos = blockEnd;
  return false;
}

function eatIndentedElse(p: ParseContext, ifIndentation: number): boolean {
  if (peekIndentation(p) !== ifIndentation) return false;
  const { pos, indentation } = p;
  nextLine(p);
  if (p.eat(Char.At) && p.eatKeyword('else')) return true;
  p.pos = pos;
  p.indentation = indentation;
  return false;
}

export function eachRule(p: ParseContext, child: StatementParser, start: number): Statement {
  const variables: string[] = [];
  do {
    p.skipSpace();
    variables.push(variableName(p));
    p.skipSpace();
  } while (p.eat(Char.Comma));
  p.expectKeyword('in');
  const list = valueAfterKeyword(p);
  const children = block(p, child, Within.ControlRule);
  return { kind: StatementKind.Each, file: p.file, start, end: p.pos, variables, list, children };
}

export function forRule(p: ParseContext, child: StatementParser, start: number): Statement {
  p.skipSpace();
  const variable = variableName(p);
  p.skipSpace();
  p.expectKeyword('from');
  p.skipSpace();
  const from = p.grammar.expression(p, Extent.ManyLines | Extent.BeforeBound);
  const exclusive = p.eatKeyword('to');
  if (!exclusive && !p.eatKeyword('through')) p.expected('"to" or "through"');
  const to = valueAfterKeyword(p);
  const children = block(p, child, Within.ControlRule);
  return { kind: StatementKind.For, file: p.file, start, end: p.pos, variable, from, to, exclusive, children };
}

export function whileRule(p: ParseContext, child: StatementParser, start: number): Statement {
  const condition = valueAfterKeyword(p);
  const children = block(p, child, Within.ControlRule);
  return { kind: StatementKind.While, file: p.file, start, end: p.pos, condition, children };
}

export function valueRule(p: ParseContext, kind: MessageRule['kind'] | StatementKind.Return, start: number): Statement {
  const value = valueAfterKeyword(p);
  return { kind, file: p.file, start, end: endStatement(p, value.end), value };
}
