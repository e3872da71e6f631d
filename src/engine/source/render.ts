// A diagnostic as text. Tools parse the headings, the trace lines and `@debug` lines, so those are laid out exactly as
// Dart Sass lays them out, with or without colour.
import type { Diagnostic, TraceLine } from './diagnostic.js';
import { renderExcerpts, type RenderOptions } from './render-excerpt.js';
import { harmless, Ink, paint } from './terminal-text.js';

export type { RenderOptions } from './render-excerpt.js';

/** Only runaway recursion makes a longer trace. Real frameworks reach a few dozen lines. */
const MAX_TRACE_LINES = 100;

/** Lines kept at each end of a trace that is too long. */
const FOLDED_EDGE_LINES = 10;

/** One line for each call, with the members in a column. */
export function renderTrace(trace: readonly TraceLine[], displayUrl: RenderOptions['displayUrl'], indent = ''): string {
  const folded = trace.length > MAX_TRACE_LINES ? trace.length - 2 * FOLDED_EDGE_LINES : 0;
  const shown = trace.toSpliced(FOLDED_EDGE_LINES, folded);
  const places = shown.map(({ url, line, column }) => `${harmless(displayUrl(url))} ${line + 1}:${column + 1}`);
  const width = Math.max(...places.map((place) => place.length));
  const lines = shown.map(({ member }, i) => `${indent}${places[i].padEnd(width)}  ${harmless(member)}`);
  if (folded > 0) lines.splice(FOLDED_EDGE_LINES, 0, `${indent}... ${folded} more calls ...`);
  return lines.join('\n');
}

/** An error outside evaluation has no trace of its own, and is shown with its place as one. */
export function traceOf({ kind, excerpt, trace }: Diagnostic): readonly TraceLine[] {
  if (trace.length > 0 || excerpt === undefined || kind !== 'error') return trace;
  return [{ url: excerpt.url, line: excerpt.start.line, column: excerpt.start.column, member: 'root stylesheet' }];
}

/** The message, the excerpt and the trace, with no heading. */
export function renderMessage(diagnostic: Diagnostic, options: RenderOptions): string {
  const { kind, message, excerpt, notes = [] } = diagnostic;
  const trace = traceOf(diagnostic);
  const parts = [harmless(message)];
  if (excerpt !== undefined) {
    if (kind === 'warning' && trace.length > 0) parts.push('');
    parts.push(renderExcerpts(excerpt, notes, options));
  }
  if (trace.length > 0) parts.push(renderTrace(trace, options.displayUrl, kind === 'error' ? '  ' : '    '));
  return parts.join('\n');
}

function renderDebug({ message, excerpt, trace }: Diagnostic, { color, displayUrl }: RenderOptions): string {
  const place = excerpt === undefined ? trace.at(0) : { url: excerpt.url, line: excerpt.start.line };
  const prefix = place === undefined ? '' : `${harmless(displayUrl(place.url))}:${place.line + 1} `;
  return `${prefix}${paint('DEBUG', Ink.Bold, color)}: ${harmless(message)}`;
}

function warningHeading({ deprecation, excerpt, trace }: Diagnostic, { color, displayUrl }: RenderOptions): string {
  const name = paint(deprecation === undefined ? 'WARNING' : 'DEPRECATION WARNING', Ink.Yellow, color);
  const hasId = deprecation !== undefined && deprecation !== 'user-authored';
  const heading = hasId ? `${name} [${paint(deprecation, Ink.Blue, color)}]` : name;
  if (excerpt === undefined || trace.length > 0) return `${heading}: `;
  const { line, column } = excerpt.start;
  const file = excerpt.url === undefined ? '' : ` of ${harmless(displayUrl(excerpt.url))}`;
  return `${heading} on line ${line + 1}, column ${column + 1}${file}: \n`;
}

/** The whole text, without a final line end. */
export function renderDiagnostic(diagnostic: Diagnostic, options: RenderOptions): string {
  if (diagnostic.kind === 'debug') return renderDebug(diagnostic, options);
  const heading =
    diagnostic.kind === 'error' ? `${paint('Error', Ink.Red, options.color)}: ` : warningHeading(diagnostic, options);
  return heading + renderMessage(diagnostic, options);
}
