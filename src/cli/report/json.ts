// Tells a program what a build did: one JSON object a line. Paths are relative to the working folder, and lines and
// columns count from one.
import type { BuildEvent, Failure, TargetResult } from '../../builder/shared/events.js';
import type { Diagnostic } from '../../engine/diagnostics.js';
import { explainStaleness } from '../../graph/staleness.js';
import type { Channel } from '../terminal.js';
import { portablePath, type Style } from './style.js';

type Line = Readonly<Record<string, unknown>>;

export function writeJsonLine(channel: Channel, line: Line): void {
  channel.write(`${JSON.stringify(line)}\n`);
}

export class JsonReporter {
  constructor(
    private readonly channel: Channel,
    private readonly style: Style,
  ) {}

  readonly onEvent = (event: BuildEvent): void => {
    for (const line of this.linesOf(event)) writeJsonLine(this.channel, line);
  };

  private readonly path = (path: string): string => portablePath(path, this.style.workingFolder);

  private linesOf(event: BuildEvent): Line[] {
    switch (event.type) {
      case 'progress':
        return [];
      case 'target':
        return this.targetLines(event.result);
      case 'end': {
        const { ok, targets, milliseconds } = event.result;
        const counts = { compiled: 0, restored: 0, unchanged: 0, stale: 0, failed: 0, skipped: 0 };
        for (const { status } of targets) counts[status]++;
        return [{ type: 'end', ok, ...counts, milliseconds: Math.round(milliseconds) }];
      }
      case 'removed':
        return [{ type: 'removed', path: this.path(event.path) }];
      default:
        return [event];
    }
  }

  private targetLines(result: TargetResult): Line[] {
    const { status, reason, failure, diagnostics } = result;
    const input = result.input === undefined ? null : this.path(result.input);
    const output = result.output === undefined ? null : this.path(result.output);
    const said = diagnostics.map((diagnostic) => this.diagnostic(diagnostic));
    if (failure) said.push(this.failure(failure));
    const target = {
      type: 'target',
      input,
      output,
      status,
      written: result.written.map(this.path),
      reason: reason && {
        ...reason,
        ...('path' in reason && { path: this.path(reason.path) }),
        text: explainStaleness(reason, this.path),
      },
      css: result.stdout,
      milliseconds: Math.round(result.milliseconds),
    };
    return [...said.map((line) => ({ type: 'diagnostic', input, output, ...line })), target];
  }

  private failure(failure: Failure): Line {
    if (failure.kind === 'sass') return this.diagnostic(failure.error);
    return { severity: 'error', message: failure.message, trace: [], formatted: this.style.error(failure.message) };
  }

  private diagnostic(diagnostic: Diagnostic): Line {
    const { kind, message, deprecation, excerpt } = diagnostic;
    const place = (url: string | undefined, at: { line: number; column: number }): Line => ({
      file: this.style.url(url),
      line: at.line + 1,
      column: at.column + 1,
    });
    const trace = diagnostic.trace.map((line) => ({ ...place(line.url, line), member: line.member }));
    const [innermost] = diagnostic.trace;
    const where = excerpt
      ? { ...place(excerpt.url, excerpt.start), endLine: excerpt.end.line + 1, endColumn: excerpt.end.column + 1 }
      : innermost && place(innermost.url, innermost);
    return { severity: kind, message, deprecation, ...where, trace, formatted: this.style.diagnostic(diagnostic) };
  }
}
