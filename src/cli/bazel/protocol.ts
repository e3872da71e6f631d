// Bazel's worker protocol, in both of its forms: each message after its length, or as JSON. Bazel does not say which it
// speaks, so the first request decides.
import { BinaryReader, BinaryWriter, WireType } from '@bufbuild/protobuf/wire';

export interface WorkRequest {
  readonly arguments: readonly string[];
  /** Above 0 if requests may overlap. */
  readonly requestId: number;
  readonly cancel: boolean;
  /** Where the action's files are, if not in the working folder. */
  readonly sandboxDir: string;
}

export interface WorkResponse {
  readonly exitCode: number;
  readonly output: string;
  readonly requestId: number;
}

/** A request lists every input of its action, at some hundred bytes each. */
const MAX_REQUEST_BYTES = 256 * 1024 * 1024;
/** `{` alone would not tell, as it is also the length 123. */
const JSON_START = /^\s*\{\s*(\}|"(arguments|inputs|request_?[iI]d|cancel|verbosity|sandbox_?[dD]ir)")/;
const [QUOTE, BACKSLASH, OPEN, CLOSE] = Buffer.from('"\\{}');

/** A request and its length in bytes. Undefined until all of it has come. */
type Read = [WorkRequest, number] | undefined;

function readProto(bytes: Buffer): Read {
  if (!bytes.some((byte) => byte < 0x80)) return undefined;
  const reader = new BinaryReader(bytes);
  const length = reader.uint32();
  const end = reader.pos + length;
  if (length > MAX_REQUEST_BYTES) throw new RangeError('it is too long');
  if (end > bytes.length) return undefined;
  const request = { arguments: [] as string[], requestId: 0, cancel: false, sandboxDir: '' };
  for (const fields = new BinaryReader(bytes.subarray(reader.pos, end)); fields.pos < fields.len;) {
    const [field, type] = fields.tag();
    if (field === 1) request.arguments.push(fields.string());
    else if (field === 3) request.requestId = fields.int32();
    else if (field === 4) request.cancel = fields.bool();
    else if (field === 6) request.sandboxDir = fields.string();
    else fields.skip(type, field);
  }
  return [request, end];
}

/** Nothing need part one request from the next, so the end is found by counting braces. */
function readJson(bytes: Buffer): Read {
  for (let at = 0, depth = 0, isInString = false; at < bytes.length; at++) {
    if (bytes[at] === QUOTE) isInString = !isInString;
    else if (isInString) at += bytes[at] === BACKSLASH ? 1 : 0;
    else if (bytes[at] === OPEN) depth++;
    else if (bytes[at] === CLOSE && --depth <= 0)
      return [requestOf(JSON.parse(bytes.toString('utf8', 0, at + 1))), at + 1];
  }
  if (bytes.length > MAX_REQUEST_BYTES) throw new RangeError('it is too long');
  return undefined;
}

function requestOf(fields: Readonly<Record<string, unknown>>): WorkRequest {
  const words = fields.arguments ?? [];
  if (!Array.isArray(words)) throw new TypeError('its arguments are no list');
  return {
    arguments: words.map(String),
    requestId: Number(fields.requestId ?? fields.request_id ?? 0),
    cancel: fields.cancel === true,
    sandboxDir: String(fields.sandboxDir ?? fields.sandbox_dir ?? ''),
  };
}

export class WorkerProtocol {
  private buffered: Buffer = Buffer.alloc(0);
  private isJson: boolean | undefined;

  /** Whether the input stands in the middle of a request. */
  get isInRequest(): boolean {
    return this.isJson ? this.buffered.toString().trim() !== '' : this.buffered.length > 0;
  }

  /** Yields each request that `chunk` completes. Throws at one that is malformed. */
  *read(chunk: Buffer): Generator<WorkRequest> {
    this.buffered = Buffer.concat([this.buffered, chunk]);
    while (this.buffered.length > 0) {
      if (this.isJson === undefined && JSON_START.test(this.buffered.toString('latin1', 0, 100))) this.isJson = true;
      const read = this.isJson ? readJson(this.buffered) : readProto(this.buffered);
      if (!read) return;
      this.isJson ??= false;
      this.buffered = this.buffered.subarray(read[1]);
      yield read[0];
    }
  }

  encode(response: WorkResponse): Uint8Array {
    if (this.isJson) return Buffer.from(`${JSON.stringify(response)}\n`);
    const writer = new BinaryWriter().fork();
    writer.tag(1, WireType.Varint).int32(response.exitCode);
    writer.tag(2, WireType.LengthDelimited).string(response.output);
    return writer.tag(3, WireType.Varint).int32(response.requestId).join().finish();
  }
}
