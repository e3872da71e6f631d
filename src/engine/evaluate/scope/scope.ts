// What is known of names while a block is compiled. Sass decides at run time which scope an assignment lands in, so a
// name resolves to a short list of places to try. Nearly always the list is one slot that is sure to be set, or empty.
import { placeOf, type Span } from '../../source/file.js';
import type { Expression } from '../../ast/expressions.js';
import type { FunctionRule } from '../../ast/statements.js';
import type { Machine } from '../machine.js';
import type { Environment } from './environment.js';
import { type Code, FIRST_SLOT } from './frame.js';

/** The code that shares one frame. */
export class Unit {
  readonly kind: 'file' | 'function' | 'mixin';
  /** 2 where each variable's origin is kept in the slot after it. Few functions need that. */
  readonly stride: 1 | 2;
  size = FIRST_SLOT;
  /** The function, if it keeps no origins. */
  rule: FunctionRule | undefined = undefined;

  constructor(kind: Unit['kind'], stride: 1 | 2) {
    this.kind = kind;
    this.stride = stride;
  }

  allocate(): number {
    const slot = this.size;
    this.size += this.stride;
    return slot;
  }
}

/** Offsets say where it is visible, so that an expression can be compiled later than the statements around it. */
export interface Local {
  readonly slot: number;
  /** It is set whenever its block runs. */
  readonly isParameter: boolean;
  /** Code from this offset on may find it set. */
  readonly possibleFrom: number;
  /** Code from this offset on is sure to. */
  certainFrom: number;
}

const NEVER = 0x3fffffff;

/** Where a scope keeps `Members`. Only a block that declares callables or imports a file has them. */
export interface MembersSlot {
  readonly unit: Unit;
  readonly slot: number;
}

/** Where a block keeps the `ModuleChain` that the files imported in it forward. */
export interface ForwardsSlot extends MembersSlot {
  /** That of the next block outward with imports. */
  readonly outer: ForwardsSlot | undefined;
  /** It belongs to the top level of a file with `@use` or `@forward` that is imported inside a block. */
  readonly isOfFile: boolean;
}

export interface Place {
  /** `slot` holds the value; `members` holds the `Members` in which to look the name up. */
  readonly kind: 'slot' | 'members';
  /** How many frames up. */
  readonly hops: number;
  readonly slot: number;
  readonly hasOrigin: boolean;
  readonly certain: boolean;
}

export type BlockKind = 'block' | 'branch' | 'loop' | 'content';

export class Scope {
  readonly vm: Machine;
  readonly env: Environment;
  readonly unit: Unit;
  readonly parent: Scope | undefined;
  /** Only control flow lies between here and the top level, so assignments reach global variables. */
  readonly semiGlobal: boolean;
  /** The block may run again in the same frame, and must then start with its locals unset. */
  readonly repeats: boolean;
  inContent = false;
  locals: Map<string, Local> | undefined = undefined;
  members: MembersSlot | undefined = undefined;
  /** That of this block or the nearest around it that imports a file. */
  forwards: ForwardsSlot | undefined;

  constructor(env: Environment, unit: Unit, parent: Scope | undefined, semiGlobal: boolean, repeats: boolean) {
    this.vm = env.vm;
    this.env = env;
    this.unit = unit;
    this.parent = parent;
    this.semiGlobal = semiGlobal;
    this.repeats = repeats;
    this.forwards = parent?.forwards;
  }

  /** Declarations here are the module's own. */
  get isRoot(): boolean {
    return this.parent === undefined;
  }

  /** A node's place, for the CSS to hold. The tree of a mixin lives on anyway, and that of a file need not. */
  placeOf(node: Span): Span {
    return this.unit.kind === 'file' ? placeOf(node) : node;
  }

  compile(node: Expression): Code {
    return this.vm.dispatch.expression(this, node);
  }

  child(kind: BlockKind): Scope {
    const isControl = kind === 'branch' || kind === 'loop';
    const repeats = this.repeats || kind === 'loop' || kind === 'content';
    const scope = new Scope(this.env, this.unit, this, this.semiGlobal && isControl, repeats);
    scope.inContent = this.inContent || kind === 'content';
    return scope;
  }

  declare(name: string, possibleFrom: number): Local {
    const local = { slot: this.unit.allocate(), isParameter: false, possibleFrom, certainFrom: NEVER };
    (this.locals ??= new Map()).set(name, local);
    return local;
  }

  declareParameter(name: string, from = 0, slot: number = this.unit.allocate()): number {
    (this.locals ??= new Map()).set(name, { slot, isParameter: true, possibleFrom: from, certainFrom: from });
    return slot;
  }

  /** The slot of a variable that is sure to be in this frame at `offset`, or else -1. */
  certainSlot(name: string, offset: number): number {
    return findCertain(this, name, offset);
  }

  /** The local places that may hold a variable, innermost first. If the last is not certain, the globals come next. */
  placesOf(name: string, offset: number): Place[] {
    const places: Place[] = [];
    collect(this, name, offset, places);
    return places;
  }

  /** The places that may hold local functions and mixins, innermost first. */
  memberPlaces(): Place[] {
    const places: Place[] = [];
    collect(this, undefined, 0, places);
    return places;
  }

  hopsTo(unit: Unit): number {
    return hopsBetween(this, unit);
  }
}

function findCertain(from: Scope, name: string, offset: number): number {
  for (let scope = from; scope.parent !== undefined && scope.unit === from.unit; scope = scope.parent) {
    const local = scope.locals?.get(name);
    if (local !== undefined && offset >= local.possibleFrom) return offset >= local.certainFrom ? local.slot : -1;
    if (scope.members !== undefined) break;
  }
  return -1;
}

function collect(from: Scope, name: string | undefined, offset: number, places: Place[]): void {
  for (let scope = from; scope.parent !== undefined; scope = scope.parent) {
    const local = name === undefined ? undefined : scope.locals?.get(name);
    const { unit } = scope;
    // Another unit may be called before or after the assignment.
    if (local !== undefined && (unit !== from.unit || offset >= local.possibleFrom)) {
      const certain = unit === from.unit ? offset >= local.certainFrom : local.isParameter;
      const hops = unit === from.unit ? 0 : hopsBetween(from, unit);
      places.push({ kind: 'slot', hops, slot: local.slot, hasOrigin: unit.stride === 2, certain });
      if (certain) return;
    }
    if (scope.members !== undefined) {
      const { slot } = scope.members;
      places.push({
        kind: 'members',
        hops: hopsBetween(from, scope.members.unit),
        slot,
        hasOrigin: true,
        certain: false,
      });
    }
  }
}

function hopsBetween(from: Scope, unit: Unit): number {
  let hops = 0;
  for (let scope = from; scope.unit !== unit; scope = scope.parent!) {
    if (scope.parent!.unit !== scope.unit) hops++;
  }
  return hops;
}
