// Declares proto3 messages as tables of fields, from which both their types and their encoding follow. The library
// reads and writes the wire format. Its own message classes would need a code generator, and a slower start.
import { BinaryReader, BinaryWriter, WireType } from '@bufbuild/protobuf/wire';

export interface Type<T> {
  readonly wireType: WireType;
  read(reader: BinaryReader): T;
  write(writer: BinaryWriter, value: T): void;
}

export interface Scalar<T> extends Type<T> {
  /** What a plain field holds when it is absent. */
  readonly zero: T;
}

export interface Message<T> extends Type<T> {
  decode(bytes: Uint8Array): T;
  encode(value: T): Uint8Array;
}

/** `choice` is a member of the message's `oneof`. No message of the protocol has two. */
type Presence = 'plain' | 'optional' | 'choice' | 'repeated';

interface Field<T, P extends Presence> {
  readonly number: number;
  readonly type: Type<T>;
  readonly presence: P;
}

type AnyField = Field<unknown, Presence>;
type Fields = Record<string, AnyField>;
type ValueOf<F> = F extends Field<infer T, infer P> ? (P extends 'repeated' ? readonly T[] : T) : never;
type OptionalKeys<F extends Fields> = {
  [K in keyof F]: F[K]['presence'] extends 'optional' | 'choice' ? K : never;
}[keyof F];

type Shape<F extends Fields> = { readonly [K in Exclude<keyof F, OptionalKeys<F>>]: ValueOf<F[K]> } & {
  readonly [K in OptionalKeys<F>]?: ValueOf<F[K]>;
};

/** The plain object that a message is read into. */
export type Decoded<M> = M extends Message<infer T> ? T : never;

export const string: Scalar<string> = {
  wireType: WireType.LengthDelimited,
  zero: '',
  read: (reader) => reader.string(),
  write: (writer, value) => void writer.string(value),
};

export const bool: Scalar<boolean> = {
  wireType: WireType.Varint,
  zero: false,
  read: (reader) => reader.bool(),
  write: (writer, value) => void writer.bool(value),
};

export const uint32: Scalar<number> = {
  wireType: WireType.Varint,
  zero: 0,
  read: (reader) => reader.uint32(),
  write: (writer, value) => void writer.uint32(value),
};

export const double: Scalar<number> = {
  wireType: WireType.Bit64,
  zero: 0,
  read: (reader) => reader.double(),
  write: (writer, value) => void writer.double(value),
};

/** `members` are in the order of their numbers. A number from a newer protocol counts as not set. */
export function enumOf<const T>(...members: T[]): Scalar<T> {
  return {
    wireType: WireType.Varint,
    zero: members[0],
    read: (reader) => members[reader.int32()],
    write: (writer, value) => void writer.int32(members.indexOf(value)),
  };
}

export const plain = <T>(number: number, type: Scalar<T>): Field<T, 'plain'> => ({ number, type, presence: 'plain' });

function fieldMaker<P extends Presence>(presence: P): <T>(number: number, type: Type<T>) => Field<T, P> {
  return (number, type) => ({ number, type, presence });
}

export const optional = fieldMaker('optional');
export const choice = fieldMaker('choice');
export const repeated = fieldMaker('repeated');

/** Names a message that is declared further down, as one that holds itself must. */
export function later<T>(get: () => Message<T>): Type<T> {
  return {
    wireType: WireType.LengthDelimited,
    read: (reader) => get().read(reader),
    write: (writer, value) => get().write(writer, value),
  };
}

const zeroOf = ({ type }: AnyField): unknown => (type as Scalar<unknown>).zero;

export function message<F extends Fields>(fields: F): Message<Shape<F>> {
  const entries = Object.entries(fields);
  const byNumber = new Map(entries.map((entry) => [entry[1].number, entry]));

  function decode(bytes: Uint8Array): Shape<F> {
    const result: Record<string, unknown> = {};
    for (const [name, field] of entries) {
      if (field.presence === 'plain') result[name] = zeroOf(field);
      else if (field.presence === 'repeated') result[name] = [];
    }
    let chosen: string | undefined;
    const reader = new BinaryReader(bytes);
    while (reader.pos < reader.len) {
      const [number, wireType] = reader.tag();
      const [name, field] = byNumber.get(number) ?? [''];
      if (field?.presence === 'repeated' && wireType === field.type.wireType) {
        (result[name] as unknown[]).push(field.type.read(reader));
      } else if (field?.presence === 'repeated' && wireType === WireType.LengthDelimited) {
        const packed = new BinaryReader(reader.bytes());
        while (packed.pos < packed.len) (result[name] as unknown[]).push(field.type.read(packed));
      } else if (wireType === field?.type.wireType) {
        if (field.presence === 'choice' && chosen !== undefined) delete result[chosen];
        if (field.presence === 'choice') chosen = name;
        result[name] = field.type.read(reader) ?? result[name];
      } else {
        reader.skip(wireType, number);
      }
    }
    return result as Shape<F>;
  }

  function writeFields(writer: BinaryWriter, value: Shape<F>): BinaryWriter {
    for (const [name, field] of entries) {
      const held = (value as Record<string, unknown>)[name];
      if (held === undefined || (field.presence === 'plain' && Object.is(held, zeroOf(field)))) continue;
      for (const item of field.presence === 'repeated' ? (held as unknown[]) : [held]) {
        field.type.write(writer.tag(field.number, field.type.wireType), item);
      }
    }
    return writer;
  }

  return {
    wireType: WireType.LengthDelimited,
    decode,
    encode: (value) => writeFields(new BinaryWriter(), value).finish(),
    read: (reader) => decode(reader.bytes()),
    write: (writer, value) => void writeFields(writer.fork(), value).join(),
  };
}
