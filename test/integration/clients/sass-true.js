import { createRequire } from 'node:module';
import path from 'node:path';
import sassTrue from 'sass-true';

const results = {};

function it(name, body) {
  try {
    body();
    results[name] = 'passed';
  } catch {
    results[name] = 'failed';
  }
}

const sass = createRequire(path.resolve('main.js'))('sass');
sassTrue.runSass({ sass, describe: (_name, body) => body(), it }, 'test.scss', { loadPaths: ['node_modules'] });
console.log(JSON.stringify(results));
