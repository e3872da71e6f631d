// The records of every target, and the stamps of their files. They rest in the cache as two documents and not as a
// file for each target, since entries share most of their facts and a build with nothing to do reads them all.
import type { ContentHash } from '../../files/hash.js';
import type { Store } from '../../cache/store.js';
import type { HostPath } from '../../engine/host.js';
import { Ask } from '../../graph/facts.js';
import { forEachId } from '../../graph/runs.js';
import type { Workspace } from '../shared/workspace.js';
import { isDevicePath, mapPathOf, type Target } from '../../config/target.js';
import { LedgerFormat } from './format.js';
import type { BuildRecord, Records } from './record.js';
import { blobsOf, LIMITS, trim } from './trim.js';

/** Enough to go back and forth between a few branches, or between the options of development and of release. */
const RECORDS_PER_TARGET = 4;
/** About a thousand small targets. */
const LARGE_CHARACTERS = 400_000;
const DAY_MS = 24 * 60 * 60 * 1000;

export class Ledger {
  private records: Records = new Map();
  private sweptOn = 0;
  /** Of the documents as we last read or wrote them. Another version means that another build has saved since. */
  private recordsVersion: ContentHash | undefined;
  private stampsVersion: ContentHash | undefined;
  private readonly changedTargets = new Set<string>();
  private dropped: BuildRecord[] = [];
  private readonly format: LedgerFormat;

  /** `onLarge` is called before a large ledger is decoded. */
  constructor(
    private readonly workspace: Workspace,
    private readonly onLarge: () => void,
  ) {
    this.format = new LedgerFormat(workspace.settings.root, workspace.observer.table);
    if (!workspace.store) return;
    this.readRecords(workspace.store);
    this.readStamps(workspace.store);
  }

  /** Undefined for a target whose result cannot be had again. */
  nameOf({ input, output, syntax }: Target): string | undefined {
    if (input === undefined || output === undefined || isDevicePath(output)) return undefined;
    return this.format.targetName(input, output, syntax);
  }

  recordsOf(name: string): readonly BuildRecord[] {
    return this.records.get(name) ?? [];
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
    let swept = false;
    if (this.changedTargets.size > 0) swept = this.saveRecords(store);
    if (!hasFreshStamps && !swept) return;
    this.readStamps(store);
    if (swept) this.removeUnusedStamps();
    this.stampsVersion = store.writeDocument('stamps', this.format.encodeStamps(disk.stamps.all()));
  }

  /** Gives whether this was the day's sweep of a cache that had been in use. */
  private saveRecords(store: Store): boolean {
    this.readRecords(store);
    const today = this.today();
    const isSweepDue = this.sweptOn !== today;
    const wasInUse = this.recordsVersion !== undefined;
    const dropped = [...this.dropped, ...trim(this.records, today, LIMITS)];
    this.sweptOn = today;
    this.dropped = [];
    this.changedTargets.clear();
    this.recordsVersion = store.writeDocument(
      'records',
      this.format.encodeRecords({ records: this.records, sweptOn: today }),
    );
    if (dropped.length === 0 && !isSweepDue) return false;
    const wanted = blobsOf([...this.records.values()].flat());
    for (const hash of blobsOf(dropped)) if (!wanted.has(hash)) store.remove(hash);
    if (isSweepDue) store.removeOrphans(wanted, this.workspace.disk.system.now());
    return isSweepDue && wasInUse;
  }

  private readRecords(store: Store): void {
    const document = store.readDocument('records', this.recordsVersion);
    if (document && document.text.length > LARGE_CHARACTERS) this.onLarge();
    const content = document && this.format.decodeRecords(document.text);
    if (!document || !content) return;
    for (const name of this.changedTargets) content.records.set(name, this.records.get(name) ?? []);
    this.records = content.records;
    this.sweptOn = content.sweptOn;
    this.recordsVersion = document.version;
  }

  private readStamps(store: Store): void {
    const document = store.readDocument('stamps', this.stampsVersion);
    if (!document) return;
    this.workspace.disk.stamps.addStored(this.format.decodeStamps(document.text));
    this.stampsVersion = document.version;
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
