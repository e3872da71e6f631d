// Removes the source map that we wrote earlier, once a target's result has none. A first build would leave no map, and
// the old one no longer describes the CSS.
import type { ContentHash } from '../../files/hash.js';
import type { HostPath } from '../../engine/host.js';
import type { BuildRecord } from '../record/record.js';
import { mapPathOf } from '../../config/target.js';
import type { OutputWriter, Removal } from './writer.js';

export class StaleMaps {
  /** The outputs whose maps could not be examined because of a transient error, with the hashes that are ours. */
  private readonly undecided = new Map<HostPath, readonly ContentHash[]>();

  constructor(private readonly writer: OutputWriter) {}

  /** `record` says what `output` holds now, and `earlier` what it has held. */
  follow(output: HostPath, record: BuildRecord, earlier: readonly BuildRecord[]): void {
    if (record.hashes?.map) return void this.undecided.delete(output);
    const maps = earlier.flatMap(({ hashes }) => hashes?.map ?? []);
    if (maps.length > 0) this.remove(output, maps);
  }

  /** Tries the undecided maps again, and gives those that it removed. Call it only between builds. */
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
