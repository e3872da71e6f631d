// The `sassbuild` command.
import { run } from './run.js';

// Ending at once spares the run from tearing down its heap and its workers.
void run(process.argv.slice(2)).then((code) => process.exit(code));
