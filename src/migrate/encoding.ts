// Writes a text in the encoding that its file had, with its byte-order mark.
import { isUtf8 } from 'node:buffer';
import { decodeSource } from '../engine/syntax.js';

const MARK = '\uFEFF';

/** Node cannot write the encodings that `@charset` may name, so each character gets the bytes that it had in the file. */
function encodeAsDeclared(text: string, original: Buffer): Buffer {
  const name = /@charset\s*["']([^"'\r\n]*)/.exec(original.toString('latin1'))?.[1];
  const decoder = new TextDecoder(name);
  const characters = decodeSource(original, undefined)[Symbol.iterator]();
  const bytesOf = new Map<string | undefined, Buffer>();
  for (let start = 0, end = 1; end <= original.length; end++) {
    const count = [...decoder.decode(original.subarray(end - 1, end), { stream: true })].length;
    for (let at = 0; at < count; at++) {
      bytesOf.set(characters.next().value, original.subarray(start, end));
      start = end;
    }
  }
  return Buffer.concat([...text].map((character) => bytesOf.get(character) ?? Buffer.from(character)));
}

export function encodeLike(text: string, original: Buffer): Buffer {
  if (original[0] === 0xff && original[1] === 0xfe) return Buffer.from(MARK + text, 'utf16le');
  if (original[0] === 0xfe && original[1] === 0xff) return Buffer.from(MARK + text, 'utf16le').swap16();
  if (!isUtf8(original)) return encodeAsDeclared(text, original);
  return Buffer.from(original.toString('utf8', 0, 3) === MARK ? MARK + text : text);
}
