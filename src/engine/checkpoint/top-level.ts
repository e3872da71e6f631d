// A file's top level, as the statements between which checkpoints can lie. Each URL of an `@import`, and each match
// of a glob, is a statement of its own.
import { type ImportRule, type Statement, StatementKind } from '../ast/statements.js';
import { loadsFiles } from '../evaluate/modules/import.js';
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
    const { children, moduleRules } = sheet;
    for (const child of children) {
      if (child.kind === StatementKind.Import) this.addImports(loader, loaded, child);
      else this.statements.push(child);
    }
    const forwards = moduleRules.some((rule) => rule.kind === StatementKind.Forward);
    this.shape = [moduleRules.length > 0, loadsFiles(sheet), forwards].map(Number).join('');
    this.text = sheet.file.text;
  }

  /**
   * If two files begin with the same `from` statements and this is the same for both, they begin with the same `to`
   * statements, at the same offsets.
   */
  spell(from: number, to: number): string {
    const { statements, text } = this;
    if (to > statements.length) return '';
    const urls = statements.slice(from, to).map(loadedBy);
    return JSON.stringify([text.slice(this.endOf(from), this.endOf(to)), urls]);
  }

  /** Where the text that decides the first `count` statements ends. */
  private endOf(count: number): number {
    if (count === 0) return 0;
    const last = this.statements[count - 1];
    if (loadedBy(last) !== undefined) return last.end;
    // The span of another statement may leave out its block, so its text reaches to the next.
    const text = this.text.slice(0, this.statements.at(count)?.start);
    const { length } = text.trimEnd();
    return text[length - 1] === ';' || text[length - 1] === '}' ? length : text.length;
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
