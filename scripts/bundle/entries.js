// What Node can start in dist, and which code is kept together. CONTRIBUTING.md says how to add to it.

/**
 * Each becomes `dist/NAME.cjs`, a small launcher. Entries of one `codeCache` share their compiled code, so that the
 * command does not load what only a long-lived program has used. A worker is started by `startWorker(NAME)`.
 */
export const ENTRIES = {
  sassbuild: { source: 'src/cli/index.ts', kind: 'bin', codeCache: 'command' },
  sass: { source: 'src/cli/sass.ts', kind: 'bin', codeCache: 'command' },
  api: { source: 'src/api/index.ts', kind: 'library', codeCache: 'api' },
  'sassbuild-build-worker': { source: 'src/builder/compile/pool/worker.ts', kind: 'worker', codeCache: 'command' },
  'sassbuild-async-worker': { source: 'src/api/async-pool/worker.ts', kind: 'worker', codeCache: 'api' },
};

/**
 * esbuild makes a chunk for each set of entries that share code, so a plain run would open some thirty files. A pack
 * is one file with all the chunks that its sources import, less those of an earlier pack. Each source is an entry or
 * is loaded by `import()`. Every other chunk is a file of its own.
 */
export const PACKS = {
  core: ['src/cli/index.ts', 'src/cli/sass.ts'],
  engine: ['src/builder/compile/runner.ts', 'src/builder/compile/pool/pool.ts'],
  checkpoints: ['src/engine/checkpoints.ts'],
  api: ['src/api/index.ts'],
};

/** The value of `WORKER_FILES`. `fileOf` gives a worker's path from the folder of the code that starts it. */
export function workerFiles(fileOf) {
  const workers = Object.entries(ENTRIES).filter(([, { kind }]) => kind === 'worker');
  const files = Object.fromEntries(workers.map(([name, { source }]) => [name, fileOf(name, source)]));
  // esbuild writes a string in place. An object would become a module that every other one imports.
  return JSON.stringify(JSON.stringify(files));
}
