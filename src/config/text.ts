// Decodes a config as editors and shells save it. JSON starts with an ASCII character, so the zero bytes around that
// show a wide encoding even without a byte-order mark.
import { isUtf8 } from 'node:buffer';

export interface ConfigText {
  readonly text: string;
  /** The bytes were in a legacy code page, and what could not be decoded became U+FFFD. */
  readonly lossy: boolean;
}

const MAX_CODE_POINT = 0x10ffff;

function decodeUtf32(bytes: Buffer, littleEndian: boolean): string {
  let text = '';
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = littleEndian ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
    text += point > MAX_CODE_POINT ? '\uFFFD' : String.fromCodePoint(point);
  }
  return text;
}

function decodeWide(bytes: Buffer): string | undefined {
  const [first, second, third, fourth] = bytes;
  if (first === 0 && second === 0) return decodeUtf32(bytes, false);
  if (third === 0 && fourth === 0) return decodeUtf32(bytes, true);
  if (second === 0 || (first === 0xff && second === 0xfe)) return bytes.toString('utf16le');
  if (first === 0 || (first === 0xfe && second === 0xff)) {
    return Buffer.from(bytes.subarray(0, bytes.length & ~1))
      .swap16()
      .toString('utf16le');
  }
  return undefined;
}

export function decodeConfig(bytes: Buffer): ConfigText {
  const wide = decodeWide(bytes);
  return { text: (wide ?? bytes.toString()).replace(/^\uFEFF+/, ''), lossy: wide === undefined && !isUtf8(bytes) };
}
