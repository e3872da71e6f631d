// The way in to checkpoints: it picks an archive, resumes from it, and stores a new one where that pays.
//
// Falling back is always right. Whatever goes wrong in a resumed compile, a Sass error included, its result is dropped
// and the entry is compiled from the start. So a checkpoint needs nothing that only an error message would show.
import type { PrintedPieces } from '../css/print.js';
import { runEntry } from '../evaluate/entry.js';
import type { Machine } from '../evaluate/machine.js';
import { joinCss } from '../evaluate/modules/combine.js';
import type { LoadedSheet, Loader } from '../load/loader.js';
import type { CheckpointOptions, CompileOptions, CompileResult, Entry, Resumption } from '../options.js';
import { readArchive } from './archive.js';
import { Driver } from './driver.js';
import { Extension } from './extension.js';
import { FileTable } from './files.js';
import { Unusable } from './items.js';
import { type Keys, keysOf } from './keys.js';
import { withoutRepeats } from './loads.js';
import { type Plan, Planner } from './plan.js';
import { MIN_WORK, StoringPolicy } from './policy.js';
import { ChunkPrinter } from './print.js';
import { TopLevel } from './top-level.js';
import { ArchiveWriter } from './write.js';

/**
 * A compile that stores checkpoints runs on a machine of its own, and cannot replay the work of other entries. So one
 * compiler makes only this many new archives, and leaves the remaining entries to later processes.
 */
const MAX_STORED_FROM_START = 4;
/** What resuming costs, as a share of the work that it restores. */
const COST_OF_RESUMING = 0.05;
/** Keys that a long-lived compiler remembers. */
const MAX_REMEMBERED_KEYS = 20_000;

/** Compiles on a new machine, where `produce` evaluates the entry and prints it. */
export type RunOnce = (
  options: CompileOptions,
  produce: (vm: Machine, entry: LoadedSheet) => readonly PrintedPieces[],
) => CompileResult;

/** Without a result, the caller is to compile as if there were no checkpoints. */
export interface Attempt {
  readonly result?: CompileResult;
  readonly resumption?: Resumption;
}

interface Job {
  readonly loader: Loader;
  readonly entry: LoadedSheet;
  readonly options: CompileOptions;
  readonly settings: CheckpointOptions;
  readonly keys: Keys;
  readonly run: RunOnce;
}

interface Found {
  readonly key: string;
  readonly plan: Plan;
}

export class Checkpointer {
  /** The keys of archives whose work this compiler has recorded in memory. Replaying that is quicker than resuming. */
  private readonly inMemory = new Set<string | undefined>();
  /** For each archive, the work of all the compiles that resumed from it. */
  private readonly spent = new Map<string, number>();
  private storedFromStart = 0;

  compile(loader: Loader, given: Entry, options: CompileOptions, settings: CheckpointOptions, run: RunOnce): Attempt {
    if (options.functions?.length) return { resumption: { kind: 'host-functions' } };
    let job: Job;
    try {
      const entry = loader.loadEntry(given);
      job = {
        loader,
        entry,
        options,
        settings,
        run,
        keys: keysOf(options, settings, entry, new TopLevel(loader, entry)),
      };
    } catch {
      // The entry cannot be read or parsed. The ordinary compile that follows reports why.
      return {};
    }
    if (settings.eager || options.reuse === 'calls') return this.attempt(job, false);

    const { archive, shared } = job.keys;
    if (this.inMemory.has(archive)) return {};
    if (this.inMemory.size + this.spent.size > MAX_REMEMBERED_KEYS) {
      this.inMemory.clear();
      this.spent.clear();
    }
    const attempt = this.attempt(job, true);
    if (attempt.result === undefined && attempt.resumption?.kind !== 'fell-back')
      this.inMemory.add(archive).add(shared);
    return attempt;
  }

  /** `hasMemory` says that a compile without checkpoints would record its work in memory, for later compiles to replay. */
  private attempt(job: Job, hasMemory: boolean): Attempt {
    const found = this.findArchive(job);
    const attempt = this.attemptWith(job, hasMemory, found);
    // Damage may show only when an item is read. Such an archive is to be replaced.
    const isDamaged = attempt.result === undefined && found?.plan.archive.items.isDamaged;
    return isDamaged ? this.attemptWith(job, hasMemory, undefined) : attempt;
  }

  private attemptWith(job: Job, hasMemory: boolean, found: Found | undefined): Attempt {
    const { eager = false, store } = job.settings;
    const policy = new StoringPolicy(store, job.keys.lastEdit, found?.plan);
    if (found !== undefined && isResumable(job, found.plan)) {
      if (!hasMemory || !this.prefersMemory(job, found)) return this.resume(job, found, policy);
      return { resumption: { kind: 'in-memory' } };
    }
    const changed = found?.plan.changed;
    const resumption: Resumption =
      found === undefined ? { kind: 'nothing-stored' } : { kind: 'changed-early', url: changed };
    if (!eager && !policy.mayStore) {
      policy.noteEdit();
      return { resumption };
    }
    if (hasMemory && (this.storedFromStart++ >= MAX_STORED_FROM_START || this.isStartInMemory(job)))
      return { resumption };
    try {
      return { result: evaluate(job, job.options, undefined, policy).result, resumption };
    } catch (error) {
      if (error instanceof Unusable) return { resumption };
      throw error;
    }
  }

  private isStartInMemory({ keys }: Job): boolean {
    return keys.shared !== undefined && this.inMemory.has(keys.shared);
  }

  private findArchive(job: Job): Found | undefined {
    const { archive, shared } = job.keys;
    const own = planFrom(job, archive);
    if (own !== undefined && isMostOfArchive(own.plan)) return own;
    if (shared === undefined || this.isStartInMemory(job)) return own;
    const key = new TextDecoder().decode(job.settings.store.get(shared));
    const other = key === '' || key === archive ? undefined : planFrom(job, key);
    return other !== undefined && isResumable(job, other.plan) && other.plan.work > (own?.plan.work ?? 0) ? other : own;
  }

  /** Resuming again and again costs more in the end than one compile that leaves the work in memory. */
  private prefersMemory({ options }: Job, { key, plan }: Found): boolean {
    const isOneOfMany = options.reuse === 'files' || options.reuse === 'last';
    // Entries that differ early, as themes do, share most of the rest in memory.
    return (this.spent.get(key) ?? 0) > plan.work || (isOneOfMany && !isMostOfArchive(plan));
  }

  private resume(job: Job, { key, plan }: Found, policy: StoringPolicy): Attempt {
    const { onDiagnostic } = job.options;
    let outcome: Outcome | undefined;
    try {
      // Diagnostics are held back until the compile has succeeded, or a fallback would show them twice.
      outcome = evaluate(job, { ...job.options, onDiagnostic: undefined }, plan, policy);
    } catch {
      // A damaged archive may cause any error.
    }
    if (outcome?.result.ok !== true || plan.archive.items.isDamaged) return { resumption: { kind: 'fell-back' } };
    const { result, work } = outcome;
    this.spent.set(key, (this.spent.get(key) ?? 0) + work - plan.work * (1 - COST_OF_RESUMING));
    if (onDiagnostic !== undefined) for (const diagnostic of result.diagnostics) onDiagnostic(diagnostic);
    const after = plan.files.files.at(plan.archive.checkpoints[plan.count - 1].after)?.file.url;
    return { result: { ...result, edges: withoutRepeats(result.edges) }, resumption: { kind: 'resumed', after } };
  }
}

function planFrom({ loader, entry, options, settings: { store } }: Job, key: string): Found | undefined {
  const bytes = store.open(key);
  if (bytes === undefined) return undefined;
  try {
    const files = new FileTable(loader, entry, options, store);
    return { key, plan: new Planner(loader, entry, store, readArchive(bytes), files).plan() };
  } catch {
    return undefined;
  }
}

function isResumable({ options, settings }: Job, { count, work }: Plan): boolean {
  // The first checkpoint is after the preludes, whether or not there are any.
  return count > (options.preludes?.length ? 0 : 1) && (settings.eager === true || work >= MIN_WORK);
}

function isMostOfArchive({ archive, work }: Plan): boolean {
  return work * 2 >= (archive.checkpoints.at(-1)?.work ?? 0);
}

interface Outcome {
  readonly result: CompileResult;
  /** With the work that was restored. */
  readonly work: number;
}

function evaluate(job: Job, options: CompileOptions, plan: Plan | undefined, policy: StoringPolicy): Outcome {
  const { store, eager = false, needsSourceTexts = true } = job.settings;
  let work = 0;
  const result = job.run({ ...options, reuse: 'calls' }, (vm, entry) => {
    const files = plan?.files ?? new FileTable(job.loader, entry, options, store);
    const driver = new Driver(vm, files, plan, { hash: (text) => store.hash(text), eager });
    vm.checkpoints = driver;
    const root = runEntry(vm, entry);
    work = driver.workDone;

    const isDue = eager || policy.isWorthStoring(driver.captures, plan?.count ?? 0, plan?.work ?? 0);
    let writer = isDue ? new ArchiveWriter(vm, files, plan, driver) : undefined;
    if (writer !== undefined && !writer.adds(eager ? 0 : MIN_WORK)) writer = undefined;

    const decoder = driver.cells?.decoder;
    const extension = new Extension(vm, root, entry.sheet.file.span(0, 0));
    // Extension runs even if nothing is printed, because it reports an `@extend` that finds no target.
    if (plan === undefined) extension.extended();
    else extension.compare(decoder!, plan.archive.extension);
    const restoredItems = plan?.archive.checkpoints[plan.count - 1].itemCount ?? 0;
    const context = { files, extension, decoder, restoredItems, encoder: writer?.encoder, needsSourceTexts };
    const printers = options.outputs.map(
      (print, at) =>
        new ChunkPrinter(context, print, plan && { items: plan.archive.items, id: plan.archive.prints[at] }),
    );
    const nodes = joinCss(root);
    const outputs = printers.map((printer) => printer.print(nodes));

    if (writer !== undefined) {
      const { archive, shared } = job.keys;
      store.put(archive, writer.toBytes(extension, printers));
      if (shared !== undefined) store.put(shared, new TextEncoder().encode(archive));
    }
    return outputs;
  });
  return { result, work };
}
