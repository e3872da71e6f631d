// What the launcher and the code that it starts tell each other. They are bundled apart, so they meet in a registered symbol.
const LINK = Symbol.for('sassbuild.launcherLink');

interface Link {
  readonly kindsOfWork: Set<string>;
  restoreFlags?: () => void;
}

function link(): Link {
  return ((process as { [LINK]?: Link })[LINK] ??= { kindsOfWork: new Set() });
}

/**
 * Says that this run used functions which other runs of its length do not, so that their compiled code is cached too.
 * `kind` is a short word without blanks.
 */
export function noteKindOfWork(kind: string): void {
  link().kindsOfWork.add(kind);
}

export function kindsOfWork(): string {
  return [...link().kindsOfWork].sort().join('+');
}

export function onUsualFlagsWanted(restore: () => void): void {
  link().restoreFlags = restore;
}

/** Gives V8 back the flags that it started with, under which alone its cached code is good. */
export function useUsualFlags(): void {
  link().restoreFlags?.();
}
