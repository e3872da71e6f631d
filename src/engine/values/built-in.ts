// How a function written in TypeScript presents itself to the evaluator.
import type { DeprecationId } from '../source/deprecations.js';
import type { ChangeId, Level } from '../source/language.js';
import type { Randomness } from './randomness.js';
import type { Value } from './value.js';

/** All that a built-in may do besides returning a value. Anything else would be lost when work is reused. */
export interface CallContext {
  /** That of the file in which the call is written. */
  readonly level: Level;
  /** Reports at the call. */
  warn(message: string): void;
  /** Reports at the call. `message` runs only if the warning is wanted. */
  deprecate(id: DeprecationId, message: () => string): void;
  /** The one way to a random result. Nothing that depends on the call is then reused. */
  randomness(): Randomness;
}

/**
 * `args` has one value for each parameter, defaults filled in, then a `SassArgumentList` if there is a rest
 * parameter. It must not be changed or kept. Faults are thrown as `ScriptError`.
 */
export type BuiltInBody = (args: readonly Value[], context: CallContext) => Value;

export interface Overload {
  /** As between the parentheses of a `@function`: `$list, $separator: auto`. Parsed on first use. */
  readonly parameters: string;
  readonly run: BuiltInBody;
}

/** For a member that not every level has. */
export interface Availability {
  readonly addedBy?: ChangeId;
  readonly removedBy?: ChangeId;
  /** What to do where it is removed, as a sentence without its full stop. */
  readonly advice?: string;
}

export interface BuiltIn extends Availability {
  readonly name: string;
  /** The first that fits the arguments runs. If none does, the nearest in number reports the fault. */
  readonly overloads: readonly Overload[];
  /** For a global function that warns of `global-builtin` whenever it runs: the member to use, as `map.get`. */
  readonly replacement: string | undefined;
}

export interface BuiltInModule {
  readonly functions: readonly BuiltIn[];
  readonly variables?: Readonly<Record<string, Value>>;
  /** The functions of this subject that need no `@use`. */
  readonly globals: readonly BuiltIn[];
}

export function builtIn(name: string, parameters: string, run: BuiltInBody): BuiltIn {
  return { name, overloads: [{ parameters, run }], replacement: undefined };
}

export function overloaded(name: string, bodies: Readonly<Record<string, BuiltInBody>>): BuiltIn {
  const overloads = Object.entries(bodies).map(([parameters, run]) => ({ parameters, run }));
  return { name, overloads, replacement: undefined };
}

/** Warns that the global function `name` will exist only as `replacement`, such as `map.get`. */
export function deprecateGlobalName(name: string, replacement: string, context: CallContext): void {
  context.deprecate('global-builtin', () => {
    const module = replacement.slice(0, replacement.indexOf('.'));
    return `Sass 3 will have no global ${name}().\nAdd @use "sass:${module}", and call ${replacement}().`;
  });
}

export function removedInSass2(member: BuiltIn, advice: string): BuiltIn {
  return { ...member, removedBy: 'noLegacyFunctions', advice };
}

/** A member of `module` as a deprecated global function. */
export function globalAlias(module: string, member: BuiltIn, name: string = member.name): BuiltIn {
  return { name, overloads: member.overloads, replacement: `${module}.${member.name}` };
}
