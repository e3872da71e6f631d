// Runs jobs on one long-lived engine, on whichever thread holds it.
import { EngineFunctions } from '../../interop/calls/engine-functions.js';
import { connectImporter } from '../../interop/calls/engine-importers.js';
import type { JobImporter } from '../../interop/calls/questions.js';
import { Compiler, type Entry, type Loader } from '../../engine/index.js';
import { displayUrl, type Importer } from '../../engine/host.js';
import { printOptionsOf } from '../../options/for-engine.js';
import { newCheckpointer, openCheckpoints } from './checkpoints.js';
import { ApiHost } from './host.js';
import type { Job, Line, Outcome } from './job.js';

/** A conformance run sets this to record even the work that does not pay. */
const REUSE = process.env.SASSBUILD_REUSE === 'eager' ? 'eager' : 'all';

function connectLoads({ entry, importers }: Job, line: Line): { entry: Entry; importers: Importer[] } {
  const connect = (importer: JobImporter): Importer => connectImporter(importer, line);
  return {
    entry: entry.kind === 'file' ? entry : { ...entry, importer: entry.importer && connect(entry.importer) },
    importers: importers.map(connect),
  };
}

export class Runner {
  private readonly engine = new Compiler();
  private readonly host = new ApiHost();

  run(job: Job, line: Line): Outcome {
    const { entry, importers } = connectLoads(job, line);
    const functions = new EngineFunctions(line);
    const nameInComment = (url: string | undefined): string =>
      url === undefined ? 'stdin' : displayUrl(url, job.settings.workingFolder);
    // A legacy importer may give other text each time that one URL is loaded.
    const isLegacy = importers.some(({ kind }) => kind === 'legacy');
    const host = this.host.renewed();
    const stored = isLegacy ? undefined : openCheckpoints(host, entry, job.settings.workingFolder);
    if (stored) this.engine.checkpointer ??= newCheckpointer();
    const result = this.engine.compile(entry, {
      ...job.settings,
      host: stored?.host ?? host,
      checkpoints: stored?.checkpoints,
      reuse: isLegacy ? 'calls' : REUSE,
      importers,
      functions: job.signatures.map((signature, id) => functions.connect(signature, id)),
      onDiagnostic: (diagnostic) => line.tell(diagnostic),
      outputs: [printOptionsOf(job.output, nameInComment)],
    });
    stored?.save();
    const { loadedUrls } = result;
    if (!result.ok) return { ok: false, error: result.error, loadedUrls };
    const { css, map } = result.outputs[0];
    return { ok: true, printed: { css, map }, loadedUrls };
  }

  /** Loads as `run` does, and parses for it. */
  loaderFor(job: Job, line: Line): { loader: Loader; entry: Entry } {
    const { entry, importers } = connectLoads(job, line);
    return { loader: this.engine.loader({ ...job.settings, host: this.host.renewed(), importers }), entry };
  }
}
