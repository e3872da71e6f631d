// The `sassbuild` command.
import { claimProcess } from '../runtime/index.js';
import { run } from './run.js';

claimProcess();
// Ending at once spares the run from tearing down its heap and its workers.
void run(process.argv.slice(2)).then((code) => process.exit(code));
