// Half of all declarations have a value of literals alone, such as `1px solid #ccc`, and most of those values occur many
// times. One pattern reads such a value whole. It stays text, and is parsed only if its tree is asked for.
import type { SourceFile } from '../source/file.js';
import { Char, isNewline } from './characters.js';
import { Extent, type Grammar, ParseContext } from './context.js';
import type { Expression } from '../ast/expressions.js';
import { peekIndentation } from './indentation.js';
import { type Declaration, StatementKind } from '../ast/statements.js';

// Whatever these match must parse at every language level, with no error, no warning and no operator.
const WORD = String.raw`(?!(?:and|or|not)[^-a-z])-?[a-z][-a-z\d]*|[A-Z][-\w]*`;
const NUMBER = String.raw`-?(?:\d*\.)?\d\d*(?:%|[a-z]*)`;
const HEX_COLOR = String.raw`#(?:[\da-fA-F]{3}){1,2}`;
const STRING = String.raw`"[-\w ]*"|'[-\w ]*'`;
/** An item, with its separator if another follows. */
const ITEM = String.raw`(?:${WORD}|${NUMBER}|${HEX_COLOR}|${STRING}|!important)(?:,? (?![;\r\n])|(?=[;\r\n]))`;
/** The bound keeps a long value from filling the stack on which the pattern backtracks. */
const LITERALS = new RegExp(`(?:${ITEM}){0,40}`, 'y');

class LiteralDeclaration implements Declaration {
  readonly kind: StatementKind.Declaration = StatementKind.Declaration;
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
  readonly name: string;
  readonly valueStart: number;
  readonly literal: string;
  private readonly grammar: Grammar;
  private tree: Expression | undefined = undefined;

  constructor(p: ParseContext, name: string, start: number, valueStart: number) {
    this.file = p.file;
    this.start = start;
    this.end = p.pos;
    this.name = name;
    this.valueStart = valueStart;
    this.literal = p.text.slice(valueStart, p.pos);
    this.grammar = p.grammar;
  }

  get value(): Expression {
    if (this.tree !== undefined) return this.tree;
    // The value ends at a `;` or with its line, and the indented syntax stops at both.
    const p = new ParseContext(this.file, 'indented', this.grammar);
    p.pos = this.valueStart;
    return (this.tree = p.grammar.expression(p, Extent.Line));
  }

  get valueEnd(): number {
    return this.end;
  }

  get children(): undefined {
    return undefined;
  }

  get raw(): boolean {
    return false;
  }
}

/** Reads from the start of the value. If it is not all literals, or more of the statement follows, it reads nothing. */
export function literalDeclaration(p: ParseContext, name: string, start: number): Declaration | undefined {
  const { text, pos: valueStart } = p;
  LITERALS.lastIndex = valueStart;
  LITERALS.test(text);
  const end = LITERALS.lastIndex;
  if (end === valueStart || p.plainCss) return undefined;
  const next = text.charCodeAt(end);
  if (p.indented ? !isNewline(next) : next !== Char.Semicolon) return undefined;
  p.pos = end;
  if (!p.indented || peekIndentation(p) <= p.indentation) return new LiteralDeclaration(p, name, start, valueStart);
  p.pos = valueStart;
  return undefined;
}
