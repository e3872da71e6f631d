// Refuses targets that would overwrite a source or one another. Paths are compared as their file system would compare
// them, so `out/A.css` and `out/a.css` clash only where case is ignored.
import { BuildError } from '../../config/build-error.js';
import { isDevicePath, isSassFile, mapPathOf, type Target } from '../../config/target.js';
import { displayPath, type HostPath } from '../../engine/host.js';
import type { Disk } from '../../files/disk.js';
import { isSamePath, PathMap, pathSetOf } from '../../files/letter-case.js';
import { namesSassFile } from '../shared/sources.js';

export interface Candidate extends Target {
  /** Found in a folder or by a glob, and not named by the user. */
  readonly found: boolean;
}

/** Any number of targets may go to standard output or to a device. */
function writesFile({ output }: Target): boolean {
  return output !== undefined && !isDevicePath(output);
}

function isFoundCss({ found, input }: Candidate): boolean {
  return found && !isSassFile(input as HostPath);
}

export class Clashes {
  private readonly byOutput: PathMap<Target>;
  private readonly accepted = new Set<Target>();

  constructor(
    private readonly disk: Disk,
    private readonly workingFolder: HostPath,
  ) {
    this.byOutput = new PathMap(disk);
  }

  /** Gives the candidates that are targets, without repeats. Throws a `BuildError`. */
  resolve(candidates: readonly Candidate[]): Target[] {
    for (const target of candidates) if (!isFoundCss(target)) this.claimOutput(target);
    this.claimForCss(candidates);
    const targets = candidates.filter((target) => !writesFile(target) || this.accepted.has(target));
    for (const target of targets) {
      const { input, output } = target;
      if (input !== undefined && this.byOutput.has(input)) this.refuseSource(input);
      if (output !== undefined) this.refuseMap(target, output);
    }
    return targets;
  }

  /** CSS that a walk came upon is no entry if a build writes it, or if it has the name of a Sass file beside it. */
  private claimForCss(candidates: readonly Candidate[]): void {
    const found = candidates.filter(isFoundCss);
    if (found.length === 0) return;
    const outputs = pathSetOf(
      this.disk,
      candidates.map(({ output }) => output),
    );
    for (const target of found) {
      const input = target.input as HostPath;
      const rival = this.byOutput.get(target.output as HostPath)?.input;
      const hasSassTwin = rival !== undefined && isSamePath(this.disk, rival.replace(/s[ac]ss$/, 'css'), input);
      if (!outputs.has(input) && !hasSassTwin) this.claimOutput(target);
    }
  }

  private claimOutput(target: Target): void {
    if (!writesFile(target)) return;
    const output = target.output as HostPath;
    if (namesSassFile(this.disk, output)) this.refuseSource(output);
    const first = this.byOutput.setIfAbsent(output, target);
    if (first === target) this.accepted.add(target);
    else if (!this.haveSameInput(first, target) || JSON.stringify(first.options) !== JSON.stringify(target.options)) {
      this.refuseClash(first, target, output);
    }
  }

  private haveSameInput({ input: a }: Target, { input: b }: Target): boolean {
    return a === undefined || b === undefined ? a === b : isSamePath(this.disk, a, b);
  }

  /** For an output that is another target's source map. */
  private refuseMap(target: Target, output: HostPath): void {
    const owner = /\.map$/i.test(output) ? this.byOutput.get(output.slice(0, -'.map'.length)) : undefined;
    if (!owner || owner.options.sourceMap === false) return;
    const map = mapPathOf(owner.output as HostPath);
    if (isSamePath(this.disk, map, output)) this.refuseClash(owner, target, map);
  }

  private refuseSource(path: HostPath): never {
    const mend = namesSassFile(this.disk, path) ? 'Name an output that ends in .css' : 'Name another output';
    throw new BuildError('usage', `${this.shown(path)} is a source, so it cannot be an output. ${mend}.`);
  }

  private refuseClash(first: Target, second: Target, output: HostPath): never {
    const sources = this.haveSameInput(first, second)
      ? `Two targets with different options would both compile ${this.shown(first.input)}`
      : `${this.shown(first.input)} and ${this.shown(second.input)} would both be compiled`;
    throw new BuildError('usage', `${sources} to ${this.shown(output)}. Give one of them another output or extension.`);
  }

  private shown(path: HostPath | undefined): string {
    return path === undefined ? 'standard input' : displayPath(path, this.workingFolder);
  }
}
