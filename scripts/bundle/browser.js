// The files of dist/browser: minified ES modules. `index.js` is small, and the engine is a chunk that it shares with
// `worker.js`, so that a page which compiles in a worker never parses the engine itself.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';

const FOLDER = 'dist/browser';

export async function buildForBrowser(shared) {
  const { outputFiles } = await build({
    ...shared,
    entryPoints: ['src/browser/index.ts', 'src/browser/worker.ts'],
    platform: 'browser',
    target: 'es2022',
    format: 'esm',
    bundle: true,
    splitting: true,
    minify: true,
    outdir: FOLDER,
    write: false,
  });
  fs.mkdirSync(FOLDER, { recursive: true });
  const names = outputFiles.map((file) => path.basename(file.path));
  for (const name of fs.readdirSync(FOLDER)) {
    if (name.endsWith('.js') && !names.includes(name)) fs.rmSync(path.join(FOLDER, name));
  }
  for (const file of outputFiles) fs.writeFileSync(file.path, file.contents);
}
