// A style rule's selector while it is being extended.
import { active } from '../../source/active-level.js';
import { checkSelectorCount, placed } from '../combinations.js';
import { type ComplexSelector, SelectorList, Trait } from '../selector.js';
import type { SelectorSite } from '../sites.js';
import { Backlog } from './backlog.js';
import { type Provenance, Rewriter } from './rewrite.js';
import type { Targets } from './targets.js';
import { TRIM_LIMIT } from './trim.js';

/** Told of each target that a rule's selector has come to mention, perhaps more than once. */
export type OnMention = (target: string, rule: Rule) => void;

/** In simple selectors. A smaller selector is extended sooner than a backlog for it is set up. */
const MIN_BACKLOG_SIZE = 16;

export class Rule {
  readonly site: SelectorSite;
  /** Whether any extension has applied to it. */
  changed = false;
  private readonly targets: Targets;
  private readonly onMention: OnMention;
  private members: SelectorList | LongList;
  private backlog: { readonly extensions: Backlog; readonly provenance: Provenance } | undefined = undefined;

  constructor(site: SelectorSite, list: SelectorList, targets: Targets, onMention: OnMention) {
    this.site = site;
    this.targets = targets;
    this.onMention = onMention;
    this.members = list;
    this.announce(list, []);
  }

  get list(): SelectorList {
    this.applyBacklog();
    return this.members instanceof LongList ? new SelectorList(this.members.toArray()) : this.members;
  }

  /** `hits` are the targets of `rewriter` that this rule mentions. */
  extend(rewriter: Rewriter, hits: readonly string[]): void {
    if (this.postpone(rewriter)) return;
    this.applyBacklog();
    let { members } = this;
    if (members instanceof SelectorList && members.complexes.length > TRIM_LIMIT) {
      members = this.members = new LongList(members.complexes, this.targets, (key) => this.onMention(key, this));
    }
    if (members instanceof LongList) {
      if (members.extend(rewriter, hits)) this.changed = true;
      if (members.length <= TRIM_LIMIT) this.members = rewriter.trimmed(members.toArray());
      return;
    }
    const extended = rewriter.list(members);
    if (extended === members) return;
    this.members = extended;
    this.changed = true;
    this.announce(extended, members.complexes);
  }

  private postpone({ table, provenance }: Rewriter): boolean {
    const { members, targets } = this;
    if (this.backlog === undefined) {
      // Sass 2 rewrites what `:is()` holds by other rules, which the backlog does not know.
      if (active.level.extendWithIs) return false;
      if (!this.changed || targets.anyNested || !(members instanceof SelectorList)) return false;
      if ((members.traits & (Trait.Nested | Trait.Useless)) !== Trait.Nested || members.size < MIN_BACKLOG_SIZE)
        return false;
      const { complexes } = members;
      if (complexes.length > 1 && !complexes.every((complex) => provenance.originals.has(complex))) return false;
      this.backlog = { extensions: new Backlog(members, targets), provenance };
    }
    return this.backlog.extensions.take(table);
  }

  /** Postponed extenders mention no target, so `onMention` need not hear of the result. */
  private applyBacklog(): void {
    const { backlog, site } = this;
    if (backlog === undefined) return;
    this.backlog = undefined;
    try {
      for (const table of backlog.extensions.tables()) {
        this.members = new Rewriter(table, backlog.provenance, site).list(this.members as SelectorList);
      }
    } catch (error) {
      throw placed(error, site.span);
    }
  }

  /** The members that the rule `had` before were announced then. */
  private announce(list: SelectorList, had: readonly ComplexSelector[]): void {
    const mention = (key: string): void => this.onMention(key, this);
    const { complexes } = list;
    for (let i = 0; i < complexes.length; i++) {
      if (!had.includes(complexes[i])) this.targets.forEachIn(complexes[i], mention);
    }
  }
}

interface Link {
  /** Undefined if extension removed this member of the list. */
  complex: ComplexSelector | undefined;
  next: Link | undefined;
}

/**
 * A list too long to be trimmed, so its members no longer affect one another. An extension touches only those that
 * mention its target, which keeps ten thousand `@extend`s of one placeholder linear.
 */
class LongList {
  length = 0;
  private readonly head: Link = { complex: undefined, next: undefined };
  private readonly byTarget = new Map<string, Set<Link>>();
  private readonly targets: Targets;
  private readonly onMention: (target: string) => void;

  constructor(complexes: readonly ComplexSelector[], targets: Targets, onMention: (target: string) => void) {
    this.targets = targets;
    this.onMention = onMention;
    this.replace(this.head, complexes);
  }

  toArray(): ComplexSelector[] {
    const complexes: ComplexSelector[] = [];
    for (let link: Link | undefined = this.head; link !== undefined; link = link.next) {
      if (link.complex !== undefined) complexes.push(link.complex);
    }
    return complexes;
  }

  /** Whether any member changed. */
  extend(rewriter: Rewriter, hits: readonly string[]): boolean {
    const links = new Set<Link>();
    for (const target of hits) this.byTarget.get(target)?.forEach((link) => links.add(link));
    let changed = false;
    for (const link of links) {
      const extended = link.complex && rewriter.complex(link.complex);
      if (extended === undefined) continue;
      this.length--;
      this.replace(link, extended);
      changed = true;
    }
    return changed;
  }

  private replace(first: Link, complexes: readonly ComplexSelector[]): void {
    checkSelectorCount((this.length += complexes.length));
    first.complex = undefined;
    let link = first;
    const index = (target: string): void => {
      const links = this.byTarget.get(target);
      if (links !== undefined) return void links.add(link);
      this.byTarget.set(target, new Set([link]));
      this.onMention(target);
    };
    for (let i = 0; i < complexes.length; i++) {
      if (i === 0) link.complex = complexes[i];
      else link = link.next = { complex: complexes[i], next: link.next };
      this.targets.forEachIn(complexes[i], index);
    }
  }
}
