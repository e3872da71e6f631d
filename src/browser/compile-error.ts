// A failed compile, as a page catches it.
import type { Message } from './types.js';

/** An error in a stylesheet. */
export class CompileError extends Error implements Message {
  override readonly name = 'CompileError';
  readonly formatted: string;
  readonly file: string | undefined;
  readonly line: number | undefined;
  readonly column: number | undefined;
  /** Those that came before the error. */
  readonly warnings: Message[];

  /** @internal */
  constructor({ message, formatted, file, line, column }: Message, warnings: Message[]) {
    super(message);
    this.formatted = formatted;
    this.file = file;
    this.line = line;
    this.column = column;
    this.warnings = warnings;
  }
}
