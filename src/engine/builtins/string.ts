// The `sass:string` module. Indexes count code points, from 1, or backward from -1.
import { asciiLowerCase, asciiUpperCase } from '../values/ascii-case.js';
import { assertInt, assertNumber, assertString, assertUnitless, wrongValue } from '../values/assert.js';
import { builtIn, globalAlias, type BuiltIn, type BuiltInModule } from '../values/built-in.js';
import { countCodePoints, offsetAfter, sliceCodePoints } from '../values/code-points.js';
import { SassList } from '../values/list.js';
import { SassNumber } from '../values/number.js';
import { checkListLength, MAX_LIST_LENGTH } from '../values/size-limits.js';
import { SassString } from '../values/string.js';
import { NULL, type Value } from '../values/value.js';

function indexArgument(value: Value, name: string): SassNumber {
  const number = assertNumber(value, name);
  assertUnitless(number, name);
  return number;
}

function clamp(count: number, length: number): number {
  return Math.min(Math.max(count, 0), length);
}

function withQuotes(name: string, quoted: boolean): BuiltIn {
  return builtIn(name, '$string', (args) => {
    const string = assertString(args[0], 'string');
    return string.quoted === quoted ? string : new SassString(string.text, quoted);
  });
}

function changingCase(name: string, change: (text: string) => string): BuiltIn {
  return builtIn(name, '$string', (args) => {
    const string = assertString(args[0], 'string');
    return new SassString(change(string.text), string.quoted);
  });
}

const unquote = withQuotes('unquote', false);
const quote = withQuotes('quote', true);
const toUpperCase = changingCase('to-upper-case', asciiUpperCase);
const toLowerCase = changingCase('to-lower-case', asciiLowerCase);

const length = builtIn('length', '$string', (args) => new SassNumber(countCodePoints(assertString(args[0], 'string'))));

const index = builtIn('index', '$string, $substring', (args) => {
  const string = assertString(args[0], 'string');
  const offset = string.text.indexOf(assertString(args[1], 'substring').text);
  return offset < 0 ? NULL : new SassNumber(countCodePoints(string, offset) + 1);
});

const insert = builtIn('insert', '$string, $insert, $index', (args) => {
  const string = assertString(args[0], 'string');
  const { text, quoted } = string;
  const inserted = assertString(args[1], 'insert').text;
  const at = assertInt(indexArgument(args[2], 'index'), 'index');
  const count = countCodePoints(string);
  // Either way, the inserted text ends up at the index: before that place from the front, after it from the back.
  const offset = offsetAfter(string, clamp(at < 0 ? count + at + 1 : at - 1, count));
  return new SassString(text.slice(0, offset) + inserted + text.slice(offset), quoted);
});

const slice = builtIn('slice', '$string, $start-at, $end-at: -1', (args) => {
  const string = assertString(args[0], 'string');
  const startAt = indexArgument(args[1], 'start-at');
  const last = assertInt(indexArgument(args[2], 'end-at'), 'end-at');
  if (last === 0) return new SassString('', string.quoted);
  const first = assertInt(startAt, 'start-at');
  const count = countCodePoints(string);
  const start = clamp(first < 0 ? count + first : first - 1, count);
  return sliceCodePoints(string, start, clamp(last < 0 ? count + last + 1 : last, count));
});

const uniqueId = builtIn('unique-id', '', (_, context) => new SassString(context.randomness().nextId(), false));

const split = builtIn('split', '$string, $separator, $limit: null', (args) => {
  const string = assertString(args[0], 'string');
  const { quoted } = string;
  const separator = assertString(args[1], 'separator').text;
  const limit = args[2] === NULL ? Infinity : assertInt(assertNumber(args[2], 'limit'), 'limit');
  if (limit < 1) throw wrongValue('1 or more', args[2], 'limit');
  const pieces = splitText(string, separator, limit).map((piece) => new SassString(piece, quoted));
  return new SassList(pieces, 'comma', true);
});

/** `limit` counts cuts, not pieces, and does not apply to a split into characters. */
function splitText(string: SassString, separator: string, limit: number): string[] {
  const { text } = string;
  if (text === '' || separator === '') {
    checkListLength(countCodePoints(string));
    return Array.from(text);
  }
  const pieces = text.split(separator, MAX_LIST_LENGTH + 1);
  checkListLength(pieces.length);
  if (pieces.length > limit + 1) pieces.push(pieces.splice(limit).join(separator));
  return pieces;
}

export const stringModule: BuiltInModule = {
  functions: [unquote, quote, toUpperCase, toLowerCase, length, insert, index, slice, uniqueId, split],
  globals: [
    ...[unquote, quote, toUpperCase, toLowerCase, uniqueId].map((member) => globalAlias('string', member)),
    ...[length, insert, index, slice].map((member) => globalAlias('string', member, `str-${member.name}`)),
  ],
};
