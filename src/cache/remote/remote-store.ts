// The records of a `Store`, on a server. As with any store, no method fails, and damage is a miss. The first fault of the
// server ends all use of it, so that a build waits for it at most once.
//
// A body is an HMAC-SHA256 and then the record, compressed. Without a signing key the HMAC is a checksum. It covers the
// record's key, so a body that is served under another key is damage.
import { createHmac, timingSafeEqual } from 'node:crypto';
import { promisify } from 'node:util';
import zlib from 'node:zlib';
import pLimit from 'p-limit';
import type { AsyncRecordStore, CacheKey } from '../store.js';
import { RemoteFault } from './http.js';
import type { Server } from './servers.js';

/** Enough to hide the latency of a distant server, and few enough for one that a whole team shares. */
const REQUESTS_AT_ONCE = 32;
const MAC_BYTES = 32;
/** A few bytes can inflate to any size. No stylesheet with its map comes near this. */
const MAX_RECORD_BYTES = 256 * 1024 * 1024;

const deflate = promisify(zlib.deflateRaw);
const inflate = promisify(zlib.inflateRaw);

export class RemoteStore implements AsyncRecordStore {
  /** Why the server is no longer used. */
  fault: string | undefined = undefined;
  /** The records that came back altered. */
  damaged = 0;
  private readonly limit = pLimit(REQUESTS_AT_ONCE);
  private isClosed = false;

  constructor(
    private readonly server: Server,
    private readonly signingKey: string | undefined,
  ) {}

  async getRecord(key: CacheKey): Promise<Buffer | undefined> {
    const body = await this.ask(() => this.server.get(this.addressOf(key)));
    if (!body) return undefined;
    const packed = body.subarray(MAC_BYTES);
    const isWhole = packed.length > 0 && timingSafeEqual(body.subarray(0, MAC_BYTES), this.macOf('body', key, packed));
    const record = isWhole
      ? await inflate(packed, { maxOutputLength: MAX_RECORD_BYTES }).catch(() => undefined)
      : undefined;
    if (!record) this.damaged++;
    return record;
  }

  async putRecord(key: CacheKey, bytes: Uint8Array): Promise<void> {
    await this.ask(async () => {
      const packed = await deflate(bytes);
      await this.server.put(this.addressOf(key), Buffer.concat([this.macOf('body', key, packed), packed]));
    });
  }

  close(): void {
    this.isClosed = true;
    this.server.close();
  }

  /** It depends on the signing key, so that builds with other keys, or none, never take one another's places. */
  private addressOf(key: CacheKey): string {
    return this.macOf('address', key).toString('hex');
  }

  private macOf(purpose: string, key: CacheKey, bytes: Uint8Array = Buffer.alloc(0)): Buffer {
    return createHmac('sha256', `sassbuild ${this.signingKey ?? ''}`)
      .update(`${purpose} ${key}\0`)
      .update(bytes)
      .digest();
  }

  private ask<T>(request: () => Promise<T>): Promise<T | undefined> {
    return this.limit(async () => {
      try {
        return this.isClosed ? undefined : await request();
      } catch (error) {
        if (!this.isClosed) this.fault = error instanceof RemoteFault ? error.message : 'the request failed';
        this.close();
        return undefined;
      }
    });
  }
}
