// Recordings compare modules and their exports by identity. A module that is evaluated again, because a value changed,
// mostly has the same members as before: a variable is exported as its cell, whatever that holds. Giving it the old
// objects then lets the code that uses it be replayed, unless that code read the value.
import type { Exports } from '../modules/exports.js';
import type { Forward, Module } from '../modules/module.js';

export class ModuleInterner {
  private exports: Exports | undefined = undefined;
  /** What another module gets by forwarding this one is cached by its exports object, so that is kept only if these match. */
  private forwards: readonly Forward[] = [];
  /** The last module, if it had no style rules. One with rules would seldom match, and would keep its CSS alive. */
  private module: Module | undefined = undefined;

  /** `module`, or an earlier one that nothing can tell from it. */
  intern(module: Module): Module {
    const earlier = sameItems(this.forwards, module.forwards, sameForward) ? this.exports : undefined;
    const exports = earlier && sameExports(earlier, module.exports) ? earlier : module.exports;
    const present = exports === module.exports ? module : { ...module, exports };
    this.exports = exports;
    this.forwards = module.forwards;
    if (present.sites.length > 0) return present;
    if (this.module === undefined || !sameModules(this.module, present)) this.module = present;
    return this.module;
  }
}

function sameExports(a: Exports, b: Exports): boolean {
  const same: Record<keyof Exports, boolean> = {
    variables: sameEntries(a.variables, b.variables),
    functions: sameEntries(a.functions, b.functions),
    mixins: sameEntries(a.mixins, b.mixins),
    shadowed: sameEntries(a.shadowed, b.shadowed),
  };
  return !Object.values(same).includes(false);
}

/** The order counts, as `meta.module-variables()` shows it. */
function sameEntries<T>(a: ReadonlyMap<string, T> | undefined, b: ReadonlyMap<string, T> | undefined): boolean {
  if (a === b) return true;
  if (a === undefined || b === undefined || a.size !== b.size) return false;
  const others = b.entries();
  for (const [name, member] of a) {
    const other = others.next().value!;
    if (name !== other[0] || member !== other[1]) return false;
  }
  return true;
}

/** `url` is the same for all that one interner sees, and neither module has a rule or an `@extend`. */
function sameModules(a: Module, b: Module): boolean {
  const same: Record<Exclude<keyof Module, 'url' | 'sites' | 'hasExtends'>, boolean> = {
    exports: a.exports === b.exports,
    hasCss: a.hasCss === b.hasCss,
    css: sameItems(a.css, b.css),
    upstream: sameItems(a.upstream, b.upstream),
    comments: sameComments(a.comments, b.comments),
    forwards: sameItems(a.forwards, b.forwards, sameForward),
    defaults: a.defaults?.join() === b.defaults?.join(),
  };
  return !Object.values(same).includes(false);
}

function sameForward(a: Forward, b: Forward): boolean {
  return a.module === b.module && a.rule === b.rule;
}

export function sameComments(a: Module['comments'], b: Module['comments']): boolean {
  return a === b || sameItems([...(a ?? [])].flat(2), [...(b ?? [])].flat(2));
}

export function sameItems<T>(a: readonly T[], b: readonly T[], same: (x: T, y: T) => boolean = Object.is): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (!same(a[at], b[at])) return false;
  return true;
}
