// What the engine asks of a program's importers and functions, and their answers. All is plain data, so that it can
// cross between threads.
import type { FolderImporter, ImportedText, LegacyImport, PackageImporter } from '../../engine/host.js';
import { ScriptError } from '../../engine/diagnostics.js';
import type { DeprecatedUse } from '../values/deprecated-use.js';
import type { PackedValue } from './packing.js';

/** `id` is the importer's place among the callbacks of its compile. */
export type JobImporter =
  | { readonly kind: 'custom'; readonly id: number; readonly nonCanonicalSchemes: readonly string[] }
  | { readonly kind: 'file'; readonly id: number }
  | { readonly kind: 'legacy' }
  | PackageImporter
  | FolderImporter;

export interface UrlQuestion {
  readonly kind: 'canonicalize' | 'findFileUrl';
  readonly id: number;
  readonly url: string;
  readonly fromImport: boolean;
  readonly containingUrl: string | undefined;
}

export interface UrlAnswer {
  readonly url: string | undefined;
  /** If the importer did not look at the containing URL, its answer holds for every stylesheet. */
  readonly dependsOnPlace: boolean;
}

export interface LoadQuestion {
  readonly kind: 'load';
  readonly id: number;
  readonly url: string;
}

export interface LegacyQuestion {
  readonly kind: 'legacyImport';
  readonly url: string;
  readonly fromImport: boolean;
  readonly containingUrl: string | undefined;
}

export interface CallQuestion {
  readonly kind: 'call';
  readonly id: number;
  readonly args: readonly PackedValue[];
}

export interface CallAnswer {
  readonly value: PackedValue;
  /** For each argument list among the arguments, in the order of packing, whether its keywords were read. */
  readonly keywordsRead: readonly boolean[];
  readonly deprecatedUses: readonly DeprecatedUse[];
  /** Whether `clamp(var(--all))` may come back. The embedded protocol allows that, and the JavaScript API does not. */
  readonly allowsShortClamp?: boolean;
}

export type Question = UrlQuestion | LoadQuestion | LegacyQuestion | CallQuestion;

export interface Answers {
  canonicalize: UrlAnswer;
  findFileUrl: UrlAnswer;
  load: ImportedText | undefined;
  legacyImport: LegacyImport | undefined;
  call: CallAnswer;
}

export type Answer = Answers[Question['kind']];

export type Reply = { readonly answer: Answer } | { readonly fault: string };

export interface Asker {
  ask(question: Question): Reply;
}

/** Gives the answer, or throws the fault for the engine to place. */
export function answerTo<Q extends Question>(asker: Asker, question: Q): Answers[Q['kind']] {
  const reply = asker.ask(question);
  if ('fault' in reply) throw new ScriptError(reply.fault);
  return reply.answer as Answers[Q['kind']];
}
