// A `require` for the bundles in dist that compiles them with V8's code cache. The command, the API and each worker
// start here. Bundles go into Node's own module cache, so a thread has one copy of each however it was reached.
import { readSync } from 'node:fs';
import { runInThisContext, Script } from 'node:vm';
import { CodeCache } from './code-cache.js';
import { withFile } from './scratch.js';

interface Compiled {
  readonly name: string;
  readonly script: Script;
  readonly flags: string;
  /** The kinds of run that its cached code holds, and the length of that code. */
  runs: readonly string[];
  length: number;
}

type Wrapper = (module: { exports: unknown }, require: (id: string) => unknown, dirname: string) => void;

export interface Launcher {
  /** The launcher's own `require` and `__dirname`. */
  readonly require: NodeJS.Require;
  readonly folder: string;
  readonly toolHash: string;
}

const WRAPPER_START = '(function (module, require, __dirname) {';
const WRAPPER_END = '\n})';
const BUNDLE_PREFIX = './bundle-';
/** The API has cached code of its own, so that the command does not load what only a long-lived program has used. */
const API_PREFIX = './bundle-api';
/** Workers and watchers are ended without an `exit` event, so they save once they have worked for a while. */
const SAVE_AFTER_MS = 2000;
/** After this many kinds of run, the cached code holds all that is ever used. */
const MAX_RUN_KINDS = 24;

/**
 * V8 compiles a function when it is first called, so cached code holds only what earlier runs used. A run that loaded
 * other bundles, or that worked twice as long, has probably used more.
 */
function kindOfRun(compiled: readonly Compiled[]): string {
  const effort = Math.floor(Math.log2(Math.min(process.uptime() * 1000, SAVE_AFTER_MS)));
  return `${compiled.length}/${effort}`;
}

/** Cached code is good only under the flags that it was made with. Its first bytes hold their hash. */
function flagsOfV8(): string {
  return new Script('').createCachedData().toString('hex', 12, 16);
}

function save(cache: CodeCache, compiled: readonly Compiled[]): void {
  const run = kindOfRun(compiled);
  let flags: string | undefined;
  for (const bundle of compiled) {
    if (bundle.runs.includes(run) || bundle.runs.length >= MAX_RUN_KINDS) continue;
    if (bundle.flags !== (flags ??= flagsOfV8())) continue;
    const name = `${bundle.name}-${flags}`;
    cache.write(name, () => {
      const made = bundle.script.createCachedData();
      // A long run can hold less than it started with, as V8 drops code that has lain unused.
      const code = (made.length < bundle.length ? cache.read(name)?.code : undefined) ?? made;
      bundle.length = code.length;
      return { runs: (bundle.runs = [...bundle.runs, run]), code };
    });
  }
}

/** Wrapping the bytes spares V8 a copy of the text. */
function readWrapped(file: number, size: number, buffer: Buffer): string {
  let end = buffer.write(WRAPPER_START, 'latin1');
  for (let count = 1, stop = end + size; count > 0; end += count) count = readSync(file, buffer, end, stop - end, null);
  return buffer.toString('latin1', 0, end + buffer.write(WRAPPER_END, end, 'latin1'));
}

/** Runs the bundle that `id` names, and gives its exports. */
export function launch(id: string, { require, folder, toolHash }: Launcher): unknown {
  // Test runners such as Jest load modules in a realm of their own, whose classes the bundles must share.
  if (runInThisContext('Object') !== Object) return require(id);

  const cache = new CodeCache(`${toolHash}-${id.startsWith(API_PREFIX) ? 'api' : 'command'}`);
  const compiled: Compiled[] = [];
  const separator = process.platform === 'win32' ? '\\' : '/';

  let flags = flagsOfV8();

  function load(id: string): unknown {
    if (!id.startsWith(BUNDLE_PREFIX)) return require(id);
    const name = id.slice('./'.length);
    const filename = folder + separator + name;
    const known = require.cache[filename];
    if (known) return known.exports;

    const source = withFile(filename, WRAPPER_START.length + WRAPPER_END.length, readWrapped);
    // Flags seldom change while we run, so they are asked for again only if the code is missing or refused.
    const cached = cache.read(`${name}-${flags}`) ?? cache.read(`${name}-${(flags = flagsOfV8())}`);
    const script = new Script(source, { filename, cachedData: cached?.code });
    const used = script.cachedDataRejected ? undefined : cached;
    if (script.cachedDataRejected) flags = flagsOfV8();
    compiled.push({ name, script, flags, runs: used?.runs ?? [], length: used?.code.length ?? 0 });
    const module = { id: filename, filename, loaded: true, children: [], exports: {} };
    (script.runInThisContext() as Wrapper)(module, load, folder);
    require.cache[filename] = module as unknown as NodeJS.Module;
    return module.exports;
  }

  const saveNow = (): void => save(cache, compiled);
  process.once('exit', saveNow);
  setTimeout(saveNow, SAVE_AFTER_MS).unref();
  return load(id);
}
