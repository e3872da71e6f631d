// Reading variables, and finding where their values came from.
import type { Span } from '../../source/file.js';
import { type Expression, ExpressionKind, type VariableReference } from '../../ast/expressions.js';
import type { Value } from '../../values/value.js';
import type { Module } from '../modules/module.js';
import type { Cell } from '../reuse/cell.js';
import type { Members } from './environment.js';
import { type Code, type Frame, frameAbove, type OriginCode } from './frame.js';
import { globalVariable, moduleNamed } from './globals.js';
import { inferOrigin } from './local-origins.js';
import { outerVariable } from './nested-forwards.js';
import type { Place, Scope } from './scope.js';
import { unknownMember } from './unknown.js';

export function compileVariable(scope: Scope, node: VariableReference): Code {
  const { name, namespace } = node;
  if (namespace !== undefined) return memberReader(scope, namespace, node);
  const slot = scope.certainSlot(name, node.start);
  if (slot >= 0) return slotReader(slot);
  const places = scope.placesOf(name, node.start);
  return places.length === 0 ? globalReader(scope, node) : placesReader(scope, places, node);
}

function memberReader(scope: Scope, namespace: string, node: VariableReference): Code {
  const { journal } = scope.vm;
  const member = moduleVariable(scope, namespace, node.name, node);
  return () => journal.read(member() ?? fail(scope, node))!;
}

function globalReader(scope: Scope, node: VariableReference): Code {
  const { journal } = scope.vm;
  const global = globalVariable(scope.env, node.name);
  const { own } = global;
  return () => journal.read(own) ?? global.read(node) ?? fail(scope, node);
}

function placesReader(scope: Scope, places: readonly Place[], node: VariableReference): Code {
  const { name } = node;
  const outer = outerVariable(scope, name);
  return (frame) => readLocal(scope, places, name, frame) ?? outer.read(node, frame) ?? fail(scope, node);
}

const slotReaders: Code[] = [];

/** Most reads are of a slot, and one closure serves them all. */
function slotReader(slot: number): Code {
  return (slotReaders[slot] ??= (frame) => frame[slot] as Value);
}

function fail(scope: Scope, node: VariableReference): never {
  throw unknownMember(scope, 'variables', node.namespace, node.name, node);
}

/** Finds `namespace.$name` anew only when the namespace names another module. */
export function moduleVariable(
  scope: Scope,
  namespace: string,
  name: string,
  span: Span,
): () => Cell<Value> | undefined {
  const { env } = scope;
  const { journal } = scope.vm;
  const used = env.uses.namespaces.cell(namespace);
  let module: Module | null = null;
  let cell: Cell<Value> | undefined;
  return () => {
    if (journal.read(used) !== module) {
      module = moduleNamed(env, namespace, span);
      cell = module.exports.variables.get(name);
    }
    return cell;
  };
}

export function cellAt(place: Place, name: string, frame: Frame): Cell<Value> {
  return (frameAbove(frame, place.hops)[place.slot] as Members).variables.cell(name);
}

export function valueAt(scope: Scope, place: Place, name: string, frame: Frame): Value | undefined {
  if (place.kind === 'members') return scope.vm.journal.read(cellAt(place, name, frame));
  return (place.hops === 0 ? frame : frameAbove(frame, place.hops))[place.slot] as Value | undefined;
}

export function readLocal(scope: Scope, places: readonly Place[], name: string, frame: Frame): Value | undefined {
  for (let at = 0; at < places.length; at++) {
    const value = valueAt(scope, places[at], name, frame);
    if (value !== undefined) return value;
  }
  return undefined;
}

/** A variable passes on the origin of its value. Any other expression is an origin itself. */
export function compileOrigin(scope: Scope, node: Expression): OriginCode {
  const { rule } = scope.unit;
  if (rule === undefined) return keptOrigin(scope, node);
  return inferOrigin(scope, rule, node, (outer) => keptOrigin(scope, outer));
}

function keptOrigin(scope: Scope, node: Expression): OriginCode {
  if (node.kind !== ExpressionKind.Variable) return () => node;
  const { name, namespace } = node;
  if (namespace !== undefined) {
    const member = moduleVariable(scope, namespace, name, node);
    return () => {
      const cell = member();
      return (cell && scope.vm.journal.readOrigin(cell)) ?? node;
    };
  }

  const slot = scope.certainSlot(name, node.start);
  if (slot >= 0) return scope.unit.stride === 2 ? (frame) => frame[slot + 1] as Span : () => node;
  const places = scope.placesOf(name, node.start);
  const global = globalVariable(scope.env, name);
  if (places.length === 0) return () => global.readOrigin(node) ?? node;
  return (frame) => {
    for (const place of places) {
      if (valueAt(scope, place, name, frame) === undefined) continue;
      if (place.kind === 'members') return scope.vm.journal.readOrigin(cellAt(place, name, frame)) ?? node;
      return place.hasOrigin ? (frameAbove(frame, place.hops)[place.slot + 1] as Span) : node;
    }
    // As in Dart Sass, what a nested `@import` forwards is passed over here.
    return global.readOrigin(node) ?? node;
  };
}
