// Standard output and standard error. Touching `process.stdout` loads Node's streams and sockets, which takes longer
// than a build with nothing to do, so pipes and files are written directly and only a terminal gets a stream.
import { fstatSync, writeSync } from 'node:fs';
import { BuildError } from '../config/build-error.js';

export interface Channel {
  readonly isTerminal: boolean;
  /** The width of the terminal. */
  readonly columns: number;
  write(text: string): void;
  /** For what need not be UTF-8. Not for a terminal. */
  writeBytes?(bytes: Buffer): void;
}

export interface Terminal {
  readonly stdout: Channel;
  readonly stderr: Channel;
}

const DEFAULT_COLUMNS = 80;
/** A full pipe that does not block is tried again after this long. */
const RETRY_MS = 1;

class DescriptorChannel implements Channel {
  /** Set once the reader has gone, as `head` does. The build goes on, since its files are still wanted. */
  private closed = false;
  private terminal: boolean | undefined;
  private streamUsed = false;

  constructor(
    private readonly descriptor: number,
    private readonly stream: () => NodeJS.WriteStream,
  ) {}

  get isTerminal(): boolean {
    return (this.terminal ??= fstatSync(this.descriptor).isCharacterDevice() && this.stream().isTTY === true);
  }

  get columns(): number {
    return this.stream().columns || DEFAULT_COLUMNS;
  }

  write(text: string): void {
    if (this.closed || text === '') return;
    if (!this.isTerminal) return this.writeBytes(Buffer.from(text));
    // Only the stream speaks Unicode to a Windows console.
    if (!this.streamUsed) this.stream().on('error', () => (this.closed = true));
    this.streamUsed = true;
    this.stream().write(text);
  }

  async flush(): Promise<void> {
    if (this.streamUsed && !this.closed) await new Promise((resolve) => this.stream().write('', resolve));
  }

  writeBytes(bytes: Buffer): void {
    for (let written = 0; written < bytes.length && !this.closed;) {
      try {
        written += writeSync(this.descriptor, bytes, written);
      } catch (error) {
        const { code, message } = error as NodeJS.ErrnoException;
        if (code === 'EAGAIN') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
        else this.close(code, message);
      }
    }
  }

  private close(code: string | undefined, cause: string): void {
    this.closed = true;
    const readerLeft = code === 'EPIPE' || code === 'EOF' || code === 'ECONNRESET';
    if (!readerLeft && this.descriptor === 1) throw new BuildError('input', `Cannot write standard output: ${cause}.`);
  }
}

export class ProcessTerminal implements Terminal {
  readonly stdout = new DescriptorChannel(1, () => process.stdout);
  readonly stderr = new DescriptorChannel(2, () => process.stderr);

  /** Resolves once the process can end without losing text. */
  async flush(): Promise<void> {
    await this.stdout.flush();
    await this.stderr.flush();
  }
}
