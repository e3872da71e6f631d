// The engine's front door. A compiler keeps trees, compiled code, recordings and printed CSS from one compile to the next.
import { BUILT_IN_MODULES } from './builtins/index.js';
import type { Checkpointer, RunOnce } from './checkpoint/checkpointer.js';
import { PrintedPieces, Printer } from './css/print.js';
import { Library } from './evaluate/calls/library.js';
import { describeFailure, DISPATCH, evaluateEntry, preludeUrl } from './evaluate/entry.js';
import { Machine } from './evaluate/machine.js';
import { machineKey } from './evaluate/reuse/machine-key.js';
import { Shell } from './evaluate/shell.js';
import { type LoadedSheet, Loader, type LoadOptions, SheetCache } from './load/loader.js';
import { pathToUrl } from './load/urls.js';
import type { Printed } from './css/options.js';
import type { CompileOptions, CompileResult, Entry } from './options.js';
import { ScriptError } from './source/errors.js';
import { atLevel } from './source/active-level.js';

/** A machine serves one set of language levels, warning options and host functions. Few programs use more than this many. */
const MAX_MACHINES = 4;
/** A machine that has come to hold this much source starts again, as trees that the cache dropped would stay with it. */
const MAX_CHARACTERS = 16_000_000;
/** Entries that are remembered as compiled before. */
const MAX_SEEN_ENTRIES = 20_000;

export class Compiler {
  private readonly sheets = new SheetCache();
  private readonly printer = new Printer();
  /** The least recently used first. One that is compiling is not here, so a host function may compile in turn. */
  private readonly machines = new Map<string, Machine>();
  private readonly seenEntries = new Set<string | undefined>();
  /** `options.checkpoints` takes effect only once this is set. The caller loads it, from `checkpoints.ts`. */
  checkpointer: Checkpointer | undefined = undefined;

  compile(entry: Entry, options: CompileOptions): CompileResult {
    const loader = new Loader(this.sheets, options);
    return atLevel(loader.levels.main, () => this.compileWith(loader, entry, options));
  }

  private compileWith(loader: Loader, entry: Entry, options: CompileOptions): CompileResult {
    const { checkpoints, reuse, profiler } = options;
    const { checkpointer } = this;
    if (!checkpoints || !checkpointer || reuse === 'none' || profiler)
      return this.compileInMemory(entry, options, loader);
    const url = urlOf(entry);
    // Work in memory is quicker to replay than any checkpoint.
    if (!checkpoints.eager && reuse !== 'calls' && url !== undefined && this.seenEntries.has(url))
      return this.compileInMemory(entry, options, loader);
    const runOnce: RunOnce = (given, produce) => {
      const vm = newMachine(given, loader);
      vm.begin(given, loader);
      return run(vm, entry, produce);
    };
    const { result, resumption } = checkpointer.compile(loader, entry, options, checkpoints, runOnce);
    return { ...(result ?? this.compileInMemory(entry, options, loader)), resumption };
  }

  private compileInMemory(entry: Entry, options: CompileOptions, loader: Loader): CompileResult {
    const key = machineKey(options);
    const isShared = options.reuse !== 'none';
    const vm = (isShared ? this.machines.get(key) : undefined) ?? newMachine(options, loader);
    if (isShared) this.machines.delete(key);
    vm.begin(options, loader);
    const result = run(vm, entry, (_, loaded) => this.produce(vm, loaded));
    if (isShared && vm.sources.characters < MAX_CHARACTERS) this.machines.set(key, vm);
    if (this.machines.size > MAX_MACHINES) this.machines.delete(this.machines.keys().next().value!);
    return result;
  }

  /** For looking ahead of a compile. What it parses, the compile need not. */
  loader(options: LoadOptions): Loader {
    return new Loader(this.sheets, options);
  }

  shell(options: CompileOptions): Shell {
    const loader = new Loader(this.sheets, options);
    const vm = newMachine(options, loader);
    vm.begin({ ...options, reuse: 'none', verbose: true }, loader);
    const place = loader.loadEntry({ kind: 'text', text: '', syntax: 'scss', fallbackFolder: options.workingFolder });
    return new Shell(vm, { ...place, folderIsFallback: false });
  }

  private produce(vm: Machine, entry: LoadedSheet): PrintedPieces[] {
    const { url } = entry;
    if (this.seenEntries.size >= MAX_SEEN_ENTRIES) this.seenEntries.clear();
    vm.repeatsEntry = this.seenEntries.has(url);
    this.seenEntries.add(url);
    vm.store.entry = url;
    const { nodes, extended } = evaluateEntry(vm, entry);
    vm.store.dropSuperseded(vm.compileCount);
    // Where no entry comes twice, each is compared with the one before it, as themes have much CSS in common.
    const name = vm.expectsEdits ? url : '';
    return vm.options.outputs.map((print, at) =>
      this.printer.print(`${at} ${name}`, nodes, extended, print, vm.expectsMoreCompiles),
    );
  }
}

/** `produce` evaluates the entry and prints it. */
function run(vm: Machine, entry: Entry, produce: Parameters<RunOnce>[1]): CompileResult {
  const { loader } = vm;
  const url = urlOf(entry);
  const outcome = (): Omit<CompileResult, 'ok'> => {
    vm.reporter.summarize();
    const urls = new Set<string>(url === undefined ? [] : [url]);
    for (let at = 0; at < vm.edges.length; at++) urls.add(vm.edges[at].to);
    return { diagnostics: vm.reporter.diagnostics, loadedUrls: [...urls], edges: vm.edges, random: vm.usedRandom };
  };
  try {
    const loaded = loader.loadEntry(entry);
    const printed = produce(vm, loaded);
    return { ok: true, outputs: printed.map((output) => withPresentSources(output, loaded, vm)), ...outcome() };
  } catch (thrown) {
    const error = describeFailure(vm, thrown);
    const cause = thrown instanceof ScriptError ? (thrown.cause ?? thrown) : thrown;
    return { ok: false, error, cause, ...outcome() };
  }
}

function urlOf(entry: Entry): string | undefined {
  return entry.kind === 'text' ? entry.url : pathToUrl(entry.path);
}

function newMachine(options: CompileOptions, loader: Loader): Machine {
  return new Machine(DISPATCH, new Library(BUILT_IN_MODULES, options.functions ?? []), options, loader);
}

/** Replayed work may hold spans of an earlier version of a file, where the two read the same. A map wants the present. */
function withPresentSources({ pieces, map }: PrintedPieces, entry: LoadedSheet, { loader, options }: Machine): Printed {
  if (map === undefined) return new PrintedPieces(pieces, map);
  const textAt = (url: string | undefined): string | undefined =>
    (url === entry.url ? entry : loader.loaded(url ?? ''))?.sheet.file.text ??
    options.preludes?.find((_, at) => preludeUrl(at) === url);
  return new PrintedPieces(pieces, {
    sources: map.sources.map((url) => url && (loader.sourceMapUrl(url) ?? url)),
    sourcesContent: map.sources.map((url, at) => textAt(url) ?? map.sourcesContent[at]),
    mappings: map.mappings,
  });
}
