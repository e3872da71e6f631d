// Bytes to text. UTF-8 comes first, whatever `@charset` says, because files are often converted and keep the rule.
import { SassError } from './errors.js';
import { SourceFile } from './file.js';
import { MAX_FILE_BYTES } from './limits.js';

/** How far into a file `@charset` is looked for. It is CSS's own bound. */
const CHARSET_SEARCH_BYTES = 1024;

/** Bytes decoded at once while looking for the first invalid one. */
const SEARCH_STEP_BYTES = 4096;

/** Text kept after an invalid byte, for the excerpt. */
const EXCERPT_BYTES = 1024;

/** What 0x80-0x9F mean in Windows-1252. Node 20 reads them as the control characters of Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';

const SAVE_AS_UTF8 = 'Save the file as UTF-8';

let utf8: InstanceType<typeof TextDecoder> | undefined;

export function decodeSource(bytes: Uint8Array, url: string | undefined): string {
  if (bytes.length > MAX_FILE_BYTES) {
    throw faultOfFile(`This file is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB. Split it up.`, url);
  }
  const wide = wideEncoding(bytes, url);
  if (wide !== undefined) return decodeAs(wide, bytes, url);
  try {
    return (utf8 ??= new TextDecoder('utf-8', { fatal: true })).decode(bytes);
  } catch {
    return decodeAs(declaredEncoding(bytes, url), bytes, url);
  }
}

function faultOfFile(message: string, url: string | undefined): SassError {
  return new SassError(message, new SourceFile(url, '').span(0, 0));
}

function wideEncoding(bytes: Uint8Array, url: string | undefined): string | undefined {
  const isLittleEndian = bytes[0] === 0xff && bytes[1] === 0xfe;
  if (isLittleEndian ? bytes[2] === 0 && bytes[3] === 0 : bytes[0] === 0 && bytes[1] === 0 && bytes[2] === 0xfe) {
    throw faultOfFile(`This file is UTF-32, which is not supported. ${SAVE_AS_UTF8}.`, url);
  }
  if (isLittleEndian) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (bytes[0] === 0 ? bytes[1] > 0 && bytes[2] === 0 : bytes[1] === 0 && bytes[3] === 0) {
    throw faultOfFile(`This file looks like UTF-16 without a byte-order mark. ${SAVE_AS_UTF8}.`, url);
  }
  return undefined;
}

function declaredEncoding(bytes: Uint8Array, url: string | undefined): string {
  const head = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes.subarray(0, CHARSET_SEARCH_BYTES));
  const rule = head.startsWith('\uFEFF') ? null : /^[ \t]*@charset\s*["']([^"'\r\n]*)["']/m.exec(head);
  if (rule === null) return 'utf-8';
  try {
    const { encoding } = new TextDecoder(rule[1]);
    // A rule that could be read as ASCII is not in UTF-16.
    return encoding.startsWith('utf-16') ? 'utf-8' : encoding;
  } catch {
    throw new SassError(
      `This file is not UTF-8, and "${rule[1]}" is not a known encoding. ${SAVE_AS_UTF8}, or correct the name.`,
      new SourceFile(url, head).span(rule.index, rule.index + rule[0].length),
    );
  }
}

function decodeAs(encoding: string, bytes: Uint8Array, url: string | undefined): string {
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw invalidBytes(encoding, bytes, url);
  }
  if (encoding !== 'windows-1252') return text;
  return text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
}

/** Feeds a decoder until it refuses: in steps of `step` bytes, after the first `sound` bytes. */
function validStart(encoding: string, bytes: Uint8Array, sound: number, step: number): { text: string; end: number } {
  const decoder = new TextDecoder(encoding, { fatal: true });
  let text = decoder.decode(bytes.subarray(0, sound), { stream: true });
  let end = sound;
  try {
    for (; end < bytes.length; end += step) text += decoder.decode(bytes.subarray(end, end + step), { stream: true });
  } catch {
    return step === 1 ? { text, end } : validStart(encoding, bytes, end, 1);
  }
  return { text, end: bytes.length };
}

function invalidBytes(encoding: string, bytes: Uint8Array, url: string | undefined): SassError {
  const { text, end } = validStart(encoding, bytes, 0, SEARCH_STEP_BYTES);
  const shown = new TextDecoder(encoding).decode(bytes.subarray(0, end + EXCERPT_BYTES));
  const mend = encoding === 'utf-8' ? ', or name its encoding on the first line: @charset "windows-1252";' : '.';
  return new SassError(
    `The bytes here are not valid ${encoding.toUpperCase()}. ${SAVE_AS_UTF8}${mend}`,
    new SourceFile(url, shown).span(text.length, Math.min(text.length + 1, shown.length)),
  );
}
