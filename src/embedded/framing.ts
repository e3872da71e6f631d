// Packets on a byte stream. A packet is a varint length and then that many bytes: a varint compilation id, and a message.
import { BinaryWriter } from '@bufbuild/protobuf/wire';
import { ProtocolError } from './protocol-error.js';

/** Half of the longest string that V8 can hold, and far more than any stylesheet. It bounds what a bad length costs. */
export const MAX_PACKET_BYTES = 256 * 1024 * 1024;

const MAX_UINT32 = 0xffff_ffff;
/** A varint has seven bits in each byte, and may be padded to the length of a 64-bit number. */
const MAX_VARINT_BYTES = 10;

export interface Packet {
  readonly compilationId: number;
  readonly message: Uint8Array;
}

export function encodePacket({ compilationId, message }: Packet): Uint8Array {
  return new BinaryWriter().fork().uint32(compilationId).raw(message).join().finish();
}

/** Gives undefined if `bytes` end inside the varint. The library's reader would silently drop the bits past 32. */
function readVarint(bytes: Uint8Array, max: number, name: string): { value: number; size: number } | undefined {
  let value = 0;
  for (let i = 0; i < bytes.length; i++) {
    value += (bytes[i] & 0x7f) * 2 ** (7 * i);
    if (value > max) throw new ProtocolError('parse', `${name} is over the limit of ${max}.`);
    if (bytes[i] < 0x80) return { value, size: i + 1 };
    if (i + 1 === MAX_VARINT_BYTES) throw new ProtocolError('parse', `${name} is a varint that never ends.`);
  }
  return undefined;
}

function splitPacket(body: Uint8Array): Packet {
  const id = readVarint(body, MAX_UINT32, 'A compilation id');
  if (id === undefined) throw new ProtocolError('parse', 'A packet ends before its compilation id does.');
  return { compilationId: id.value, message: body.subarray(id.size) };
}

/** Finds the packets in a stream, however it is cut into chunks. */
export class PacketReader {
  private chunks: Uint8Array[] = [];
  private buffered = 0;
  /** The chunks are joined only once they hold this much, so a long packet is copied once. */
  private needed = 1;

  /** Yields each packet that `chunk` completes, and throws a `ProtocolError` at one that is malformed. */
  *read(chunk: Uint8Array): Generator<Packet> {
    this.chunks.push(chunk);
    this.buffered += chunk.length;
    if (this.buffered < this.needed) return;
    let rest = this.chunks.length === 1 ? chunk : Buffer.concat(this.chunks);
    for (;;) {
      const length = readVarint(rest, MAX_PACKET_BYTES, 'The length of a packet');
      this.needed = length === undefined ? rest.length + 1 : length.size + length.value;
      if (length === undefined || rest.length < this.needed) break;
      yield splitPacket(rest.subarray(length.size, this.needed));
      rest = rest.subarray(this.needed);
    }
    this.chunks = rest.length === 0 ? [] : [rest];
    this.buffered = rest.length;
  }
}
