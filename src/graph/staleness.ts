// Why an output had to be made again. Paths are absolute.
import { childPath } from '../engine/host.js';
import { ABSENT, type Fact } from './facts.js';
import { toNativePath } from '../files/paths.js';

export type Staleness =
  | { readonly kind: 'never-built' }
  /** `--force`, `--no-cache`, or a target that is never cached, such as standard output. */
  | { readonly kind: 'forced' }
  | { readonly kind: 'tool-changed' }
  | { readonly kind: 'options-changed'; readonly option: string }
  | { readonly kind: 'file-changed'; readonly path: string }
  | { readonly kind: 'file-appeared'; readonly path: string }
  | { readonly kind: 'file-removed'; readonly path: string }
  /** The last compile failed, or used `random()`, so its result was not kept. */
  | { readonly kind: 'not-kept' }
  | { readonly kind: 'output-missing'; readonly path: string }
  | { readonly kind: 'output-changed'; readonly path: string };

function namesIn(answer: string): string[] {
  return answer.startsWith('/') ? answer.slice(1).split('\0') : [];
}

/** What happened between a fact that a trace holds and the present answer to its question. */
export function stalenessBetween(recorded: Fact, present: Fact): Staleness {
  const { traits, path, name } = recorded.question;
  if (traits.consults === 'nothing') return { kind: 'options-changed', option: name };
  if (traits.answer === 'names') {
    const before = new Set(namesIn(recorded.answer));
    const after = new Set(namesIn(present.answer));
    const pathOf = (entry: string): string => toNativePath(childPath(path, entry.replace(/\/$/, '')));
    for (const entry of after) if (!before.has(entry)) return { kind: 'file-appeared', path: pathOf(entry) };
    for (const entry of before) if (!after.has(entry)) return { kind: 'file-removed', path: pathOf(entry) };
  }
  const kind =
    recorded.answer === ABSENT ? 'file-appeared' : present.answer === ABSENT ? 'file-removed' : 'file-changed';
  return { kind, path: toNativePath(path) };
}

/** The reason in words, such as `tokens/_size.scss changed`. `display` names a path for the reader. */
export function explainStaleness(reason: Staleness, display: (path: string) => string): string {
  switch (reason.kind) {
    case 'never-built':
      return 'not built before';
    case 'forced':
      return 'the cache was not consulted';
    case 'tool-changed':
      return 'sassbuild changed';
    case 'options-changed':
      return `the option ${reason.option} changed`;
    case 'file-changed':
      return `${display(reason.path)} changed`;
    case 'file-appeared':
      return `${display(reason.path)} appeared`;
    case 'file-removed':
      return `${display(reason.path)} was removed`;
    case 'not-kept':
      return 'the last result was not kept';
    case 'output-missing':
      return `${display(reason.path)} was missing`;
    case 'output-changed':
      return `${display(reason.path)} was altered`;
  }
}
