// Finds out early what a compile will load, for a host whose answers are slow to come. A load at the top level of a
// stylesheet is certain to happen unless the compile fails first. So one walk over those loads finds the questions of a
// whole layer of files, where the evaluator would stop at the first.
import { StatementKind } from '../ast/statements.js';
import type { Entry } from '../options.js';
import type { LoadedSheet, Loader } from './loader.js';

/** The side of the host or the importers, which collect each question that they cannot answer yet. */
export interface PendingQuestions {
  /** What they throw after collecting one. */
  readonly unanswered: unknown;
  /** Whether they should be asked nothing more before `answerAll`. */
  isFull?(): boolean;
  /** Gets the answers, so that the walk can go on to the next layer. Without it, the walk ends with the first. */
  answerAll?(): void;
}

interface Load {
  readonly url: string;
  readonly from: LoadedSheet;
  readonly forImport: boolean;
}

/** `loader` must not be the one that the compile uses. */
export function loadAhead(loader: Loader, entry: Entry, pending: PendingQuestions): void {
  const seen = new Set<LoadedSheet>();
  try {
    for (let loads = topLevelLoadsOf(loader.loadEntry(entry)); loads.length > 0;) {
      const waiting: Load[] = [];
      // The loop also reaches the loads that it adds.
      for (const load of loads) {
        const sheet = pending.isFull?.() ? undefined : tryToLoad(loader, load, pending);
        if (sheet === undefined) waiting.push(load);
        else if (!seen.has(sheet)) for (const next of topLevelLoadsOf(sheet)) loads.push(next);
        if (sheet !== undefined) seen.add(sheet);
      }
      if (!pending.answerAll) return;
      pending.answerAll();
      loads = waiting;
    }
  } catch {
    // The compile will fail here if not before, and the evaluator reports it with the right trace.
  }
}

function tryToLoad(loader: Loader, { url, from, forImport }: Load, pending: PendingQuestions): LoadedSheet | undefined {
  try {
    return loader.load(loader.resolve(url, from, forImport));
  } catch (thrown) {
    if (thrown === pending.unanswered) return undefined;
    throw thrown;
  }
}

function topLevelLoadsOf(from: LoadedSheet): Load[] {
  const loads: Load[] = [];
  for (const statement of from.sheet.children) {
    if (statement.kind === StatementKind.Use || statement.kind === StatementKind.Forward) {
      if (!statement.url.startsWith('sass:')) loads.push({ url: statement.url, from, forImport: false });
    } else if (statement.kind === StatementKind.Import) {
      for (const item of statement.imports) {
        if (item.kind === 'sass') loads.push({ url: item.url, from, forImport: true });
      }
    }
  }
  return loads;
}
