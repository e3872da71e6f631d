// What the page's side of a compiler and the engine's side say to each other, as plain data.
//
// The engine cannot wait, and a page without special headers has no `SharedArrayBuffer` to block a worker on. So an
// attempt that needs a file or an importer's answer ends with its needs, and the page tries again once it has them.
import type { HostPath } from '../engine/host.js';
import type { CompileResult, Message, StringOptions } from './types.js';

/** Where the text of `compileString` lies. */
export const TEXT_PATH = '/stdin';

/** A fault is told to the engine as an answer, so that it becomes an error at the load. */
export type FileState =
  | { readonly kind: 'written' | 'fetched'; readonly text: string }
  | { readonly kind: 'absent' }
  | { readonly kind: 'fault'; readonly message: string };

export type ImporterAnswer =
  | { readonly kind: 'passed' }
  | { readonly kind: 'redirected'; readonly path: HostPath }
  | { readonly kind: 'fault'; readonly message: string };

export interface ImporterQuestion {
  readonly url: string;
  readonly from: HostPath;
}

export interface Attempt {
  readonly entry: { readonly path: HostPath } | { readonly text: string };
  readonly options: StringOptions;
  /** The files that differ from those of the attempt before. Undefined is one of which nothing is known any more. */
  readonly changes: ReadonlyMap<HostPath, FileState | undefined>;
  readonly canFetch: boolean;
  /** By `keyOf` their question. Undefined if there is no importer. */
  readonly answers: ReadonlyMap<string, ImporterAnswer> | undefined;
}

export type Outcome =
  | { readonly kind: 'compiled'; readonly result: CompileResult }
  | { readonly kind: 'failed'; readonly error: Message; readonly warnings: Message[] }
  | { readonly kind: 'needs'; readonly files: readonly HostPath[]; readonly questions: readonly ImporterQuestion[] };

export function keyOf({ url, from }: ImporterQuestion): string {
  return `${from}\0${url}`;
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
