// Calls that only a browser can work out, which go into the CSS as they are.
import type { CallContext } from '../../values/built-in.js';
import { toCss } from '../../values/serialize.js';
import { SassString } from '../../values/string.js';
import { type Value, ValueKind } from '../../values/value.js';

/** Dart Sass takes no shorter text for a call, whatever it starts with. */
const SHORTEST_CALL = 'min(x)'.length;

function isCall(value: SassString, start: RegExp): boolean {
  return !value.quoted && value.text.length >= SHORTEST_CALL && start.test(value.text);
}

/** Whether `value` may turn into any number of arguments, as `var()` may. */
export function isSubstitution(value: Value): boolean {
  return value.kind === ValueKind.String && isCall(value, /^(?:var|attr|if)\(/i);
}

/** Whether `value` may be a number to a browser, though it is none to Sass. */
export function isSpecialNumber(value: Value): boolean {
  if (value.kind !== ValueKind.String) return value.kind === ValueKind.Calculation;
  return isCall(value, /^(?:calc|clamp|min|max|env|var|attr|if)\(/i);
}

/** Whether `value` is the unquoted `word`, in any letter case. */
export function isKeyword(value: Value, word: string): boolean {
  return value.kind === ValueKind.String && !value.quoted && value.text.toLowerCase() === word;
}

export function cssCall(name: string, args: readonly Value[]): SassString {
  return new SassString(`${name}(${args.map((value) => toCss(value)).join(', ')})`, false);
}

/** Whether the global function that shares its name with a CSS filter is that filter when given `value`. */
export function isFilterAmount(value: Value): boolean {
  return value.kind === ValueKind.Number || isSpecialNumber(value);
}

/** A member of `sass:color` that was called as the CSS filter of the same name. */
export function filterThroughModule(name: string, args: readonly Value[], context: CallContext): SassString {
  const call = cssCall(name, args);
  context.deprecate(
    'color-module-compat',
    () => `color.${name}() is for colors, and will stop standing in for the CSS filter.\n\nWrite ${call.text} alone.`,
  );
  return call;
}

/** Warns for a global function that is deprecated only when it is not the CSS filter of the same name. */
export function deprecateGlobal(name: string, member: string, context: CallContext): void {
  context.deprecate(
    'global-builtin',
    () => `The global ${name}() is going away for colors.\n\nAdd @use "sass:color" and call color.${member}().`,
  );
}
