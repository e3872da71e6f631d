// The `sass` command: `sassbuild` under the name that scripts written for Dart Sass call.
import { claimProcess } from '../runtime/index.js';
import { run } from './run.js';

claimProcess();
void run(process.argv.slice(2), 'sass').then((code) => process.exit(code));
