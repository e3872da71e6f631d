// The page's side of a compiler. It holds the files, and finds what the engine asks for until an attempt gets through.
import type { HostPath } from '../engine/host.js';
import { keyOf, type Attempt, type FileState, type ImporterAnswer, type Outcome } from './attempt.js';
import { DirectChannel, WorkerChannel, type Channel } from './channel.js';
import { checkOptions, checkPath, checkPaths, checkString, COMPILE_RULES, COMPILER_RULES } from './checks.js';
import { CompileError } from './compile-error.js';
import { askImporter } from './importer.js';
import { Server } from './server.js';
import type { CompileOptions, CompileResult, CompilerOptions, Importer, StringOptions } from './types.js';

/** Files in memory, and an engine that reuses its work from one compile to the next. */
export class Compiler {
  private readonly files = new Map<HostPath, FileState & { readonly text: string }>();
  private readonly disposal = new AbortController();
  private readonly channel: Channel;
  private readonly server: Server | undefined;
  private readonly importer: Importer | undefined;
  /** The files as the engine last heard of them. */
  private sent: ReadonlyMap<HostPath, FileState> = new Map();

  constructor(options: CompilerOptions = {}) {
    const { worker, baseUrl, importer } = checkOptions(options, COMPILER_RULES);
    this.server = baseUrl === undefined ? undefined : new Server(baseUrl, this.disposal.signal);
    this.importer = importer;
    this.channel = worker ? new WorkerChannel() : new DirectChannel();
  }

  writeFile(path: string, text: string): void {
    this.files.set(checkPath(path), { kind: 'written', text: checkString('The text of a file', text) });
  }

  readFile(path: string): string | undefined {
    return this.files.get(checkPath(path))?.text;
  }

  /** Those that were written or preloaded, sorted. */
  listFiles(): string[] {
    return [...this.files.keys()].map((path) => path.slice('/'.length)).sort();
  }

  /** Tells whether the file was there. */
  removeFile(path: string): boolean {
    return this.files.delete(checkPath(path));
  }

  /** Also forgets what was fetched on demand. */
  clearFiles(): void {
    this.files.clear();
    this.server?.forget();
  }

  /** Fetches files from the base URL into memory: all of them, or if one fails, none. */
  async preloadFiles(paths: readonly string[]): Promise<void> {
    const { server } = this;
    if (!server) throw new Error('There is nowhere to preload files from. Give the compiler a baseUrl.');
    const fetchText = async (path: HostPath): Promise<[HostPath, string]> => {
      const state = await server.get(path);
      if (state.kind === 'absent') throw new Error(`Cannot fetch ${server.urlOf(path).href}: there is no such file.`);
      if (state.kind === 'fault') throw new Error(state.message);
      return [path, state.text];
    };
    const texts = await this.unlessDisposed(() => Promise.all(checkPaths(paths).map(fetchText)));
    for (const [path, text] of texts) this.writeFile(path, text);
  }

  /** Sees the files as they are at the call. A fault in a stylesheet rejects with a `CompileError`. */
  async compile(path: string, options: CompileOptions = {}): Promise<CompileResult> {
    return this.run({ path: checkPath(path) }, options);
  }

  /** The text loads other files as a file at the root would. */
  async compileString(text: string, options: StringOptions = {}): Promise<CompileResult> {
    return this.run({ text: checkString('The source to compile', text) }, options);
  }

  /** Ends the worker and any fetch, and frees the files. Running and later compiles reject. */
  dispose(): void {
    this.disposal.abort(new Error('This compiler was disposed of.'));
    this.channel.close();
    this.clearFiles();
    this.sent = new Map();
  }

  private async run(entry: Attempt['entry'], given: StringOptions): Promise<CompileResult> {
    const { server, importer } = this;
    const options = checkOptions(given, COMPILE_RULES);
    const files = new Map<HostPath, FileState>([...(server?.known ?? []), ...this.files]);
    const answers = importer && new Map<string, ImporterAnswer>();
    const meet = (needs: Extract<Outcome, { kind: 'needs' }>): Promise<unknown> =>
      Promise.all([
        ...needs.files.map(async (path) => {
          const state = await server!.get(path);
          if (!files.has(path)) files.set(path, state);
        }),
        ...needs.questions.map(async (each) => answers!.set(keyOf(each), await askImporter(importer!, each, files))),
      ]);
    for (;;) {
      const outcome = await this.unlessDisposed(() =>
        this.channel.run({ entry, options, changes: this.changesTo(files), canFetch: !!server, answers }),
      );
      if (outcome.kind === 'compiled') return outcome.result;
      if (outcome.kind === 'failed') throw new CompileError(outcome.error, outcome.warnings);
      await this.unlessDisposed(() => meet(outcome));
    }
  }

  private changesTo(files: ReadonlyMap<HostPath, FileState>): Attempt['changes'] {
    const changes = new Map<HostPath, FileState | undefined>();
    for (const path of this.sent.keys()) if (!files.has(path)) changes.set(path, undefined);
    for (const [path, state] of files) if (this.sent.get(path) !== state) changes.set(path, state);
    this.sent = new Map(files);
    return changes;
  }

  private unlessDisposed<T>(start: () => Promise<T>): Promise<T> {
    const { signal } = this.disposal;
    signal.throwIfAborted();
    return new Promise((resolve, reject) => {
      const abort = (): void => reject(signal.reason);
      signal.addEventListener('abort', abort);
      void start()
        .then(resolve, reject)
        .finally(() => signal.removeEventListener('abort', abort));
    });
  }
}
