// A fast path for selectors. A selector is *plain* if it prints as it is written, apart from white space and needless
// quotes. Plain selectors can be nested by joining their text, with no parser. Each function here gives undefined for
// a case that it is not sure of, and the caller then falls back to parse.ts and nest.ts.
//
// In plain text, the comma between two members of a list is stored as a tab, or as a line feed if the second member
// starts a new line. So `a, :is(b, c)` is stored as `a\t:is(b, c)`, and can be split without counting parentheses.
import { Char } from '../parser/characters.js';

// Every build compiles this pattern. To keep that quick it avoids `+`, whose operand V8 compiles twice, and `\s`,
// which stands for many Unicode ranges.
const WORD = String.raw`-?[a-zA-Z_][-\w]*`;
const SPACE = String.raw`[ \t\r\n]`;
const STARTS_COMPOUND = String.raw`(?<![^ \t\n,(])`;
const BEFORE_COMPOUND = String.raw`(?=[^ \t\r\n,>+~)])`;
const TOKENS = [
  // A class, an ID, a type, a pseudo selector without arguments, or `&` with a suffix.
  String.raw`(?:(?:[.#]|::?|${STARTS_COMPOUND})(?=-?[a-zA-Z_]|--)|${STARTS_COMPOUND}&)(?:[-\w]|\\[:/.@!])*(?![-\w\\(])`,
  // A comma or a combinator between two compound selectors, or a closing parenthesis.
  String.raw`(?<=[^ \t\r\n,(])(?:(?:,|${SPACE})${SPACE}*(?:[>+~]${SPACE}${SPACE}*)?${BEFORE_COMPOUND}|${SPACE}*\))`,
  // The start of `:not(` and its like, or all of a simple `:nth-child()`.
  String.raw`:(?:(?:not|is|where|has)\(${SPACE}*${BEFORE_COMPOUND}|nth-[-a-z]*\((?:odd|even|\d\d?|-?\d?n(?:\+\d\d?)?)\))`,
  // An attribute whose value needs no quotes.
  String.raw`\[${WORD}(?:[~|^$*]?=(["']?)${WORD}\1)?\]`,
  String.raw`${STARTS_COMPOUND}\*`,
];
const PLAIN = new RegExp(String.raw`^${SPACE}*(?:[>+~] )?${BEFORE_COMPOUND}(?:${TOKENS.join('|')})*${SPACE}*$`);
const LONE_RETURN = /\r(?!\n)/;

const NEEDS_NORMALIZING = /[,()"'\t\r\n]| {2}/;
const PUNCTUATION = /[,(]\s*|\s*\)|&|\s{2,}|[\t\n]/g;
const BETWEEN_MEMBERS = /(?=[\t\n])/;
/** Whether `&-suffix` can simply be appended. A pseudo selector is left out: a new name may change its colons. */
const ENDS_IN_NAME = /$(?<=(?:^|[^-\w:]|\\:)[-\w]+)/;
const HAS_SUFFIX = /&[-\w\\]/;
const NEEDS_PARENT = /&|(?:^|[\t\n])[>+~]/;

/** Longer selectors are left to the code that knows the limits on their size. */
const MAX_WRITTEN_LENGTH = 1000;
const MAX_NESTED_LENGTH = 5000;
const MAX_PARENTHESES = 8;

/** The plain text of a selector, if it is plain. The result is not nested yet: it may hold `&` or start with `>`. */
export function plainTextOf(written: string): string | undefined {
  if (written.length > MAX_WRITTEN_LENGTH || !PLAIN.test(written)) return undefined;
  const text = written.trim();
  if (!NEEDS_NORMALIZING.test(text)) return text;
  if (LONE_RETURN.test(written)) return undefined;
  return normalize(text.replace(/["']/g, ''), written.lastIndexOf('\n', written.indexOf(text)) >= 0);
}

/**
 * Replaces the commas between members, normalises white space, and refuses `&`, line breaks and leading combinators
 * inside parentheses. As in Dart Sass, a member starts a new line if any line break lies between it and the last
 * member that started one.
 */
function normalize(text: string, startsOnNewLine: boolean): string | undefined {
  let lineEnded = startsOnNewLine;
  let result = '';
  let from = 0;
  let depth = 0;
  PUNCTUATION.lastIndex = 0;
  for (let match; (match = PUNCTUATION.exec(text)) !== null; from = PUNCTUATION.lastIndex) {
    const found = match[0];
    let mark = found.trim() || ' ';
    lineEnded ||= found.includes('\n');
    if (mark === '(' || mark === ')') {
      depth += mark === '(' ? 1 : -1;
      if (depth < 0 || depth > MAX_PARENTHESES) return undefined;
    } else if (depth > 0 && mark !== ' ') {
      if (mark === '&' || lineEnded || startsWithCombinator(text, PUNCTUATION.lastIndex)) return undefined;
      mark = ', ';
    } else if (mark === ',') {
      mark = lineEnded ? '\n' : '\t';
      lineEnded = false;
    }
    result += text.slice(from, match.index) + mark;
  }
  return depth === 0 ? result + text.slice(from) : undefined;
}

function startsWithCombinator(text: string, at: number): boolean {
  const char = text.charCodeAt(at);
  return char === Char.Greater || char === Char.Plus || char === Char.Tilde;
}

export function needsParent(own: string): boolean {
  return NEEDS_PARENT.test(own);
}

export function hasSeveralMembers(text: string): boolean {
  return /[\t\n]/.test(text);
}

/** Nests one complex selector in another. It must give what `nestWithin` in nest.ts gives. */
export function nestMember(own: string, parent: string, implicitParent: boolean): string | undefined {
  if (own.length + parent.length > MAX_NESTED_LENGTH) return undefined;
  const last = own.lastIndexOf('&');
  if (last < 0) return implicitParent ? `${parent} ${own}` : undefined;
  if (HAS_SUFFIX.test(own) && !ENDS_IN_NAME.test(parent)) return undefined;
  if (last === 0) return parent + own.slice(1);
  return startsWithCombinator(own, 0) ? undefined : own.split('&').join(parent);
}

/** Nests each member of one list in each member of another. It must give what `nestWithin` in nest.ts gives. */
export function nestList(own: string, parent: string, implicitParent: boolean): string | undefined {
  // Each piece keeps the tab or line feed before it.
  const inners = `\t${own}`.split(BETWEEN_MEMBERS);
  const outers = `\t${parent}`.split(BETWEEN_MEMBERS);
  let text = '';
  for (let i = 0; i < outers.length; i++) {
    const outer = outers[i].slice(1);
    for (let j = 0; j < inners.length; j++) {
      const inner = inners[j].slice(1);
      const reference = inner.indexOf('&');
      if (outers.length > 1 && reference !== inner.lastIndexOf('&')) return undefined;
      const member = nestMember(inner, outer, implicitParent);
      if (member === undefined || text.length > MAX_NESTED_LENGTH) return undefined;
      const breaks = outers[i][0] === '\n' || (reference < 0 && inners[j][0] === '\n');
      text += text === '' ? member : (breaks ? '\n' : '\t') + member;
    }
  }
  return text;
}

/** `lineBreak` is what follows the comma where a member starts a new line. */
export function printPlainText(text: string, compressed: boolean, lineBreak: string): string {
  if (compressed) return text.replace(/, |[\t\n]/g, ',').replace(/ ([>+~]) /g, '$1');
  return text.replaceAll('\t', ', ').replaceAll('\n', `,${lineBreak}`);
}
