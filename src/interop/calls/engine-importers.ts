// The importers of a program as the engine calls them. `program-importers.ts` is the other side.
import type { ImportContext, Importer } from '../../engine/host.js';
import { answerTo, type JobImporter, type Asker, type UrlQuestion } from './questions.js';

export function connectImporter(importer: JobImporter, asker: Asker): Importer {
  if (importer.kind === 'package' || importer.kind === 'folder') return importer;
  if (importer.kind === 'legacy') {
    return {
      kind: 'legacy',
      resolve: (url, containingUrl, fromImport) =>
        answerTo(asker, { kind: 'legacyImport', url, containingUrl, fromImport }),
    };
  }
  const { id } = importer;
  const resolve = (kind: UrlQuestion['kind'], url: string, context: ImportContext): string | undefined => {
    const { fromImport, unreadContainingUrl: containingUrl } = context;
    const answer = answerTo(asker, { kind, id, url, fromImport, containingUrl });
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
    load: (url) => answerTo(asker, { kind: 'load', id, url }),
  };
}
