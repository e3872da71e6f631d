// The way in for storing and resuming checkpoints. It is apart from `index.ts`, as a first build needs none of this code.
export { Checkpointer } from './checkpoint/checkpointer.js';
export { urlsLoadedBy } from './checkpoint/loads.js';
