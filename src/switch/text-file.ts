// A file of the project that the switch may edit. Whatever is not edited is written back byte for byte.
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { BuildError } from '../config/build-error.js';
import { writeAtomically } from '../files/atomic.js';
import { causeOf, codeOf, meansAbsent } from '../files/errors.js';
import { toHostPath } from '../files/paths.js';

const BYTE_ORDER_MARK = '\uFEFF';

/** How messages name a path. */
export function shown(file: string): string {
  return path.relative('.', file) || '.';
}

export class TextFile {
  readonly path: string;
  /** Without a byte-order mark. Empty if there is no such file. */
  text: string;
  readonly exists: boolean;
  private readonly original: string;
  private readonly mark: string;
  /** Bytes in an old code page survive as Latin-1. */
  protected readonly encoding: 'utf8' | 'latin1';

  constructor(file: string) {
    const bytes = readIfPresent(file);
    if (bytes?.includes(0)) throw new BuildError('input', `${shown(file)} is not in UTF-8. Save it as UTF-8.`);
    this.path = file;
    this.exists = bytes !== undefined;
    this.encoding = bytes === undefined || isUtf8(bytes) ? 'utf8' : 'latin1';
    const text = bytes?.toString(this.encoding) ?? '';
    this.mark = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
    this.text = this.original = text.slice(this.mark.length);
  }

  get lineEnd(): string {
    return /\r\n?|\n/.exec(this.text)?.[0] ?? '\n';
  }

  get isChanged(): boolean {
    return this.text !== this.original;
  }

  /** Puts `text` in the place of what lies from `start` to `end`. */
  splice(start: number, end: number, text: string): void {
    const encoded = Buffer.from(text).toString(this.encoding);
    this.text = this.text.slice(0, start) + encoded + this.text.slice(end);
  }

  /** An error about the text at `offset`. */
  problemAt(offset: number, message: string): BuildError {
    const lines = this.text.slice(0, offset).split(/\r\n?|\n/);
    return new BuildError(
      'input',
      `${shown(this.path)}:${lines.length}:${lines[lines.length - 1].length + 1}: ${message}`,
    );
  }

  /** Lets a caller find out before it has changed any file. */
  checkWritable(): void {
    this.writing(() => fs.accessSync(this.exists ? this.path : path.dirname(this.path), fs.constants.W_OK));
  }

  save(): void {
    const bytes = Buffer.from(this.mark + this.text, this.encoding);
    this.writing(() => {
      const stats = fs.statSync(this.path, { throwIfNoEntry: false });
      // A file that is replaced in one step would lose its other links, or its owner.
      const canReplace = stats?.nlink === 1 && stats.uid === (process.getuid?.() ?? stats.uid);
      if (canReplace) writeAtomically(toHostPath(fs.realpathSync(this.path)), [bytes], { mode: stats.mode });
      else fs.writeFileSync(this.path, bytes);
    });
  }

  private writing(action: () => void): void {
    try {
      action();
    } catch (error) {
      throw new BuildError('input', `Cannot write ${shown(this.path)}: ${causeOf(codeOf(error))}.`);
    }
  }
}

function readIfPresent(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file);
  } catch (error) {
    if (meansAbsent(codeOf(error))) return undefined;
    throw new BuildError('input', `Cannot read ${shown(file)}: ${causeOf(codeOf(error))}.`);
  }
}
