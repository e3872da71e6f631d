// How much of the machine this process may use. In a container that is often far less than the machine reports.
import { readFileSync } from 'node:fs';
import type * as Os from 'node:os';
import { dirname } from 'node:path';
import { withUsualFlags } from './launcher-link.js';

type Read = (path: string) => string;

function readOrEmpty(path: string): string {
  try {
    return readFileSync(path, 'latin1');
  } catch {
    return '';
  }
}

/** In cores, or Infinity. Each control group above the process's own may have a quota too. */
export function cpuQuota(read: Read = readOrEmpty): number {
  let least = Infinity;
  for (const line of read('/proc/self/cgroup').split('\n')) {
    const [, controllers, group] = line.split(':');
    const isVersion1 = controllers?.split(',').includes('cpu');
    if (!group || (controllers !== '' && !isVersion1)) continue;
    for (let path = group, below = ''; path !== below; below = path, path = dirname(path)) {
      const folder = `/sys/fs/cgroup${isVersion1 ? '/cpu' : ''}${path === '/' ? '' : path}`;
      const [quota, period] = isVersion1
        ? [read(`${folder}/cpu.cfs_quota_us`), read(`${folder}/cpu.cfs_period_us`)]
        : read(`${folder}/cpu.max`).split(' ');
      // No quota is written as `max` or -1.
      const cores = Number(quota) / Number(period);
      if (cores > 0) least = Math.min(least, cores);
    }
  }
  return least;
}

let loadedOs: typeof Os | undefined;
let cores: number | undefined;

function os(): typeof Os {
  return (loadedOs ??= withUsualFlags(() => process.getBuiltinModule('node:os')));
}

/** Newer versions of Node take the quota into account themselves. */
export function usableCores(): number {
  return (cores ??= Math.max(1, Math.min(os().availableParallelism(), Math.ceil(cpuQuota()))));
}

/** How many threads fit into memory, if each takes what one of the present `threads` does. */
export function threadsThatFit(threads: number): number {
  try {
    const limit = Math.min(process.constrainedMemory() || Infinity, os().totalmem());
    return Math.floor(limit / (process.memoryUsage.rss() / threads));
  } catch {
    // Deno tells this only with a permission of its own.
    return Infinity;
  }
}
