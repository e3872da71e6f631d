// Tells a Sass source by its name, for the guards that keep outputs from overwriting one.
import { isSassFile } from '../../config/target.js';
import { folderOf, type HostPath } from '../../engine/host.js';
import type { Disk } from '../../files/disk.js';
import { ignoresCase } from '../../files/letter-case.js';

/** Where case is ignored, writing `MAIN.SCSS` overwrites `main.scss`. */
export function namesSassFile(disk: Disk, path: HostPath): boolean {
  return isSassFile(path) || (/\.s[ac]ss$/i.test(path) && ignoresCase(disk, folderOf(path)));
}
