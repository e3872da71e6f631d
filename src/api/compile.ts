// The synchronous API. It runs the engine on the caller's thread.
import { Compilation } from './job/compilation.js';
import type { Input } from './job/options.js';
import { Runner } from './job/runner.js';
import type { CompileResult, Options, StringOptions } from './types.js';

/** Bundlers call the plain functions once for each file, so these share an engine as a `Compiler` does. */
let shared: Runner | undefined;

function run(runner: Runner, input: Input, options: StringOptions<'sync'> | undefined): CompileResult {
  const compilation = new Compilation(input, options as StringOptions<'async'> | undefined);
  return compilation.finish(runner.run(compilation.job, compilation));
}

/** @internal */
export function sharedRunner(): Runner {
  return (shared ??= new Runner());
}

/** Compiles the file at `path`. An error in a stylesheet is thrown as an `Exception`. */
export function compile(path: string, options?: Options<'sync'>): CompileResult {
  return run(sharedRunner(), { path }, options);
}

/** Compiles `source`. An error in a stylesheet is thrown as an `Exception`. */
export function compileString(source: string, options?: StringOptions<'sync'>): CompileResult {
  return run(sharedRunner(), { source }, options);
}

/** Reuses work between its compiles, and frees that memory when disposed of. Made by {@link initCompiler}. */
export class Compiler {
  #runner: Runner | undefined;

  private constructor(runner: Runner) {
    if (!(runner instanceof Runner))
      throw new TypeError('A Compiler cannot be constructed directly. Call initCompiler().');
    this.#runner = runner;
  }

  /** @internal */
  static start(): Compiler {
    return new Compiler(new Runner());
  }

  compile(path: string, options?: Options<'sync'>): CompileResult {
    return run(this.#liveRunner(), { path }, options);
  }

  compileString(source: string, options?: StringOptions<'sync'>): CompileResult {
    return run(this.#liveRunner(), { source }, options);
  }

  dispose(): void {
    this.#runner = undefined;
  }

  #liveRunner(): Runner {
    if (this.#runner === undefined)
      throw new Error('This Compiler has already been disposed of. Call initCompiler() for another.');
    return this.#runner;
  }
}

export function initCompiler(): Compiler {
  return Compiler.start();
}
