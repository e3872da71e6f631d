// The selectors of a block in `@keyframes`, once their holes are filled: `from, 50%, to`.
import { Char, isDigit } from './characters.js';
import { Scanner } from './scanner.js';

const DIGIT_RUN = /\d*/y;

/** Throws a `TextError`. */
export function parseKeyframeSelectors(text: string): string[] {
  const scanner = new Scanner(text);
  const selectors: string[] = [];
  do {
    scanner.skipSpace();
    selectors.push(scanner.atIdentifier() ? keyword(scanner) : percentage(scanner));
    scanner.skipSpace();
  } while (scanner.eat(Char.Comma));
  scanner.expectDone();
  return selectors;
}

function keyword(scanner: Scanner): string {
  if (scanner.eatKeyword('from')) return 'from';
  return scanner.eatKeyword('to') ? 'to' : scanner.expected('"from", "to" or a percentage');
}

function percentage(scanner: Scanner): string {
  const start = scanner.pos;
  scanner.eat(Char.Plus);
  if (!isDigit(scanner.peek()) && scanner.peek() !== Char.Dot) scanner.expected('"from", "to" or a percentage');
  scanner.skipRun(DIGIT_RUN);
  if (scanner.eat(Char.Dot)) scanner.skipRun(DIGIT_RUN);
  let text = scanner.since(start);
  if (scanner.eatLetters('e')) {
    const exponent = scanner.pos;
    if (!scanner.eat(Char.Plus)) scanner.eat(Char.Minus);
    if (!isDigit(scanner.peek())) scanner.expected('a digit');
    scanner.skipRun(DIGIT_RUN);
    text += `e${scanner.since(exponent)}`;
  }
  scanner.expect(Char.Percent);
  return `${text}%`;
}
