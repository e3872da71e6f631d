// A worker is named in the source as `new URL('./name.js', import.meta.url)`, which holds as it is in `.build`.
// For dist, each such file becomes an entry with a launcher of its own, and the URL is pointed at that launcher.
import fs from 'node:fs';
import path from 'node:path';

const WORKER_URL = /new URL\('(\.[^']+)\.js', import\.meta\.url\)/g;

const sourceOf = (file, specifier) => path.resolve(path.dirname(file), `${specifier}.ts`);
const nameOf = (source) => path.relative('src', source).slice(0, -'.ts'.length).replaceAll(path.sep, '-');

/** Gives the workers that `files` start, as `{name: source}`, and the esbuild plugin that redirects their URLs. */
export function findWorkers(files) {
  const entries = {};
  const rewritten = new Map();
  for (const file of files) {
    const text = fs.readFileSync(file, 'utf8');
    const contents = text.replace(WORKER_URL, (_url, specifier) => {
      const source = sourceOf(file, specifier);
      entries[nameOf(source)] = source;
      return `new URL('./${nameOf(source)}.cjs', import.meta.url)`;
    });
    if (contents !== text) rewritten.set(path.resolve(file), { contents, loader: 'ts' });
  }
  const names = [...rewritten.keys()].map((file) => path.basename(file, '.ts'));
  const filter = new RegExp(`(${names.join('|')})\\.ts$`);
  const plugin = { name: 'workers', setup: (build) => build.onLoad({ filter }, (file) => rewritten.get(file.path)) };
  return { entries, plugin };
}
