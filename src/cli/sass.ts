// The `sass` command: `sassbuild` under the name that scripts written for Dart Sass call.
import { run } from './run.js';

void run(process.argv.slice(2), 'sass').then((code) => process.exit(code));
