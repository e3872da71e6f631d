// Serves the embedded Sass protocol on a pair of streams, for as long as the host keeps them open.
import type { Readable, Writable } from 'node:stream';
import { AsyncPool } from '../api/async-pool/pool.js';
import type { ProtocolError } from './protocol-error.js';

/**
 * Resolves when the host closes `input` or stops reading `output`, or with the error that broke the protocol. What was
 * written has been flushed by then. Compilations that still run are abandoned, so the caller should end the process.
 */
export async function serve(input: Readable, output: Writable): Promise<ProtocolError | undefined> {
  const pool = new AsyncPool();
  pool.hold();
  // The first worker starts while this thread loads the rest.
  pool.warmUp();
  const { Connection } = await import('./connection.js');
  return new Promise((resolve) => {
    const end = (error?: ProtocolError): void => void output.write('', () => resolve(error));
    // Writes never block. A host may be writing to us while we write to it, and each would wait for the other.
    const connection = new Connection(pool, { write: (bytes) => output.write(bytes), onBreak: end });
    input.on('data', (chunk: Uint8Array) => connection.receive(chunk));
    input.on('end', () => end());
    input.on('error', () => end());
    output.on('error', () => resolve(undefined));
  });
}
