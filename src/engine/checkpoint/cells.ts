// What was written to cells between two checkpoints, as one item for each module. A module's items are opened only
// when something reaches that module, and a member is decoded only when it is read.
import type { Callable } from '../evaluate/calls/callable.js';
import type { Machine } from '../evaluate/machine.js';
import type { ModuleChain } from '../evaluate/modules/chain.js';
import type { Module } from '../evaluate/modules/module.js';
import type { ModuleState } from '../evaluate/modules/sources.js';
import type { LeadingComments } from '../evaluate/modules/upstream.js';
import type { Cell, Deferred } from '../evaluate/reuse/cell.js';
import type { Snapshot } from '../evaluate/reuse/journal.js';
import type { Members } from '../evaluate/scope/environment.js';
import type { Span } from '../source/file.js';
import type { Value } from '../values/value.js';
import { MEMBER_KINDS, Slot, usesAt } from './addresses.js';
import { readCallable, writeCallable } from './callables.js';
import { Decoder, stateOfFile } from './codec.js';
import { type CssEncoder, readCss } from './css.js';
import { ENTRY_FILE, type FileTable } from './files.js';
import { Cursor, type Data, type ItemReader, required, Unusable } from './items.js';
import { readChain, readModule, writeChain, writeModule } from './modules.js';
import { readValue, writeValue } from './values.js';

/** Gives pairs of a module's file and its item. A write is a slot, a `uses`, a name, and an array of what it holds. */
export function writeCells(encoder: CssEncoder, { cells, values, origins }: Snapshot): number[] {
  const byState = new Map<number, Data[]>();
  cells.forEach((cell, at) => {
    const address = encoder.addressOfCell(cell);
    if (address === undefined || address.slot === Slot.FirstLoad) return;
    const content = values[at] === undefined ? [] : writeContent(encoder, address.slot, values[at]);
    if (origins[at] !== undefined) encoder.files.writeSpan(content, origins[at]);
    let fields = byState.get(address.state);
    if (fields === undefined) byState.set(address.state, (fields = []));
    fields.push(address.slot, address.uses, cell.table === undefined ? '' : cell.name, content);
  });
  return [...byState].flatMap(([state, fields]) => [state, encoder.items.add(fields)]);
}

function writeContent(encoder: CssEncoder, slot: Exclude<Slot, Slot.FirstLoad>, value: unknown): Data[] {
  switch (slot) {
    case Slot.Variables:
      return [writeValue(encoder, value as Value)];
    case Slot.Functions:
    case Slot.Mixins:
      return [writeCallable(encoder, value as Callable)];
    case Slot.Namespaces:
    case Slot.Module:
      return [writeModule(encoder, value as Module)];
    case Slot.Starred:
    case Slot.Imported:
      return [writeChain(encoder, value as ModuleChain)];
    case Slot.Comments: {
      const { group, nodes } = value as LeadingComments;
      return [required(encoder.addressOf(group)).state, encoder.writeCss(nodes, false)];
    }
    case Slot.CommentGroup:
      return [required(encoder.addressOf(value as Members)).state];
  }
}

class StoredContent implements Deferred<unknown> {
  private readonly decoder: Decoder;
  private readonly slot: Slot;
  private readonly content: Data;

  constructor(decoder: Decoder, slot: Slot, content: Data) {
    this.decoder = decoder;
    this.slot = slot;
    this.content = content;
  }

  value(): unknown {
    const { decoder } = this;
    const fields = new Cursor(this.content);
    if (fields.isDone) return undefined;
    const members = (): Members => stateOfFile(decoder.vm, decoder.files, fields.count()).members;
    switch (this.slot) {
      case Slot.Variables:
        return readValue(decoder, fields.data());
      case Slot.Functions:
      case Slot.Mixins:
        return readCallable(decoder, fields.count());
      case Slot.Namespaces:
      case Slot.Module:
        return readModule(decoder, fields);
      case Slot.Starred:
      case Slot.Imported:
        return readChain(decoder, fields.nested());
      case Slot.Comments:
        return { group: members(), nodes: readCss(decoder, fields) } satisfies LeadingComments;
      default:
        return members();
    }
  }

  origin(): Span | undefined {
    const fields = new Cursor(this.content);
    if (this.slot !== Slot.Variables || fields.isDone) return undefined;
    fields.data();
    return fields.isDone ? undefined : this.decoder.files.readSpan(fields);
  }
}

export class StoredCells {
  readonly decoder: Decoder;
  /** For each module that nothing has reached, its items so far. */
  private readonly waiting = new Map<number, number[]>();
  private readonly reached = new Set([ENTRY_FILE]);

  constructor(vm: Machine, files: FileTable, items: ItemReader) {
    this.decoder = new Decoder(vm, files, items, (file) => this.reach(file));
  }

  /** Takes what `writeCells` gave. */
  add(pairs: Cursor): void {
    while (!pairs.isDone) {
      const file = pairs.count();
      const item = pairs.count();
      if (this.reached.has(file)) this.restore(file, item);
      else if (this.waiting.has(file)) this.waiting.get(file)!.push(item);
      else this.waiting.set(file, [item]);
    }
  }

  /** Must be called before any cell of the module is used. */
  reach(file: number): ModuleState {
    this.reached.add(file);
    const items = this.waiting.get(file);
    this.waiting.delete(file);
    items?.forEach((item) => this.restore(file, item));
    return stateOfFile(this.decoder.vm, this.decoder.files, file);
  }

  private restore(file: number, item: number): void {
    const { decoder } = this;
    const state = stateOfFile(decoder.vm, decoder.files, file);
    for (const fields = decoder.items.open(item); !fields.isDone;) {
      const slot: Slot = fields.count();
      const cell = this.cellAt(state, file, slot, fields.count(), fields.text());
      decoder.vm.journal.restore(cell, new StoredContent(decoder, slot, fields.data()));
    }
  }

  private cellAt(state: ModuleState, file: number, slot: Slot, uses: number, name: string): Cell<unknown> {
    switch (slot) {
      case Slot.Variables:
      case Slot.Functions:
      case Slot.Mixins:
        return state.members[MEMBER_KINDS[slot]].deferredCell(name);
      case Slot.Namespaces:
        return usesAt(this.decoder.files, state, { state: file, uses }).namespaces.deferredCell(name);
      case Slot.Starred:
        return usesAt(this.decoder.files, state, { state: file, uses }).starred;
      case Slot.Imported:
        return state.members.imported;
      case Slot.Module:
        return state.module;
      case Slot.Comments:
        return state.comments;
      case Slot.CommentGroup:
        return this.decoder.vm.commentGroup;
      default:
        throw new Unusable();
    }
  }
}
