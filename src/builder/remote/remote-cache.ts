// The builder's side of `--remote-cache`: fetches results that other machines compiled, and shares its own.
// docs/remote-cache.md has the keys, and what is trusted. Only a build that has something to compile loads this.
import { setImmediate } from 'node:timers/promises';
import { RemoteFault } from '../../cache/remote/http.js';
import { RemoteStore } from '../../cache/remote/remote-store.js';
import { connect } from '../../cache/remote/servers.js';
import { cacheKey, type CacheKey, type Store } from '../../cache/store.js';
import { runsUserCode } from '../../config/request.js';
import { mapPathOf, type Target } from '../../config/target.js';
import type { HostPath } from '../../engine/host.js';
import { type ContentHash, hashContent } from '../../files/hash.js';
import type { Fact, Question } from '../../graph/facts.js';
import { appendId, forEachId } from '../../graph/runs.js';
import type { Plan } from '../plan/planner.js';
import type { BuildRecord } from '../record/record.js';
import type { OutputHashes } from '../shared/job.js';
import type { BuildRequest } from '../shared/request.js';
import type { Workspace } from '../shared/workspace.js';
import { hashOutputs } from '../write/deliver.js';
import { SharedFormat } from './format.js';
import { Reach } from './reach.js';
import { packWork, unpackWork, workKeyOf } from './stored-work.js';
import { TraceTree } from './trace-tree.js';

/** Another machine's result, with the contents that its hashes name. */
export interface RemoteHit extends Pick<Store, 'getBlob'> {
  readonly record: BuildRecord;
}

/** Undefined, after a notice, if the environment does not say where the server is. */
export function openRemoteCache(workspace: Workspace, request: BuildRequest): RemoteCache | undefined {
  try {
    const server = connect(request.remoteCache as string, process.env);
    return new RemoteCache(workspace, request, server.origin, new RemoteStore(server, signingKey()));
  } catch (error) {
    const cause = error instanceof RemoteFault ? error.message : 'its address is not valid';
    request.onEvent?.({ type: 'notice', message: `The remote cache is not used, as ${cause}.` });
    return undefined;
  }
}

function signingKey(): string | undefined {
  return process.env.SASSBUILD_REMOTE_KEY?.trim() || undefined;
}

export class RemoteCache {
  private readonly format: SharedFormat;
  private readonly isSigned = signingKey() !== undefined;
  private readonly uploads: Promise<void>[] = [];
  /** The way up from the root to the top of the file system. A path that takes it spells out the machine's folders. */
  private readonly toTop: string;

  constructor(
    private readonly workspace: Workspace,
    private readonly request: BuildRequest,
    private readonly origin: string,
    private readonly store: RemoteStore,
  ) {
    const { root } = workspace.settings;
    this.format = new SharedFormat(root, workspace.observer.table);
    this.toTop = '../'.repeat(root.split('/').length - 1);
  }

  /**
   * Asks for all of `plans` side by side, and gives those that need a compile in batches, each as soon as the caller is
   * ready for one. `use` gets each hit, and gives a plan back if that needs a compile all the same.
   */
  async *missesOf(
    plans: readonly Plan[],
    use: (plan: Plan, hit: RemoteHit) => Plan | undefined,
  ): AsyncGenerator<Plan[]> {
    const misses = new Map<number, Plan>();
    let wake = (): void => {};
    let isDone = false;
    const lookups = plans.map(async (plan, at) => {
      const hit = plan.reason?.kind === 'forced' ? undefined : await this.fetch(plan);
      const miss = hit ? use(plan, hit) : plan;
      if (miss) misses.set(at, miss);
      // Under `stopOnError` the targets must be compiled in their order.
      if (miss && !this.request.stopOnError) wake();
    });
    const all = Promise.all(lookups).then(() => void (isDone = true));
    while (!isDone || misses.size > 0) {
      if (misses.size === 0) await Promise.race([all, new Promise<void>((resolve) => (wake = resolve))]);
      // Answers come in bursts, and one batch shares more work than two.
      await Promise.race([all, setImmediate()]);
      const batch = [...misses].sort(([a], [b]) => a - b).map(([, plan]) => plan);
      misses.clear();
      if (batch.length > 0) yield batch;
    }
  }

  private async fetch(plan: Plan): Promise<RemoteHit | undefined> {
    if (!this.mayShare(plan)) return undefined;
    const root = rootKeyOf(plan);
    let known: readonly Fact[] | undefined;
    const hit = await this.treeFor(plan.target).find(root, async ({ facts, isWhole }) => {
      known = facts;
      return isWhole ? this.fetchResult(plan, root, facts) : undefined;
    });
    if (!hit && known) await this.fetchWork(plan.target, root, known);
    return hit;
  }

  private async fetchResult(plan: Plan, root: CacheKey, facts: readonly Fact[]): Promise<RemoteHit | undefined> {
    const bytes = await this.store.getRecord(this.resultKeyOf(root, facts));
    const result = bytes && this.format.decodeResult(bytes);
    // Whether a map is written follows from the target, never from the server.
    if (!result || (result.map && plan.target.options.sourceMap === false)) return undefined;
    const { css, map, diagnostics, edges } = result;
    const hashes = hashOutputs(css, map);
    this.workspace.store?.putBlob(hashes.css, css);
    if (map) this.workspace.store?.putBlob(hashes.map as ContentHash, map);
    const runs: number[] = [];
    for (const { id } of facts) appendId(runs, id);
    const trace = { facts: runs, edges };
    return {
      record: {
        signature: plan.signature.result,
        trace,
        diagnostics,
        hashes,
        repeatable: true,
        milliseconds: 0,
        usedOn: 0,
      },
      getBlob: (hash) => (hash === hashes.css ? css : map),
    };
  }

  /** Checkpoints that this machine has are kept, as they are nearer to its own edits. */
  private async fetchWork(target: Target, root: CacheKey, facts: readonly Fact[]): Promise<void> {
    const { store, observer } = this.workspace;
    const packed = store && (await this.store.getRecord(workKeyOf(root, facts, this.format)));
    if (!packed) return;
    const records = unpackWork(packed).filter(([key]) => !store.getRecord(key));
    if (!this.isSigned && records.length > 0) {
      // To check a checkpoint is to make its loads again.
      const { urlsLoadedBy } = await import('../../engine/checkpoints.js');
      const reach = new Reach(observer, target);
      for (const { question } of facts) reach.allows(question);
      if (!records.every(([, bytes]) => urlsLoadedBy(bytes).every((url) => reach.allowsUrl(url)))) return;
    }
    for (const [key, bytes] of records) store.putRecord(key, bytes);
  }

  /** Starts to store a result that was compiled here, and the checkpoints that its compile stored. */
  share(
    plan: Plan,
    { trace, diagnostics, hashes, repeatable }: BuildRecord,
    checkpoints: readonly CacheKey[] = [],
  ): void {
    if (this.request.remoteCacheReadOnly || this.store.fault || !repeatable || !this.mayShare(plan)) return;
    const facts: Fact[] = [];
    forEachId(trace.facts, (id) => facts.push(this.workspace.observer.table.facts[id]));
    const namesRoot = diagnostics.some(({ message }) => message.includes(this.workspace.settings.root));
    if (namesRoot || !facts.every((fact) => this.isPortable(fact))) return;
    const allows = this.checkFor(plan.target);
    const contents =
      facts.every(({ question }) => allows(question)) && this.contentsOf(plan.target, hashes as OutputHashes);
    if (!contents) return;
    const root = rootKeyOf(plan);
    const result = this.format.encodeResult({ ...contents, diagnostics, edges: trace.edges });
    this.uploads.push(this.store.putRecord(this.resultKeyOf(root, facts), result));
    this.uploads.push(this.treeFor(plan.target).add(root, facts));
    const { store } = this.workspace;
    if (!store || checkpoints.length === 0) return;
    this.uploads.push(this.store.putRecord(workKeyOf(root, facts, this.format), packWork(store, checkpoints)));
  }

  /** Waits for what is being stored, and tells of any trouble, in one line. */
  async finish(): Promise<void> {
    await Promise.all(this.uploads);
    this.abort();
    const { fault, damaged } = this.store;
    const trouble = fault ? `failed: ${fault}` : damaged > 0 ? 'gave damaged or unsigned data' : undefined;
    const message = `The remote cache at ${this.origin} ${trouble}. The build went on without it.`;
    if (trouble) this.request.onEvent?.({ type: 'notice', message });
  }

  abort(): void {
    this.store.close();
  }

  /** A user's code may read any file, so nothing but a signature can vouch for its trace. */
  private mayShare({ name, target: { options } }: Plan): boolean {
    return name !== undefined && options.sourceMapUrls !== 'absolute' && (this.isSigned || !runsUserCode(options));
  }

  private isPortable(fact: Fact): boolean {
    const [, path, name, answer] = this.format.portable(fact);
    const { consults, answer: kind } = fact.question.traits;
    if (consults === 'nothing') return name !== 'root';
    const namesMachine = (short: string): boolean =>
      !short.startsWith('.') ||
      (short.startsWith(this.toTop) && !/^(node_modules(\/|$)|[^/]*$)/.test(short.slice(this.toTop.length)));
    return !namesMachine(path) && !(kind === 'path' && namesMachine(answer));
  }

  private checkFor(target: Target): (question: Question) => boolean {
    if (this.isSigned) return () => true;
    const reach = new Reach(this.workspace.observer, target);
    return (question) => reach.allows(question);
  }

  private treeFor(target: Target): TraceTree {
    return new TraceTree(this.store, this.workspace.observer, this.format, () => this.checkFor(target));
  }

  private resultKeyOf(root: CacheKey, facts: readonly Fact[]): CacheKey {
    return cacheKey('result', root, this.format.hashOf(facts));
  }

  /** From the local cache, or without one from the outputs, if they still are what was compiled. */
  private contentsOf({ output }: Target, hashes: OutputHashes): { css: Buffer; map: Buffer | undefined } | undefined {
    const { store, disk } = this.workspace;
    const read = (path: HostPath, hash: ContentHash): Buffer | undefined => {
      const stored = store?.getBlob(hash);
      if (stored) return stored;
      disk.forget(path);
      const bytes = disk.bytesOf(disk.file(path));
      return bytes && hashContent(bytes) === hash ? bytes : undefined;
    };
    const css = read(output as HostPath, hashes.css);
    const map = hashes.map && read(mapPathOf(output as HostPath), hashes.map);
    return css && (map || !hashes.map) ? { css, map } : undefined;
  }
}

/** The signature holds sassbuild's own hash and the options, and the name the entry and its output. */
function rootKeyOf({ name, signature }: Plan): CacheKey {
  return cacheKey('trace', name as string, signature.result);
}
