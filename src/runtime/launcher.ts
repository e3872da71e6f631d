// A `require` for the bundles in dist that compiles them with V8's code cache. The command, the API and each worker
// start here. Bundles go into Node's own module cache, so a thread has one copy of each however it was reached.
//
// Node's `module.enableCompileCache()` keeps only the code that was compiled on loading, not the functions that a run
// went on to call. It saves a third as much.
import { isAscii } from 'node:buffer';
import { readSync } from 'node:fs';
import { setTimeout } from 'node:timers';
import { runInThisContext, Script } from 'node:vm';
import { waitForBackgroundThreads } from './background-threads.js';
import { CodeCache } from './code-cache.js';
import { kindsOfWork, withUsualFlags } from './launcher-link.js';
import { readBuffer, withFile } from './read-buffer.js';

interface Bundle {
  /** Its name in the code cache. */
  readonly key: string;
  readonly source: string;
  readonly script: Script;
  /** The kinds of run that its cached code holds, and the length of that code. */
  runs: readonly string[];
  length: number;
}

type Wrapper = (module: { exports: unknown }, require: (id: string) => unknown, dirname: string) => void;

const WRAPPER_START = '(function (module, require, __dirname) {';
const WRAPPER_END = '\n})';
const BUNDLE_PREFIX = './bundle-';
/** Workers and watchers are ended without an `exit` event, so they save once they have worked for a while. */
const SAVE_AFTER_MS = 2000;
/** After this many kinds of run, the cached code holds all that is ever used. */
const MAX_RUN_KINDS = 24;

/**
 * V8 compiles a function when it is first called, so cached code holds only what earlier runs used. A run that loaded
 * other bundles, or that worked twice as long, has probably used more.
 */
function kindOfRun(bundles: readonly Bundle[]): string {
  const effort = Math.floor(Math.log2(Math.min(process.uptime() * 1000, SAVE_AFTER_MS)));
  return `${bundles.length}/${effort}${kindsOfWork()}`;
}

/** Cached code is good only under the flags that it was made with. Its first bytes hold their hash. */
function flagsOfV8(): string {
  return new Script('').createCachedData().toString('hex', 12, 16);
}

function save(cache: CodeCache, bundles: readonly Bundle[], flags: string): void {
  const run = kindOfRun(bundles);
  const outgrown = bundles.filter(({ runs }) => !runs.includes(run) && runs.length < MAX_RUN_KINDS);
  if (outgrown.length > 0) withUsualFlags(() => flagsOfV8() === flags && write(cache, outgrown, run));
}

function write(cache: CodeCache, outgrown: readonly Bundle[], run: string): void {
  let hasWaited = false;
  for (const bundle of outgrown) {
    cache.write(bundle.key, () => {
      if (!hasWaited) waitForBackgroundThreads();
      hasWaited = true;
      const source = Buffer.from(bundle.source);
      const made = bundle.script.createCachedData();
      // A long run can hold less than it started with, as V8 drops code that has lain unused.
      const code = (made.length < bundle.length ? cache.read(bundle.key, source)?.code : undefined) ?? made;
      bundle.length = code.length;
      return { source, runs: (bundle.runs = [...bundle.runs, run]), code };
    });
  }
}

/** Wrapping the bytes spares V8 a copy of the text. They are valid only until the next file is read. */
function readWrapped(path: string): Buffer {
  return withFile(path, (file, size) => {
    const buffer = readBuffer(WRAPPER_START.length + size + WRAPPER_END.length);
    let end = buffer.write(WRAPPER_START, 'latin1');
    for (let count = 1, stop = end + size; count > 0; end += count)
      count = readSync(file, buffer, end, stop - end, null);
    return buffer.subarray(0, end + buffer.write(WRAPPER_END, end, 'latin1'));
  });
}

function canUseCodeCache(module: NodeJS.Module): boolean {
  // A user's bundler has put this code into a file of its own, where the bundles are no longer files.
  if (typeof module.filename !== 'string' || typeof module.require !== 'function') return false;
  if (process.versions.bun || process.versions.deno) return false;
  // Test runners such as Jest load modules in a realm of their own, whose classes the bundles must share.
  return runInThisContext('Object') === Object;
}

/**
 * Runs the bundle that `id` names and gives its exports, or undefined where only the host's `require` can. `module`
 * and `modules` are the launcher's own `module` and `require.cache`.
 */
export function launch(module: NodeJS.Module, modules: NodeJS.Require['cache'], id: string, release: string): unknown {
  if (!canUseCodeCache(module)) return undefined;
  const cache = new CodeCache(release);
  const bundles: Bundle[] = [];
  /** Node's modules, and the few files that are no bundles. */
  const others: Record<string, unknown> = {};
  const flags = flagsOfV8();

  function compile(name: string, filename: string): Script {
    const key = `${name}-${flags}`;
    const bytes = readWrapped(filename);
    const source = bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
    const cached = cache.read(key, bytes);
    const script = withUsualFlags(() => new Script(source, { filename, cachedData: cached?.code }));
    const used = script.cachedDataRejected ? undefined : cached;
    bundles.push({ key, source, script, runs: used?.runs ?? [], length: used?.code.length ?? 0 });
    return script;
  }

  function load(id: string): unknown {
    if (!id.startsWith(BUNDLE_PREFIX)) return (others[id] ??= withUsualFlags(() => module.require(id)));
    const name = id.slice('./'.length);
    const filename = module.path + (process.platform === 'win32' ? '\\' : '/') + name;
    const known = modules[filename];
    if (known) return known.exports;
    const loaded = { id: filename, filename, loaded: true, children: [], exports: {} };
    (compile(name, filename).runInThisContext() as Wrapper)(loaded, load, module.path);
    modules[filename] = loaded as unknown as NodeJS.Module;
    return loaded.exports;
  }

  const saveNow = (): void => save(cache, bundles, flags);
  process.once('exit', saveNow);
  setTimeout(saveNow, SAVE_AFTER_MS).unref();
  return load(id);
}
