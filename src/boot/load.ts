// A `require` for the bundles in dist that compiles them with V8's code cache. The command, the API and each worker
// start here. Bundles go into Node's own module cache, so a thread has one copy of each however it was reached.
import { readFileSync } from 'node:fs';
import { runInThisContext, Script } from 'node:vm';
import { CodeCache, type CachedCode } from './code-cache.js';

interface Compiled {
  readonly name: string;
  readonly script: Script;
  cached: CachedCode | undefined;
}

type Wrapper = (module: { exports: unknown }, require: (id: string) => unknown, dirname: string) => void;

export interface Launcher {
  /** The launcher's own `require` and `__dirname`. */
  readonly require: NodeJS.Require;
  readonly folder: string;
  readonly toolHash: string;
}

const BUNDLE_PREFIX = './bundle-';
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

function save(cache: CodeCache, compiled: readonly Compiled[]): void {
  const run = kindOfRun(compiled);
  for (const bundle of compiled) {
    const { cached } = bundle;
    if (cached && (cached.runs.includes(run) || cached.runs.length >= MAX_RUN_KINDS)) continue;
    cache.write(bundle.name, () => {
      const code = bundle.script.createCachedData();
      // A long run can hold less than it started with, as V8 drops code that has lain unused.
      const fullest = cached && cached.code.length > code.length ? cached.code : code;
      return (bundle.cached = { runs: [...(cached?.runs ?? []), run], code: fullest });
    });
  }
}

/** Runs the bundle that `id` names, and gives its exports. */
export function launch(id: string, { require, folder, toolHash }: Launcher): unknown {
  // Test runners such as Jest load modules in a realm of their own, whose classes the bundles must share.
  if (runInThisContext('Object') !== Object) return require(id);

  const cache = new CodeCache(toolHash);
  const compiled: Compiled[] = [];
  const separator = process.platform === 'win32' ? '\\' : '/';

  function load(id: string): unknown {
    if (!id.startsWith(BUNDLE_PREFIX)) return require(id);
    const name = id.slice('./'.length);
    const filename = folder + separator + name;
    const known = require.cache[filename];
    if (known) return known.exports;

    const cached = cache.read(name);
    const source = `(function (module, require, __dirname) {${readFileSync(filename, 'latin1')}\n})`;
    const script = new Script(source, { filename, cachedData: cached?.code });
    compiled.push({ name, script, cached: script.cachedDataRejected ? undefined : cached });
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
