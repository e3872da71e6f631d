// A place in a store for the checkpoints of one compile. It is what the engine knows as a `CheckpointStore`.
import { hashContent } from '../files/hash.js';
import { noteKindOfWork, toolHash } from '../runtime/index.js';
import { type CacheKey, cacheKey, type LazyRecord, type Store } from './store.js';

/** Another version has other keys, so what it stored is a miss. */
function keyOf(key: string): CacheKey {
  return cacheKey('checkpoint', toolHash(), key);
}

export class StoredCheckpoints {
  private readonly unsaved: [CacheKey, Uint8Array][] = [];

  constructor(
    private readonly store: Store,
    readonly hashOfFile: (path: string) => string | undefined,
  ) {}

  get(key: string): Uint8Array | undefined {
    return this.store.getRecord(keyOf(key));
  }

  open(key: string): LazyRecord | undefined {
    const record = this.store.openRecord(keyOf(key));
    if (record !== undefined) noteKindOfWork('get');
    return record;
  }

  /** Nothing is written before `save`, so that the outputs come first. */
  put(key: string, bytes: Uint8Array): void {
    noteKindOfWork('put');
    this.unsaved.push([keyOf(key), bytes]);
  }

  hash(text: string): string {
    return hashContent(text);
  }

  /** Gives the keys of what it wrote. */
  save(): CacheKey[] {
    for (const [key, bytes] of this.unsaved) this.store.putRecord(key, bytes);
    return this.unsaved.splice(0).map(([key]) => key);
  }
}
