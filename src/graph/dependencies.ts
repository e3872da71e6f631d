// What an entry depends on, in the form that other tools are given. Paths are absolute, in the platform's own form.
import type { LoadKind } from '../engine/options.js';

/** Each end is a path, or the URL of a stylesheet that is not a file. */
export interface DependencyEdge {
  readonly from: string;
  readonly to: string;
  readonly kind: LoadKind;
}

export interface Dependencies {
  /** Every file that was read, the entry first and the others in the order of their first use. */
  readonly files: readonly string[];
  readonly edges: readonly DependencyEdge[];
  /** Whether writing, creating or removing `path` could change the result. Absent files that would shadow count. */
  dependsOn(path: string): boolean;
}
