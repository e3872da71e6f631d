// Makes the archive of a compile: the checkpoints that it resumed from, with their items copied as they are, and then
// its own.
import type { Machine } from '../evaluate/machine.js';
import { type Checkpoint, writeArchive } from './archive.js';
import { writeCells } from './cells.js';
import { CssEncoder } from './css.js';
import type { Capture, Driver } from './driver.js';
import type { Extension } from './extension.js';
import { type FileTable, traitsOf } from './files.js';
import { ItemWriter } from './items.js';
import { writeLoads } from './loads.js';
import type { Plan } from './plan.js';
import type { ChunkPrinter } from './print.js';
import { writeProgress } from './progress.js';
import { writeReports } from './reports.js';

export class ArchiveWriter {
  readonly encoder: CssEncoder;
  private readonly checkpoints: Checkpoint[];
  private readonly keptCount: number;

  constructor(vm: Machine, files: FileTable, plan: Plan | undefined, driver: Driver) {
    this.checkpoints = (plan?.archive.checkpoints.slice(0, plan.count) ?? []).map((point, position) => {
      const again = driver.reopenings.get(position);
      if (again === undefined) return point;
      return { ...point, opening: again.opening, reports: writeReports(files, again.reports) };
    });
    this.keptCount = this.checkpoints.length;
    const items = new ItemWriter(plan?.archive.items, this.checkpoints.at(-1)?.itemCount);
    this.encoder = new CssEncoder(vm, files, items, driver.cells?.decoder.ids);
    try {
      for (const capture of driver.captures) this.checkpoints.push(this.encode(capture));
    } catch {
      // The state holds what cannot be stored, or is nested too deeply. The checkpoints before that are whole.
    }
  }

  /** Whether it has new checkpoints, and they spare at least so much work. */
  adds(work: number): boolean {
    const { checkpoints, keptCount } = this;
    if (checkpoints.length === keptCount) return false;
    return checkpoints.at(-1)!.work - (keptCount === 0 ? 0 : checkpoints[keptCount - 1].work) >= work;
  }

  /** The printers must have printed with this writer's encoder. */
  toBytes(extension: Extension, printers: readonly ChunkPrinter[]): Uint8Array {
    const { encoder, checkpoints } = this;
    const files = encoder.files.files.slice(0, checkpoints.at(-1)?.fileCount);
    return writeArchive(encoder.items, {
      files: files.map((known) => ({ hash: known.hash, traits: traitsOf(known, encoder.vm.options) })),
      checkpoints,
      extension: extension.write(encoder),
      prints: printers.map((printer) => printer.write(encoder)),
    });
  }

  private encode(capture: Capture): Checkpoint {
    const { encoder } = this;
    return {
      ...capture,
      loads: writeLoads(encoder.files, capture.loads),
      reports: writeReports(encoder.files, capture.reports),
      progress: writeProgress(encoder, capture.progress),
      writes: writeCells(encoder, capture.writes),
      itemCount: encoder.items.count,
    };
  }
}
