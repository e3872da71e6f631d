// What the launcher and the code that it starts tell each other. They are bundled apart, so they meet in a registered symbol.
const LINK = Symbol.for('sassbuild.launcherLink');

interface Link {
  readonly kindsOfWork: Set<string>;
  withUsualFlags: <T>(work: () => T) => T;
}

function link(): Link {
  return ((process as { [LINK]?: Link })[LINK] ??= { kindsOfWork: new Set(), withUsualFlags: (work) => work() });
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

/** For whoever changes V8's flags, to say how they are changed back for a while. */
export function provideUsualFlags(around: Link['withUsualFlags']): void {
  link().withUsualFlags = around;
}

/** Runs `work` under the flags that V8 started with. Cached code, Node's own too, is good under no others. */
export function withUsualFlags<T>(work: () => T): T {
  return link().withUsualFlags(work);
}
