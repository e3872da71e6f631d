// Most selectors are written just as they are printed, and nesting them is a matter of joining text. These functions
// recognise such a selector and do that. Each gives undefined for what only the parser and nest.ts can decide.
//
// A plain text has a tab between two members of its list, or a line feed where the second starts a new line.
import { Char } from '../parser/characters.js';

// Compiling this pattern is part of every build, so it has no `+`, which V8 compiles twice, and no wide `\s`.
const WORD = String.raw`-?[a-zA-Z_][-\w]*`;
const SPACE = String.raw`[ \t\r\n]`;
const STARTS_COMPOUND = String.raw`(?<![^ \t\n,(])`;
const BEFORE_COMPOUND = String.raw`(?=[^ \t\r\n,>+~)])`;
const TOKENS = [
  String.raw`(?:(?:[.#]|::?|${STARTS_COMPOUND})(?=-?[a-zA-Z_]|--)|${STARTS_COMPOUND}&)(?:[-\w]|\\[:/.@!])*(?![-\w\\(])`,
  String.raw`(?<=[^ \t\r\n,(])(?:(?:,|${SPACE})${SPACE}*(?:[>+~]${SPACE}${SPACE}*)?${BEFORE_COMPOUND}|${SPACE}*\))`,
  String.raw`:(?:(?:not|is|where|has)\(${SPACE}*${BEFORE_COMPOUND}|nth-[-a-z]*\((?:odd|even|\d\d?|-?\d?n(?:\+\d\d?)?)\))`,
  String.raw`\[${WORD}(?:[~|^$*]?=(["']?)${WORD}\1)?\]`,
  String.raw`${STARTS_COMPOUND}\*`,
];
const PLAIN = new RegExp(String.raw`^${SPACE}*(?:[>+~] )?${BEFORE_COMPOUND}(?:${TOKENS.join('|')})*${SPACE}*$`);
const LONE_RETURN = /\r(?!\n)/;

const NEEDS_TIDYING = /[,()"'\t\r\n]| {2}/;
const PUNCTUATION = /[,(]\s*|\s*\)|&|\s{2,}|[\t\n]/g;
const BETWEEN_MEMBERS = /(?=[\t\n])/;
/** Not that of a pseudo selector, whose colons may change with its name. */
const ENDS_IN_NAME = /$(?<=(?:^|[^-\w:]|\\:)[-\w]+)/;
const HAS_SUFFIX = /&[-\w\\]/;
const NEEDS_PARENT = /&|(?:^|[\t\n])[>+~]/;

/** Longer selectors are left to the code that knows the limits on their size. */
const MAX_WRITTEN_LENGTH = 1000;
const MAX_NESTED_LENGTH = 5000;
const MAX_PARENTHESES = 8;

/** It may still hold `&`, and its members may start with a combinator. */
export function plainTextOf(written: string): string | undefined {
  if (written.length > MAX_WRITTEN_LENGTH || !PLAIN.test(written)) return undefined;
  const text = written.trim();
  if (!NEEDS_TIDYING.test(text)) return text;
  if (LONE_RETURN.test(written)) return undefined;
  return tidy(text.replace(/["']/g, ''), written.lastIndexOf('\n', written.indexOf(text)) >= 0);
}

/**
 * Marks the members, evens out white space, and checks what stands in parentheses. A member starts a new line if a line
 * has ended since the last one that did.
 */
function tidy(text: string, startsOnNewLine: boolean): string | undefined {
  let lineEnded = startsOnNewLine;
  let tidied = '';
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
    tidied += text.slice(from, match.index) + mark;
  }
  return depth === 0 ? tidied + text.slice(from) : undefined;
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

/** As `nestWithin` does, where neither text is a list. */
export function nestMember(own: string, parent: string, implicitParent: boolean): string | undefined {
  if (own.length + parent.length > MAX_NESTED_LENGTH) return undefined;
  const last = own.lastIndexOf('&');
  if (last < 0) return implicitParent ? `${parent} ${own}` : undefined;
  if (HAS_SUFFIX.test(own) && !ENDS_IN_NAME.test(parent)) return undefined;
  if (last === 0) return parent + own.slice(1);
  return startsWithCombinator(own, 0) ? undefined : own.split('&').join(parent);
}

/** As `nestWithin` does. Each member that is split off starts with its separator. */
export function nestList(own: string, parent: string, implicitParent: boolean): string | undefined {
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
