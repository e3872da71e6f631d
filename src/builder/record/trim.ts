// Keeps the ledger, and with it the stored outputs, within limits of age and size.
import type { Limits } from '../../cache/limits.js';
import type { ContentHash } from '../../files/hash.js';
import type { BuildRecord, Records } from './record.js';

export function blobsOf(records: Iterable<BuildRecord>): Set<ContentHash> {
  const blobs = new Set<ContentHash>();
  for (const { hashes, repeatable } of records) {
    if (hashes && repeatable) blobs.add(hashes.css).add(hashes.map ?? hashes.css);
  }
  return blobs;
}

/** Removes the records that are too old, and then those least recently used until the rest fit. Gives those removed. */
export function trim(records: Records, today: number, limits: Limits): BuildRecord[] {
  const ranked: { record: BuildRecord; place: number }[] = [];
  for (const list of records.values()) list.forEach((record, place) => ranked.push({ record, place }));
  ranked.sort((a, b) => b.record.usedOn - a.record.usedOn || a.place - b.place);
  const removed = new Set<BuildRecord>();
  let bytes = 0;
  for (const { record } of ranked) {
    if (record.repeatable) bytes += record.hashes?.bytes ?? 0;
    if (today - record.usedOn > limits.days || bytes > limits.bytes) removed.add(record);
  }
  if (removed.size === 0) return [];
  for (const [target, list] of records) {
    const kept = list.filter((record) => !removed.has(record));
    if (kept.length > 0) records.set(target, kept);
    else records.delete(target);
  }
  return [...removed];
}
