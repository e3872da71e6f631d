// A guess, from their text alone, at whether entries will share their work. It decides only when workers start.
import type { Disk } from '../../../files/disk.js';
import type { Job } from '../../shared/job.js';

/** Enough entries to tell a folder of components from a folder of themes. */
const SAMPLES = 3;

/** The modules that an entry loads just as any other would. None if it imports or configures, which is done anew. */
function sharedLoadsOf(disk: Disk, { targets: [{ input }] }: Job): string[] {
  const state = input === undefined ? undefined : disk.file(input);
  const text = (state?.stat?.kind === 'file' && disk.bytesOf(state)?.toString('latin1')) || '';
  if (/@import\b|\bwith\s*\(/.test(text)) return [];
  return Array.from(text.matchAll(/@(?:use|forward)\s*["'](?!sass:)([^"']*)/g), ([, url]) => url.replace(/^[./]+/, ''));
}

/** Whether the first job is probably loading a library that will make the others cheap on the same thread. */
export function likelyToShareWork(disk: Disk, jobs: readonly Job[]): boolean {
  const [first, ...others] = jobs.slice(0, SAMPLES).map((job) => sharedLoadsOf(disk, job));
  return others.every((urls) => urls.some((url) => first.includes(url)));
}
