// Detaches a message from the files that it points into, so that it can cross threads and rest in the cache.
import type { DeprecationId } from './deprecations.js';
import type { Diagnostic, Excerpt, TraceLine } from './diagnostic.js';
import type { Note, StackEntry } from './errors.js';
import type { Span } from './file.js';

export interface Particulars {
  readonly deprecation?: DeprecationId;
  readonly label?: string;
  readonly notes?: readonly Note[];
}

function excerptOf({ file, start: from, end: to }: Span, label: string | undefined): Excerpt {
  const start = file.positionAt(from);
  const end = file.positionAt(to);
  // A span that ends with a line end does not touch the next line.
  const lastLine = end.column === 0 && to > from ? end.line - 1 : end.line;
  const context = file.text.slice(from - start.column, file.lineStarts[lastLine + 1]);
  return label === undefined ? { url: file.url, start, end, context } : { url: file.url, start, end, context, label };
}

function traceLineOf({ span, member }: StackEntry): TraceLine {
  const { line, column } = span.file.positionAt(span.start);
  return { url: span.file.url, line, column, member };
}

export function describe(
  kind: Diagnostic['kind'],
  message: string,
  span: Span | undefined,
  trace: readonly StackEntry[],
  { deprecation, label, notes = [] }: Particulars = {},
): Diagnostic {
  return {
    kind,
    message,
    ...(deprecation !== undefined && { deprecation }),
    ...(span !== undefined && { excerpt: excerptOf(span, label) }),
    ...(notes.length > 0 && { notes: notes.map((note) => excerptOf(note.span, note.label)) }),
    trace: trace.map(traceLineOf),
  };
}
