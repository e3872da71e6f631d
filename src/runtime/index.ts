// What other folders may ask of Node and V8. The rest of this folder starts the bundles, and nothing imports it.
export { threadsThatFit, usableCores } from './limits.js';
export { sha256 } from './sha256.js';
export { toolHash } from './tool-hash.js';
export { startWorker, WorkerUnavailableError } from './workers.js';
