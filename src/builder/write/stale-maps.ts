// A result without a map takes away the map that we wrote before. A first build would leave none, and that one no longer
// describes the CSS.
import type { ContentHash } from '../../files/hash.js';
import type { HostPath } from '../../engine/host.js';
import type { BuildRecord } from '../record/record.js';
import { mapPathOf } from '../../config/target.js';
import type { OutputWriter, Removal } from './writer.js';

export class StaleMaps {
  /** By their outputs, the maps that the disk would not tell of, with the hashes that they may have. */
  private readonly undecided = new Map<HostPath, readonly ContentHash[]>();

  constructor(private readonly writer: OutputWriter) {}

  /** `record` says what `output` holds now, and `earlier` what it has held. */
  follow(output: HostPath, record: BuildRecord, earlier: readonly BuildRecord[]): void {
    if (record.digest?.map) return void this.undecided.delete(output);
    const hashes = earlier.flatMap(({ digest }) => digest?.map ?? []);
    if (hashes.length > 0) this.remove(output, hashes);
  }

  /** Not while a build runs. Gives the maps that it removed. */
  retry(): HostPath[] {
    return [...this.undecided]
      .filter(([output, hashes]) => this.remove(output, hashes) === 'removed')
      .map(([output]) => mapPathOf(output));
  }

  private remove(output: HostPath, hashes: readonly ContentHash[]): Removal {
    const removal = this.writer.removeIfOurs(mapPathOf(output), (hash) => hashes.includes(hash));
    if (removal === 'undecided') this.undecided.set(output, hashes);
    else this.undecided.delete(output);
    return removal;
  }
}
