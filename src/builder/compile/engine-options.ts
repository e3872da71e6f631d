// Says a job in the engine's terms.
import { type Host, type HostPath, pathToUrl } from '../../engine/host.js';
import type { CompileOptions, Entry } from '../../engine/index.js';
import { toHostPath } from '../../files/paths.js';
import { printOptionsOf } from '../write/finish.js';
import type { Target } from '../../config/target.js';

/** `bytes` are the entry's. */
export function entryOf({ input, syntax }: Target, bytes: Uint8Array, workingFolder: HostPath): Entry {
  if (input === undefined)
    return { kind: 'text', text: bytes, syntax: syntax ?? 'scss', fallbackFolder: workingFolder };
  return syntax ? { kind: 'text', text: bytes, syntax, url: pathToUrl(input) } : { kind: 'file', path: input };
}

export function compileOptionsOf(targets: readonly Target[], host: Host, workingFolder: HostPath): CompileOptions {
  const { options } = targets[0];
  return {
    host,
    workingFolder,
    loadPaths: options.loadPaths?.map(toHostPath),
    importers: options.pkgImporter ? [{ kind: 'package', entryFolder: workingFolder }] : undefined,
    resolveNodeModules: options.resolveNodeModules,
    globImports: options.globImports,
    preludes: options.prelude ? [options.prelude] : undefined,
    quiet: options.quiet,
    quietDeps: options.quietDeps,
    verbose: options.verbose,
    fatalDeprecations: options.fatalDeprecations,
    silenceDeprecations: options.silenceDeprecations,
    futureDeprecations: options.futureDeprecations,
    outputs: targets.map((target) => printOptionsOf(target, workingFolder)),
  };
}
