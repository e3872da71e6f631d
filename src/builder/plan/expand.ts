// Turns mappings into targets.
import { childPath, displayPath, folderOf, type HostPath, nameOf } from '../../engine/host.js';
import { Ask, type Fact, faultOf, type Trace } from '../../graph/facts.js';
import { causeOf } from '../../files/errors.js';
import type { Observer } from '../../graph/observer.js';
import { isSamePath, type PathSet, pathSetOf } from '../../files/letter-case.js';
import { toHostPath } from '../../files/paths.js';
import { Recorder } from '../../graph/recorder.js';
import { BuildError } from '../../config/build-error.js';
import type { TargetSpec } from '../../config/request.js';
import { splitGlob } from '../../files/glob-start.js';
import { isSassFile, type Target } from '../../config/target.js';
import { type Candidate, Clashes } from './clashes.js';
import { Walker } from './walk.js';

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
  /** The outputs as the mappings name them, most of them folders. */
  private destinations: PathSet = new Set();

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
    const { disk } = this.observer;
    this.destinations = pathSetOf(
      disk,
      specs.map(({ output }) => output && toHostPath(output)),
    );
    const walker = new Walker(this.recorder, disk, this.places.cacheFolder);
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
    return new Clashes(disk, this.places.workingFolder).resolve(this.candidates);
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
    const { fault } = this.observer.disk.file(path);
    if (fault || !this.tolerant) throw this.unreadable(path, fault ? causeOf(fault) : 'there is no such folder');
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
    const isInPlace = output === undefined || isSamePath(this.observer.disk, toHostPath(output), folder);
    const looksLikeOutput = (entry: string): boolean =>
      (isInPlace && entry.endsWith(extension)) || this.liesInOutput(folder, entry);
    for (const entry of entries) {
      if (!isSassFile(entry) && looksLikeOutput(entry)) continue;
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

  /** A folder that cannot be examined or listed must not pass for an absent or an empty one. */
  private refuseFaults(): void {
    const { observer, recorder } = this;
    const isUnlisted = (fact: Fact): boolean => fact.question.ask === Ask.List && faultOf(fact) !== undefined;
    const fact = recorder.transientFault ?? observer.findFact(this.trace, isUnlisted);
    if (fact) throw this.unreadable(fact.question.path, causeOf(faultOf(fact) as string));
  }

  private unreadable(path: HostPath, cause: string): BuildError {
    return new BuildError('input', `Cannot read ${this.shown(path)}: ${cause}.`);
  }

  private shown(path: HostPath): string {
    return displayPath(path, this.places.workingFolder);
  }
}
