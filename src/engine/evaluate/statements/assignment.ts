// `$name: value`, with `!default`, `!global` and a namespace.
import { SassError } from '../../source/errors.js';
import { placeOf, type Span } from '../../source/file.js';
import { ExpressionKind } from '../../ast/expressions.js';
import type { Assignment } from '../../ast/statements.js';
import { NULL, type Value } from '../../values/value.js';
import { compileStored } from '../expressions/slash.js';
import { assignedCell } from '../modules/exports.js';
import { type Code, type Frame, frameAbove, type OriginCode, type Step } from '../scope/frame.js';
import { assignable, globalVariable, moduleNamed } from '../scope/globals.js';
import { MaybeForwarded, outerVariable } from '../scope/nested-forwards.js';
import type { Place, Scope } from '../scope/scope.js';
import { unknownMember } from '../scope/unknown.js';
import { cellAt, compileOrigin, moduleVariable, readLocal, valueAt } from '../scope/variables.js';

export function compileAssignment(scope: Scope, node: Assignment): Step {
  const value = compileStored(scope, node.value);
  if (node.namespace !== undefined) return assignToModule(scope, node, node.namespace, value);
  if (scope.isRoot && !node.isGlobal) return assignAtRoot(scope, node, value);

  const origin = scope.unit.stride === 2 ? compileOrigin(scope, node.value) : undefined;
  const places = node.isDefault ? scope.placesOf(node.name, node.start) : undefined;
  const assign = node.isGlobal ? assignGlobal(scope, node, value, origin!) : assignLocal(scope, node, value, origin);
  return places === undefined ? assign : unlessDefined(scope, node, places, assign);
}

function unlessDefined(scope: Scope, node: Assignment, places: readonly Place[], assign: Step): Step {
  const { name } = node;
  const outer = outerVariable(scope, name);
  return (frame) => {
    if (scope.isRoot && configure(scope, node)) return undefined;
    const present = readLocal(scope, places, name, frame) ?? outer.read(node, frame);
    return present === undefined || present === NULL ? assign(frame) : undefined;
  };
}

/** Gives a `!default` variable the value that `with` has for it, if there is one. */
function configure(scope: Scope, node: Assignment): boolean {
  const given = scope.vm.configuration.take(node.name);
  if (given === undefined || given.value === NULL) return false;
  globalVariable(scope.env, node.name).assign(given.value, given.origin, node);
  return true;
}

function assignAtRoot(scope: Scope, node: Assignment, value: Code): Step {
  const global = globalVariable(scope.env, node.name);
  const origin = node.value.kind === ExpressionKind.Variable ? compileOrigin(scope, node.value) : undefined;
  const place = placeOf(node.value);
  return (frame) => {
    if (node.isDefault) {
      if (configure(scope, node)) return undefined;
      const present = global.read(node);
      if (present !== undefined && present !== NULL) return undefined;
    }
    global.assign(value(frame), origin === undefined ? place : origin(frame), node);
    return undefined;
  };
}

function assignGlobal(scope: Scope, node: Assignment, value: Code, origin: OriginCode): Step {
  const { reporter } = scope.vm;
  const { source } = scope.env;
  const global = outerVariable(scope, node.name);
  const { noNewGlobals } = node.file.level;
  const checks = noNewGlobals || reporter.wants(source, 'new-global');
  return (frame) => {
    if (checks && !global.isDefined(node, frame)) {
      const mend = scope.isRoot
        ? 'At the top level the flag changes nothing, so remove it.'
        : `Declare it first, with "$${node.name}: null" at the top level.`;
      if (noNewGlobals) throw new SassError(`!global cannot create $${node.name}. ${mend}`, node);
      reporter.warn(
        source,
        'new-global',
        `!global creates $${node.name} here, which Sass 2 will refuse.\n${mend}`,
        node,
      );
    }
    global.assign(value(frame), origin(frame), node, frame);
    return undefined;
  };
}

function assignToModule(scope: Scope, node: Assignment, namespace: string, value: Code): Step {
  const { journal } = scope.vm;
  const member = moduleVariable(scope, namespace, node.name, node);
  const origin = compileOrigin(scope, node.value);
  return (frame) => {
    if (node.isDefault) {
      const present = member();
      if (present !== undefined && journal.read(present) !== NULL) return undefined;
    }
    const result = value(frame);
    const cell = assignedCell(moduleNamed(scope.env, namespace, node).exports, node.name);
    if (cell === undefined) throw unknownMember(scope, 'variables', namespace, node.name, node);
    journal.write(assignable(cell, node), result, origin(frame));
    return undefined;
  };
}

/** Sets the innermost variable of that name that is defined, and else makes one in this block. */
function assignLocal(scope: Scope, node: Assignment, value: Code, origin: OriginCode | undefined): Step {
  const { name } = node;
  const slot = scope.certainSlot(name, node.start);
  if (slot >= 0) return assignSlot(slot, value, origin);
  let places = scope.placesOf(name, node.start);
  if (places.at(-1)?.certain !== true && scope.members === undefined) {
    const local = scope.locals?.get(name) ?? scope.declare(name, node.end);
    places = scope.placesOf(name, node.end);
    if (places.length === 1 && !scope.semiGlobal) {
      if (!node.isDefault) local.certainFrom = node.end;
      return assignSlot(local.slot, value, origin);
    }
  }

  const { journal } = scope.vm;
  const global = scope.semiGlobal ? globalVariable(scope.env, name) : undefined;
  const forwarded = scope.forwards && new MaybeForwarded(scope, name);
  return (frame) => {
    const result = value(frame);
    const from = origin === undefined ? node.value : origin(frame);
    for (let at = 0; at < places.length; at++) {
      if (valueAt(scope, places[at], name, frame) !== undefined)
        return store(scope, places[at], name, frame, result, from);
    }
    const cell = global?.takesAssignments() ? global.own : forwarded?.forwardedCell(node, frame);
    if (cell === undefined) return store(scope, places[0], name, frame, result, from);
    journal.write(cell, result, from);
    return undefined;
  };
}

function assignSlot(slot: number, value: Code, origin: OriginCode | undefined): Step {
  if (origin === undefined) {
    return (frame) => {
      frame[slot] = value(frame);
      return undefined;
    };
  }
  return (frame) => {
    const result = value(frame);
    frame[slot + 1] = origin(frame);
    frame[slot] = result;
    return undefined;
  };
}

function store(scope: Scope, place: Place, name: string, frame: Frame, value: Value, origin: Span): undefined {
  if (place.kind === 'members') {
    scope.vm.journal.write(cellAt(place, name, frame), value, origin);
  } else {
    const holder = frameAbove(frame, place.hops);
    holder[place.slot] = value;
    if (place.hasOrigin) holder[place.slot + 1] = origin;
  }
  return undefined;
}
