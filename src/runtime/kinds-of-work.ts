// Tells the launcher that this run used functions which other runs of its length do not, so that their compiled code
// is cached too. The launcher is bundled apart from the rest, so the two meet in a registered symbol.
const KINDS = Symbol.for('sassbuild.kindsOfWork');

const holder = process as { [KINDS]?: Set<string> };

/** `kind` is a short word without blanks. */
export function noteKindOfWork(kind: string): void {
  (holder[KINDS] ??= new Set()).add(kind);
}

export function kindsOfWork(): string {
  return [...(holder[KINDS] ?? [])].sort().join('+');
}
