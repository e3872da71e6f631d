// Gathers what the targets of one build have to say, in their order, so that a warning from a library that many
// entries load is shown once.
import type { Failure, TargetResult } from '../../builder/shared/events.js';
import type { Diagnostic } from '../../engine/diagnostics.js';

export type Message =
  | { readonly kind: 'diagnostic'; readonly diagnostic: Diagnostic; entries: number }
  | { readonly kind: 'failure'; readonly failure: Failure; readonly target: TargetResult };

/** One diagnostic, with the entries that have given it. */
interface Said {
  readonly message: Message & { readonly kind: 'diagnostic' };
  /** An entry that is printed in two styles has two targets, and speaks once. */
  readonly first: string | undefined;
  others: Set<string | undefined> | undefined;
}

/** The way by which an entry reached the place is left out, as that is all that differs between entries. */
function placeOf({ kind, deprecation, excerpt, trace }: Diagnostic): string {
  const place = excerpt ? { url: excerpt.url, line: excerpt.start.line, column: excerpt.start.column } : trace.at(0);
  return `${kind} ${deprecation} ${place?.url} ${place?.line} ${place?.column}`;
}

export class Messages {
  private pending: Message[] = [];
  /** By place and text. A loop that warns three times is shown three times, so each repeat has an item of its own. */
  private readonly said = new Map<string, Map<string, Said[]>>();
  private readonly failures = new Set<string>();

  constructor(private readonly verbose: boolean) {}

  add(target: TargetResult): void {
    const { input, diagnostics, failure } = target;
    const counts = new Map<Said[], number>();
    for (const diagnostic of diagnostics) {
      const repeats = this.repeatsOf(diagnostic);
      const count = counts.get(repeats) ?? 0;
      counts.set(repeats, count + 1);
      const message = { kind: 'diagnostic' as const, diagnostic, entries: 1 };
      const earlier = repeats.at(count);
      if (earlier === undefined) {
        repeats.push({ message, first: input, others: undefined });
        this.pending.push(message);
      } else if (earlier.first !== input && !earlier.others?.has(input)) {
        (earlier.others ??= new Set()).add(input);
        if (this.verbose || diagnostic.kind === 'debug') this.pending.push(message);
        else earlier.message.entries++;
      }
    }
    if (!failure) return;
    const text = failure.kind === 'sass' ? `${placeOf(failure.error)} ${failure.error.message}` : failure.message;
    const key = `${input} ${text}`;
    if (!this.failures.has(key)) this.pending.push({ kind: 'failure', failure, target });
    this.failures.add(key);
  }

  /** Gives the messages that have not been taken yet. */
  take(): readonly Message[] {
    const { pending } = this;
    this.pending = [];
    return pending;
  }

  private repeatsOf(diagnostic: Diagnostic): Said[] {
    const place = placeOf(diagnostic);
    let byText = this.said.get(place);
    if (byText === undefined) this.said.set(place, (byText = new Map()));
    let repeats = byText.get(diagnostic.message);
    if (repeats === undefined) byText.set(diagnostic.message, (repeats = []));
    return repeats;
  }
}
