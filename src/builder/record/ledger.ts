// The records of every target, and the stamps of their files. The store holds them under two keys and not under one
// for each target, since entries share most of their facts and a build with nothing to do reads them all.
import { BLOB_LIMITS, DAY_MS } from '../../cache/limits.js';
import { cacheKey, type Store } from '../../cache/store.js';
import type { HostPath } from '../../engine/host.js';
import { Ask } from '../../graph/facts.js';
import { forEachId } from '../../graph/runs.js';
import type { Workspace } from '../shared/workspace.js';
import { isDevicePath, mapPathOf, type Target } from '../../config/target.js';
import { LedgerFormat } from './format.js';
import type { BuildRecord, Records } from './record.js';
import { blobsOf, trim } from './trim.js';

/** Enough to go back and forth between a few branches, or between the options of development and of release. */
const RECORDS_PER_TARGET = 4;
const LEDGER_KEY = cacheKey('ledger');
const STAMPS_KEY = cacheKey('stamps');

export interface RecordedTarget {
  readonly input: HostPath;
  readonly output: HostPath;
  readonly records: readonly BuildRecord[];
}

export class Ledger {
  private records: Records = new Map();
  private trimmedOn = 0;
  /** As we last read or wrote them. If the store has other bytes, another build has saved since. */
  private ledgerBytes: Buffer | undefined;
  private stampsBytes: Buffer | undefined;
  private readonly changedTargets = new Set<string>();
  private dropped: BuildRecord[] = [];
  private readonly format: LedgerFormat;

  constructor(private readonly workspace: Workspace) {
    this.format = new LedgerFormat(workspace.settings.root, workspace.observer.table);
    if (!workspace.store) return;
    this.readRecords(workspace.store);
    this.readStamps(workspace.store);
  }

  get isEmpty(): boolean {
    return this.records.size === 0;
  }

  /** Undefined for a target whose result cannot be had again. */
  nameOf({ input, output, syntax }: Target): string | undefined {
    if (input === undefined || output === undefined || isDevicePath(output)) return undefined;
    return this.format.targetName(input, output, syntax);
  }

  recordsOf(name: string): readonly BuildRecord[] {
    return this.records.get(name) ?? [];
  }

  /** Every target that has a record, whichever build made it. */
  targets(): RecordedTarget[] {
    const { format } = this;
    return [...this.records].map(([name, records]) => ({
      input: format.inputOf(name),
      output: format.outputOf(name),
      records,
    }));
  }

  /** Makes a record its target's latest. `replaces` picks those that it proved wrong or made needless. */
  put(name: string, record: BuildRecord, replaces: (old: BuildRecord) => boolean = () => false): void {
    const list = this.recordsOf(name);
    const today = this.today();
    if (list[0] === record && record.usedOn === today) return;
    record.usedOn = today;
    const others = list.filter((old) => old !== record);
    const kept = others.filter((old) => old.repeatable && !replaces(old)).slice(0, RECORDS_PER_TARGET - 1);
    if (this.workspace.store) this.dropped.push(...others.filter((old) => !kept.includes(old)));
    this.records.set(name, [record, ...kept]);
    this.changedTargets.add(name);
  }

  /** What other builds have saved meanwhile is kept. Two that save at the same instant cost one of them some hits. */
  save(): void {
    const { store, disk } = this.workspace;
    const hasFreshStamps = disk.stamps.takeFresh().length > 0;
    if (!store) return;
    const isTrimmed = this.changedTargets.size > 0 && this.saveRecords(store);
    if (!hasFreshStamps && !isTrimmed) return;
    this.readStamps(store);
    if (isTrimmed) this.removeUnusedStamps();
    this.stampsBytes = Buffer.from(this.format.encodeStamps(disk.stamps.all()));
    store.putRecord(STAMPS_KEY, this.stampsBytes);
  }

  /** The first save of each day also trims the store. Gives whether old stamps may have lost their use by that. */
  private saveRecords(store: Store): boolean {
    this.readRecords(store);
    const today = this.today();
    const isNewDay = this.trimmedOn !== today;
    const wasInUse = this.ledgerBytes !== undefined;
    const dropped = [...this.dropped, ...trim(this.records, today, BLOB_LIMITS)];
    this.trimmedOn = today;
    this.dropped = [];
    this.changedTargets.clear();
    this.ledgerBytes = Buffer.from(this.format.encodeRecords({ records: this.records, trimmedOn: today }));
    store.putRecord(LEDGER_KEY, this.ledgerBytes);
    if (dropped.length === 0 && !isNewDay) return false;
    const wanted = blobsOf([...this.records.values()].flat());
    store.removeBlobs([...blobsOf(dropped)].filter((hash) => !wanted.has(hash)));
    if (isNewDay) store.trim(wanted);
    return isNewDay && wasInUse;
  }

  private readRecords(store: Store): void {
    const bytes = store.getRecord(LEDGER_KEY);
    if (!bytes || this.ledgerBytes?.equals(bytes)) return;
    const content = this.format.decodeRecords(bytes.toString());
    if (!content) return;
    for (const name of this.changedTargets) content.records.set(name, this.records.get(name) ?? []);
    this.records = content.records;
    this.trimmedOn = content.trimmedOn;
    this.ledgerBytes = bytes;
  }

  private readStamps(store: Store): void {
    const bytes = store.getRecord(STAMPS_KEY);
    if (!bytes || this.stampsBytes?.equals(bytes)) return;
    this.workspace.disk.stamps.addStored(this.format.decodeStamps(bytes.toString()));
    this.stampsBytes = bytes;
  }

  private removeUnusedStamps(): void {
    const { observer, disk } = this.workspace;
    const used = new Set<HostPath>();
    const seen = new Uint8Array(observer.table.facts.length);
    for (const [name, list] of this.records) {
      const output = this.format.outputOf(name);
      used.add(output).add(mapPathOf(output));
      for (const { trace } of list) forEachId(trace.facts, (id) => (seen[id] = 1));
    }
    for (const { id, question } of observer.table.facts)
      if (seen[id] && question.ask === Ask.Read) used.add(question.path);
    const stamps = disk.stamps.all();
    for (const path of stamps.keys()) if (!used.has(path)) stamps.delete(path);
  }

  private today(): number {
    return Math.floor(this.workspace.disk.system.now() / DAY_MS);
  }
}
