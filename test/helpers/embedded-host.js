// A host of the embedded protocol that a test drives message by message, with the built command as its compiler.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { encodePacket, PacketReader } from '#src/embedded/framing.js';
import { InboundMessage, OutboundMessage } from '#src/embedded/messages.js';
import { SASSBUILD } from './command.js';

export const packetOf = (id, message) => encodePacket({ compilationId: id, message: InboundMessage.encode(message) });
export const compileRequest = (source, options, input) => ({
  compileRequest: { string: { source, ...input }, ...options },
});

/** The messages among some packets, each with its `compilationId`. */
export function messagesIn(reader, chunk) {
  return [...reader.read(chunk)].map(({ compilationId, message }) => ({
    compilationId,
    ...OutboundMessage.decode(message),
  }));
}

export class EmbeddedHost {
  #inbox = [];
  #lastId = 0;
  #isClosed = false;
  #wakers = [];

  constructor({ cwd, env } = {}) {
    const [file, ...head] = SASSBUILD;
    this.child = spawn(file, [...head, '--embedded'], { cwd, env: { ...process.env, ...env } });
    const reader = new PacketReader();
    let stderr = '';
    this.child.stdin.on('error', () => {});
    this.child.stderr.on('data', (chunk) => (stderr += chunk));
    this.child.stdout.on('data', (chunk) => {
      this.#inbox.push(...messagesIn(reader, chunk));
      this.#wake();
    });
    this.ended = once(this.child, 'close').then(([code]) => {
      this.#isClosed = true;
      this.#wake();
      return { code, stderr };
    });
  }

  #wake() {
    for (const wake of this.#wakers.splice(0)) wake();
  }

  send(id, message) {
    this.child.stdin.write(packetOf(id, message));
  }

  /** The next message of a compilation. */
  async next(id) {
    for (;;) {
      const at = this.#inbox.findIndex(({ compilationId }) => compilationId === id);
      if (at >= 0) return this.#inbox.splice(at, 1)[0];
      if (this.#isClosed) throw new Error(`The compiler ended: ${(await this.ended).stderr}`);
      await new Promise((resolve) => this.#wakers.push(resolve));
    }
  }

  /** Runs a compilation to its end. `answers` has a function for each kind of request, such as `import`. */
  async compile(request, answers = {}) {
    const id = ++this.#lastId;
    const [requests, logs] = [[], []];
    this.send(id, request);
    for (;;) {
      const { compilationId: _, compileResponse, logEvent, error, ...rest } = await this.next(id);
      if (error) return { error };
      if (compileResponse) return { ...compileResponse, css: compileResponse.success?.css, requests, logs };
      if (logEvent) logs.push(logEvent);
      for (const [name, asked] of Object.entries(rest)) {
        const kind = name.replace('Request', '');
        requests.push({ kind, ...asked });
        this.send(id, { [`${kind}Response`]: { id: asked.id, ...(await answers[kind](asked)) } });
      }
    }
  }

  close() {
    this.child.stdin.end();
    return this.ended;
  }
}
