// Decides, without compiling, what each target needs, and keeps the reason.
import type { ContentHash } from '../../files/hash.js';
import type { HostPath } from '../../engine/host.js';
import { Ask } from '../../graph/facts.js';
import { toNativePath } from '../../files/paths.js';
import { areSlow, prefetch } from '../../files/prefetch.js';
import { forEachId } from '../../graph/runs.js';
import { stalenessBetween, type Staleness } from '../../graph/staleness.js';
import type { OutputHashes } from '../shared/job.js';
import type { BuildMode } from '../shared/request.js';
import type { Workspace } from '../shared/workspace.js';
import type { Ledger } from '../record/ledger.js';
import type { BuildRecord } from '../record/record.js';
import { firstDifference, type Signature, type Signatures } from './signature.js';
import { mapPathOf, type Target } from '../../config/target.js';

export interface Plan {
  readonly target: Target;
  /** Its name in the ledger, if it has a place there. */
  readonly name: string | undefined;
  readonly signature: Signature;
  /** The record whose trace holds. */
  readonly hit: BuildRecord | undefined;
  /** The outputs that do not hold what `hit` says. */
  readonly mismatches: readonly Mismatch[];
  /** Why the outputs are not up to date. Undefined if they are. */
  readonly reason: Staleness | undefined;
}

/** An output that does not hold what a record says that it should. */
export interface Mismatch {
  readonly path: HostPath;
  readonly hash: ContentHash;
  readonly reason: Staleness;
}

export class Planner {
  constructor(
    private readonly workspace: Workspace,
    private readonly ledger: Ledger,
    private readonly signatures: Signatures,
  ) {}

  /** Where the disk is slow, asks it at once for all that planning these targets will need. */
  async prepare(targets: readonly Target[]): Promise<void> {
    const { disk, observer } = this.workspace;
    if (!areSlow(this.pathsToSample(targets), (path) => disk.file(path))) return;
    const files = new Set<HostPath>();
    const folders = new Set<HostPath>();
    for (const target of targets) {
      const latest = this.latestOf(target);
      if (!latest || target.output === undefined) continue;
      files.add(target.output);
      if (latest.hashes?.map) files.add(mapPathOf(target.output));
      forEachId(latest.trace.facts, (id) => {
        const { traits, path } = observer.table.facts[id].question;
        if (traits.consults === 'file') files.add(path);
        else if (traits.consults === 'listing') folders.add(path);
      });
    }
    await prefetch(disk, files, folders);
  }

  plan(target: Target, force: boolean, mode: BuildMode): Plan {
    const name = this.workspace.settings.hashing ? this.ledger.nameOf(target) : undefined;
    const signature = this.signatures.of(target.options);
    if (name === undefined || force) {
      return { target, name, signature, hit: undefined, mismatches: [], reason: { kind: 'forced' } };
    }
    const records = this.ledger.recordsOf(name);
    const stale = records.length === 0 ? { kind: 'never-built' as const } : this.stalenessOf(records[0], signature);
    const hit = stale ? records.find((old, place) => place > 0 && !this.stalenessOf(old, signature)) : records[0];
    const plan = { target, name, signature, hit: undefined, mismatches: [], reason: stale };
    return hit ? this.withHit(plan, hit, mode) : plan;
  }

  /** The plan for a target, once a record is known to hold. */
  withHit(plan: Plan, hit: BuildRecord, mode: BuildMode): Plan {
    const mismatches =
      mode === 'inspect' ? [] : this.mismatchesOf(plan.target.output as HostPath, hit.hashes as OutputHashes);
    const reason = mismatches.length === 0 ? undefined : (plan.reason ?? mismatches[0].reason);
    return { ...plan, hit, mismatches, reason };
  }

  private mismatchesOf(output: HostPath, hashes: OutputHashes): Mismatch[] {
    const mismatches: Mismatch[] = [];
    this.compare(output, hashes.css, mismatches);
    if (hashes.map) this.compare(mapPathOf(output), hashes.map, mismatches);
    return mismatches;
  }

  private compare(path: HostPath, hash: ContentHash, mismatches: Mismatch[]): void {
    const { disk } = this.workspace;
    const kind = disk.file(path).stat ? 'output-changed' : 'output-missing';
    if (disk.hashOfOutput(path) !== hash) mismatches.push({ path, hash, reason: { kind, path: toNativePath(path) } });
  }

  private stalenessOf(record: BuildRecord, signature: Signature): Staleness | undefined {
    if (record.signature !== signature.result) {
      const option = firstDifference(record.signature, signature.result);
      return option === 'tool' ? { kind: 'tool-changed' } : { kind: 'options-changed', option };
    }
    const { observer } = this.workspace;
    const broken = observer.firstBroken(record.trace);
    if (broken) return stalenessBetween(broken, observer.present(broken.question));
    return record.repeatable && record.hashes ? undefined : { kind: 'not-kept' };
  }

  private latestOf(target: Target): BuildRecord | undefined {
    const name = this.ledger.nameOf(target);
    return name === undefined ? undefined : this.ledger.recordsOf(name)[0];
  }

  /** Sources that planning will examine in any case. */
  private *pathsToSample(targets: readonly Target[]): Generator<HostPath> {
    const { disk, observer } = this.workspace;
    for (const target of targets) {
      const runs = this.latestOf(target)?.trace.facts ?? [];
      for (let at = 0; at < runs.length; at += 2) {
        for (let id = runs[at]; id < runs[at + 1]; id++) {
          const { ask, path } = observer.table.facts[id].question;
          if (ask === Ask.Read && !disk.files.has(path)) yield path;
        }
      }
    }
  }
}
