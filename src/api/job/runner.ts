// Runs jobs on one long-lived engine, on whichever thread holds it.
import { Compiler } from '../../engine/index.js';
import type { Importer } from '../../engine/load/importer.js';
import { displayUrl } from '../../engine/load/urls.js';
import type { Entry } from '../../engine/options.js';
import { ScriptError } from '../../engine/source/errors.js';
import { Disk } from './disk.js';
import type { Answers, Job, JobEntry, JobImporter, Line, Outcome, Question } from './job.js';

export class Runner {
  private readonly engine = new Compiler();
  private readonly disk = new Disk();

  run(job: Job, line: Line): Outcome {
    const { workingFolder } = job.settings;
    const nameInComment = (url: string | undefined): string =>
      url === undefined ? 'stdin' : displayUrl(url, workingFolder);
    const result = this.engine.compile(connectEntry(job.entry, line), {
      ...job.settings,
      host: this.disk,
      importers: job.importers.map((importer) => connectImporter(importer, line)),
      onDiagnostic: (diagnostic) => line.tell(diagnostic),
      outputs: [{ ...job.print, sourceComments: job.sourceComments ? nameInComment : undefined }],
    });
    const { loadedUrls } = result;
    return result.ok
      ? { ok: true, printed: result.outputs[0], loadedUrls }
      : { ok: false, error: result.error, loadedUrls };
  }
}

function ask<Q extends Question>(line: Line, question: Q): Answers[Q['kind']] {
  const reply = line.ask(question);
  if ('fault' in reply) throw new ScriptError(reply.fault);
  return reply.answer as Answers[Q['kind']];
}

function connectEntry(entry: JobEntry, line: Line): Entry {
  if (entry.kind === 'file') return entry;
  return { ...entry, importer: entry.importer && connectImporter(entry.importer, line) };
}

function connectImporter(importer: JobImporter, line: Line): Importer {
  if (importer.kind === 'package') return importer;
  const { id } = importer;
  if (importer.kind === 'file') {
    return { kind: 'file', findFileUrl: (url, context) => ask(line, { kind: 'findFileUrl', id, url, ...context }) };
  }
  return {
    kind: 'custom',
    nonCanonicalSchemes: importer.nonCanonicalSchemes,
    canonicalize: (url, context) => ask(line, { kind: 'canonicalize', id, url, ...context }),
    load: (url) => ask(line, { kind: 'load', id, url }),
  };
}
