// Extension within one module. The order of the output depends on the order in which rules and `@extend`s were met,
// so they are replayed in that order: a rule takes the extensions before it, and an extension goes to the rules, and
// to the other extensions, before it.
import { placed } from '../combinations.js';
import { type ComplexSelector, isInvisible, type SimpleSelector, Trait } from '../selector.js';
import { complexKey, simpleKey } from '../serialize.js';
import type { ExtendSite, SelectorSite, Site } from '../sites.js';
import { specificityOf } from '../specificity.js';
import type { Effort } from './effort.js';
import { type Extenders, extendersOf, type Extension, type ExtensionTable, mergeExtensions } from './extension.js';
import type { PrivateCopies } from './private-copies.js';
import { type Provenance, Rewriter } from './rewrite.js';
import { Rule } from './rule.js';
import { forEachSimple, type Targets } from './targets.js';

/** What the modules of one compile have in common. */
export interface Shared {
  readonly targets: Targets;
  readonly copies: PrivateCopies;
  readonly sources: Map<SimpleSelector, number>;
  readonly effort: Effort;
}

export class Scope {
  /** Its own extensions, and those that it has inherited. */
  readonly table: ExtensionTable = new Map();
  readonly rules = new Map<SelectorSite, Rule>();
  /** By each target that their selectors mention. Most targets have one rule, which is then not put in a set. */
  readonly rulesByTarget = new Map<string, Rule | Set<Rule>>();
  /** The `@extend`s that must find their target. */
  readonly required: ExtendSite[] = [];
  /** By each target that their extenders mention. */
  private readonly extensionsByMention = new Map<string, Extension[]>();
  private readonly shared: Shared;
  private readonly provenance: Provenance;

  constructor(shared: Shared) {
    this.shared = shared;
    this.provenance = { originals: new Set(), sources: shared.sources, effort: shared.effort };
  }

  replay(sites: readonly Site[]): void {
    for (let i = 0; i < sites.length; i++) {
      const site = sites[i];
      this.shared.effort.step();
      try {
        if (site.kind === 'selector') this.addRule(site);
        else this.addExtend(site);
      } catch (error) {
        throw placed(error, site.span);
      }
    }
  }

  /** Applies, all at once, the extensions of the modules that loaded this one. */
  inherit(tables: Iterable<ExtensionTable>): void {
    const fresh: ExtensionTable = new Map();
    for (const table of tables) {
      for (const [target, extenders] of table) {
        if (isPrivate(target)) continue;
        const applies = this.rulesByTarget.has(target) || this.extensionsByMention.has(target);
        const known = extendersOf(this.table, target);
        const news = applies ? extendersOf(fresh, target) : undefined;
        extenders.forEach((extension, key) => {
          this.shared.effort.step();
          const earlier = known.get(key);
          const merged = earlier === undefined ? extension : mergeExtensions(earlier, extension);
          known.set(key, merged);
          news?.set(key, merged);
        });
      }
    }
    const targets = Array.from(fresh.keys());
    this.extendExtensions(
      targets.flatMap((target) => this.extensionsByMention.get(target) ?? []),
      fresh,
    );
    this.extendRules(targets, fresh);
  }

  private readonly onMention = (target: string, rule: Rule): void => {
    const rules = this.rulesByTarget.get(target);
    if (rules === undefined) this.rulesByTarget.set(target, rule);
    else if (rules instanceof Set) rules.add(rule);
    else if (rules !== rule) this.rulesByTarget.set(target, new Set([rules, rule]));
  };

  private addRule(site: SelectorSite): void {
    const written = this.shared.copies.listOf(site);
    const { complexes } = written;
    if (!isInvisible(written)) for (let i = 0; i < complexes.length; i++) this.provenance.originals.add(complexes[i]);
    // Many rules are here only because they hold an `@extend`.
    if (!this.shared.targets.occurIn(written)) return;
    const list = this.table.size === 0 ? written : new Rewriter(this.table, this.provenance, site).list(written);
    const rule = new Rule(site, list, this.shared.targets, this.onMention);
    rule.changed = list !== written;
    this.rules.set(site, rule);
  }

  private addExtend(site: ExtendSite): void {
    const target = simpleKey(site.target);
    const { media, optional } = site;
    const affected = this.extensionsByMention.get(target);
    const known = extendersOf(this.table, target);
    const news: Extenders = new Map();
    const { complexes, traits } = this.rules.get(site.extender)?.list ?? this.shared.copies.listOf(site.extender);
    const extenders = traits & Trait.Useless ? complexes.filter((each) => !(each.traits & Trait.Useless)) : complexes;
    if (!optional && extenders.length > 0) this.required.push(site);

    for (let i = 0; i < extenders.length; i++) {
      const extender = extenders[i];
      const extension = { extender, target, media, optional, site };
      const key = complexKey(extender);
      if (!this.record(known, key, extension, true)) continue;
      news.set(key, extension);
      this.noteSource(extender);
    }
    if (news.size === 0) return;
    const fresh: ExtensionTable = new Map();
    fresh.set(target, news);
    for (const derived of affected === undefined ? [] : this.extendExtensions(affected.slice(), fresh)) {
      // A loop has led back to this target.
      if (derived.target === target) news.set(complexKey(derived.extender), derived);
    }
    this.extendRules([target], fresh);
  }

  /** Adds an extension to the table. Gives false if the same selector already extends the target. */
  private record(known: Extenders, key: string, extension: Extension, deep: boolean): boolean {
    const earlier = known.get(key);
    known.set(key, earlier === undefined ? extension : mergeExtensions(earlier, extension));
    if (earlier !== undefined) return false;
    const index = (mention: string): void => {
      const extensions = this.extensionsByMention.get(mention);
      if (extensions === undefined) this.extensionsByMention.set(mention, [extension]);
      else extensions.push(extension);
    };
    this.shared.targets.forEachIn(extension.extender, index, deep);
    return true;
  }

  private noteSource(extender: ComplexSelector): void {
    const { sources } = this.shared;
    const specificity = specificityOf(extender);
    forEachSimple(extender, true, (simple) => {
      if (!sources.has(simple)) sources.set(simple, specificity);
    });
  }

  /** What extends an extender extends its target too. Gives the extensions that this adds. */
  private extendExtensions(extensions: readonly Extension[], fresh: ExtensionTable): Extension[] {
    const added: Extension[] = [];
    for (const extension of extensions) {
      const { extender, target, media, optional, site } = extension;
      const known = extendersOf(this.table, target);
      try {
        const results = new Rewriter(fresh, this.provenance, { media, span: site?.extender.span }).extender(extender);
        results?.forEach((result, i) => {
          const key = complexKey(result);
          if (i === 0 && key === complexKey(extender)) return;
          const derived = { extender: result, target, media, optional, site };
          // Not inside pseudo selectors, where a loop would nest them for ever.
          if (this.record(known, key, derived, false)) added.push(derived);
        });
      } catch (error) {
        throw placed(error, site?.span);
      }
    }
    return added;
  }

  private extendRules(targets: readonly string[], fresh: ExtensionTable): void {
    // Extending adds rules to the sets, so those that are hit are listed first.
    if (targets.length === 1) {
      const rules = this.rulesWith(targets[0]);
      for (let i = 0; i < rules.length; i++) this.extendRule(rules[i], targets, fresh);
      return;
    }
    const hits = new Map<Rule, string[]>();
    for (const target of targets) {
      for (const rule of this.rulesWith(target)) {
        const found = hits.get(rule);
        if (found === undefined) hits.set(rule, [target]);
        else found.push(target);
      }
    }
    hits.forEach((found, rule) => this.extendRule(rule, found, fresh));
  }

  private rulesWith(target: string): Rule[] {
    const rules = this.rulesByTarget.get(target);
    return rules === undefined ? [] : rules instanceof Set ? [...rules] : [rules];
  }

  private extendRule(rule: Rule, hits: readonly string[], fresh: ExtensionTable): void {
    try {
      rule.extend(new Rewriter(fresh, this.provenance, rule.site), hits);
    } catch (error) {
      throw placed(error, rule.site.span);
    }
  }
}

/** Whether `target` is a placeholder that only its own module can extend. */
export function isPrivate(target: string): boolean {
  return target.startsWith('%-') || target.startsWith('%_');
}
