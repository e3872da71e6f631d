// The query of `@at-root`, once its holes are filled: `(with: media supports)` or `(without: rule)`.
import { Char } from './characters.js';
import { Scanner } from './scanner.js';

export interface AtRootQuery {
  /** True for `with`, and false for `without`. */
  readonly include: boolean;
  /** In lower case. */
  readonly names: ReadonlySet<string>;
}

/** Throws a `TextError`. */
export function parseAtRootQuery(text: string): AtRootQuery {
  const scanner = new Scanner(text);
  scanner.expect(Char.LeftParen);
  scanner.skipSpace();
  const include = scanner.eatKeyword('with');
  if (!include && !scanner.eatKeyword('without')) scanner.expected('"with" or "without"');
  scanner.skipSpace();
  scanner.expect(Char.Colon);
  scanner.skipSpace();
  const names = new Set<string>();
  do {
    names.add(scanner.identifier().toLowerCase());
    scanner.skipSpace();
  } while (scanner.atIdentifier());
  scanner.expect(Char.RightParen);
  scanner.expectDone();
  return { include, names };
}
