import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import gulpSass from 'gulp-sass';
import File from 'vinyl';

const plugin = gulpSass(createRequire(path.resolve('main.js'))('sass'));

function through(stream) {
  const file = new File({ path: path.resolve('styles/main.scss'), contents: fs.readFileSync('styles/main.scss') });
  file.sourceMap = { version: 3, file: 'main.scss', names: [], mappings: '', sources: [] };
  return new Promise((resolve) => {
    stream.on('data', ({ contents, sourceMap }) => resolve({ css: String(contents), sourceMap }));
    stream.on('error', ({ message }) => resolve({ trace: message.split('\n').at(-1) }));
    stream.end(file);
  });
}

const options = { loadPaths: ['node_modules'] };
console.log(JSON.stringify({ ...(await through(plugin(options))), sync: await through(plugin.sync(options)) }));
