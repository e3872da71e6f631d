// Says a job in the engine's terms.
import { displayUrl, type Host, type HostPath, pathToUrl } from '../../engine/host.js';
import type { CompileOptions, Entry } from '../../engine/index.js';
import { Anchor, toHostPath } from '../../files/paths.js';
import { optionsAffecting, printOptionsOf } from '../../options/for-engine.js';
import type { JobSettings } from '../shared/job.js';
import { hasMap } from '../write/finish.js';
import type { Target } from '../../config/target.js';

/** `bytes` are the entry's. */
export function entryOf({ input, syntax }: Target, bytes: Uint8Array, workingFolder: HostPath): Entry {
  if (input === undefined)
    return { kind: 'text', text: bytes, syntax: syntax ?? 'scss', fallbackFolder: workingFolder };
  return syntax ? { kind: 'text', text: bytes, syntax, url: pathToUrl(input) } : { kind: 'file', path: input };
}

export async function compileOptionsOf(
  targets: readonly Target[],
  host: Host,
  { root, workingFolder }: JobSettings,
): Promise<CompileOptions> {
  const [{ input }] = targets;
  const {
    loadPaths,
    pkgImporter,
    prelude,
    quietPaths,
    seed,
    plugins: _,
    ...asTheyAre
  } = optionsAffecting('evaluation', targets[0].options);
  const nameOf = (url: string | undefined): string => displayUrl(url, workingFolder);
  return {
    ...asTheyAre,
    projectLanguages: targets[0].options.projectLanguages,
    host,
    workingFolder,
    loadPaths: loadPaths?.map(toHostPath),
    importers: pkgImporter ? [{ kind: 'package', entryFolder: workingFolder }] : undefined,
    preludes: prelude ? [prelude] : undefined,
    quietPaths: quietPaths?.length ? (await import('./quiet-paths.js')).quietPathsOf(quietPaths, root) : undefined,
    // With the entry's path, so that two entries do not give the same ids.
    seed: seed === undefined ? undefined : `${seed}\0${input === undefined ? '' : new Anchor(root).shorten(input)}`,
    outputs: targets.map((target) => ({ ...printOptionsOf(target.options, nameOf), sourceMap: hasMap(target) })),
  };
}
