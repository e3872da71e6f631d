// Runs jobs on one long-lived engine, on whichever thread holds it.
import { Compiler } from '../../engine/index.js';
import type { Loader } from '../../engine/load/loader.js';
import { displayUrl } from '../../engine/load/urls.js';
import type { Entry } from '../../engine/options.js';
import { Disk } from './disk.js';
import { EngineFunctions } from './engine-functions.js';
import { connectLoads } from './engine-importers.js';
import type { Job, Line, Outcome } from './job.js';

/** A conformance run sets this to record even the work that does not pay. */
const REUSE = process.env.SASSBUILD_REUSE === 'eager' ? 'eager' : 'all';

export class Runner {
  private readonly engine = new Compiler();
  private readonly disk = new Disk();

  run(job: Job, line: Line): Outcome {
    const { entry, importers } = connectLoads(job, line);
    const functions = new EngineFunctions(line);
    const nameInComment = (url: string | undefined): string =>
      url === undefined ? 'stdin' : displayUrl(url, job.settings.workingFolder);
    const result = this.engine.compile(entry, {
      ...job.settings,
      host: this.disk,
      reuse: REUSE,
      importers,
      functions: job.signatures.map((signature, id) => functions.connect(signature, id)),
      onDiagnostic: (diagnostic) => line.tell(diagnostic),
      outputs: [{ ...job.print, sourceComments: job.sourceComments ? nameInComment : undefined }],
    });
    const { loadedUrls } = result;
    if (!result.ok) return { ok: false, error: result.error, loadedUrls };
    return { ok: true, printed: result.outputs[0], loadedUrls };
  }

  /** Loads as `run` does, and parses for it. */
  loaderFor(job: Job, line: Line): { loader: Loader; entry: Entry } {
    const { entry, importers } = connectLoads(job, line);
    return { loader: this.engine.loader({ ...job.settings, host: this.disk, importers }), entry };
  }
}
