// Gives memory back while a thread waits. V8 lets a heap grow to four times what is alive before it collects, and a
// watcher makes garbage of a whole file's tree and values at each edit.

/** Work that follows at once, as a burst of saves does, should not wait for a collection. */
const IDLE_MS = 20;
/** A collection also drops optimised code, which made the next long job take up to twice as long. */
const MAX_MEAN_JOB_MS = 20;
/** A process below this size is left alone. */
const MIN_PROCESS_BYTES = 140 * 2 ** 20;
/** Where more than this is alive, a collection would take long enough to hold up the next edit. */
const MAX_LIVE_BYTES = 80 * 2 ** 20;
/** A collection takes time in proportion to what is alive, so the heap must have grown by this factor since the last. */
const MIN_GROWTH = 1.5;

export class IdleCollector {
  private timer: NodeJS.Timeout | undefined;
  private liveBytes = 0;

  onBusy(): void {
    clearTimeout(this.timer);
  }

  /** `meanJobMs` is of the work that has just ended. */
  onIdle(meanJobMs: number): void {
    if (meanJobMs > MAX_MEAN_JOB_MS || this.liveBytes > MAX_LIVE_BYTES) return;
    // It fails where Node has no inspector or may not use it. V8 then collects in its own time.
    this.timer = setTimeout(() => this.collectIfGrown().catch(() => {}), IDLE_MS).unref();
  }

  private async collectIfGrown(): Promise<void> {
    const { rss, heapTotal } = process.memoryUsage();
    if (rss < MIN_PROCESS_BYTES || heapTotal < this.liveBytes * MIN_GROWTH) return;
    // This is the one way to ask for a collection without a V8 flag. The session is with this thread, and opens no port.
    const session = new (process.getBuiltinModule('node:inspector/promises').Session)();
    session.connect();
    try {
      await session.post('HeapProfiler.collectGarbage');
    } finally {
      session.disconnect();
    }
    this.liveBytes = process.memoryUsage().heapTotal;
  }
}
