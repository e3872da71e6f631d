// `--prune`: removes the outputs of entries that are gone. A file goes only if the ledger says that sassbuild wrote it
// for such an entry, one of this build's mappings would have put it there, and it still holds what was written.
import type { TargetSpec } from '../config/request.js';
import { mapPathOf, type Target } from '../config/target.js';
import type { HostPath } from '../engine/host.js';
import { splitGlob } from '../files/glob-start.js';
import { pathSetOf } from '../files/letter-case.js';
import { isBelow, toHostPath, toNativePath } from '../files/paths.js';
import { mirroredOutput } from './plan/expand.js';
import { matchEntries } from './plan/globs.js';
import type { RecordedTarget } from './record/ledger.js';
import type { Session } from './session.js';

/** Shows `entries` to the glob library as if they were on the disk. */
function treeOf(entries: readonly HostPath[]): { children(folder: HostPath): string[] } {
  const children = new Map<HostPath, Set<string>>();
  for (const entry of entries) {
    for (let end = entry.length, start; (start = entry.lastIndexOf('/', end - 1)) > 0; end = start) {
      const folder = entry.slice(0, start);
      children.set(folder, (children.get(folder) ?? new Set<string>()).add(entry.slice(start + 1, end + 1)));
    }
  }
  return { children: (folder) => [...(children.get(folder) ?? [])] };
}

/** Those of `gone` that the mapping would build if their entries were there. */
function mappedBy(spec: TargetSpec, gone: readonly RecordedTarget[]): RecordedTarget[] {
  const { input } = spec;
  if (input.kind === 'stdin') return [];
  const { folder, pattern } =
    input.kind === 'glob'
      ? splitGlob(input.base, input.pattern)
      : { folder: toHostPath(input.path), pattern: undefined };
  const below = gone.filter((target) => isBelow(target.input, folder));
  const tree = treeOf(below.map((target) => target.input));
  const entries = below.length > 0 ? matchEntries(tree, folder, pattern, spec.exclude ?? []) : [];
  const outputs = new Set(entries.map((entry) => mirroredOutput(spec, folder, entry)));
  const isNamed = (target: RecordedTarget): boolean =>
    target.input === folder && spec.output !== undefined && target.output === toHostPath(spec.output);
  return [...below.filter(({ output }) => outputs.has(output)), ...gone.filter(isNamed)];
}

/** `targets` are all that `specs` give now. */
export function prune(session: Session, specs: readonly TargetSpec[], targets: readonly Target[]): void {
  const { ledger, workspace, writer, request } = session;
  const { disk } = workspace;
  if (!workspace.store) {
    const message = 'Nothing was pruned, as only the cache knows which files sassbuild wrote. Turn the cache on.';
    return request.onEvent?.({ type: 'notice', message });
  }
  const isGone = (input: HostPath | undefined): boolean =>
    input !== undefined && !disk.file(input).fault && disk.file(input).stat?.kind !== 'file';
  const stillBuilt = pathSetOf(
    disk,
    targets.filter(({ input }) => !isGone(input)).map(({ output }) => output),
  );
  const gone = ledger.targets().filter(({ input, output }) => !stillBuilt.has(output) && isGone(input));
  const removed: HostPath[] = [];
  for (const { output, records } of new Set(specs.flatMap((spec) => mappedBy(spec, gone)))) {
    const isOurs = (hash: string): boolean =>
      records.some(({ hashes }) => hashes?.css === hash || hashes?.map === hash);
    for (const path of [output, mapPathOf(output)]) {
      if (!stillBuilt.has(path) && writer.removeIfOurs(path, isOurs) === 'removed') removed.push(path);
    }
  }
  session.forgetOutputs(removed);
  for (const path of removed) request.onEvent?.({ type: 'removed', path: toNativePath(path) });
}
