// Tells a person what a build did. In a pipe, a build that succeeds without warnings says nothing unless asked.
import type { BuildEvent, BuildResult, TargetResult, TargetStatus } from '../../builder/shared/events.js';
import { harmless } from '../../engine/diagnostics.js';
import { explainStaleness } from '../../graph/staleness.js';
import type { MigrationName } from '../../migrate/migration.js';
import type { Channel, Terminal } from '../terminal.js';
import { Messages, type Message } from './messages.js';
import { MIGRATION_HINTS, migrationFor } from './migration-hints.js';
import { Progress } from './progress.js';
import { explainResumption } from './resumption.js';
import { duration, plural, type Style } from './style.js';

export interface TextOptions {
  /** For standard output and for standard error, of which only one may be a terminal. */
  readonly styles: { readonly stdout: Style; readonly stderr: Style };
  /** A line for each output that changed. */
  readonly statusLines?: boolean;
  readonly explain?: boolean;
  readonly watching?: boolean;
  /** A progress line and a closing summary. */
  readonly live?: boolean;
  readonly verbose?: boolean;
  /** Leave out warnings, when the build is run only to learn the graph. */
  readonly errorsOnly?: boolean;
  readonly trace?: boolean;
}

const STATUSES: readonly TargetStatus[] = ['compiled', 'restored', 'unchanged', 'stale', 'failed', 'skipped'];

/** A system call for each of thousands of messages would cost more than making them. */
const CHARACTERS_PER_WRITE = 1 << 15;

export function internalAdvice(stack: string | undefined, trace: boolean | undefined): string {
  return trace && stack ? stack : 'This is a fault in sassbuild. --trace shows where.';
}

export class TextReporter {
  private messages: Messages;
  private readonly progress: Progress;
  private readonly style: Style;
  /** Those that can mend a warning of this build. */
  private readonly migrations = new Set<MigrationName>();
  private total = 0;
  private ready = false;
  /** A blank line parts an error from whatever follows it. */
  private afterError = false;

  constructor(
    private readonly terminal: Terminal,
    private readonly options: TextOptions,
  ) {
    this.style = options.styles.stderr;
    this.messages = new Messages(!!options.verbose);
    this.progress = new Progress(terminal.stderr, this.style);
  }

  readonly onEvent = (event: BuildEvent): void => {
    const { live, styles } = this.options;
    switch (event.type) {
      case 'start':
        this.total = event.total;
        this.messages = new Messages(!!this.options.verbose);
        return live ? this.progress.draw(0, event.total) : undefined;
      case 'progress':
        return live ? this.progress.draw(event.done, event.total) : undefined;
      case 'target':
        return this.target(event.result);
      case 'end':
        return this.end(event.result);
      case 'notice':
        return this.alert(`${this.style.warning(event.message)}\n`);
      case 'problem':
        return this.alert(`${this.style.error(event.message)}\n`);
      case 'removed':
        return this.status(styles.stdout.paint('yellow', `Removed ${styles.stdout.path(event.path)}.`));
      case 'watching':
        this.ready = true;
        return this.print(
          `sassbuild is watching for changes${event.polling ? ', by polling' : ''}. Ctrl-C stops it.\n`,
        );
    }
  };

  private target(result: TargetResult): void {
    this.messages.add(this.options.errorsOnly ? { ...result, diagnostics: [] } : result);
    // With more targets to come, a warning's count is not known yet.
    if (this.total <= 1) this.flush();
    if (result.stdout !== undefined && !this.options.errorsOnly) this.print(result.stdout);
    if (result.output === undefined) return;
    if (this.options.statusLines) this.statusOf(result);
    if (this.options.explain && result.reason) {
      const { path } = this.options.styles.stdout;
      this.print(`${path(result.output)}: ${explainStaleness(result.reason, path)}\n`);
    }
    if (this.options.explain && result.resumption) {
      const { path, url } = this.options.styles.stdout;
      this.print(`${explainResumption(result.resumption, path(result.input), (file) => harmless(url(file)))}\n`);
    }
  }

  private statusOf({ status, written, input, output, milliseconds }: TargetResult): void {
    const style = this.options.styles.stdout;
    const time = this.ready ? style.paint('dim', ` (${duration(milliseconds)})`) : '';
    if (status === 'restored') {
      this.status(style.paint('green', `Restored ${style.path(output)} from the cache.`) + time);
    } else if (status === 'compiled' && written.length > 0) {
      this.status(style.paint('green', `Compiled ${style.path(input)} to ${style.path(output)}.`) + time);
    } else if (this.ready && (status === 'compiled' || status === 'failed')) {
      const outcome = `${style.path(output)} ${status === 'failed' ? 'could not be built' : 'is unchanged'}.`;
      this.status(style.paint(status === 'failed' ? 'red' : 'dim', outcome) + time);
    }
  }

  private status(line: string): void {
    const { statusLines, watching, styles } = this.options;
    const clock = watching ? styles.stdout.paint('dim', `[${new Date().toTimeString().slice(0, 8)}] `) : '';
    if (statusLines) this.print(`${clock}${line}\n`);
  }

  private end(result: BuildResult): void {
    const { style } = this;
    this.flush();
    for (const name of this.migrations) this.alert(`${style.paint('dim', MIGRATION_HINTS[name])}\n`);
    this.migrations.clear();
    for (const { status, output, reason } of result.targets) {
      if (status !== 'stale') continue;
      const why = reason ? `: ${explainStaleness(reason, style.path)}` : '';
      this.alert(`${style.error(`${style.path(output)} is out of date${why}.`)}\n`);
    }
    if (result.failsByWarning && !this.options.errorsOnly) {
      this.alert(`${style.error('There were warnings, which --fail-on-warning does not allow.')}\n`);
    }
    this.progress.wipe();
    if (this.options.live && (!this.ready || result.targets.length > 1)) this.alert(`${this.summary(result)}\n`);
    if (this.afterError && this.options.watching) this.alert('');
  }

  private summary({ ok, targets, milliseconds }: BuildResult): string {
    const counts = STATUSES.map((status) => `${targets.filter((target) => target.status === status).length} ${status}`);
    const text = counts.filter((count) => !count.startsWith('0 ')).join(', ') || 'No entries found';
    return `${this.style.paint(ok ? 'green' : 'red', text)} ${this.style.paint('dim', `in ${duration(milliseconds)}`)}`;
  }

  private flush(): void {
    let text = '';
    for (const message of this.messages.take()) {
      text += `${this.afterError ? '\n' : ''}${this.textOf(message)}`;
      const migration = message.kind === 'diagnostic' && migrationFor(message.diagnostic);
      if (migration) this.migrations.add(migration);
      this.afterError = message.kind === 'failure';
      if (text.length < CHARACTERS_PER_WRITE) continue;
      this.write(this.terminal.stderr, text);
      text = '';
    }
    if (text !== '') this.write(this.terminal.stderr, text);
  }

  private textOf(message: Message): string {
    const { style } = this;
    if (message.kind === 'diagnostic') {
      const { diagnostic, entries } = message;
      if (diagnostic.kind === 'debug') return `${style.diagnostic(diagnostic)}\n`;
      const count = `    The same in ${plural(entries - 1, 'more entry', 'more entries')}. --verbose shows each.`;
      return `${style.diagnostic(diagnostic)}\n${entries > 1 ? `${style.paint('dim', count)}\n` : ''}\n`;
    }
    const { failure, target } = message;
    if (failure.kind === 'sass') return `${style.diagnostic(failure.error)}\n`;
    if (failure.kind !== 'internal') return `${style.error(failure.message)}\n`;
    const advice = internalAdvice(failure.stack, this.options.trace);
    return `${style.error(`${style.path(target.input)} could not be built: ${failure.message}\n${advice}`)}\n`;
  }

  private print(text: string): void {
    this.write(this.terminal.stdout, text);
  }

  private alert(text: string): void {
    this.write(this.terminal.stderr, this.afterError ? `\n${text}` : text);
    this.afterError = false;
  }

  private write(channel: Channel, text: string): void {
    this.progress.wipe();
    channel.write(text);
  }
}
