// Presents a compile's diagnostics to the program: to its logger, on standard error, or as an exception.
import { resolveHostPath } from '../../files/paths.js';
import { displayUrl, type HostPath } from '../../engine/host.js';
import {
  type DeprecationId,
  describe,
  type Diagnostic,
  type Excerpt,
  renderDiagnostic,
  renderMessage,
  type RenderOptions,
  renderTrace,
  SassError,
  type TraceLine,
  traceOf,
} from '../../engine/diagnostics.js';
import { deprecations } from '../deprecations.js';
import { Exception } from '../exception.js';
import type { LoggerWarnOptions, SourceSpan } from '../logger.js';
import type { Options } from '../types.js';
import type { DeprecationLists } from './job.js';

export class Reporter {
  readonly workingFolder: HostPath = resolveHostPath('.');
  private readonly options: Options<'async'>;

  constructor(options: Options<'async'>) {
    this.options = options;
  }

  report(diagnostic: Diagnostic): void {
    const { logger } = this.options;
    if (diagnostic.kind === 'debug' && logger?.debug) {
      logger.debug(diagnostic.message, { span: sassSpanOf(diagnostic.excerpt) });
    } else if (diagnostic.kind === 'warning' && logger?.warn) {
      logger.warn(diagnostic.message, this.warnOptions(diagnostic));
    } else {
      const ending = diagnostic.kind === 'debug' ? '\n' : '\n\n';
      process.stderr.write(renderDiagnostic(diagnostic, this.style()) + ending);
    }
  }

  /** Reports a deprecated use of the API itself, which has no place in a stylesheet. */
  deprecate(id: DeprecationId, message: string, lists: DeprecationLists): void {
    if (lists.fatalDeprecations.includes(id)) {
      throw this.exception({ kind: 'error', message: `${message}\nThe ${id} deprecation is fatal here.`, trace: [] });
    }
    if (!lists.silenceDeprecations.includes(id)) this.report({ kind: 'warning', message, deprecation: id, trace: [] });
  }

  exception(error: Diagnostic, cause?: unknown): Exception {
    return Exception.of({
      message: renderMessage(error, this.style()),
      sassMessage: error.message,
      sassStack: this.stackOf(traceOf(error)),
      span: sassSpanOf(error.excerpt),
      cause,
    });
  }

  /** An `Exception` for a parser's error. Anything else is returned as it is. */
  placed(thrown: unknown): unknown {
    return thrown instanceof SassError ? this.exception(describe('error', thrown.message, thrown.span, [])) : thrown;
  }

  private nameOf(url: string | undefined): string {
    return displayUrl(url, this.workingFolder);
  }

  private style(): RenderOptions {
    return {
      color: this.options.alertColor ?? (process.stdout.isTTY && !process.env.NO_COLOR),
      unicode: !this.options.alertAscii,
      displayUrl: (url) => this.nameOf(url),
    };
  }

  private warnOptions({ deprecation, excerpt, trace }: Diagnostic): LoggerWarnOptions {
    const place = { span: excerpt && sassSpanOf(excerpt), stack: trace.length === 0 ? undefined : this.stackOf(trace) };
    // As in `sass`, whose types leave it out too.
    const noType = { deprecationType: null };
    if (deprecation === undefined) return { deprecation: false, ...noType, ...place };
    return { deprecation: true, deprecationType: deprecations[deprecation], ...place };
  }

  private stackOf(trace: readonly TraceLine[]): string {
    return trace.length === 0 ? '' : `${renderTrace(trace, (url) => this.nameOf(url))}\n`;
  }
}

/** In `sass` a span without a URL has null there, although its types say undefined. */
function sassSpanOf(excerpt: Excerpt | undefined): SourceSpan {
  const span = spanOf(excerpt);
  return Object.assign(span, { url: span.url ?? null });
}

/** A fault with no place gets an empty span, since clients read `span.start` unasked. */
export function spanOf(excerpt: Excerpt | undefined): SourceSpan {
  const origin = { offset: 0, line: 0, column: 0 };
  const { url, start, end, context } = excerpt ?? { url: undefined, start: origin, end: origin, context: '' };
  return {
    start: { ...start },
    end: { ...end },
    url: url !== undefined && URL.canParse(url) ? new URL(url) : undefined,
    text: context.slice(start.column, start.column + end.offset - start.offset),
    context,
  };
}
