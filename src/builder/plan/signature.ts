// Spells out everything besides files that decides a target's result, so that two can be compared.
import type { HostPath } from '../../engine/host.js';
import { Anchor, toHostPath } from '../../files/paths.js';
import type { TargetOptions } from '../../config/request.js';

/** What each option changes. Error stylesheets are never cached, so `errorCss` changes nothing that is. */
const STAGES: Readonly<Record<keyof TargetOptions, 'evaluation' | 'output' | 'failure'>> = {
  loadPaths: 'evaluation',
  pkgImporter: 'evaluation',
  resolveNodeModules: 'evaluation',
  globImports: 'evaluation',
  prelude: 'evaluation',
  plugins: 'evaluation',
  quiet: 'evaluation',
  quietDeps: 'evaluation',
  verbose: 'evaluation',
  fatalDeprecations: 'evaluation',
  silenceDeprecations: 'evaluation',
  futureDeprecations: 'evaluation',
  style: 'output',
  charset: 'output',
  precision: 'output',
  indentType: 'output',
  indentWidth: 'output',
  linefeed: 'output',
  sourceComments: 'output',
  sourceMap: 'output',
  sourceMapUrls: 'output',
  embedSources: 'output',
  embedSourceMap: 'output',
  sourceMapRoot: 'output',
  omitSourceMapUrl: 'output',
  postcss: 'output',
  errorCss: 'failure',
};

/** Those that are not `false` or an empty list. Stating a default is the same as leaving it out. */
const DEFAULTS: TargetOptions = { style: 'expanded', charset: true, sourceMap: true, sourceMapUrls: 'relative' };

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
  ) {
    this.anchor = new Anchor(root);
  }

  of(options: TargetOptions): Signature {
    let signature = this.known.get(options);
    if (!signature) this.known.set(options, (signature = this.spell(options)));
    return signature;
  }

  private spell(options: TargetOptions): Signature {
    const stated: Record<string, Record<string, unknown>> = { evaluation: {}, output: {}, failure: {} };
    for (const name of Object.keys(STAGES) as (keyof TargetOptions)[]) {
      const value = options[name];
      if (value === undefined || value === (DEFAULTS[name] ?? false)) continue;
      if (Array.isArray(value) && value.length === 0) continue;
      const isPaths = name === 'loadPaths' || name === 'plugins';
      stated[STAGES[name]][name] = isPaths
        ? options[name]?.map((path) => this.anchor.shorten(toHostPath(path)))
        : value;
    }
    // These two write into the output where the project lies, and where the command ran.
    if (options.sourceMapUrls === 'absolute') stated.output.sourceMapUrls = this.root;
    if (options.sourceComments) stated.output.sourceComments = this.anchor.shorten(this.workingFolder);
    return {
      evaluation: JSON.stringify(stated.evaluation),
      result: JSON.stringify({ tool: TOOL_HASH, ...stated.evaluation, ...stated.output }),
    };
  }
}

/** The first name in which two `result` signatures differ. It is `tool` for sassbuild's own code. */
export function firstDifference(before: string, after: string): string {
  const [old, present] = [before, after].map((text) => JSON.parse(text) as Record<string, unknown>);
  const differs = (name: string): boolean => JSON.stringify(old[name]) !== JSON.stringify(present[name]);
  return Object.keys({ ...present, ...old }).find(differs) ?? 'tool';
}
