// The way to a compiler's engine: on this thread, or in a Web Worker. The engine's code loads only where it runs.
import type { Attempt, Outcome } from './attempt.js';
import type { Kernel } from './kernel.js';

export type WorkerReply = { readonly outcome: Outcome } | { readonly fault: string };

interface WebWorker {
  onmessage: (event: { readonly data: WorkerReply }) => void;
  onerror: (event: { readonly message?: string }) => void;
  postMessage(attempt: Attempt): void;
  terminate(): void;
}

declare const Worker: new (url: URL, options: { type: 'module' }) => WebWorker;

/** Attempts run in the order of their calls. */
export interface Channel {
  run(attempt: Attempt): Promise<Outcome>;
  close(): void;
}

export class DirectChannel implements Channel {
  private kernel: Promise<Kernel> | undefined;

  async run(attempt: Attempt): Promise<Outcome> {
    const kernel = (this.kernel ??= import('./kernel.js').then(({ Kernel }) => new Kernel()));
    const loaded = await kernel;
    if (this.kernel !== kernel) throw new Error('The channel is closed.');
    return loaded.run(attempt);
  }

  close(): void {
    this.kernel = undefined;
  }
}

export class WorkerChannel implements Channel {
  /** Bundlers find a worker by exactly this form. */
  private readonly worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
  private readonly waiting: ((reply: WorkerReply) => void)[] = [];
  private fault: string | undefined;

  constructor() {
    this.worker.onmessage = ({ data }) => this.waiting.shift()?.(data);
    this.worker.onerror = ({ message = 'Serve worker.js beside index.js, from the origin of the page.' }) => {
      const fault = (this.fault = `The worker of sassbuild failed. ${message}`);
      for (const hear of this.waiting.splice(0)) hear({ fault });
    };
  }

  async run(attempt: Attempt): Promise<Outcome> {
    if (this.fault !== undefined) throw new Error(this.fault);
    this.worker.postMessage(attempt);
    const reply = await new Promise<WorkerReply>((resolve) => this.waiting.push(resolve));
    if ('fault' in reply) throw new Error(reply.fault);
    return reply.outcome;
  }

  close(): void {
    this.worker.terminate();
  }
}
