// The Web Worker of a compiler. It answers each attempt in turn.
import { messageOf, type Attempt } from './attempt.js';
import type { WorkerReply } from './channel.js';
import { Kernel } from './kernel.js';

declare const self: {
  onmessage: (event: { readonly data: Attempt }) => void;
  postMessage(reply: WorkerReply): void;
};

const kernel = new Kernel();

self.onmessage = ({ data }) => {
  try {
    self.postMessage({ outcome: kernel.run(data) });
  } catch (thrown) {
    self.postMessage({ fault: messageOf(thrown) });
  }
};
