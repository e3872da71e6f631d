// Why an output had to be made again. Paths are absolute.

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
