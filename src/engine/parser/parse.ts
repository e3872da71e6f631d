// The ways into the parser. Each throws a `SassError` for text that does not parse.
import { SassError, TextError } from '../source/errors.js';
import { SourceFile, type Syntax } from '../source/file.js';
import { noParameters, parameterList } from './arguments.js';
import { assignment, atNamespacedVariable } from './assignments.js';
import { topLevel } from './blocks.js';
import { Char } from './characters.js';
import { Extent, type Grammar, type Layout, ParseContext } from './context.js';
import type { Expression } from '../ast/expressions.js';
import { useRule } from './module-rules.js';
import { bracketedList, expression } from './operations.js';
import { nestedPropertyStatement, statement, topLevelStatement } from './statement-choice.js';
import type { Assignment, Block, Parameters, ParseWarning, Statement, Stylesheet, UseRule } from '../ast/statements.js';

export interface Signature {
  /** As it is written. */
  readonly name: string;
  readonly parameters: Parameters;
}

export type ShellLine = { readonly warnings: readonly ParseWarning[] } & (
  | { readonly kind: 'use'; readonly node: UseRule }
  | { readonly kind: 'assignment'; readonly node: Assignment }
  | { readonly kind: 'expression'; readonly node: Expression }
);

const GRAMMAR: Grammar = { expression, bracketedList, statement, nestedProperty: nestedPropertyStatement };

/** Reads the whole of a file as one production. */
function parseAll<T>(file: SourceFile, syntax: Syntax, production: (p: ParseContext) => T): T {
  const p = new ParseContext(file, syntax, GRAMMAR);
  try {
    const result = production(p);
    p.expectDone();
    return result;
  } catch (error) {
    if (!(error instanceof TextError)) throw error;
    const length = file.text.length;
    throw new SassError(error.message, file.span(Math.min(error.start, length), Math.min(error.end, length)));
  }
}

function wholeFile(p: ParseContext): Block {
  p.eat(Char.ByteOrderMark);
  return topLevel(p, topLevelStatement);
}

class Sheet implements Stylesheet {
  readonly file: SourceFile;
  readonly syntax: Syntax;
  readonly warnings: readonly ParseWarning[];
  readonly moduleRules: Stylesheet['moduleRules'];
  readonly globalAssignments: readonly Assignment[];
  readonly hasLocalMembers: boolean;
  private tree: Block | undefined;
  private wasReleased = false;

  constructor(p: ParseContext, syntax: Syntax) {
    this.tree = wholeFile(p);
    this.file = p.file;
    this.syntax = syntax;
    this.warnings = p.warnings;
    this.moduleRules = p.moduleRules;
    this.globalAssignments = Array.from(p.globalAssignments.values());
    this.hasLocalMembers = p.hasLocalMembers;
  }

  get children(): Block {
    return (this.tree ??= parseAll(this.file, this.syntax, wholeFile));
  }

  release(): void {
    if (!this.wasReleased) this.tree = undefined;
    this.wasReleased = true;
  }
}

export function parseStylesheet(file: SourceFile, syntax: Syntax): Stylesheet {
  return parseAll(file, syntax, (p) => new Sheet(p, syntax));
}

/** Parses the top-level statement at `start` alone. Its file is known to be free of errors. */
export function parseStatementAt(file: SourceFile, syntax: Syntax, start: number): Statement {
  const p = new ParseContext(file, syntax, GRAMMAR);
  p.pos = start;
  return statement(p);
}

/** Parses a file of the indented syntax for the places of its parts. */
export function parseLayout(file: SourceFile): Layout {
  return parseAll(file, 'indented', (p) => {
    const layout: Layout = { pieces: [], trailingComments: new Map(), semicolons: new Map() };
    p.layout = layout;
    wholeFile(p);
    return layout;
  });
}

/** Parses parameters without their parentheses, such as `$color, $amount: 10%`. */
export function parseParameters(text: string): Parameters {
  return parseAll(new SourceFile(undefined, `(${text})`), 'scss', parameterList);
}

/** Parses `name($a, $b: 1)`. With `optionalParentheses`, a name alone takes no parameters. */
export function parseSignature(text: string, optionalParentheses = false): Signature {
  return parseAll(new SourceFile(undefined, text), 'scss', (p) => {
    const name = p.identifier();
    return { name, parameters: optionalParentheses && p.done ? noParameters(p) : parameterList(p) };
  });
}

/** Parses a line of the interactive shell. */
export function parseShellLine(file: SourceFile): ShellLine {
  return parseAll(file, 'scss', (p) => {
    p.skipSpace();
    const line = shellLine(p);
    if (line.kind !== 'expression') p.eat(Char.Semicolon);
    p.skipSpace();
    return line;
  });
}

function shellLine(p: ParseContext): ShellLine {
  const { warnings, pos: start } = p;
  if (p.eat(Char.At)) {
    p.expectKeyword('use');
    return { kind: 'use', node: useRule(p, start), warnings };
  }
  const namespace = p.atIdentifier() ? p.identifier() : undefined;
  const variableStart = p.pos;
  if (namespace === undefined ? p.peek() === Char.Dollar : atNamespacedVariable(p)) {
    p.pos += namespace === undefined ? 1 : 2;
    p.identifierBody();
    p.skipSpace();
    if (p.peek() === Char.Colon) {
      p.pos = variableStart;
      return { kind: 'assignment', node: assignment(p, namespace, start), warnings };
    }
  }
  p.pos = start;
  return { kind: 'expression', node: expression(p, Extent.Line), warnings };
}
