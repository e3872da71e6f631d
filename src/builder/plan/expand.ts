// Turns mappings into targets, and refuses those that would overwrite a source or one another.
import { childPath, displayPath, folderOf, type HostPath, nameOf } from '../../engine/host.js';
import { Ask, FAULT, type Trace } from '../../graph/facts.js';
import { causeOf } from '../../files/errors.js';
import type { Observer } from '../../graph/observer.js';
import { toHostPath } from '../../files/paths.js';
import { Recorder } from '../../graph/recorder.js';
import { BuildError } from '../../config/build-error.js';
import type { TargetSpec } from '../../config/request.js';
import { splitGlob } from '../../files/glob-start.js';
import { isDevicePath, isSassFile, mapPathOf, type Target } from '../../config/target.js';
import { Walker } from './walk.js';

interface Candidate extends Target {
  /** Found in a folder or by a glob, and not named by the user. */
  readonly found: boolean;
}

export interface ExpansionPlaces {
  readonly workingFolder: HostPath;
  readonly cacheFolder: HostPath | undefined;
}

/** Where a mapping of a folder or a glob puts `entry`, which is relative to `folder`. */
export function mirroredOutput({ output, extension = '.css' }: TargetSpec, folder: HostPath, entry: string): HostPath {
  return childPath(
    output === undefined ? folder : toHostPath(output),
    entry.slice(0, entry.lastIndexOf('.')) + extension,
  );
}

export class Expansion {
  /** One for each folder or glob that gave no entry. */
  readonly warnings: string[] = [];
  /** Under `tolerant`: the inputs that do not exist, and so gave no target. */
  readonly missing: HostPath[] = [];
  private readonly recorder: Recorder;
  private readonly candidates: Candidate[] = [];
  private readonly destinations = new Set<HostPath>();

  /** A watcher is `tolerant`, since an input may come later. */
  constructor(
    private readonly observer: Observer,
    private readonly places: ExpansionPlaces,
    private readonly tolerant: boolean,
  ) {
    this.recorder = new Recorder(observer);
  }

  /** What decided the targets, or the refusal. */
  get trace(): Trace {
    return this.recorder.trace();
  }

  /** Throws a `BuildError`. */
  async expand(specs: readonly TargetSpec[]): Promise<Target[]> {
    for (const { output } of specs) if (output !== undefined) this.destinations.add(toHostPath(output));
    const walker = new Walker(this.recorder, this.observer.disk, this.places.cacheFolder);
    for (const spec of specs) {
      const { input } = spec;
      if (input.kind === 'stdin') {
        this.addNamed(spec, undefined);
      } else if (input.kind === 'glob') {
        const { matchEntries } = await import('./globs.js');
        const { folder, pattern } = splitGlob(input.base, input.pattern);
        if (this.hasFolder(folder))
          this.addFound(spec, folder, matchEntries(walker, folder, pattern, spec.exclude ?? []));
      } else {
        await this.addPath(spec, toHostPath(input.path), walker);
      }
    }
    this.refuseFaults();
    return this.resolveClashes();
  }

  private async addPath(spec: TargetSpec, path: HostPath, walker: Walker): Promise<void> {
    const { kind } = spec.input;
    if (kind === 'file' || (kind === 'path' && !this.recorder.isFolder(path))) {
      if (!this.tolerant || this.hasFile(path)) this.addNamed(spec, path);
    } else if (this.hasFolder(path)) {
      const entries = spec.exclude?.length
        ? (await import('./globs.js')).matchEntries(walker, path, undefined, spec.exclude)
        : walker.entries(path).sort();
      this.addFound(spec, path, entries);
    }
  }

  private hasFile(path: HostPath): boolean {
    if (this.recorder.find(folderOf(path), nameOf(path), 'exact').includes(nameOf(path))) return true;
    this.missing.push(path);
    return false;
  }

  private hasFolder(path: HostPath): boolean {
    if (this.recorder.isFolder(path)) return true;
    this.refuseFaults();
    if (!this.tolerant) throw new BuildError('input', `Cannot read ${this.shown(path)}: there is no such folder.`);
    this.missing.push(path);
    return false;
  }

  private addNamed({ input, output, options }: TargetSpec, path: HostPath | undefined): void {
    this.candidates.push({
      input: path,
      stdin: input.kind === 'stdin' ? input.bytes : undefined,
      syntax: input.kind === 'stdin' || input.kind === 'file' ? input.syntax : undefined,
      output: output === undefined ? undefined : toHostPath(output),
      options,
      found: false,
    });
  }

  private addFound(spec: TargetSpec, folder: HostPath, entries: string[]): void {
    const { output, extension = '.css', options } = spec;
    const before = this.candidates.length;
    const outputFolder = output === undefined ? folder : toHostPath(output);
    for (const entry of entries) {
      const isOutputLike = (outputFolder === folder && entry.endsWith(extension)) || this.liesInOutput(folder, entry);
      if (isOutputLike && !isSassFile(entry)) continue;
      this.candidates.push({
        input: childPath(folder, entry),
        stdin: undefined,
        syntax: undefined,
        output: mirroredOutput(spec, folder, entry),
        options,
        found: true,
      });
    }
    if (this.candidates.length === before && !options.quiet) this.warnOfNoEntries(spec, folder);
  }

  private warnOfNoEntries({ input, exclude }: TargetSpec, folder: HostPath): void {
    const written = input.kind === 'glob' ? childPath(folder, splitGlob(input.base, input.pattern).pattern) : folder;
    const rule = `a .scss, .sass or .css file whose name does not start with "_"${exclude?.length ? ', unless it is excluded' : ''}`;
    this.warnings.push(
      `${this.shown(written) || '.'} has no entries, so nothing is built from it. An entry is ${rule}.`,
    );
  }

  /** Whether the way from `folder` to `entry` passes through a folder that builds write to. */
  private liesInOutput(folder: HostPath, entry: string): boolean {
    for (let end = entry.indexOf('/'); end > 0; end = entry.indexOf('/', end + 1)) {
      if (this.destinations.has(childPath(folder, entry.slice(0, end)))) return true;
    }
    return false;
  }

  /** A folder that cannot be listed must not pass for an empty one. */
  private refuseFaults(): void {
    const { observer, recorder } = this;
    const unlisted = observer.findFact(
      this.trace,
      (fact) => fact.question.ask === Ask.List && fact.answer[0] === FAULT,
    );
    const fact = recorder.transientFault ?? unlisted;
    if (!fact) return;
    const cause = causeOf(fact.answer.slice(FAULT.length));
    throw new BuildError('input', `Cannot read ${this.shown(fact.question.path)}: ${cause}.`);
  }

  private resolveClashes(): Target[] {
    const byOutput = new Map<HostPath | undefined, Candidate>();
    const isPlainCss = (target: Candidate): boolean => target.found && !isSassFile(target.input as HostPath);
    for (const target of this.candidates) if (!isPlainCss(target)) this.claimOutput(byOutput, target);
    const outputs = new Set(this.candidates.map(({ output }) => output));
    for (const target of this.candidates) {
      // CSS that a walk came upon is no entry if a build writes it, or if it has the name of a Sass file beside it.
      if (!isPlainCss(target) || outputs.has(target.input)) continue;
      const rival = byOutput.get(target.output)?.input;
      if (rival?.slice(0, -'scss'.length) !== target.input?.slice(0, -'css'.length)) this.claimOutput(byOutput, target);
    }
    const targets = this.candidates.filter((target) => !takesPlace(target) || byOutput.get(target.output) === target);
    for (const target of targets) {
      if (target.input !== undefined && byOutput.has(target.input)) this.refuseSource(target.input);
      if (!target.output?.endsWith('.map')) continue;
      const owner = byOutput.get(target.output.slice(0, -'.map'.length));
      if (owner && owner.options.sourceMap !== false)
        this.refuseClash(owner, target, mapPathOf(owner.output as HostPath));
    }
    return targets;
  }

  private claimOutput(byOutput: Map<HostPath | undefined, Candidate>, target: Candidate): void {
    if (!takesPlace(target)) return;
    const output = target.output as HostPath;
    if (isSassFile(output)) this.refuseSource(output);
    const first = byOutput.get(output);
    if (!first) byOutput.set(output, target);
    else if (first.input !== target.input || JSON.stringify(first.options) !== JSON.stringify(target.options)) {
      this.refuseClash(first, target, output);
    }
  }

  private refuseSource(path: HostPath): never {
    const mend = isSassFile(path) ? 'Name an output that ends in .css' : 'Name another output';
    throw new BuildError('usage', `${this.shown(path)} is a source, so it cannot be an output. ${mend}.`);
  }

  private refuseClash(first: Target, second: Target, output: HostPath): never {
    const sources =
      first.input === second.input
        ? `Two targets with different options would both compile ${this.shown(first.input)}`
        : `${this.shown(first.input)} and ${this.shown(second.input)} would both be compiled`;
    throw new BuildError('usage', `${sources} to ${this.shown(output)}. Give one of them another output or extension.`);
  }

  private shown(path: HostPath | undefined): string {
    return path === undefined ? 'standard input' : displayPath(path, this.places.workingFolder);
  }
}

/** Any number of targets may go to standard output or to a device. */
function takesPlace({ output }: Target): boolean {
  return output !== undefined && !isDevicePath(output);
}
