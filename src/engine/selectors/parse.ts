// Parses the text of a selector, after interpolation. Most rules never need it: see plain-list.ts.
import { decodeEscapes } from '../parser/escapes.js';
import type { DeprecationId } from '../source/deprecations.js';
import { TextError } from '../source/errors.js';
import { MAX_NESTING } from '../source/limits.js';
import {
  Char,
  isDigit,
  isLetter,
  isQuote,
  isWhitespace,
  withoutVendorPrefix,
  LOWER_CASE_BIT,
} from '../parser/characters.js';
import { Scanner } from '../parser/scanner.js';
import { appended } from '../parser/small-lists.js';
import { formatQuoted } from '../values/format-string.js';
import { ComplexSelector, CompoundSelector, SelectorList, SimpleKind, type SimpleSelector } from './selector.js';
import { compoundToString } from './serialize.js';
import {
  attributeSelector,
  describePseudo,
  elementSelector,
  namedSelector,
  parentSelector,
  pseudoSelector,
} from './simple.js';

export interface SelectorOptions {
  readonly allowParent: boolean;
  readonly plainCss: boolean;
  /** Refuse combinators that no nesting could mend: two in a row, and most at the edge of a pseudo selector's list. */
  readonly strictCombinators?: boolean;
  readonly onDeprecation?: (id: DeprecationId, message: string, start: number, end: number) => void;
}

/** Throws a `TextError`. */
export function parseSelector(text: string, options: SelectorOptions): SelectorList {
  if (LONE_CLASS.test(text)) return loneClass(text.trimEnd());
  const parser = new SelectorParser(text, options);
  const list = parser.list();
  if (!parser.done) parser.expected('a selector');
  return list;
}

function loneClass(text: string): SelectorList {
  const compound = new CompoundSelector([namedSelector(SimpleKind.Class, text)], '');
  return new SelectorList([new ComplexSelector('', [compound], false, 0, text.length)]);
}

/** The commonest extender, and the commonest target. */
const LONE_CLASS = /^\.[a-zA-Z_][-\w]* ?$/;
/** A class, an ID or a placeholder whose name is already in its normal form, as most are. */
const PLAIN_NAMED = /.(?:-?[a-zA-Z_]|--)[-\w]*(?:\\[:/.][-\w]*)*/y;
const LINE_END = /\n|\r(?!\n)/g;

class SelectorParser extends Scanner {
  private readonly options: SelectorOptions;
  private depth = 0;
  /** The innermost pseudo selector around the cursor. */
  private pseudoName: string | undefined = undefined;

  constructor(text: string, options: SelectorOptions) {
    super(text);
    this.options = options;
  }

  list(): SelectorList {
    let lineStart = this.pos;
    this.skipSpace();
    let complexes = [this.complex(false)];
    let lineEnd = -1;
    while (this.eat(Char.Comma)) {
      this.skipSpace();
      if (this.peek() === Char.Comma) continue;
      if (this.done) break;
      if (lineEnd < lineStart) lineEnd = this.lineEndFrom(lineStart);
      const lineBreak = lineEnd < this.pos;
      if (lineBreak) lineStart = this.pos;
      complexes = appended(complexes, this.complex(lineBreak));
    }
    return new SelectorList(complexes);
  }

  private lineEndFrom(offset: number): number {
    LINE_END.lastIndex = offset;
    return LINE_END.test(this.text) ? LINE_END.lastIndex - 1 : this.text.length;
  }

  private complex(lineBreak: boolean): ComplexSelector {
    const start = this.pos;
    const needsBothSides = this.options.strictCombinators === true && this.pseudoName !== undefined;
    if (needsBothSides && this.pseudoName !== 'has' && !this.atCompound()) this.expected('a selector');
    const leading = this.combinators();
    let compounds: CompoundSelector[] | undefined;
    let end = this.pos;
    let previousStart = -1;
    while (this.atCompound()) {
      const compoundStart = this.pos;
      const simples = this.simples();
      if (previousStart >= 0) this.deprecateAdjacent(compounds!.at(-1)!, simples, previousStart);
      end = this.pos;
      const combinators = this.combinators();
      previousStart = this.pos === end ? compoundStart : -1;
      if (combinators !== '') end = this.pos;
      compounds = appended(compounds, new CompoundSelector(simples, combinators));
    }
    compounds ??= [];
    const dangles = (compounds.length === 0 ? leading : compounds[compounds.length - 1].combinators) !== '';
    if (dangles ? this.options.plainCss || needsBothSides : compounds.length === 0) this.expected('a selector');
    while (dangles && isWhitespace(this.text.charCodeAt(end - 1))) end--;
    return new ComplexSelector(leading, compounds, lineBreak, start, end);
  }

  private deprecateAdjacent(previous: CompoundSelector, simples: SimpleSelector[], start: number): void {
    const spaced = `${compoundToString(previous)} ${compoundToString(new CompoundSelector(simples, ''))}`;
    const message = `These are two compound selectors, and a future version of Sass will need a space between them.\nWrite: ${spaced}`;
    this.options.onDeprecation?.('adjacent-compounds', message, start, this.pos);
  }

  /** Also skips the space around them. */
  private combinators(): string {
    let combinators = '';
    while (this.pos < this.text.length) {
      this.skipSpace();
      const char = this.peek();
      if (char !== Char.Greater && char !== Char.Plus && char !== Char.Tilde) break;
      if (combinators !== '' && this.options.strictCombinators === true)
        this.expected('a selector between the combinators');
      combinators += this.text[this.pos++];
    }
    return combinators;
  }

  private atCompound(): boolean {
    if (this.pos >= this.text.length) return false;
    const char = this.peek();
    return continuesCompound(char) || char === Char.Ampersand || char === Char.Pipe || this.atIdentifier();
  }

  private simples(): SimpleSelector[] {
    let simples = [this.simple()];
    while (this.pos < this.text.length) {
      const char = this.peek();
      if (char === Char.Ampersand) {
        if (!this.options.plainCss) this.fail('"&" must come first in a compound selector, as in "&.name".');
      } else if (!continuesCompound(char)) {
        break;
      }
      simples = appended(simples, this.simple());
    }
    return simples;
  }

  private simple(): SimpleSelector {
    switch (this.peek()) {
      case Char.Dot:
        return this.named(SimpleKind.Class);
      case Char.Colon:
        return this.pseudo();
      case Char.Ampersand:
        return this.parent();
      case Char.LeftBracket:
        return this.attribute();
      case Char.Hash:
        return this.named(SimpleKind.Id);
      case Char.Percent:
        return this.placeholder();
      default:
        return this.element();
    }
  }

  private named(kind: SimpleKind): SimpleSelector {
    const { text, pos } = this;
    PLAIN_NAMED.lastIndex = pos;
    if (PLAIN_NAMED.test(text)) {
      this.pos = PLAIN_NAMED.lastIndex;
      if (this.pos === text.length || !this.atIdentifierBody()) return namedSelector(kind, text.slice(pos, this.pos));
    }
    this.pos = pos + 1;
    return namedSelector(kind, text[pos] + this.identifier());
  }

  private placeholder(): SimpleSelector {
    const start = this.pos;
    const simple = this.named(SimpleKind.Placeholder);
    if (this.options.plainCss) this.fail('Plain CSS has no placeholder selectors. Use a class.', start, this.pos);
    return simple;
  }

  private parent(): SimpleSelector {
    const start = this.pos++;
    const suffix = this.atIdentifierBody() ? this.identifierBody() : '';
    if (suffix !== '' && this.options.plainCss)
      this.fail('In plain CSS, "&" takes no suffix. Write the whole name.', start, this.pos);
    if (!this.options.allowParent) this.fail('"&" has no meaning here. Write the selector out.', start, this.pos);
    return parentSelector(suffix, start);
  }

  private element(): SimpleSelector {
    const first = this.peek() === Char.Pipe ? '' : this.nameOrStar();
    return this.eat(Char.Pipe) ? elementSelector(this.nameOrStar(), first) : elementSelector(first, undefined);
  }

  private nameOrStar(): string {
    return this.eat(Char.Star) ? '*' : this.identifier();
  }

  private attribute(): SimpleSelector {
    this.pos++;
    this.skipSpace();
    const name = this.attributeName();
    this.skipSpace();
    if (this.eat(Char.RightBracket)) return attributeSelector(`[${name}]`, undefined);

    const test = name + this.attributeOperator();
    this.skipSpace();
    let isString = isQuote(this.peek());
    let value = isString ? this.string() : this.identifier();
    if (this.level.cssEscapes && !isString && value.includes('\\')) [isString, value] = [true, decodeEscapes(value)];
    this.skipSpace();
    const modifier = isLetter(this.peek()) ? this.text[this.pos++] : '';
    this.expect(Char.RightBracket);

    const close = modifier === '' ? ']' : ` ${modifier}]`;
    // Some browsers do not take `--name` for an identifier here.
    if (!value.startsWith('--') && (!isString || isIdentifier(value))) {
      return attributeSelector(`[${test}${value}${close}`, undefined);
    }
    return attributeSelector(`[${test}${formatQuoted(value, false)}${close}`, { test, value, modifier });
  }

  private attributeName(): string {
    const first = this.peek() === Char.Pipe ? '' : this.nameOrStar();
    const isName = first !== '' && first !== '*';
    if (isName && (this.peek() !== Char.Pipe || this.peekAt(1) === Char.Equals)) return first;
    this.expect(Char.Pipe);
    return `${first}|${this.identifier()}`;
  }

  private attributeOperator(): string {
    const start = this.pos;
    if (this.eat(Char.Equals)) return '=';
    if (this.done || !'~|^$*'.includes(this.text[start])) this.expected('"]", or an operator such as "="');
    this.pos++;
    this.expect(Char.Equals);
    return this.since(start);
  }

  private pseudo(): SimpleSelector {
    this.pos++;
    const colons = this.eat(Char.Colon) ? '::' : ':';
    const name = this.identifier();
    let argument: string | undefined;
    let selector: SelectorList | undefined;
    if (this.eat(Char.LeftParen)) {
      this.skipSpace();
      const base = withoutVendorPrefix(name);
      if (colons === '::') {
        if (base === 'slotted') selector = this.innerList(name);
        else argument = this.declarationValue(true);
      } else if (takesSelectors(base)) {
        selector = this.innerList(name);
      } else if (base === 'nth-child' || base === 'nth-last-child') {
        argument = this.nthFormula();
        this.skipSpace();
        if (isWhitespace(this.peekAt(-1)) && this.peek() !== Char.RightParen) {
          this.expectKeyword('of');
          this.skipSpace();
          argument += ' of';
          selector = this.innerList(name);
        }
      } else {
        argument = this.declarationValue(true).trimEnd();
      }
      this.expect(Char.RightParen);
    }
    return pseudoSelector(name, describePseudo(name, colons, argument), selector);
  }

  private innerList(pseudoName: string): SelectorList {
    if (++this.depth > MAX_NESTING) this.fail(`Selectors are nested more than ${MAX_NESTING} deep here. Flatten them.`);
    const outer = this.pseudoName;
    this.pseudoName = pseudoName;
    const list = this.list();
    this.pseudoName = outer;
    this.depth--;
    return list;
  }

  /** The `An+B` of `:nth-child()`, in lower case and without spaces. */
  private nthFormula(): string {
    const first = this.peek() | LOWER_CASE_BIT;
    if (first === Char.LowerE || first === Char.LowerO) {
      const word = first === Char.LowerE ? 'even' : 'odd';
      this.expectKeyword(word);
      return word;
    }
    const sign = this.sign();
    const step = this.digits();
    if (step !== '') this.skipSpace();
    if (!this.eatLetters('n')) return step === '' ? this.expected('a formula such as "2n+1"') : sign + step;
    this.skipSpace();
    const operator = this.sign();
    if (operator === '') return `${sign}${step}n`;
    this.skipSpace();
    return `${sign}${step}n${operator}${this.digits() || this.expected('a whole number')}`;
  }

  private sign(): string {
    return this.eat(Char.Plus) ? '+' : this.eat(Char.Minus) ? '-' : '';
  }

  private digits(): string {
    const start = this.pos;
    while (isDigit(this.peek())) this.pos++;
    return this.since(start);
  }
}

function continuesCompound(char: number): boolean {
  return (
    char === Char.Dot ||
    char === Char.Colon ||
    char === Char.LeftBracket ||
    char === Char.Hash ||
    char === Char.Percent ||
    char === Char.Star
  );
}

const TAKES_SELECTORS = ['not', 'is', 'where', 'has', 'matches', 'any', 'current', 'host', 'host-context'];

function takesSelectors(pseudoClass: string): boolean {
  return TAKES_SELECTORS.includes(pseudoClass);
}

function isIdentifier(text: string): boolean {
  const scanner = new Scanner(text);
  if (!scanner.atIdentifier() || (scanner.level.cssEscapes && text.includes('\\'))) return false;
  try {
    scanner.identifier();
    return scanner.done;
  } catch (error) {
    if (error instanceof TextError) return false;
    throw error;
  }
}
