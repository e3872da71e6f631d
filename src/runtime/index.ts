// What other folders may ask of Node and V8. The launcher and its code cache start the bundles, and no folder imports them.
export { IdleCollector } from './idle-collector.js';
export { noteKindOfWork } from './launcher-link.js';
export { threadsThatFit, usableCores } from './limits.js';
export { sha256 } from './sha256.js';
export { type HashMemory, toolHash } from './tool-hash.js';
export { allowTuning, reviewTuning, startTuning } from './tuning.js';
export { startWorker, WorkerUnavailableError } from './workers.js';
