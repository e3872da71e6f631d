// The conversation with one host: takes its bytes, starts compilations, and routes each response to the one that waits.
import type { AsyncPool } from '../api/async-pool/pool.js';
import { Compilation, refusalOf } from './compilation.js';
import { encodePacket, type Packet, PacketReader } from './framing.js';
import { type CompileRequest, type CompileResponse, InboundMessage, OutboundMessage } from './messages.js';
import { ProtocolError } from './protocol-error.js';
import { versionResponse } from './version.js';

/** The compilation id of the version exchange. */
const VERSION_ID = 0;
/** Stands for a compilation or a request in an error that belongs to none. */
const NO_ID = 0xffff_ffff;

export interface ConnectionListener {
  write(bytes: Uint8Array): void;
  /** The host has been sent the error. Nothing more is read or written, as the stream can no longer be trusted. */
  onBreak(error: ProtocolError): void;
}

export class Connection {
  private readonly pool: Pick<AsyncPool, 'run'>;
  private readonly listener: ConnectionListener;
  private readonly packets = new PacketReader();
  private readonly running = new Map<number, Compilation>();
  private isBroken = false;

  constructor(pool: Pick<AsyncPool, 'run'>, listener: ConnectionListener) {
    this.pool = pool;
    this.listener = listener;
  }

  receive(chunk: Uint8Array): void {
    if (this.isBroken) return;
    let compilationId = NO_ID;
    try {
      for (const packet of this.packets.read(chunk)) {
        compilationId = packet.compilationId;
        this.dispatch(packet);
        compilationId = NO_ID;
      }
    } catch (error) {
      this.break(compilationId, error);
    }
  }

  private dispatch({ compilationId: id, message: bytes }: Packet): void {
    const message = decode(bytes);
    if ((id === VERSION_ID) !== (message.versionRequest !== undefined)) {
      throw new ProtocolError(
        'params',
        `A VersionRequest, and no other message, has the compilation id ${VERSION_ID}.`,
      );
    }
    if (message.versionRequest) return this.send(id, { versionResponse: versionResponse(message.versionRequest.id) });
    if (Object.keys(message).length === 0)
      throw new ProtocolError('parse', 'A packet holds no message of a known kind.');
    const compilation = this.running.get(id);
    if (message.compileRequest) {
      if (compilation) throw new ProtocolError('params', `The compilation id ${id} is still in use.`);
      this.start(id, message.compileRequest);
    } else {
      if (!compilation)
        throw new ProtocolError('params', `A response came for compilation ${id}, which is not running.`);
      compilation.receive(message);
    }
  }

  private start(id: number, request: CompileRequest): void {
    const finish = (compileResponse: CompileResponse): void => {
      this.running.delete(id);
      this.send(id, { compileResponse });
    };
    let compilation: Compilation;
    try {
      compilation = new Compilation(request, (message) => this.send(id, message));
    } catch (error) {
      if (error instanceof ProtocolError) throw error;
      return finish(refusalOf(request, error as Error));
    }
    this.running.set(id, compilation);
    this.pool
      .run(compilation)
      .then((outcome) => compilation.responseTo(outcome))
      .catch((error: Error) => refusalOf(request, error))
      .then(finish)
      .catch((error: unknown) => this.break(id, error));
  }

  private send(compilationId: number, message: OutboundMessage): void {
    if (!this.isBroken) this.listener.write(encodePacket({ compilationId, message: OutboundMessage.encode(message) }));
  }

  private break(compilationId: number, thrown: unknown): void {
    if (this.isBroken) return;
    const error = thrown instanceof ProtocolError ? thrown : new ProtocolError('internal', String(thrown));
    this.send(compilationId, { error: { type: error.type, id: NO_ID, message: error.message } });
    this.isBroken = true;
    this.listener.onBreak(error);
  }
}

function decode(bytes: Uint8Array): InboundMessage {
  try {
    return InboundMessage.decode(bytes);
  } catch (error) {
    throw new ProtocolError('parse', `A packet holds no valid InboundMessage: ${(error as Error).message}.`);
  }
}
