// Sass changes the case of ASCII letters only, and JavaScript that of all.
import { Char, LOWER_CASE_BIT } from '../parser/characters.js';

const NOT_ASCII = /[\x80-\uffff]/;
/** Well below the number of arguments that a call can take. */
const UNITS_AT_ONCE = 4096;

/** Flips the case of the letters from `first` to `last`. */
function flipCase(text: string, first: number, last: number): string {
  let result = '';
  for (let start = 0; start < text.length; start += UNITS_AT_ONCE) {
    const units = new Array<number>(Math.min(UNITS_AT_ONCE, text.length - start));
    for (let at = 0; at < units.length; at++) {
      const unit = text.charCodeAt(start + at);
      units[at] = unit >= first && unit <= last ? unit ^ LOWER_CASE_BIT : unit;
    }
    result += String.fromCharCode(...units);
  }
  return result;
}

export function asciiUpperCase(text: string): string {
  return NOT_ASCII.test(text) ? flipCase(text, Char.LowerA, Char.LowerZ) : text.toUpperCase();
}

export function asciiLowerCase(text: string): string {
  return NOT_ASCII.test(text) ? flipCase(text, Char.UpperA, Char.UpperZ) : text.toLowerCase();
}
