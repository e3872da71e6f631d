// What the command writes into the page. A file is its index in `files`, which keeps a large project's page small.

export type LoadKind = 'use' | 'forward' | 'import' | 'load-css' | 'load';
export type Load = readonly [from: number, to: number, kind: LoadKind];

export interface OutputData {
  readonly name: string;
  readonly entry: number;
  /** The index in `readSets` of the other files that its compile read. */
  readonly readSet: number;
  readonly bytes: number;
  readonly sources: readonly (readonly [file: number, bytes: number])[];
  /** Why it could not be compiled. */
  readonly problem?: string;
  /** The file that this output is, if an entry loads it. */
  readonly asFile?: number;
}

export interface PageData {
  readonly project: string;
  /** Paths from the working folder, with `/`. */
  readonly files: readonly string[];
  readonly loads: readonly Load[];
  /** Entries that read the same files share one. */
  readonly readSets: readonly (readonly number[])[];
  readonly outputs: readonly OutputData[];
}
