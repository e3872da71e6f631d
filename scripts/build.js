// Builds `dist`, the bundles that ship, and `.build`, the source as plain modules for tests (`#src/...`).
import fs from 'node:fs';
import { build } from 'esbuild';

const shared = { platform: 'node', target: 'node20.19', logLevel: 'warning' };

await build({ ...shared, entryPoints: ['src/**/*.ts'], outbase: 'src', outdir: '.build', format: 'esm' });
if (fs.existsSync('src/api/index.ts')) {
  await build({ ...shared, entryPoints: ['src/api/index.ts'], outfile: 'dist/api.cjs', bundle: true, format: 'cjs' });
}
