// What the encoders and decoders of each subject share: the items, the files, and which object is which item.
//
// An object is stored once and decoded once, so whatever was one object before a checkpoint is one after it.
import type { Machine } from '../evaluate/machine.js';
import type { ModuleState } from '../evaluate/modules/sources.js';
import { ENTRY_FILE, type FileTable } from './files.js';
import { type Cursor, type Data, type ItemReader, type ItemWriter, Unusable } from './items.js';

/** A module's state has the number of its file. */
export function stateOfFile(vm: Machine, files: FileTable, file: number): ModuleState {
  return file === ENTRY_FILE ? vm.sources.entryState : vm.sources.stateOf(files.urlOf(file));
}

export class Decoder {
  readonly vm: Machine;
  readonly files: FileTable;
  readonly items: ItemReader;
  /** The number of each object that has been decoded. */
  readonly ids = new Map<object, number>();
  /** Gives a module's state with its stored cells in place. */
  readonly stateOf: (file: number) => ModuleState;
  private readonly objects = new Map<number, { readonly read: unknown; readonly object: object }>();

  constructor(vm: Machine, files: FileTable, items: ItemReader, stateOf: (file: number) => ModuleState) {
    this.vm = vm;
    this.files = files;
    this.items = items;
    this.stateOf = stateOf;
  }

  /** `read` must be the same function each time that an item is asked for, since it also stands for the item's type. */
  object<T extends object>(id: number, read: (decoder: Decoder, fields: Cursor, id: number) => T): T {
    let known = this.objects.get(id);
    if (known === undefined) {
      this.objects.set(id, (known = { read, object: read(this, this.items.open(id), id) }));
      this.ids.set(known.object, id);
    }
    if (known.read !== read) throw new Unusable();
    return known.object as T;
  }
}

export class Encoder {
  readonly vm: Machine;
  readonly files: FileTable;
  readonly items: ItemWriter;
  /** The number of each object that has been stored, in this compile or in the items that it keeps. */
  readonly ids: Map<object, number>;

  constructor(vm: Machine, files: FileTable, items: ItemWriter, ids = new Map<object, number>()) {
    this.vm = vm;
    this.files = files;
    this.items = items;
    this.ids = ids;
  }

  object<T extends object>(object: T, write: (encoder: this, object: T) => readonly Data[]): number {
    let id = this.ids.get(object);
    if (id === undefined) this.ids.set(object, (id = this.items.add(write(this, object))));
    return id;
  }
}

/** Keeps the result of `compute`, which runs when the result is first wanted. */
export function once<T extends object>(compute: () => T): () => T {
  let result: T | undefined;
  return () => (result ??= compute());
}
