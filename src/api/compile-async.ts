// The asynchronous API. It runs the engine in worker threads, and the program's callbacks on the caller's.
import { Compilation } from './job/compilation.js';
import type { Input } from './job/options.js';
import type { AsyncPool } from './async-pool/pool.js';
import type { CompileResult, Options, StringOptions } from './types.js';

/** All compilers share one, so that a process never has more workers than cores. */
let sharedPool: Promise<AsyncPool> | undefined;

/** @internal */
export function pool(): Promise<AsyncPool> {
  return (sharedPool ??= import('./async-pool/pool.js').then(({ AsyncPool }) => new AsyncPool()));
}

async function run(input: Input, options: StringOptions<'async'> | undefined): Promise<CompileResult> {
  const compilation = new Compilation(input, options);
  return compilation.finish(await (await pool()).run(compilation));
}

/** Compiles the file at `path`. An error in a stylesheet rejects with an `Exception`. */
export function compileAsync(path: string, options?: Options<'async'>): Promise<CompileResult> {
  return run({ path }, options);
}

/** Compiles `source`. An error in a stylesheet rejects with an `Exception`. */
export function compileStringAsync(source: string, options?: StringOptions<'async'>): Promise<CompileResult> {
  return run({ source }, options);
}

const PERMIT = Symbol('initAsyncCompiler');

/** Keeps the workers, and the work that they can reuse, until disposed of. Made by {@link initAsyncCompiler}. */
export class AsyncCompiler {
  readonly #running = new Set<Promise<unknown>>();
  #disposal: Promise<void> | undefined;

  private constructor(permit: symbol) {
    if (permit !== PERMIT)
      throw new TypeError('An AsyncCompiler cannot be constructed directly. Call initAsyncCompiler().');
  }

  /** @internal */
  static async start(): Promise<AsyncCompiler> {
    (await pool()).hold();
    return new AsyncCompiler(PERMIT);
  }

  compileAsync(path: string, options?: Options<'async'>): Promise<CompileResult> {
    return this.#track({ path }, options);
  }

  compileStringAsync(source: string, options?: StringOptions<'async'>): Promise<CompileResult> {
    return this.#track({ source }, options);
  }

  /** Refuses new compiles, and resolves once those in progress have ended. */
  dispose(): Promise<void> {
    return (this.#disposal ??= Promise.allSettled(this.#running).then(async () => (await pool()).release()));
  }

  #track(input: Input, options: StringOptions<'async'> | undefined): Promise<CompileResult> {
    if (this.#disposal !== undefined) {
      throw new Error('This AsyncCompiler has already been disposed of. Call initAsyncCompiler() for another.');
    }
    const result = run(input, options);
    this.#running.add(result);
    return result.finally(() => this.#running.delete(result));
  }
}

export function initAsyncCompiler(): Promise<AsyncCompiler> {
  return AsyncCompiler.start();
}
