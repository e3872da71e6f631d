// Makes the playground as a static site, from playground/ and the browser build in dist.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { licenseNotices } from '../bundle/licenses.js';

const REPOSITORY = path.join(import.meta.dirname, '../..');
const inRepository = (name) => path.join(REPOSITORY, name);

/** The page uses the compiler as it ships, whose worker is a file beside it. */
const shippedCompiler = {
  name: 'shipped-compiler',
  setup: ({ onResolve }) =>
    onResolve({ filter: /\/src\/browser\/index\.js$/ }, () => ({ path: './compiler/index.js', external: true })),
};

/** Gives the folder of the site. */
export async function buildPlayground(folder = inRepository('.build/playground')) {
  fs.rmSync(folder, { recursive: true, force: true });
  const { metafile } = await build({
    absWorkingDir: REPOSITORY,
    entryPoints: ['playground/main.ts', 'playground/playground.css'],
    target: 'es2022',
    format: 'esm',
    bundle: true,
    minify: true,
    outdir: folder,
    plugins: [shippedCompiler],
    metafile: true,
  });
  fs.cpSync(inRepository('playground/index.html'), path.join(folder, 'index.html'));
  fs.cpSync(inRepository('dist/browser'), path.join(folder, 'compiler'), { recursive: true });
  const notices = licenseNotices(Object.keys(metafile.inputs).map(inRepository));
  fs.writeFileSync(path.join(folder, 'THIRD-PARTY-LICENSES.txt'), notices);
  return folder;
}
