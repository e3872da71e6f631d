// On a local disk, one call after another is the quickest way. Over a network the waits add up, so there the calls
// that a build is about to make are made ahead of it, many at a time.
import type { HostPath } from '../engine/host.js';
import type { Disk, FileState } from './disk.js';
import { codeOf, meansAbsent } from './errors.js';

/** A local `stat` takes some microseconds. */
const SLOW_CALL_MS = 0.5;
/** A busy machine can hold up one call, but hardly this many in a row. */
const SAMPLES = 3;
/** Enough to hide a network's latency, and far below the limit on open files. */
const CALLS_AT_ONCE = 32;

/** Whether each of the first few calls is slow. It makes no more than it needs to tell. */
export function areSlow<T>(items: Iterable<T>, call: (item: T) => void): boolean {
  let slowCalls = 0;
  for (const item of items) {
    const start = process.hrtime.bigint();
    call(item);
    if (Number(process.hrtime.bigint() - start) / 1e6 < SLOW_CALL_MS) return false;
    if (++slowCalls === SAMPLES) return true;
  }
  return false;
}

export async function forEachAtOnce<T>(items: readonly T[], work: (item: T) => Promise<void>): Promise<void> {
  const { default: pLimit } = await import('p-limit');
  await pLimit(CALLS_AT_ONCE).map(items, work);
}

// A build may ask about a path while a call for it is in flight. Its answers depend on the state that it found, so a
// result that arrives later must not replace that state.
async function fetchState(disk: Disk, path: HostPath): Promise<FileState> {
  const stat = disk.files.has(path) ? undefined : await disk.system.statAsync(path);
  return disk.files.get(path) ?? disk.adoptStat(path, stat);
}

async function fetchFile(disk: Disk, path: HostPath): Promise<void> {
  const state = await fetchState(disk, path);
  if (state.bytes || state.hash || state.stat?.kind !== 'file' || disk.stamps.trustedHash(path, state.stat)) return;
  const now = disk.system.now();
  const bytes = await disk.system.readAsync(path);
  if (state.valid && !state.bytes && !state.hash && !state.fault) disk.adoptBytes(state, bytes, now);
}

async function fetchListing(disk: Disk, path: HostPath): Promise<void> {
  if (disk.listings.has(path)) return;
  const state = await fetchState(disk, path);
  if (state.stat?.kind !== 'folder') return;
  const entries = await disk.system.listAsync(path);
  if (state.valid && !disk.listings.has(path)) disk.adoptListing(path, state.stat, entries);
}

/** Fills the disk's view. What fails here is left for the ordinary call, which knows how to report it. */
export async function prefetch(
  disk: Disk,
  files: ReadonlySet<HostPath>,
  folders: ReadonlySet<HostPath>,
): Promise<void> {
  await forEachAtOnce([...new Set([...folders, ...files])], async (path) => {
    try {
      await (folders.has(path) ? fetchListing(disk, path) : fetchFile(disk, path));
    } catch (error) {
      if (meansAbsent(codeOf(error)) && !disk.files.has(path)) disk.adoptStat(path, undefined);
    }
  });
}
