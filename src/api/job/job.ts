// One compile as plain data, with the questions that it puts to the program's callbacks. The synchronous API asks
// them by a call and the asynchronous API by a message, and nothing else differs between the two.
import type { Printed, PrintOptions } from '../../engine/css/options.js';
import type { HostPath } from '../../engine/load/host.js';
import type { ImportedText, PackageImporter } from '../../engine/load/importer.js';
import type { DeprecationId } from '../../engine/source/deprecations.js';
import type { Diagnostic } from '../../engine/source/diagnostic.js';
import { ScriptError } from '../../engine/source/errors.js';
import type { Syntax } from '../../engine/source/file.js';
import type { DeprecatedUse } from '../values/deprecated-use.js';
import type { PackedValue } from './packing.js';

/** `id` is the importer's place among the callbacks of its compile. */
export type JobImporter =
  | { readonly kind: 'custom'; readonly id: number; readonly nonCanonicalSchemes: readonly string[] }
  | { readonly kind: 'file'; readonly id: number }
  | PackageImporter;

export type JobEntry =
  | { readonly kind: 'file'; readonly path: HostPath }
  | {
      readonly kind: 'text';
      readonly text: string;
      readonly syntax: Syntax;
      readonly url: string | undefined;
      readonly importer: JobImporter | undefined;
    };

export interface DeprecationLists {
  readonly fatalDeprecations: readonly DeprecationId[];
  readonly silenceDeprecations: readonly DeprecationId[];
  readonly futureDeprecations: readonly DeprecationId[];
}

/** The options that the engine takes as they are. */
export interface JobSettings extends DeprecationLists {
  readonly workingFolder: HostPath;
  readonly loadPaths: readonly HostPath[];
  readonly quiet: boolean;
  readonly quietDeps: boolean;
  readonly verbose: boolean;
}

export interface Job {
  readonly entry: JobEntry;
  readonly settings: JobSettings;
  readonly importers: readonly JobImporter[];
  /** A function's place here is its id. */
  readonly signatures: readonly string[];
  readonly print: Omit<PrintOptions, 'sourceComments'>;
  readonly sourceComments: boolean;
  readonly includeSources: boolean;
}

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
}

export type Question = UrlQuestion | LoadQuestion | CallQuestion;

export interface Answers {
  canonicalize: UrlAnswer;
  findFileUrl: UrlAnswer;
  load: ImportedText | undefined;
  call: CallAnswer;
}

export type Answer = Answers[Question['kind']];

export type Reply = { readonly answer: Answer } | { readonly fault: string };

/** How a running job reaches the program. */
export interface Line {
  ask(question: Question): Reply;
  tell(diagnostic: Diagnostic): void;
}

export type Outcome =
  | { readonly ok: true; readonly printed: Printed; readonly loadedUrls: readonly string[] }
  | { readonly ok: false; readonly error: Diagnostic; readonly loadedUrls: readonly string[] };

/** Gives the answer, or throws the fault for the engine to place. */
export function answerTo<Q extends Question>(line: Line, question: Q): Answers[Q['kind']] {
  const reply = line.ask(question);
  if ('fault' in reply) throw new ScriptError(reply.fault);
  return reply.answer as Answers[Q['kind']];
}
