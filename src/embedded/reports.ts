// Diagnostics as the host gets them: the facts as fields, and the whole text for a host that only prints it.
import { spanOf } from '../api/job/reporter.js';
import {
  type Diagnostic,
  type Excerpt,
  renderDiagnostic,
  type RenderOptions,
  renderTrace,
  traceOf,
} from '../engine/diagnostics.js';
import type { CompileFailure, LogEvent, SourceSpan } from './messages.js';

function sourceSpanOf(excerpt: Excerpt | undefined, fallbackUrl = ''): SourceSpan {
  const { text, start, end, context = '' } = spanOf(excerpt);
  return { text, start, end, context, url: excerpt === undefined ? fallbackUrl : (excerpt.url ?? '') };
}

function stackTraceOf(diagnostic: Diagnostic, style: RenderOptions): string {
  const trace = diagnostic.kind === 'debug' ? [] : traceOf(diagnostic);
  return trace.length === 0 ? '' : `${renderTrace(trace, style.displayUrl)}\n`;
}

export function logEventOf(diagnostic: Diagnostic, style: RenderOptions): LogEvent {
  const { kind, message, excerpt, deprecation } = diagnostic;
  return {
    type: kind === 'debug' ? 'debug' : deprecation === undefined ? 'warning' : 'deprecation',
    message,
    span: excerpt && sourceSpanOf(excerpt),
    stackTrace: stackTraceOf(diagnostic, style),
    formatted: `${renderDiagnostic(diagnostic, style)}\n`,
    deprecationType: deprecation,
  };
}

/** A failure always has a span, since hosts read it unasked. One with no place, such as a missing file, is the entry's. */
export function failureOf(error: Diagnostic, style: RenderOptions, entryUrl?: string): CompileFailure {
  return {
    message: error.message,
    span: sourceSpanOf(error.excerpt, entryUrl),
    stackTrace: stackTraceOf(error, style),
    formatted: renderDiagnostic(error, style),
  };
}
