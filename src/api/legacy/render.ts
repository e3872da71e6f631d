// `render()` and `renderSync()`: one compile of the modern API, with its result or error in the legacy shape.
import type { Diagnostic } from '../../engine/diagnostics.js';
import { decodePath, joinPath, pathToUrl } from '../../engine/host.js';
import { isError } from '../../interop/checks.js';
import { Exception } from '../exception.js';
import { Compilation } from '../job/compilation.js';
import type { Job, Outcome } from '../job/job.js';
import { nameOfUrl, STDIN } from './names.js';
import { translate, type Translation } from './options.js';
import { finishMap, mapPathOf } from './source-map.js';
import type { LegacyException, LegacyOptions, LegacyResult } from './types.js';

const DEPRECATION =
  'The legacy JS API, render() and renderSync(), is deprecated, and Sass 2 does not have it. ' +
  'Use compile(), compileString() or their asynchronous forms, or upgrade the tool that makes this call.';

const STYLESHEET_ERROR = 1;
const OTHER_ERROR = 3;

class LegacyCompilation extends Compilation {
  declare job: Job;
  private readonly given: LegacyOptions<'async'>;
  private readonly start: number;

  static of(given: LegacyOptions<'async'>, isAsync: boolean): LegacyCompilation {
    const start = Date.now();
    try {
      return new LegacyCompilation(given, start, translate(given, start, isAsync));
    } catch (error) {
      throw legacyException(error, undefined);
    }
  }

  private constructor(given: LegacyOptions<'async'>, start: number, { input, options }: Translation) {
    super(input, options);
    this.given = given;
    this.start = start;
    const { entry, settings } = this.job;
    const named = entry.kind === 'text' ? { ...entry, url: entry.url ?? STDIN } : entry;
    this.job = { ...this.job, entry: named, asksInOrder: true };

    if (settings.fatalDeprecations?.includes('legacy-js-api')) {
      throw new Error(`${DEPRECATION}\nThe legacy-js-api deprecation is fatal here.`);
    }
    if (!settings.silenceDeprecations?.includes('legacy-js-api')) {
      this.tell({ kind: 'warning', message: DEPRECATION, deprecation: 'legacy-js-api', trace: [] });
    }
  }

  /** A logger gets a `URL`, which cannot be relative. */
  override tell(diagnostic: Diagnostic): void {
    const { excerpt } = diagnostic;
    if (excerpt?.url === undefined || URL.canParse(excerpt.url)) return super.tell(diagnostic);
    const url = pathToUrl(joinPath(this.job.settings.workingFolder, decodePath(excerpt.url)));
    super.tell({ ...diagnostic, excerpt: { ...excerpt, url } });
  }

  result(outcome: Outcome): LegacyResult {
    try {
      const { css, sourceMap } = this.finish(outcome);
      const mapPath = mapPathOf(this.given);
      const map = sourceMap && mapPath !== undefined ? finishMap(sourceMap, mapPath, this.given) : undefined;
      return { css: Buffer.from(css + (map?.link ?? '')), map: map?.json, stats: this.stats(outcome.loadedUrls) };
    } catch (error) {
      throw legacyException(error, outcome.ok ? undefined : outcome.error.excerpt?.url);
    }
  }

  private stats(loadedUrls: readonly string[]): LegacyResult['stats'] {
    const { start, given } = this;
    const end = Date.now();
    const includedFiles = loadedUrls.filter((url) => url !== STDIN).map(nameOfUrl);
    return { entry: given.file ?? 'data', start, end, duration: end - start, includedFiles };
  }
}

/** `url` is that of the stylesheet at fault. */
function legacyException(cause: unknown, url: string | undefined): LegacyException {
  const message = isError(cause) ? cause.message : String(cause);
  const facts =
    cause instanceof Exception
      ? {
          line: cause.span.start.line + 1,
          column: cause.span.start.column + 1,
          file: nameOfUrl(url),
          status: STYLESHEET_ERROR,
        }
      : { status: OTHER_ERROR };
  return Object.assign(new Error(message), { formatted: `Error: ${message}`, ...facts });
}

export function renderWith(run: (compilation: Compilation) => Outcome, options: LegacyOptions<'sync'>): LegacyResult {
  const compilation = LegacyCompilation.of(options, false);
  return compilation.result(run(compilation));
}

export async function renderLaterWith(
  run: (compilation: Compilation) => Promise<Outcome>,
  options: LegacyOptions<'async'>,
): Promise<LegacyResult> {
  const compilation = LegacyCompilation.of(options, true);
  const outcome = await run(compilation).catch((error: unknown) => {
    throw legacyException(error, undefined);
  });
  return compilation.result(outcome);
}
