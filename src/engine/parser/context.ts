// The state of one parse. The productions are functions over it, in a file for each subject.
import type { DeprecationId } from '../source/deprecations.js';
import { SassError, TextError } from '../source/errors.js';
import type { SourceFile, Syntax } from '../source/file.js';
import { MAX_NESTING } from '../source/limits.js';
import { Char, isWhitespace } from './characters.js';
import type { Expression } from '../ast/expressions.js';
import { DoubleSlash, Scanner } from './scanner.js';
import type { Assignment, ForwardRule, ParseWarning, Statement, UseRule } from '../ast/statements.js';

/** Flags that say where an expression ends. */
export const enum Extent {
  /** At the end of the line, in the indented syntax. */
  Line = 0,
  ManyLines = 1,
  BeforeComma = 2,
  /** A lone `=` is an operator, as in `alpha(opacity=50)`. */
  WithEquals = 4,
  BeforeComparison = 8,
  /** Before the `to` or `through` of `@for`. */
  BeforeBound = 16,
  /** One of several things between brackets. */
  Item = ManyLines | BeforeComma,
}

/** What encloses the statement being read. */
export const enum Within {
  StyleRule = 1,
  CssAtRule = 2,
  Mixin = 4,
  ContentBlock = 8,
  ControlRule = 16,
  CssFunction = 32,
}

export type StatementParser = (p: ParseContext) => Statement;

/** The grammar is recursive and imports are not, so the inner productions reach the outer ones through this. */
export interface Grammar {
  readonly expression: (p: ParseContext, extent: Extent) => Expression;
  /** What stands between `[` and `]`, as a bracketed list. */
  readonly bracketedList: (p: ParseContext) => Expression;
  readonly statement: StatementParser;
  /** A statement among nested properties. */
  readonly nestedProperty: StatementParser;
}

/** Where things lie in a file of the indented syntax. The tree does not say all that rewriting the file needs. */
export interface Layout {
  /** Inner before outer. A block starts at the end of its header's line; a statement or a block ends at a line's end. */
  readonly pieces: (
    | { readonly kind: 'block'; readonly start: number; readonly end: number; readonly indentation: number }
    | { readonly kind: 'statement'; readonly start: number; readonly end: number; readonly node: Statement | undefined }
  )[];
  /** Where the `//` comment that follows code on a line starts, by the end of that line. */
  readonly trailingComments: Map<number, number>;
  /** Where the optional `;` of a statement is, by the end of its line. */
  readonly semicolons: Map<number, number>;
}

/** A place to come back to if one reading of ambiguous text fails. */
export interface Checkpoint {
  readonly pos: number;
  readonly depth: number;
  readonly inParentheses: boolean;
  readonly doubleSlash: DoubleSlash;
}

/** Ambiguities inside ambiguities double the work at each level, so reading text again has a budget. */
const REREADS_PER_CHARACTER = 8;
const REREAD_ALLOWANCE = 500_000;

export class ParseContext extends Scanner {
  readonly file: SourceFile;
  readonly grammar: Grammar;
  readonly indented: boolean;
  readonly plainCss: boolean;

  readonly warnings: ParseWarning[] = [];
  readonly moduleRules: (UseRule | ForwardRule)[] = [];
  readonly globalAssignments = new Map<string, Assignment>();
  hasLocalMembers = false;

  depth = 0;
  /** A set of `Within` flags. */
  within = 0;
  /** Nothing has yet been read that must come after `@use` and `@forward`. */
  modulesAllowed = true;
  sawContentRule = false;
  /** In parentheses, and not yet known to be in a space-separated list. There `/` divides. */
  inParentheses = false;
  /** How many `/` became divisions for that reason alone. */
  dividedSlashes = 0;

  /** The indented syntax: the width of this statement's indentation, and the character that the file indents with. */
  indentation = 0;
  indentCharacter = 0;
  /** The last look at the next line: where from, the width found, and where that line's text starts. */
  peekedFrom = -1;
  peekedWidth = 0;
  peekedEnd = 0;
  /** Filled in only if it is asked for. */
  layout: Layout | undefined = undefined;

  private rereadBudget: number;
  /** The furthest place that has been left to read something again. */
  private rereadUpTo = 0;

  constructor(file: SourceFile, syntax: Syntax, grammar: Grammar) {
    super(file.text, file.level);
    this.file = file;
    this.grammar = grammar;
    this.indented = syntax === 'indented';
    this.plainCss = syntax === 'css';
    this.rereadBudget = REREAD_ALLOWANCE + REREADS_PER_CHARACTER * file.text.length;
    if (this.plainCss) this.doubleSlash = DoubleSlash.Forbidden;
  }

  override skipComment(): boolean {
    const start = this.pos;
    if (!super.skipComment()) return false;
    if (this.layout && this.text.charCodeAt(start + 1) === Char.Slash)
      this.layout.trailingComments.set(this.pos, start);
    return true;
  }

  /** Skips whitespace and comments where, in the indented syntax, a line break would end the statement. See `skipSpace`. */
  skipInlineSpace(): number {
    if (!this.indented) return this.skipSpace();
    for (;;) {
      const char = this.text.charCodeAt(this.pos);
      if (char === Char.Space || char === Char.Tab) this.pos++;
      else if (char !== Char.Slash || !this.skipComment()) return char;
    }
  }

  skipInlineBlanks(): void {
    if (!this.indented) return this.skipBlanks();
    for (let char = this.peek(); char === Char.Space || char === Char.Tab; char = this.peek()) this.pos++;
  }

  skipSpaceIn(manyLines: boolean): void {
    if (manyLines) this.skipSpace();
    else this.skipInlineSpace();
  }

  expectSpace(manyLines: boolean): void {
    if (!isWhitespace(this.peek()) && !this.skipComment()) this.expected('a space');
    this.skipSpaceIn(manyLines);
  }

  /** Counts a level of nesting. The caller lowers `depth` when it is done. */
  descend(): void {
    if (++this.depth > MAX_NESTING) {
      this.giveUp(`This is nested more than ${MAX_NESTING} levels deep. Split it into smaller parts.`);
    }
  }

  /** Goes back to read some text in another way. */
  rewind(pos: number): void {
    this.rereadBudget -= this.pos - pos;
    if (this.rereadBudget < 0) this.giveUp('Too many ambiguous expressions are nested here. Move some to variables.');
    if (this.pos > this.rereadUpTo) this.rereadUpTo = this.pos;
    this.pos = pos;
  }

  checkpoint(): Checkpoint {
    return { pos: this.pos, depth: this.depth, inParentheses: this.inParentheses, doubleSlash: this.doubleSlash };
  }

  /** Returns to a checkpoint after a syntax error. Any other error is thrown on. */
  recover(error: unknown, checkpoint: Checkpoint): void {
    if (!(error instanceof TextError)) throw error;
    this.restore(checkpoint);
  }

  restore(checkpoint: Checkpoint): void {
    this.rewind(checkpoint.pos);
    this.depth = checkpoint.depth;
    this.inParentheses = checkpoint.inParentheses;
    this.doubleSlash = checkpoint.doubleSlash;
  }

  warn(deprecation: DeprecationId | undefined, message: string, start: number, end: number): void {
    if (start < this.rereadUpTo) {
      for (let i = this.warnings.length - 1; i >= 0 && this.warnings[i].span.end > start; i--) {
        if (this.warnings[i].span.start === start && this.warnings[i].message === message) return;
      }
    }
    this.warnings.push({ message, span: this.file.span(start, end), deprecation });
  }

  /** Fails if this is plain CSS, which lacks `feature`. The error covers `start` to the cursor. */
  requireSass(feature: string, start: number): void {
    if (!this.plainCss) return;
    this.fail(`Plain CSS has no ${feature}. To use Sass here, rename the file to end in .scss.`, start, this.pos);
  }

  /** Not a `TextError`, so that no other reading is tried. */
  private giveUp(message: string): never {
    const at = Math.min(this.pos, this.text.length);
    throw new SassError(message, this.file.span(at, at));
  }
}
