// Compiles a project in a worker, again and again as it changes.
import { CompileError, Compiler, type Message } from '../src/browser/index.js';
import type { Project } from './project.js';

/** A half-typed `@while` may never end. */
const TIMEOUT_SECONDS = 5;

export interface Problem extends Message {
  readonly severity: 'error' | 'warning';
}

export interface Result {
  /** Undefined if it failed. */
  readonly css: string | undefined;
  /** The error first. */
  readonly problems: readonly Problem[];
  readonly milliseconds: number;
}

const asWarning = (message: Message): Problem => ({ ...message, severity: 'warning' });

function problemsOf(thrown: unknown): Problem[] {
  const text = String(thrown);
  const { message, formatted, file, line, column, warnings } =
    thrown instanceof CompileError
      ? thrown
      : { message: text, formatted: text, file: undefined, line: undefined, column: undefined, warnings: [] };
  return [{ severity: 'error', message, formatted, file, line, column }, ...warnings.map(asWarning)];
}

export class LiveCompiler {
  private readonly compiler = new Compiler({ worker: true });
  private waiting: Project | undefined;
  private isCompiling = false;

  /** `onResult` gets only results that match the project as it is, so their places can be trusted. */
  constructor(private readonly onResult: (result: Result) => void) {}

  /** Keys that are typed during a compile cause one more, not one each. */
  async update(project: Project): Promise<void> {
    this.waiting = project;
    if (this.isCompiling) return;
    this.isCompiling = true;
    let result: Result;
    do {
      const next = this.waiting;
      this.waiting = undefined;
      result = await this.compile(next);
    } while (this.waiting !== undefined);
    this.isCompiling = false;
    this.onResult(result);
  }

  private async compile({ files, style, language, sourceComments }: Project): Promise<Result> {
    const { compiler } = this;
    const start = performance.now();
    try {
      for (const path of compiler.listFiles()) if (!files.some((file) => file.path === path)) compiler.removeFile(path);
      for (const { path, text } of files) if (compiler.readFile(path) !== text) compiler.writeFile(path, text);
      const options = { style, language, sourceComments, timeout: TIMEOUT_SECONDS };
      const { css, warnings } = await compiler.compile(files[0].path, options);
      return { css, problems: warnings.map(asWarning), milliseconds: performance.now() - start };
    } catch (thrown) {
      return { css: undefined, problems: problemsOf(thrown), milliseconds: performance.now() - start };
    }
  }
}
