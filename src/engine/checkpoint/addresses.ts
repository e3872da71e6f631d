// Names for the cells, tables and built-in objects of a machine that mean the same in another process.
import { TAKEN_CALLABLE } from '../evaluate/calls/declare.js';
import type { Machine } from '../evaluate/machine.js';
import type { ModuleState } from '../evaluate/modules/sources.js';
import type { Cell, Table } from '../evaluate/reuse/cell.js';
import type { MemberKind, Uses } from '../evaluate/scope/environment.js';
import { builtInModuleName } from './built-ins.js';
import { Encoder, stateOfFile } from './codec.js';
import { ENTRY_FILE, type FileTable } from './files.js';
import { required } from './items.js';

/** The numbers are part of the format. The first four are tables, and the others single cells. */
export const enum Slot {
  Variables,
  Functions,
  Mixins,
  Namespaces,
  Starred,
  Imported,
  Module,
  Comments,
  CommentGroup,
  /** Never stored. Without it a late configuration is an error, and an error starts the compile again. */
  FirstLoad,
}

export const MEMBER_KINDS: readonly MemberKind[] = ['variables', 'functions', 'mixins'];

export interface Address {
  /** The file of the module. */
  readonly state: number;
  /** The imported file whose `@use` rules it belongs to, or `state` for the module's own. */
  readonly uses: number;
  readonly slot: Slot;
}

export function usesAt(files: FileTable, state: ModuleState, address: Omit<Address, 'slot'>): Uses {
  return address.uses === address.state ? state.uses : state.members.usesOfImport(files.urlOf(address.uses));
}

/** An encoder that knows the address of each part of the machine. */
export class StateEncoder extends Encoder {
  private addresses: Map<object, Address> | undefined = undefined;
  private builtIns: Map<object, string> | undefined = undefined;

  /** Of a table, a cell without one, `Members` or `Uses`. Those of a block have none. */
  addressOf(part: object): Address | undefined {
    return (this.addresses ??= addressesOf(this.vm, this.files)).get(part);
  }

  /** Undefined for a cell of a block, which is gone when the block ends. */
  addressOfCell(cell: Cell<unknown>): Address | undefined {
    if (cell.table !== undefined) return this.addressOf(cell.table);
    // A resumed compile declares new callables anyway, which equal none that were stored.
    return cell.name === TAKEN_CALLABLE ? undefined : required(this.addressOf(cell));
  }

  /** The `sass:` module that this is, or whose exports or member it is. */
  builtInModuleOf(part: object): string | undefined {
    return (this.builtIns ??= builtInsOf(this.vm)).get(part);
  }
}

function addressesOf(vm: Machine, files: FileTable): Map<object, Address> {
  const addresses = new Map<object, Address>();
  addresses.set(vm.commentGroup, { state: ENTRY_FILE, uses: ENTRY_FILE, slot: Slot.CommentGroup });
  for (let state = 0; state < files.files.length; state++) {
    const add = (part: Table<unknown> | object, slot: Slot, uses = state): void =>
      void addresses.set(part, { state, uses, slot });
    const addUses = (uses: Uses, file: number): void => {
      add(uses, Slot.Namespaces, file);
      add(uses.namespaces, Slot.Namespaces, file);
      add(uses.starred, Slot.Starred, file);
    };
    const { members, uses, module, comments, firstLoad } = stateOfFile(vm, files, state);
    add(members, Slot.Variables);
    MEMBER_KINDS.forEach((kind, slot) => add(members[kind], slot));
    add(members.imported, Slot.Imported);
    add(module, Slot.Module);
    add(comments, Slot.Comments);
    add(firstLoad, Slot.FirstLoad);
    addUses(uses, state);
    members.importedUses?.forEach((imported, url) => addUses(imported, files.idOf({ url })));
  }
  return addresses;
}

function builtInsOf({ library, loader }: Machine): Map<object, string> {
  const names = new Map<object, string>();
  for (const name of library.moduleNames) {
    for (const level of loader.levels.all) {
      const module = library.module(name, level)!;
      const written = builtInModuleName(name, level);
      names.set(module, written).set(module.exports, written);
      for (const kind of MEMBER_KINDS) for (const member of module.exports[kind].values()) names.set(member, written);
    }
  }
  return names;
}
