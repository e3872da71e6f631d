// Gathers what the targets of one build have to say, in their order, so that a warning from a library that many
// entries load is shown once.
import type { Failure, TargetResult } from '../../builder/shared/events.js';
import type { Diagnostic } from '../../engine/diagnostics.js';

export type Message =
  | { readonly kind: 'diagnostic'; readonly diagnostic: Diagnostic; entries: number }
  | { readonly kind: 'failure'; readonly failure: Failure; readonly target: TargetResult };

/** The way by which an entry reached the place is left out, as that is all that differs between entries. */
function identityOf({ kind, deprecation, message, excerpt, trace }: Diagnostic): string {
  const place = excerpt ? { url: excerpt.url, line: excerpt.start.line, column: excerpt.start.column } : trace.at(0);
  return `${kind} ${deprecation} ${place?.url} ${place?.line} ${place?.column} ${message}`;
}

export class Messages {
  private pending: Message[] = [];
  private readonly shared = new Map<string, { entries: number }>();
  /** What each entry has said. One that is printed in two styles has two targets, and speaks once. */
  private readonly said = new Set<string>();

  constructor(private readonly verbose: boolean) {}

  add(target: TargetResult): void {
    const { input, diagnostics, failure } = target;
    // A loop that warns three times is shown three times, so an entry's repeats are told apart by their number.
    const repeats = new Map<string, number>();
    for (const diagnostic of diagnostics) {
      const identity = identityOf(diagnostic);
      const count = (repeats.get(identity) ?? 0) + 1;
      repeats.set(identity, count);
      const key = `${count} ${identity}`;
      if (!this.isNews(input, key)) continue;
      const earlier = this.verbose || diagnostic.kind === 'debug' ? undefined : this.shared.get(key);
      if (earlier) {
        earlier.entries++;
        continue;
      }
      const message = { kind: 'diagnostic' as const, diagnostic, entries: 1 };
      this.shared.set(key, message);
      this.pending.push(message);
    }
    if (failure && this.isNews(input, failure.kind === 'sass' ? identityOf(failure.error) : failure.message)) {
      this.pending.push({ kind: 'failure', failure, target });
    }
  }

  /** Gives the messages that have not been taken yet. */
  take(): readonly Message[] {
    const { pending } = this;
    this.pending = [];
    return pending;
  }

  private isNews(input: string | undefined, key: string): boolean {
    const before = this.said.size;
    return this.said.add(`${input} ${key}`).size > before;
  }
}
