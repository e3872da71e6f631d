// An output with other hard links is written in place, so that they all get the new CSS. That is wrong if one of those
// links is another file of the build, as it is after a tool has merged equal files. Such an output first gets a file of
// its own.
import fs from 'node:fs';
import { mapPathOf, type Target } from '../../config/target.js';
import type { HostPath } from '../../engine/host.js';
import { writeAtomically } from '../../files/atomic.js';

function outputsOf({ output }: Target): HostPath[] {
  return output === undefined ? [] : [output, mapPathOf(output)];
}

/** What all the hard links to a file share. Undefined unless it has several. */
function linkedFileOf(path: HostPath): string | undefined {
  try {
    // Windows has numbers for its files that a double cannot hold.
    const stats = fs.statSync(path, { bigint: true, throwIfNoEntry: false });
    return stats?.isFile() && stats.nlink > 1 ? `${stats.dev} ${stats.ino}` : undefined;
  } catch {
    // Reading or writing the file will report the fault.
    return undefined;
  }
}

function replaceWithCopy(path: HostPath): void {
  try {
    const file = fs.realpathSync(path);
    const { mode, mtimeMs, uid, gid } = fs.statSync(file);
    writeAtomically(file, [fs.readFileSync(file)], { mode, mtimeMs, owner: { uid, gid, isRequired: false } });
  } catch {
    // Where it cannot be replaced, the links are as the user has fixed them.
  }
}

/** `changing` are those of `targets` whose outputs may be written. */
export function separateHardLinks(changing: readonly Target[], targets: readonly Target[]): void {
  const linked = changing.flatMap(outputsOf).filter(linkedFileOf);
  if (linked.length === 0) return;
  const pathsOf = new Map<string | undefined, Set<HostPath>>();
  for (const path of targets.flatMap((target) => outputsOf(target).concat(target.input ?? []))) {
    const file = linkedFileOf(path);
    if (file) pathsOf.set(file, (pathsOf.get(file) ?? new Set<HostPath>()).add(path));
  }
  for (const output of linked) {
    const paths = pathsOf.get(linkedFileOf(output));
    if (paths?.delete(output) && paths.size > 0) replaceWithCopy(output);
  }
}
