// Walks the loads at the top level of each stylesheet, which are certain to happen unless the compile fails first. One
// walk finds the needs of a whole layer of files, where the evaluator would stop at the first and have to start again.
import { type Entry, type LoadedSheet, type Loader, StatementKind } from '../engine/index.js';
import { UNANSWERED } from './memory-host.js';

/** The needs are left with the loader's host. */
export function scout(loader: Loader, entry: Entry): void {
  const sheets = new Set<LoadedSheet>();
  const follow = (url: string, from: LoadedSheet, forImport: boolean): void => {
    try {
      if (!url.startsWith('sass:')) sheets.add(loader.load(loader.resolve(url, from, forImport)));
    } catch (thrown) {
      if (thrown !== UNANSWERED) throw thrown;
    }
  };
  try {
    sheets.add(loader.loadEntry(entry));
    for (const from of sheets) {
      for (const statement of from.sheet.children) {
        if (statement.kind === StatementKind.Use || statement.kind === StatementKind.Forward) {
          follow(statement.url, from, false);
        } else if (statement.kind === StatementKind.Import) {
          for (const item of statement.imports) if (item.kind === 'sass') follow(item.url, from, true);
        }
      }
    }
  } catch {
    // The compile will fail here if not before, and it is the evaluator that says how.
  }
}
