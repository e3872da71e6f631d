// Applies a table of extensions to a selector. `@extend`, `selector.extend()` and `selector.replace()` all end here.
import { appended } from '../../parser/small-lists.js';
import { active } from '../../source/active-level.js';
import type { Span } from '../../source/file.js';
import { checkSelectorCount, forEachCombination } from '../combinations.js';
import {
  type Combinators,
  complexOf,
  ComplexSelector,
  type CompoundSelector,
  SelectorList,
  type SimpleSelector,
  soleCompound,
  Trait,
  withTrailing,
} from '../selector.js';
import { complexKey, simpleKey, simpleToString } from '../serialize.js';
import { unifyComplexes, weave } from '../weave.js';
import type { Effort } from './effort.js';
import { type Extension, type ExtensionTable, MediaScopeError } from './extension.js';
import { rewrap } from './pseudos.js';
import { type SourceSpecificity, trim } from './trim.js';
import { anyOf, impliesIs, rewrapWithIs } from './within-is.js';

export const enum Mode {
  /** Each target is extended by itself. */
  AnyTarget,
  /** A compound selector is extended only if it has all the targets. */
  AllTargets,
  /** The same, and the selector that had them is dropped. */
  Replace,
}

/** State that all rewrites of one module share. `originals` and `sources` compare selectors by identity. */
export interface Provenance {
  /** The selectors that the author wrote, or that extension made in their place. Trimming spares them. */
  readonly originals: Set<ComplexSelector>;
  readonly sources: SourceSpecificity;
  readonly effort: Effort;
}

/** Where the selector being extended stands. */
export interface Place {
  readonly media: string | undefined;
  readonly span: Span | undefined;
}

/** One position in a compound selector: what is there, and what can stand for it. */
interface Slot {
  readonly own: readonly SimpleSelector[];
  readonly extensions: readonly Extension[];
  /** It is a pseudo selector whose contents were extended. */
  readonly isRewrapped: boolean;
}

type Complexes = readonly ComplexSelector[];

const NO_EXTENSIONS: readonly Extension[] = [];

export class Rewriter {
  readonly table: ExtensionTable;
  readonly provenance: Provenance;
  private readonly place: Place;
  private readonly mode: Mode;
  /** The selector being extended is inside a pseudo selector in which alternatives are written as `:is()`. */
  private usesIs = false;
  /** The nearest pseudo selector around it is one of those, so alternatives for a whole member can join its list. */
  private isInList = false;
  private isOfExtender = false;

  constructor(table: ExtensionTable, provenance: Provenance, place: Place, mode: Mode = Mode.AnyTarget) {
    this.table = table;
    this.provenance = provenance;
    this.place = place;
    this.mode = mode;
  }

  /** Gives `list` itself if no extension applies. */
  list(list: SelectorList): SelectorList {
    const { complexes } = list;
    let result: ComplexSelector[] | undefined;
    for (let i = 0; i < complexes.length; i++) {
      const extended = this.complex(complexes[i]);
      if (extended === undefined) {
        result?.push(complexes[i]);
        continue;
      }
      result ??= complexes.slice(0, i);
      for (let j = 0; j < extended.length; j++) result.push(extended[j]);
      checkSelectorCount(result.length);
    }
    return result === undefined ? list : this.trimmed(result);
  }

  trimmed(complexes: Complexes): SelectorList {
    const { originals, sources } = this.provenance;
    return new SelectorList(trim(complexes, (complex) => originals.has(complex), sources));
  }

  /** As `complex`, for the selector that an `@extend` stands in. */
  extender(complex: ComplexSelector): Complexes | undefined {
    this.isOfExtender = true;
    return this.complex(complex);
  }

  /** All that `complex` becomes, itself first. Undefined if no extension applies. */
  complex(complex: ComplexSelector): Complexes | undefined {
    const choices = complex.leading.length > 1 ? undefined : this.choicesFor(complex);
    if (choices === undefined) return undefined;

    const { originals, effort } = this.provenance;
    const result: ComplexSelector[] = [];
    forEachCombination(choices, (parts) => {
      const woven = weave(parts, complex.lineBreak);
      for (let i = 0; i < woven.length; i++) effort.grow(woven[i], result.push(woven[i]) === 1 ? complex : undefined);
      effort.step();
      checkSelectorCount(result.length);
    });
    if (result.length > 0 && originals.has(complex)) originals.add(result[0]);
    return result;
  }

  /** The alternatives for each part of `complex`, in order. */
  private choicesFor(complex: ComplexSelector): Complexes[] | undefined {
    const { leading, compounds, lineBreak } = complex;
    let choices: Complexes[] | undefined;
    for (let i = 0; i < compounds.length; i++) {
      const extended = this.compound(compounds[i], complex);
      if (extended === undefined) choices?.push([new ComplexSelector('', [compounds[i]], lineBreak)]);
      else if (choices !== undefined) choices.push(extended);
      else if (i > 0) choices = [[new ComplexSelector(leading, compounds.slice(0, i), lineBreak)], extended];
      else choices = [leading === '' ? extended : ledBy(complex, extended)];
    }
    return choices;
  }

  private compound(compound: CompoundSelector, within: ComplexSelector): Complexes | undefined {
    const slots = this.slotsOf(compound.simples);
    if (slots === undefined) return undefined;

    const keepsOwn = this.mode !== Mode.Replace;
    const isWhole = slots.length === 1 && soleCompound(within) !== undefined;
    if (this.usesIs && !(isWhole && this.isInList)) return this.withIs(slots, compound.combinators);
    const result: ComplexSelector[] = [];
    const add = (complex: ComplexSelector): void => {
      const whole = withTrailing(complex, compound.combinators);
      if ((whole.traits & Trait.Useless) === 0) result.push(whole);
    };
    if (slots.length === 1) {
      const { own, extensions, isRewrapped } = slots[0];
      // An untouched compound selector is shared, as thousands of copies of them would stay in the result.
      const isUntouched = !isRewrapped && compound.combinators === '';
      if (keepsOwn || extensions.length === 0)
        add(isUntouched ? new ComplexSelector('', [compound], false) : complexOf(own));
      for (let i = 0; i < extensions.length; i++) {
        this.checkMedia(extensions[i]);
        add(extensions[i].extender);
      }
      return result.length === 0 ? undefined : result;
    }

    const choices = slots.map(({ extensions }) =>
      keepsOwn || extensions.length === 0 ? [undefined, ...extensions] : extensions,
    );
    forEachCombination<Extension | undefined>(choices, (picks) => {
      this.provenance.effort.step();
      const own = slots.flatMap((slot, i) => (picks[i] === undefined ? slot.own : []));
      const extensions = picks.filter((pick) => pick !== undefined);
      if (keepsOwn && extensions.length === 0) result.push(complexOf(own, compound.combinators));
      else this.unify(own, extensions)?.forEach(add);
      checkSelectorCount(result.length);
    });
    const ownKey = keepsOwn && this.provenance.originals.has(within) ? complexKey(result[0]) : undefined;
    return trim(result, (complex) => ownKey !== undefined && complexKey(complex) === ownKey, this.provenance.sources);
  }

  /** One compound selector, with an `:is()` for each slot that has alternatives. */
  private withIs(slots: readonly Slot[], combinators: Combinators): Complexes | undefined {
    const untouched = slots.flatMap(({ own, extensions, isRewrapped }) =>
      extensions.length > 0 || isRewrapped ? [] : own,
    );
    const parts = untouched.length === 0 ? [] : [complexOf(untouched)];
    for (const { own, extensions, isRewrapped } of slots) {
      if (extensions.length === 0 && !isRewrapped) continue;
      extensions.forEach((extension) => this.checkMedia(extension));
      const extenders = extensions.map(({ extender }) => extender).filter(({ traits }) => !(traits & Trait.Bogus));
      const options = this.mode === Mode.Replace && extenders.length > 0 ? extenders : [complexOf(own), ...extenders];
      parts.push(complexOf(anyOf(trim(options, () => false, new Map()))));
    }
    return unifyComplexes(parts)?.map((complex) => withTrailing(complex, combinators));
  }

  private unify(own: readonly SimpleSelector[], extensions: readonly Extension[]): Complexes | undefined {
    const parts = extensions.map((extension) => extension.extender);
    if (parts.some((part) => part.traits & Trait.Useless)) return undefined;
    if (own.length > 0) parts.unshift(complexOf(own));
    const unified = unifyComplexes(parts);
    if (unified !== undefined) for (const extension of extensions) this.checkMedia(extension);
    return unified;
  }

  /** Undefined if extension changes none of `simples`. */
  private slotsOf(simples: readonly SimpleSelector[]): Slot[] | undefined {
    const { table } = this;
    let slots: Slot[] | undefined;
    for (let i = 0; i < simples.length; i++) {
      const simple = simples[i];
      const rewrapped = simple.selector === undefined ? undefined : this.pseudo(simple, simple.selector);
      if (slots === undefined) {
        if (rewrapped === undefined && !table.has(simpleKey(simple))) continue;
        if (i > 0) slots = [{ own: simples.slice(0, i), extensions: NO_EXTENSIONS, isRewrapped: false }];
      }
      if (rewrapped === undefined) slots = appended(slots, this.slotOf(simple, false));
      else slots = (slots ?? []).concat(rewrapped.map((own) => this.slotOf(own, true)));
    }
    if (slots === undefined || this.mode === Mode.AnyTarget || table.size < 2) return slots;
    const found = new Set(slots.flatMap((slot) => slot.extensions.map((extension) => extension.target)));
    return found.size === table.size ? slots : undefined;
  }

  private slotOf(own: SimpleSelector, isRewrapped: boolean): Slot {
    const extenders = this.table.get(simpleKey(own));
    return { own: [own], extensions: extenders === undefined ? NO_EXTENSIONS : [...extenders.values()], isRewrapped };
  }

  private pseudo(simple: SimpleSelector, inner: SelectorList): readonly SimpleSelector[] | undefined {
    const { usesIs: outerUsesIs, isInList } = this;
    this.isInList = active.level.extendWithIs && impliesIs(simple);
    const usesIs = (this.usesIs ||= this.isInList);
    const extended = this.list(inner);
    this.usesIs = outerUsesIs;
    this.isInList = isInList;
    if (extended === inner) return undefined;
    return usesIs ? [rewrapWithIs(simple, extended, !this.isOfExtender)] : rewrap(simple, inner, extended);
  }

  private checkMedia({ media, site }: Extension): void {
    if (media === undefined || media === this.place.media || site === undefined) return;
    const { span } = this.place;
    const message =
      `An @extend inside @media reaches only selectors under the same queries, and "${simpleToString(site.target)}" ` +
      'is also used elsewhere. Move the @extend out, or use a mixin.';
    throw new MediaScopeError(message, site, span && { span, label: 'outside those queries' });
  }
}

/** Those of `extended` that can take the leading combinator of `complex`, with it. */
function ledBy({ leading, lineBreak }: ComplexSelector, extended: Complexes): Complexes {
  return extended
    .filter((complex) => complex.leading === '' || complex.leading === leading)
    .map((complex) => new ComplexSelector(leading, complex.compounds, lineBreak || complex.lineBreak));
}
