// A list of modules' members: those used `as *`, forwarded or imported. Equal lists are one object, so a recording
// compares them by identity, and what is worked out about a list is worked out once for all compiles.
import type { MemberKind } from '../scope/environment.js';
import { addAll, type Draft, emptyDraft, type Exports, isSameMember, MEMBER_KINDS } from './exports.js';

export interface Conflict {
  readonly kind: MemberKind;
  readonly name: string;
}

export class ModuleChain {
  /** Undefined for the empty list. */
  readonly previous: ModuleChain | undefined;
  readonly exports: Exports;
  private longer: WeakMap<Exports, ModuleChain> | undefined = undefined;
  /** All members so far. It passes to the next link, so that a long list is merged in linear time. */
  private draft: Draft | undefined = undefined;
  private all: Exports | undefined = undefined;
  private checked = false;

  constructor(previous: ModuleChain | undefined, exports: Exports) {
    this.previous = previous;
    this.exports = exports;
  }

  plus(exports: Exports): ModuleChain {
    let chain = this.longer?.get(exports);
    if (chain === undefined) (this.longer ??= new WeakMap()).set(exports, (chain = new ModuleChain(this, exports)));
    return chain;
  }

  /** A name that the last link gives to another member than an earlier link does. */
  conflict(): Conflict | undefined {
    if (this.checked || this.previous?.previous === undefined) return undefined;
    const draft = this.previous.takeDraft();
    for (const kind of MEMBER_KINDS) {
      const earlier = draft[kind];
      for (const name of this.exports[kind].keys()) {
        if (earlier.has(name) && !isSameMember(draft, this.exports, kind, name)) return { kind, name };
      }
    }
    this.draft = addAll(draft, this.exports);
    this.checked = true;
    return undefined;
  }

  /** The members of all links. Later ones win. */
  merged(): Exports {
    return (this.all ??= this.previous?.previous === undefined ? this.exports : this.takeDraft());
  }

  lastWith(kind: MemberKind, name: string): Exports | undefined {
    return linksOf(this).find((exports) => exports[kind].has(name));
  }

  private takeDraft(): Draft {
    const draft = this.draft ?? linksOf(this).reduceRight(addAll, emptyDraft());
    this.draft = undefined;
    return draft;
  }
}

/** The last first. */
export function linksOf(chain: ModuleChain): Exports[] {
  const links: Exports[] = [];
  for (let link = chain; link.previous !== undefined; link = link.previous) links.push(link.exports);
  return links;
}

export const NO_MODULES = new ModuleChain(undefined, emptyDraft());
