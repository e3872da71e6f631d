// --clean: removes the cache, and no output.
import { cleanCache } from '../../cache/clean.js';
import type { Resolution } from '../../config/resolve.js';
import { usageError, type CommandLine } from '../arguments.js';
import { Style } from '../report/style.js';
import type { Terminal } from '../terminal.js';

export function clean({ request, options }: Resolution, { workingFolder }: CommandLine, { stderr }: Terminal): void {
  if (request.cacheFolder === undefined) throw usageError('The cache is turned off. Add --cache to clean it.');
  cleanCache(request.cacheFolder);
  const name = new Style(workingFolder, true).path(request.cacheFolder);
  if (!options.quiet && stderr.isTerminal) stderr.write(`Removed the cache in ${name}.\n`);
}
