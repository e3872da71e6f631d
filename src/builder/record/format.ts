// The ledger and the stamps as text. Every path and URL in them is relative to the root, so that a cache can move.
import { type ContentHash, isContentHash } from '../../files/hash.js';
import type { HostPath } from '../../engine/host.js';
import type { Diagnostic, Excerpt } from '../../engine/diagnostics.js';
import type { FactTable } from '../../graph/facts.js';
import { Anchor, type ProjectPath } from '../../files/paths.js';
import type { Runs } from '../../graph/runs.js';
import type { FileStamp, StoredStamps } from '../../files/stamps.js';
import {
  itemAt,
  relativeTo,
  resolvedFrom,
  TraceReceiver,
  TraceSender,
  type TableDelta,
  type Relocation,
} from '../../graph/transfer.js';
import type { BuildRecord, Records } from './record.js';

type StoredRecord = [
  target: string,
  signature: number,
  facts: Runs,
  edges: Runs,
  diagnostics: number[],
  css: ContentHash | 0,
  map: ContentHash | 0,
  bytes: number,
  repeatable: 0 | 1,
  usedOn: number,
  milliseconds: number,
];

interface StoredLedger {
  readonly trimmedOn: number;
  readonly delta: TableDelta;
  readonly signatures: string[];
  readonly diagnostics: Diagnostic[];
  readonly records: StoredRecord[];
}

export interface LedgerContent {
  readonly records: Records;
  /** The day on which blobs that nothing refers to were last removed. */
  readonly trimmedOn: number;
}

const STAMP_FIELDS = 7;
/** In place of the time at which a stamp's stat was first seen, which no longer matters. */
const SETTLED = 0;
const NO_DIAGNOSTICS: readonly Diagnostic[] = [];

export function relocate(diagnostic: Diagnostic, move: (url: string) => string): Diagnostic {
  const moved = <T extends Pick<Excerpt, 'url'>>(place: T): T => ({ ...place, url: place.url && move(place.url) });
  const { excerpt, notes, trace } = diagnostic;
  return {
    ...diagnostic,
    ...(excerpt && { excerpt: moved(excerpt) }),
    ...(notes && { notes: notes.map(moved) }),
    trace: trace.map(moved),
  };
}

/** Gives each distinct text a number. */
function numberOf(numbers: Map<string, number>, text: string): number {
  if (!numbers.has(text)) numbers.set(text, numbers.size);
  return numbers.get(text) as number;
}

export class LedgerFormat {
  private readonly paths: Anchor;
  private readonly toCache: Relocation;
  private readonly fromCache: Relocation;

  constructor(
    root: HostPath,
    private readonly table: FactTable,
  ) {
    this.paths = new Anchor(root);
    this.toCache = relativeTo(root);
    this.fromCache = resolvedFrom(root);
  }

  targetName(input: HostPath, output: HostPath, syntax: string | undefined): string {
    return `${this.paths.shorten(input)}\0${this.paths.shorten(output)}${syntax ? `\0${syntax}` : ''}`;
  }

  inputOf(targetName: string): HostPath {
    return this.paths.restore(targetName.split('\0')[0] as ProjectPath);
  }

  outputOf(targetName: string): HostPath {
    return this.paths.restore((targetName.split('\0')[1] ?? '') as ProjectPath);
  }

  encodeRecords({ records, trimmedOn }: LedgerContent): string {
    const sender = new TraceSender(this.table, this.toCache);
    const signatures = new Map<string, number>();
    const diagnostics = new Map<string, number>();
    const numbered = new Map<Diagnostic, number>();
    const diagnosticNumber = (diagnostic: Diagnostic): number => {
      const known = numbered.get(diagnostic);
      const number = known ?? numberOf(diagnostics, JSON.stringify(relocate(diagnostic, this.toCache.url)));
      numbered.set(diagnostic, number);
      return number;
    };
    const stored: StoredRecord[] = [];
    for (const [target, list] of records) {
      for (const record of list) {
        const { facts, edges } = sender.pack(record.trace);
        const { hashes } = record;
        stored.push([
          target,
          numberOf(signatures, record.signature),
          facts,
          edges,
          record.diagnostics.map(diagnosticNumber),
          hashes?.css ?? 0,
          hashes?.map ?? 0,
          hashes?.bytes ?? 0,
          record.repeatable ? 1 : 0,
          record.usedOn,
          Math.ceil(record.milliseconds),
        ]);
      }
    }
    const rest = { trimmedOn, delta: sender.takeDelta(), signatures: [...signatures.keys()], records: stored };
    return `{"diagnostics":[${[...diagnostics.keys()].join()}],${JSON.stringify(rest).slice(1)}`;
  }

  /** Undefined if the text is not a ledger. */
  decodeRecords(text: string): LedgerContent | undefined {
    try {
      const stored = JSON.parse(text) as StoredLedger;
      const receiver = new TraceReceiver(this.table, this.fromCache);
      receiver.addDelta(stored.delta);
      const signatures = stored.signatures.map((signature) => JSON.stringify({ ...JSON.parse(signature) }));
      const diagnostics = stored.diagnostics.map((diagnostic) => relocate(diagnostic, this.fromCache.url));
      const records: Records = new Map();
      for (const fields of stored.records) {
        const css = fields[5];
        const record: BuildRecord = {
          signature: itemAt(signatures, fields[1]),
          trace: receiver.unpack({ facts: fields[2], edges: fields[3] }),
          diagnostics: fields[4].length === 0 ? NO_DIAGNOSTICS : fields[4].map((number) => itemAt(diagnostics, number)),
          hashes: isContentHash(css) ? { css, map: fields[6] || undefined, bytes: Number(fields[7]) } : undefined,
          repeatable: fields[8] === 1,
          usedOn: Number(fields[9]),
          milliseconds: Number(fields[10]) || 0,
        };
        const list = records.get(fields[0]);
        if (list) list.push(record);
        else records.set(String(fields[0]), [record]);
      }
      return { records, trimmedOn: Number(stored.trimmedOn) };
    } catch {
      return undefined;
    }
  }

  encodeStamps(stamps: Iterable<[HostPath, FileStamp]>): string {
    const fields: (string | number)[] = [];
    for (const [path, { stat, hash, seenAt, settled }] of stamps) {
      fields.push(
        this.paths.shorten(path),
        hash,
        stat.size,
        stat.mtimeMs,
        stat.ctimeMs,
        stat.ino,
        settled ? SETTLED : seenAt,
      );
    }
    return JSON.stringify(fields);
  }

  /** A field of the wrong type equals no real stat, and so is harmless. */
  decodeStamps(text: string): StoredStamps {
    const places = new Map<ProjectPath, number>();
    let fields: number[] = [];
    try {
      fields = JSON.parse(text) as number[];
      for (let at = 0; at < fields.length; at += STAMP_FIELDS) places.set(String(fields[at]) as ProjectPath, at);
    } catch {
      // Without stamps, files are read.
    }
    return {
      get: (path) => {
        const at = places.get(this.paths.shorten(path));
        return at === undefined ? undefined : stampAt(fields, at);
      },
      forEach: (visit) => places.forEach((at, short) => visit(stampAt(fields, at), this.paths.restore(short))),
    };
  }
}

function stampAt(fields: readonly number[], at: number): FileStamp {
  return {
    stat: { kind: 'file', size: fields[at + 2], mtimeMs: fields[at + 3], ctimeMs: fields[at + 4], ino: fields[at + 5] },
    hash: String(fields[at + 1]) as ContentHash,
    seenAt: fields[at + 6],
    settled: fields[at + 6] === SETTLED,
  };
}
