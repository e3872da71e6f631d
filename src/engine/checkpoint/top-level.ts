// A file's top level, as the statements between which checkpoints can lie. Each URL of an `@import`, and each match
// of a glob, is a statement of its own.
import { type ImportRule, type Statement, StatementKind } from '../ast/statements.js';
import { loadsFiles } from '../evaluate/modules/import.js';
import { loadsModule } from '../evaluate/modules/program.js';
import type { LoadedSheet, Loader } from '../load/loader.js';

/** The URL of the file that the statement loads. */
export function loadedBy(statement: Statement): string | undefined {
  if (statement.kind === StatementKind.Import) {
    const [item] = statement.imports;
    return item.kind === 'sass' ? item.url : undefined;
  }
  const isModuleRule = statement.kind === StatementKind.Use || statement.kind === StatementKind.Forward;
  return isModuleRule && !statement.url.startsWith('sass:') ? statement.url : undefined;
}

export class TopLevel {
  readonly statements: Statement[] = [];
  readonly globs: { readonly url: string; readonly matches: readonly string[] }[] = [];
  /** How an imported file's first statements run depends on these facts about all its statements. */
  readonly shape: string;
  private readonly text: string;

  constructor(loader: Loader, loaded: LoadedSheet) {
    const { sheet } = loaded;
    const { children } = sheet;
    for (const child of children) {
      if (child.kind === StatementKind.Import) this.addImports(loader, loaded, child);
      else this.statements.push(child);
    }
    const forwards = children.some((child) => child.kind === StatementKind.Forward);
    this.shape = [children.some(loadsModule), loadsFiles(sheet), forwards].map(Number).join('');
    this.text = sheet.file.text;
  }

  /** Two files for which this is the same begin with the same `count` statements, at the same offsets. */
  spell(count: number): string | undefined {
    const { statements, text } = this;
    if (count > statements.length) return undefined;
    if (count === 0) return '';
    const last = statements[count - 1];
    const url = loadedBy(last);
    // The span of another statement may leave out its block, so its text reaches to the next.
    let start = text.slice(0, url === undefined ? statements.at(count)?.start : last.end);
    if (url === undefined && /[;}]$/.test(start.trimEnd())) start = start.trimEnd();
    const matches = this.globs.length === 0 ? [] : statements.slice(0, count).map(loadedBy);
    return JSON.stringify([start, count, url, matches]);
  }

  private addImports(loader: Loader, loaded: LoadedSheet, rule: ImportRule): void {
    rule.imports.forEach((item, at) => {
      const span = { start: at === 0 ? rule.start : item.start, end: item.end };
      const matches = item.kind === 'sass' ? loader.expandGlob(item.url, loaded) : undefined;
      // Evaluation reports a glob without a match, and would take a match with a `*` in its name for a glob.
      if (item.kind === 'css' || !matches?.length || matches.some((url) => url.includes('*'))) {
        this.statements.push({ ...rule, ...span, imports: [item] });
        return;
      }
      this.globs.push({ url: item.url, matches });
      for (const url of matches) this.statements.push({ ...rule, ...span, imports: [{ ...item, url }] });
    });
  }
}
