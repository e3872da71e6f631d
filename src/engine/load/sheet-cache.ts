// Parsed stylesheets, kept between compiles. The same URL, syntax, level and text give the same tree, and the reuse of
// evaluated work rests on that identity.
import { decodeSource } from '../source/decode.js';
import { SourceFile, type Syntax } from '../source/file.js';
import { parseStylesheet } from '../parser/parse.js';
import type { Stylesheet } from '../ast/statements.js';
import { DEFAULT_LEVEL, type Level } from '../source/language.js';
import { Locations } from './locations.js';

/** Room for several of the largest frameworks at once. Trees take some twenty times as much as their text. */
const MAX_CHARACTERS = 12_000_000;

/** What a sheet costs besides its text, so that tiny ones are bounded too. */
const SHEET_OVERHEAD = 100;

/** Trimming goes this far below the bound, so that it seldom runs. */
const TRIMMED_SHARE = 0.75;

/** Each takes a few hundred bytes, and the largest frameworks need a few thousand. */
const MAX_LOCATIONS = 200_000;

interface Kept {
  readonly sheet: Stylesheet;
  /** What it was last decoded from. */
  bytes: Uint8Array | undefined;
  usedIn: number;
}

function costOf(kept: Kept): number {
  return kept.sheet.file.text.length + SHEET_OVERHEAD;
}

/** A file that projects read at different levels has a tree for each. */
function keyOf(url: string | undefined, level: Level): string | undefined {
  return level === DEFAULT_LEVEL ? url : `${level.key}\0${url}`;
}

export class SheetCache {
  private readonly sheets = new Map<string | undefined, Kept>();
  private readonly maxCharacters: number;
  private locations = new Locations();
  private characters = 0;
  private compiles = 0;

  constructor(maxCharacters = MAX_CHARACTERS) {
    this.maxCharacters = maxCharacters;
  }

  /** Called as a compile starts, which is the only time that anything is dropped. */
  open(): Locations {
    this.compiles++;
    if (this.characters > this.maxCharacters) this.dropOldest();
    if (this.locations.size > MAX_LOCATIONS) this.locations = new Locations();
    return this.locations;
  }

  fromBytes(url: string | undefined, syntax: Syntax, level: Level, bytes: Uint8Array): Stylesheet {
    let kept = this.sheets.get(keyOf(url, level));
    if (kept === undefined || kept.bytes !== bytes || kept.sheet.syntax !== syntax) {
      kept = this.keep(url, syntax, level, decodeSource(bytes, url));
      kept.bytes = bytes;
    }
    kept.usedIn = this.compiles;
    return kept.sheet;
  }

  fromText(url: string | undefined, syntax: Syntax, level: Level, text: string): Stylesheet {
    return this.keep(url, syntax, level, text).sheet;
  }

  private keep(url: string | undefined, syntax: Syntax, level: Level, text: string): Kept {
    const key = keyOf(url, level);
    const old = this.sheets.get(key);
    if (old !== undefined && old.sheet.syntax === syntax && old.sheet.file.text === text) {
      old.usedIn = this.compiles;
      return old;
    }
    const kept = {
      sheet: parseStylesheet(new SourceFile(url, text, level), syntax),
      bytes: undefined,
      usedIn: this.compiles,
    };
    this.characters += costOf(kept) - (old === undefined ? 0 : costOf(old));
    this.sheets.set(key, kept);
    return kept;
  }

  private dropOldest(): void {
    for (const [key, kept] of [...this.sheets].sort((a, b) => a[1].usedIn - b[1].usedIn)) {
      if (this.characters <= this.maxCharacters * TRIMMED_SHARE) break;
      this.sheets.delete(key);
      this.characters -= costOf(kept);
    }
  }
}
