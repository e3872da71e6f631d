// Carries an entry's checkpoints from one machine's cache to another's, so that an edited entry resumes there too. The
// engine checks a checkpoint against the files before it uses one, so any that arrive are right or go unused.
import { cacheKey, type CacheKey, type Store } from '../../cache/store.js';
import type { Fact } from '../../graph/facts.js';
import type { SharedFormat } from './format.js';

/** A server can only add checkpoints, never another kind of record. */
const CHECKPOINT_KEY = /^checkpoint-[\da-f]{32}$/;

type Records = [key: CacheKey, bytes: Buffer][];

/**
 * A reader must know the key without knowing the writer's edits, so it follows from the installed packages alone. After
 * an upgrade there is a new key, which matters on a server that never replaces a record.
 */
export function workKeyOf(root: CacheKey, facts: readonly Fact[], format: SharedFormat): CacheKey {
  const installed = facts.filter(
    ({ question }) => question.traits.answer === 'hash' && question.path.includes('/node_modules/'),
  );
  return cacheKey('work', root, format.hashOf(installed));
}

/** A line of JSON with each record's key and length, and then their bytes. */
export function packWork(store: Store, keys: readonly CacheKey[]): Buffer {
  const records = keys.flatMap((key): Records => {
    const bytes = store.getRecord(key);
    return bytes ? [[key, bytes]] : [];
  });
  const head = JSON.stringify(records.map(([key, bytes]) => [key, bytes.length]));
  return Buffer.concat([Buffer.from(`${head}\n`), ...records.map(([, bytes]) => bytes)]);
}

/** Empty if the bytes are not what `packWork` gives. */
export function unpackWork(packed: Buffer): Records {
  try {
    let end = packed.indexOf('\n') + 1;
    const head = JSON.parse(packed.toString('utf8', 0, end)) as [CacheKey, number][];
    const records: Records = head.map(([key, length]) => [key, packed.subarray(end, (end += length))]);
    return end === packed.length && records.every(([key]) => typeof key === 'string' && CHECKPOINT_KEY.test(key))
      ? records
      : [];
  } catch {
    return [];
  }
}
