// The global names that a file sees: its module's members, and the modules that it uses.
import type { Value } from '../../values/value.js';
import type { Callable } from '../calls/callable.js';
import type { Machine } from '../machine.js';
import type { ModuleChain } from '../modules/chain.js';
import type { Module } from '../modules/module.js';
import type { Source } from '../modules/sources.js';
import { Cell, Table } from '../reuse/cell.js';
import type { CallableLookup } from './callables.js';
import type { GlobalVariable } from './globals.js';

export type CallableKind = 'functions' | 'mixins';
export type MemberKind = 'variables' | CallableKind;

/** The members of one module, or of one block. Files that it `@import`s add to them. */
export class Members {
  readonly variables = new Table<Value>();
  readonly functions = new Table<Callable>();
  readonly mixins = new Table<Callable>();
  /** The modules that imported files forward. */
  readonly imported = new Cell<ModuleChain>('imported', undefined);
  /** By URL. Add to it only through `usesOfImport`. */
  importedUses: Map<string, Uses> | undefined = undefined;

  /** Those of an imported file with its own `@use` rules. They outlast edits of the file. */
  usesOfImport(url: string): Uses {
    let uses = this.importedUses?.get(url);
    if (uses === undefined) (this.importedUses ??= new Map()).set(url, (uses = new Uses()));
    return uses;
  }
}

/** What a file's `@use` rules bring. An imported file without `@use` or `@forward` shares its importer's. */
export class Uses {
  readonly namespaces = new Table<Module>();
  /** The modules used `as *`. */
  readonly starred = new Cell<ModuleChain>('starred', undefined);
}

export class Environment {
  readonly vm: Machine;
  readonly source: Source;
  readonly members: Members;
  readonly uses: Uses;
  readonly plainCss: boolean;
  /** The file runs for an `@import`, so it may run again in the same compile. */
  readonly isImported: boolean;
  /** Each global name is resolved once for the file. */
  variables: Map<string, GlobalVariable> | undefined = undefined;
  functions: Map<string, CallableLookup> | undefined = undefined;
  mixins: Map<string, CallableLookup> | undefined = undefined;

  constructor(vm: Machine, source: Source, members: Members, uses: Uses, isImported = false) {
    this.vm = vm;
    this.source = source;
    this.members = members;
    this.uses = uses;
    this.plainCss = source.sheet.syntax === 'css';
    this.isImported = isImported;
  }
}
