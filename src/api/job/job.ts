// One compile as plain data. The synchronous API reaches the program by a call and the asynchronous API by a message,
// and nothing else differs between the two.
import type { Asker, JobImporter, Question, Reply } from '../../interop/calls/questions.js';
import type { Printed } from '../../engine/index.js';
import type { HostPath, Syntax } from '../../engine/host.js';
import type { DeprecationId, Diagnostic } from '../../engine/diagnostics.js';
import type { CheckedOptionsOf, OptionsAffecting } from '../../options/for-engine.js';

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
export interface JobSettings extends OptionsAffecting<'evaluation', CheckedOptionsOf<'api'>> {
  readonly workingFolder: HostPath;
  readonly loadPaths: readonly HostPath[];
  readonly fileUrlsNeedLoadPath: true;
  readonly quiet: boolean;
}

export interface Job {
  readonly entry: JobEntry;
  readonly settings: JobSettings;
  readonly importers: readonly JobImporter[];
  /** A function's place here is its id. */
  readonly signatures: readonly string[];
  readonly output: OptionsAffecting<'printing' | 'finishing'>;
  /** The importers keep state between calls, so they are asked one question at a time, in the order of evaluation. */
  readonly asksInOrder?: boolean;
}

/** How a running job reaches the program. */
export interface Line extends Asker {
  tell(diagnostic: Diagnostic): void;
}

/** A job for another thread, with the side that answers it when it can. */
export interface AsyncCompilation {
  readonly job: Job;
  askLater(question: Question): Reply | Promise<Reply>;
  tell(diagnostic: Diagnostic): void;
}

export type Outcome =
  | { readonly ok: true; readonly printed: Printed; readonly loadedUrls: readonly string[] }
  | { readonly ok: false; readonly error: Diagnostic; readonly loadedUrls: readonly string[] };
