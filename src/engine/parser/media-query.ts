// Media queries as plain CSS, once their holes are filled. They are parsed only as far as merging them needs.
import { Char, isWhitespace } from './characters.js';
import { Scanner } from './scanner.js';

export interface MediaQuery {
  /** `not` or `only`, as written. Only a query with a type has one. */
  readonly modifier: string | undefined;
  readonly type: string | undefined;
  /** Each with its parentheses. `not (a)` is held as `(not (a))`. */
  readonly conditions: readonly string[];
  /** The conditions are joined by `and`, and not by `or`. */
  readonly conjunction: boolean;
}

/** Throws a `TextError`. */
export function parseMediaQueries(text: string): MediaQuery[] {
  const scanner = new Scanner(text);
  const queries: MediaQuery[] = [];
  do {
    scanner.skipSpace();
    queries.push(scanner.peek() === Char.LeftParen ? conditionQuery(scanner) : typedQuery(scanner));
    scanner.skipSpace();
  } while (scanner.eat(Char.Comma));
  scanner.expectDone();
  return queries;
}

function query(modifier: string | undefined, type: string | undefined, conditions: string[]): MediaQuery {
  return { modifier, type, conditions, conjunction: true };
}

function conditionQuery(scanner: Scanner): MediaQuery {
  const conditions = [condition(scanner)];
  const conjunction = addJoined(scanner, conditions, 'and') || !addJoined(scanner, conditions, 'or');
  return { modifier: undefined, type: undefined, conditions, conjunction };
}

function typedQuery(scanner: Scanner): MediaQuery {
  let modifier: string | undefined;
  let type = scanner.identifier();
  if (type.toLowerCase() === 'not') {
    expectSpace(scanner);
    if (!scanner.atIdentifier()) return query(undefined, undefined, [`(not ${condition(scanner)})`]);
  }
  scanner.skipSpace();
  if (!scanner.atIdentifier()) return query(undefined, type, []);
  if (!scanner.eatKeyword('and')) {
    modifier = type;
    type = scanner.identifier();
    scanner.skipSpace();
    if (!scanner.eatKeyword('and')) return query(modifier, type, []);
  }
  expectSpace(scanner);
  if (scanner.eatKeyword('not')) {
    expectSpace(scanner);
    return query(modifier, type, [`(not ${condition(scanner)})`]);
  }
  const conditions = [condition(scanner)];
  addJoined(scanner, conditions, 'and');
  return query(modifier, type, conditions);
}

/** Reads any number of `operator condition`, and tells whether there was one. */
function addJoined(scanner: Scanner, conditions: string[], operator: string): boolean {
  const before = conditions.length;
  for (scanner.skipSpace(); scanner.eatKeyword(operator); scanner.skipSpace()) {
    expectSpace(scanner);
    conditions.push(condition(scanner));
  }
  return conditions.length > before;
}

function condition(scanner: Scanner): string {
  if (!scanner.eat(Char.LeftParen)) scanner.expected('a media condition in parentheses');
  const contents = scanner.declarationValue();
  scanner.expect(Char.RightParen);
  return `(${contents})`;
}

function expectSpace(scanner: Scanner): void {
  if (!isWhitespace(scanner.peek()) && !scanner.skipComment()) scanner.expected('a space');
  scanner.skipSpace();
}
