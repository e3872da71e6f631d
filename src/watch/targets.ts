// The targets of a watcher, as the config and the input folders change. Each of those two has a trace of its own.
import { displayPath, type HostPath } from '../engine/host.js';
import type { ContentHash } from '../files/hash.js';
import { type PathSet, pathSetOf } from '../files/letter-case.js';
import { toHostPath, toNativePath } from '../files/paths.js';
import { Recorder } from '../graph/recorder.js';
import type { TraceIndex } from '../graph/trace-index.js';
import { BuildError } from '../config/build-error.js';
import type { TargetSpec } from '../config/request.js';
import type { BuildRequest } from '../builder/shared/request.js';
import type { Session } from '../builder/session.js';
import { Expansion } from '../builder/plan/expand.js';
import { mapPathOf, type Target } from '../config/target.js';

/** What has a trace under watch. */
export type Watched = Target | 'config' | 'inputs';

/** Some editors save by removing the file first, and a checkout does too. */
const REMOVE_OUTPUTS_AFTER_MS = 1000;

function keyOf({ input, output }: Target): string {
  return `${input}\0${output}`;
}

export class WatchedTargets {
  targets: readonly Target[] = [];
  private specs: readonly TargetSpec[];
  private configPaths: readonly HostPath[] = [];
  private outputs: PathSet = new Set();
  /** The problems that were last reported. Each is reported only once for as long as it lasts. */
  private readonly problems = { config: new Set<string>(), inputs: new Set<string>(), entries: new Set<string>() };
  private readonly removals = new Set<NodeJS.Timeout>();

  constructor(
    private readonly session: Session,
    private readonly request: BuildRequest,
    private readonly index: TraceIndex<Watched>,
  ) {
    this.specs = request.targets;
  }

  isOutput(path: HostPath): boolean {
    return this.outputs.has(path);
  }

  async reloadConfig(): Promise<void> {
    const { reload } = this.request;
    if (!reload) return;
    for (let isTraced = false; !isTraced;) {
      // The trace is taken first, so that an edit during the reading breaks it.
      this.traceConfig();
      const reloaded = await reload();
      const paths = reloaded.paths.map(toHostPath);
      const known = new Set(this.configPaths);
      isTraced = paths.every((path) => known.has(path));
      this.configPaths = isTraced ? paths : [...new Set([...known, ...paths])];
      if (reloaded.ok) this.specs = reloaded.targets;
      this.tell('config', reloaded.ok ? [] : [reloaded.message]);
    }
  }

  /** Gives the targets that are new, or have new options. With `strict`, a refusal is thrown. */
  async expand(strict: boolean): Promise<Target[]> {
    const { observer, settings } = this.session.workspace;
    const expansion = new Expansion(observer, settings, true);
    try {
      const added = this.replaceTargets(await expansion.expand(this.specs));
      const waitsFor = (path: HostPath): string =>
        `${displayPath(path, settings.workingFolder)} does not exist. It will be built when it does.`;
      this.tell('inputs', expansion.missing.map(waitsFor));
      this.tell('entries', expansion.warnings, 'notice');
      return added;
    } catch (error) {
      if (!(error instanceof BuildError) || (strict && error.kind === 'usage')) throw error;
      this.tell('inputs', [error.message]);
      return [];
    } finally {
      this.index.set('inputs', expansion.trace);
    }
  }

  close(): void {
    for (const timer of this.removals) clearTimeout(timer);
  }

  private traceConfig(): void {
    const recorder = new Recorder(this.session.workspace.observer);
    for (const path of this.configPaths) {
      if (recorder.isFolder(path)) recorder.list(path);
      else recorder.dependOnFile(path);
    }
    this.index.set('config', recorder.trace());
  }

  private replaceTargets(expanded: readonly Target[]): Target[] {
    const gone = new Map(this.targets.map((target) => [keyOf(target), target]));
    const added: Target[] = [];
    this.targets = expanded.map((target) => {
      const old = gone.get(keyOf(target));
      gone.delete(keyOf(target));
      const isSame = old !== undefined && JSON.stringify(old.options) === JSON.stringify(target.options);
      if (isSame) return old;
      if (old) this.index.delete(old);
      added.push(target);
      return target;
    });
    this.outputs = pathSetOf(
      this.session.workspace.disk,
      this.targets.flatMap(({ output }) => (output === undefined ? [] : [output, mapPathOf(output)])),
    );
    for (const target of gone.values()) this.index.delete(target);
    if (gone.size > 0) this.removeLater([...gone.values()]);
    return added;
  }

  private removeLater(targets: readonly Target[]): void {
    const timer = setTimeout(() => {
      this.removals.delete(timer);
      const undecided = targets.filter((target) => !this.removeOutputs(target));
      if (undecided.length > 0) this.removeLater(undecided);
    }, REMOVE_OUTPUTS_AFTER_MS);
    this.removals.add(timer);
  }

  /** Gives false after an error of the disk, to be tried again. A target whose entry still exists keeps its outputs. */
  private removeOutputs(target: Target): boolean {
    const { ledger, workspace, mode } = this.session;
    const { input, output } = target;
    const name = ledger.nameOf(target);
    if (mode !== 'write' || name === undefined || input === undefined || output === undefined) return true;
    workspace.disk.forget(input);
    const { stat, fault } = workspace.disk.file(input);
    if (fault || stat?.kind === 'file') return !fault;
    const isOurs = (hash: ContentHash): boolean =>
      ledger.recordsOf(name).some(({ hashes }) => hashes?.css === hash || hashes?.map === hash);
    let isDecided = true;
    for (const path of [output, mapPathOf(output)]) {
      const removal = this.outputs.has(path) ? 'left' : this.session.writer.removeIfOurs(path, isOurs);
      if (removal === 'removed') this.request.onEvent?.({ type: 'removed', path: toNativePath(path) });
      if (removal === 'undecided') isDecided = false;
    }
    return isDecided;
  }

  private tell(
    subject: 'config' | 'inputs' | 'entries',
    messages: readonly string[],
    type: 'problem' | 'notice' = 'problem',
  ): void {
    const told = this.problems[subject];
    this.problems[subject] = new Set(messages);
    for (const message of messages) if (!told.has(message)) this.request.onEvent?.({ type, message });
  }
}
