// Builds `dist`, the bundles that ship, and `.build`, the source as plain modules for tests (`#src/...`).
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { buildForBrowser } from './bundle/browser.js';
import { workerFiles } from './bundle/entries.js';
import { buildGraphPage } from './bundle/graph-page.js';
import { buildForNode } from './bundle/node.js';

process.chdir(path.join(import.meta.dirname, '..'));

const { version } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
const shared = {
  platform: 'node',
  target: 'node20.19',
  logLevel: 'warning',
  define: { TOOL_VERSION: JSON.stringify(version) },
};
const sources = fs
  .readdirSync('src', { recursive: true })
  .filter((name) => name.endsWith('.ts') && !name.endsWith('.d.ts'))
  .map((name) => path.join('src', name));

function writeDist(files) {
  fs.mkdirSync('dist', { recursive: true });
  for (const name of fs.readdirSync('dist')) {
    if (name.endsWith('.cjs') && !files.has(name)) fs.rmSync(path.join('dist', name));
  }
  for (const [name, text] of files) {
    fs.writeFileSync(path.join('dist', name), text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  }
}

try {
  const graphPage = await buildGraphPage(shared);
  shared.define.GRAPH_PAGE = JSON.stringify(graphPage.html);
  const [{ files, toolHash }] = await Promise.all([buildForNode(shared, graphPage.inputs), buildForBrowser(shared)]);
  writeDist(files);
  const define = {
    ...shared.define,
    IS_BUNDLED: 'false',
    TOOL_HASH: JSON.stringify(toolHash),
    WORKER_FILES: workerFiles((_name, source) => path.relative('src/runtime', source).replace(/\.ts$/, '.js')),
  };
  // The one `require` in the source looks first whether there is such a function.
  const logOverride = { 'unsupported-require-call': 'silent' };
  await build({
    ...shared,
    define,
    logOverride,
    entryPoints: sources,
    outbase: 'src',
    outdir: '.build',
    format: 'esm',
  });
} catch (error) {
  // esbuild has printed its own errors.
  if (!error.errors) throw error;
  process.exitCode = 1;
}
