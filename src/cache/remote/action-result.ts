// The least `ActionResult` message that a Bazel cache takes: one output file, with the digest of a blob.
import { BinaryReader, BinaryWriter, WireType } from '@bufbuild/protobuf/wire';

const OUTPUT_FILE = 2;
const FILE_PATH = 1;
const FILE_DIGEST = 2;
const DIGEST_HASH = 1;
const DIGEST_SIZE = 2;

export function encodeActionResult(hash: string, size: number): Uint8Array {
  const writer = new BinaryWriter();
  writer.tag(OUTPUT_FILE, WireType.LengthDelimited).fork();
  writer.tag(FILE_PATH, WireType.LengthDelimited).string('sassbuild');
  writer.tag(FILE_DIGEST, WireType.LengthDelimited).fork();
  writer.tag(DIGEST_HASH, WireType.LengthDelimited).string(hash).tag(DIGEST_SIZE, WireType.Varint).int64(size);
  return writer.join().join().finish();
}

function fieldOf(message: Uint8Array, wanted: number): Uint8Array {
  for (const reader = new BinaryReader(message); ;) {
    const [field, type] = reader.tag();
    if (field === wanted && type === WireType.LengthDelimited) return reader.bytes();
    reader.skip(type, field);
  }
}

/** The hash of the first output file. Undefined if the message is not such a result. A server may add other fields. */
export function blobNamedBy(message: Uint8Array): string | undefined {
  try {
    const hash = Buffer.from([OUTPUT_FILE, FILE_DIGEST, DIGEST_HASH].reduce(fieldOf, message)).toString('latin1');
    return /^[0-9a-f]{64}$/.test(hash) ? hash : undefined;
  } catch {
    return undefined;
  }
}
