// Spells out everything besides files that decides a target's result, so that two can be compared.
import type { HostPath } from '../../engine/host.js';
import { Anchor, toHostPath } from '../../files/paths.js';
import type { TargetOptions } from '../../config/request.js';
import type { Glob } from '../../options/for-engine.js';
import type { TargetOption } from '../../options/option.js';
import { targetOptionsWhere } from '../../options/table.js';

export interface Signature {
  /** Targets of one entry that agree in this are evaluated once. */
  readonly evaluation: string;
  /** JSON. Its paths are relative to the root. */
  readonly result: string;
}

export class Signatures {
  private readonly known = new WeakMap<TargetOptions, Signature>();
  private readonly anchor: Anchor;

  constructor(
    private readonly root: HostPath,
    private readonly workingFolder: HostPath,
    /** Tells this copy of sassbuild from any other that may have written the cache. */
    private readonly tool: string,
  ) {
    this.anchor = new Anchor(root);
  }

  of(options: TargetOptions): Signature {
    let signature = this.known.get(options);
    if (!signature) this.known.set(options, (signature = this.spell(options)));
    return signature;
  }

  private spell(options: TargetOptions): Signature {
    const evaluation: Record<string, unknown> = {};
    const output: Record<string, unknown> = {};
    for (const [key, option] of targetOptionsWhere(({ affects }) => affects !== 'failure' && affects !== 'planning')) {
      const value = options[key as keyof TargetOptions];
      // Stating a default is the same as leaving it out.
      if (value === undefined || value === (option.default ?? false)) continue;
      if (Array.isArray(value) && value.length === 0) continue;
      (option.affects === 'evaluation' ? evaluation : output)[key] = this.portable(option, value);
    }
    evaluation.projectLanguages = options.projectLanguages?.map(({ folder, language }) => [
      this.anchor.shorten(folder),
      language,
    ]);
    // These two write into the output where the project lies, and where the command ran.
    if (options.sourceMapUrls === 'absolute') output.sourceMapUrls = this.root;
    if (options.sourceComments) output.sourceComments = this.anchor.shorten(this.workingFolder);
    return {
      evaluation: JSON.stringify(evaluation),
      result: JSON.stringify({ tool: this.tool, ...evaluation, ...output }),
    };
  }

  /** With paths relative to the root, so that a cache can move with its project. */
  private portable({ type }: TargetOption, value: unknown): unknown {
    const shorten = (path: string): string => this.anchor.shorten(toHostPath(path));
    if (type.kind === 'path') return shorten(value as string);
    if (type.kind === 'paths') return (value as string[]).map(shorten);
    if (type.kind === 'globs') return (value as Glob[]).map(({ base, pattern }) => [shorten(base), pattern]);
    return value;
  }
}

/** The first name in which two `result` signatures differ. It is `tool` for sassbuild's own code. */
export function firstDifference(before: string, after: string): string {
  const [old, present] = [before, after].map((text) => JSON.parse(text) as Record<string, unknown>);
  const differs = (name: string): boolean => JSON.stringify(old[name]) !== JSON.stringify(present[name]);
  return Object.keys({ ...present, ...old }).find(differs) ?? 'tool';
}
