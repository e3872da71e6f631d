// The last few prints. After an edit below a framework, the framework's nodes are the same objects as before, so their
// text and mappings are reused, and only the tail is printed.
import type { SelectorList } from '../selectors/selector.js';
import { printSelector } from '../selectors/serialize.js';
import type { Extended, SelectorSite } from '../selectors/sites.js';
import type { SourceFile } from '../source/file.js';
import { CssKind, type CssNode } from './nodes.js';
import { hasBlock } from './parts.js';
import type { Piece } from './writer.js';

/** An edit usually affects only a few outputs, and each remembered print keeps its whole CSS tree in memory. */
const MAX_PRINTS = 8;
const MAX_CHARACTERS = 4_000_000;

/** A piece that ends with a visible top-level node. */
export interface PlacedPiece {
  readonly piece: Piece;
  /** The index after that node. */
  readonly end: number;
}

export interface PastPrint {
  readonly nodes: readonly CssNode[];
  readonly extended: Extended;
  readonly pieces: readonly PlacedPiece[];
  readonly sources: readonly SourceFile[];
  readonly characters: number;
}

function printTheSame(a: SelectorList, b: SelectorList): boolean {
  return a === b || printSelector(a, false, '\n') === printSelector(b, false, '\n');
}

/** The selectors to which `@extend` now gives another result. */
function changedSites(before: Extended, now: Extended): Set<SelectorSite> {
  const changed = new Set<SelectorSite>();
  if (before === now) return changed;
  before.forEach((list, site) => {
    const current = now.get(site);
    if (current === undefined || !printTheSame(list, current)) changed.add(site);
  });
  now.forEach((_, site) => {
    if (!before.has(site)) changed.add(site);
  });
  return changed;
}

function holdsAny(node: CssNode, sites: ReadonlySet<SelectorSite>): boolean {
  if (!hasBlock(node)) return false;
  if (node.kind === CssKind.StyleRule && sites.has(node.selector)) return true;
  for (let i = 0; i < node.children.length; i++) {
    if (holdsAny(node.children[i], sites)) return true;
  }
  return false;
}

/** The first pieces of `past`, as far as printing `nodes` would give the same. */
export function reusablePieces(past: PastPrint, nodes: readonly CssNode[], extended: Extended): PlacedPiece[] {
  if (past.pieces.length === 0 || nodes[0] !== past.nodes[0]) return [];
  const changed = changedSites(past.extended, extended);
  const limit = Math.min(nodes.length, past.nodes.length);
  let same = 0;
  while (same < limit && nodes[same] === past.nodes[same] && (changed.size === 0 || !holdsAny(nodes[same], changed))) {
    same++;
  }
  return past.pieces.filter(({ end }) => end <= same);
}

export class PrintHistory {
  /** The oldest first. */
  private readonly prints = new Map<string, PastPrint>();
  private characters = 0;

  get(key: string): PastPrint | undefined {
    return this.prints.get(key);
  }

  set(key: string, print: PastPrint): void {
    this.forget(key);
    if (print.pieces.length === 0) return;
    this.prints.set(key, print);
    this.characters += print.characters;
    for (const oldest of this.prints.keys()) {
      if (this.prints.size <= MAX_PRINTS && this.characters <= MAX_CHARACTERS) break;
      this.forget(oldest);
    }
  }

  private forget(key: string): void {
    this.characters -= this.prints.get(key)?.characters ?? 0;
    this.prints.delete(key);
  }
}
