// Decides which warnings are shown, and logs each in the journal so that reused work warns as fresh work would.
import { isFileUrl, urlToPath } from '../load/urls.js';
import type { CompileOptions, PathFilter } from '../options.js';
import { DEPRECATIONS, type Deprecation, type DeprecationId } from '../source/deprecations.js';
import { describe } from '../source/describe.js';
import type { Diagnostic } from '../source/diagnostic.js';
import { SassError } from '../source/errors.js';
import type { SourceFile, Span } from '../source/file.js';
import { type Activation, traceOf } from './call-stack.js';
import type { Machine } from './machine.js';
import type { Source } from './modules/sources.js';

/** Warnings shown for one deprecation, unless `verbose`. */
const MAX_REPEATS = 5;
/** A diagnostic takes about as much memory as this many CSS nodes. */
const DIAGNOSTIC_SIZE = 10;

export interface Report {
  /** `compiler` warnings are shown once for each place and message; the others every time. */
  readonly kind: 'compiler' | 'selector' | 'warn' | 'debug';
  readonly message: string;
  readonly span: Span;
  readonly deprecation: DeprecationId | undefined;
  readonly stack: readonly Activation[];
}

export type WarningPolicy = Pick<
  CompileOptions,
  'quiet' | 'quietDeps' | 'quietPaths' | 'fatalDeprecations' | 'silenceDeprecations' | 'futureDeprecations'
>;

export class Reporter {
  diagnostics: Diagnostic[] = [];
  private readonly vm: Machine;
  private readonly policy: WarningPolicy;
  /** For each place and message, the journal's clock when it was last logged. */
  private readonly stamps = new Map<string | SourceFile, Map<number, Map<string, number>>>();
  private readonly counts = new Map<DeprecationId, number>();
  private readonly quietUrls = new Map<string, boolean>();
  private omitted = 0;

  constructor(vm: Machine, policy: WarningPolicy) {
    this.vm = vm;
    this.policy = policy;
  }

  reset(): void {
    this.diagnostics = [];
    this.stamps.clear();
    this.counts.clear();
    this.omitted = 0;
  }

  /** What the diagnostics have added to the machine's `outputSize`. */
  get size(): number {
    return this.diagnostics.length * DIAGNOSTIC_SIZE;
  }

  /** Whether code in `source` has any reason to raise this warning. The answer never changes for one machine. */
  wants(source: Source, id: DeprecationId | undefined): boolean {
    const { policy } = this;
    if (policy.quietDeps && source.isDependency) return false;
    if (policy.quietPaths !== undefined && this.isOnQuietPath(source, policy.quietPaths)) return false;
    if (id === undefined) return !policy.quiet;
    const { status }: Deprecation = DEPRECATIONS[id];
    if (status === 'future' && !policy.futureDeprecations?.includes(id)) return false;
    if (policy.fatalDeprecations?.includes(id)) return true;
    return !policy.quiet && !policy.silenceDeprecations?.includes(id);
  }

  warn(source: Source, id: DeprecationId | undefined, message: string, span: Span): void {
    if (this.wants(source, id)) this.raise('compiler', message, span, id, undefined, 0);
  }

  /** What parsing a selector's text noted. As in Dart Sass, it has no trace. */
  warnOfSelector(source: Source, id: DeprecationId, message: string, span: Span): void {
    if (this.wants(source, id)) this.raise('selector', message, span, id, undefined, 0);
  }

  /** `@warn` or `@debug`. */
  say(kind: 'warn' | 'debug', message: string, span: Span): void {
    if (!this.policy.quiet) this.raise(kind, message, span, undefined, undefined, 0);
  }

  /** Raises a recorded report again. The first `depth` calls of its stack give way to the present ones. */
  replay(report: Report, depth: number): void {
    this.raise(report.kind, report.message, report.span, report.deprecation, report.stack, depth);
  }

  /** Says how many warnings were held back. */
  summarize(): void {
    if (this.omitted === 0) return;
    const count =
      this.omitted === 1 ? '1 more deprecation warning is' : `${this.omitted} more deprecation warnings are`;
    this.show(describe('warning', `${count} not shown. Turn on "verbose" to see them all.`, undefined, []));
  }

  private isOnQuietPath({ url = '' }: Source, paths: PathFilter): boolean {
    let isQuiet = this.quietUrls.get(url);
    if (isQuiet === undefined) this.quietUrls.set(url, (isQuiet = isFileUrl(url) && paths.matches(urlToPath(url))));
    return isQuiet;
  }

  private raise(
    kind: Report['kind'],
    message: string,
    span: Span,
    deprecation: DeprecationId | undefined,
    recordedStack: readonly Activation[] | undefined,
    recordedDepth: number,
  ): void {
    const { vm } = this;
    let stamp = 0;
    if (kind === 'compiler') {
      const stamps = this.stampsAt(span);
      stamp = stamps.get(message) ?? 0;
      if (stamp > 0 && stamp >= vm.journal.start) return;
      stamps.set(message, vm.journal.clock);
    }
    let stack = vm.stack.slice(0, vm.depth);
    if (recordedStack !== undefined) stack = stack.concat(recordedStack.slice(recordedDepth));
    const report: Report = { kind, message, span, deprecation, stack };
    vm.journal.log(report, stamp);
    if (stamp > 0) return;
    vm.checkpoints?.onReport(report);
    this.deliver(report);
  }

  private stampsAt({ file, start, end }: Span): Map<string, number> {
    // A file that a checkpoint restored is another object than the same file when it is loaded again.
    const key = file.url ?? file;
    let places = this.stamps.get(key);
    if (places === undefined) this.stamps.set(key, (places = new Map()));
    const place = start * (file.text.length + 1) + end;
    let messages = places.get(place);
    if (messages === undefined) places.set(place, (messages = new Map()));
    return messages;
  }

  private deliver({ kind, message, span, deprecation, stack }: Report): void {
    if (deprecation !== undefined) {
      if (this.policy.fatalDeprecations?.includes(deprecation)) {
        const reason = `This stops the build because the ${deprecation} deprecation was made fatal.`;
        throw new SassError(`${message}\n\n${reason}`, span, { trace: traceOf(span, stack) });
      }
      const count = (this.counts.get(deprecation) ?? 0) + 1;
      this.counts.set(deprecation, count);
      if (count > MAX_REPEATS && !this.vm.options.verbose) {
        this.omitted++;
        return;
      }
    }
    this.vm.countOutput(DIAGNOSTIC_SIZE, span);
    if (kind === 'debug') this.show(describe('debug', message, span, []));
    else if (kind === 'selector') this.show(describe('warning', message, span, [], { deprecation }));
    else
      this.show(
        describe('warning', message, kind === 'warn' ? undefined : span, traceOf(span, stack), { deprecation }),
      );
  }

  private show(diagnostic: Diagnostic): void {
    this.diagnostics.push(diagnostic);
    this.vm.options.onDiagnostic?.(diagnostic);
  }
}
