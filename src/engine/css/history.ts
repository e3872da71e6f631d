// The last few prints. Replayed rules are the same objects as before, so a piece of text that holds only such rules is
// copied with its mappings, wherever it now stands.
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

/** A piece with the top-level nodes that it was printed from. The last of them is visible, and so is the one before them. */
export interface PlacedPiece {
  readonly piece: Piece;
  /** The piece before it. */
  readonly after: Piece | undefined;
  /** The index of its first node, and that after its last. */
  readonly start: number;
  readonly end: number;
  /** The indexes of the sources that its mappings name, in order of first use. */
  readonly sources: readonly number[];
}

export interface PastPrint {
  /** With undefined in the place of each that no later compile can have. */
  readonly nodes: readonly (CssNode | undefined)[];
  readonly extended: Extended;
  /** By their `start`. */
  readonly pieces: ReadonlyMap<number, PlacedPiece>;
  readonly sources: readonly SourceFile[];
  readonly characters: number;
}

/** A block keeps its parent unless the evaluator has recorded it for later compiles. */
export function mayComeAgain(node: CssNode): boolean {
  return !hasBlock(node) || node.parent === undefined;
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

/** Finds what the present nodes have in common with a past print. */
export class Overlap {
  private readonly past: PastPrint;
  private readonly nodes: readonly CssNode[];
  private readonly changed: ReadonlySet<SelectorSite>;
  /** How many of the first nodes are the same in both. */
  private readonly sameStart: number;
  /** The past index of each node after those. */
  private readonly indexes = new Map<CssNode | undefined, number>();

  constructor(past: PastPrint, nodes: readonly CssNode[], extended: Extended) {
    this.past = past;
    this.nodes = nodes;
    this.changed = changedSites(past.extended, extended);
    let at = 0;
    while (at < nodes.length && nodes[at] === past.nodes[at]) at++;
    this.sameStart = at;
    for (; at < past.nodes.length; at++) this.indexes.set(past.nodes[at], at);
  }

  /** Where the node at `index` stood in the past print. */
  pastIndex(index: number): number | undefined {
    return index < this.sameStart ? index : this.indexes.get(this.nodes[index]);
  }

  /** The past piece whose text the nodes from `start` on would give again. The node before them must be visible. */
  pieceAt(start: number): PlacedPiece | undefined {
    const { past, nodes, changed } = this;
    // What separates the first node from the one before depends on both.
    const before = this.pastIndex(start - 1);
    const placed = before === undefined ? undefined : past.pieces.get(before + 1);
    if (placed === undefined || start + placed.end - placed.start > nodes.length) return undefined;
    for (let from = placed.start, at = start; from < placed.end; from++, at++) {
      if (nodes[at] !== past.nodes[from] || (changed.size > 0 && holdsAny(nodes[at], changed))) return undefined;
    }
    return placed;
  }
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
    if (print.pieces.size === 0) return;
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
