// The URL for a rule that is added. It is written as the project already writes it, wherever that leads to the file.
import { posix } from 'node:path';
import { encodePath } from '../../../engine/host.js';
import type { ProjectFile } from '../../migration.js';
import type { Visit } from '../analysis/record.js';
import type { Layout } from './layout.js';

export function urlFor(layout: Layout, from: ProjectFile, { file, via }: Visit): string | undefined {
  const relative = (path: string): string => posix.relative(posix.dirname(from.path), path);
  const urls = [encodePath(relative(file.path).replace(/_?([^/]*)\.s[ac]ss$/, '$1')), encodePath(relative(file.path))];
  if (via) {
    const { url } = via.step.node;
    const rebased = relative(posix.join(posix.dirname(via.parent.file.path), url));
    urls.unshift(url, url.startsWith('./') && !rebased.startsWith('.') ? `./${rebased}` : rebased);
  }
  const walks = layout.analysis.walks.filter(({ visits }) => visits.some((visit) => visit.file === from));
  return urls.find((url) => /[^./]/.test(url) && walks.every((walk) => walk.urls.used(from, url) === file));
}
