// The importers of a job as the engine calls them. `program-importers.ts` is the other side.
import type { ImportContext, Importer } from '../../engine/load/importer.js';
import type { Entry } from '../../engine/options.js';
import { answerTo, type Job, type JobImporter, type Line, type UrlQuestion } from './job.js';

export function connectLoads({ entry, importers }: Job, line: Line): { entry: Entry; importers: Importer[] } {
  return {
    entry: entry.kind === 'file' ? entry : { ...entry, importer: entry.importer && connect(entry.importer, line) },
    importers: importers.map((importer) => connect(importer, line)),
  };
}

function connect(importer: JobImporter, line: Line): Importer {
  if (importer.kind === 'package') return importer;
  const { id } = importer;
  const resolve = (kind: UrlQuestion['kind'], url: string, context: ImportContext): string | undefined => {
    const { fromImport, unreadContainingUrl: containingUrl } = context;
    const answer = answerTo(line, { kind, id, url, fromImport, containingUrl });
    // This read is how the engine learns that it must ask again from another stylesheet.
    if (answer.dependsOnPlace) void context.containingUrl;
    return answer.url;
  };
  if (importer.kind === 'file')
    return { kind: 'file', findFileUrl: (url, context) => resolve('findFileUrl', url, context) };
  return {
    kind: 'custom',
    nonCanonicalSchemes: importer.nonCanonicalSchemes,
    canonicalize: (url, context) => resolve('canonicalize', url, context),
    load: (url) => answerTo(line, { kind: 'load', id, url }),
  };
}
