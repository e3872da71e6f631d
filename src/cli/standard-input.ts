// Reads all of standard input, without loading Node's streams unless the descriptor demands it.
import { readSync } from 'node:fs';
import { BuildError } from '../config/build-error.js';

const CHUNK_BYTES = 256 * 1024;

export async function readStandardInput(): Promise<Buffer> {
  const chunks: Buffer[] = [];
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  try {
    for (let count; (count = readSync(0, buffer)) > 0;) chunks.push(Buffer.from(buffer.subarray(0, count)));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    // Windows ends a pipe with an error, and a descriptor that does not block can only be read by a stream.
    if (code === 'EAGAIN') for await (const chunk of process.stdin) chunks.push(chunk);
    else if (code !== 'EOF') throw new BuildError('input', `Cannot read standard input: ${message}.`);
  }
  return Buffer.concat(chunks);
}
