// Finds the name that a misspelt one was probably meant to be.

/** One slip is allowed for every this many characters. More would suggest names that are merely short. */
const CHARACTERS_PER_SLIP = 3;
const MAX_SLIPS = 3;

/** Comparing takes the product of two lengths, and no one mistypes a name as long as this. */
const MAX_NAME_LENGTH = 200;

function fold(name: string): string {
  return name.toLowerCase().replaceAll('_', '-');
}

/** The fewest characters to add, drop, change or swap with a neighbour. */
function slipsBetween(a: string, b: string): number {
  let older: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    older = above;
    above = row;
  }
  return above[b.length];
}

/** The order of `candidates` does not matter: of two that are equally near, the first in sorted order wins. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > MAX_NAME_LENGTH) return undefined;
  const wanted = fold(name);
  let fewest = Math.min(MAX_SLIPS, Math.floor(name.length / CHARACTERS_PER_SLIP));
  let nearest: string | undefined;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > fewest) continue;
    const slips = slipsBetween(wanted, fold(candidate));
    if (slips < fewest || (slips === fewest && (nearest === undefined || candidate < nearest))) {
      fewest = slips;
      nearest = candidate;
    }
  }
  return nearest;
}
