// Makes each kind of simple selector, with its text and its traits.
import { withoutVendorPrefix } from '../parser/characters.js';
import {
  type Attribute,
  isHidden,
  type Pseudo,
  type SelectorList,
  SimpleKind,
  SimpleSelector,
  Trait,
} from './selector.js';

/** A class, an ID or a placeholder, from its text with the sigil. */
export function namedSelector(kind: SimpleKind, text: string): SimpleSelector {
  return new SimpleSelector(kind, text.slice(1), text, kind === SimpleKind.Placeholder ? Trait.Hidden : Trait.None);
}

/** A type selector, or the universal one if `name` is `*`. */
export function elementSelector(name: string, namespace: string | undefined): SimpleSelector {
  const kind = name === '*' ? SimpleKind.Universal : SimpleKind.Type;
  const simple = new SimpleSelector(kind, name, namespace === undefined ? name : `${namespace}|${name}`, Trait.None);
  simple.namespace = namespace;
  return simple;
}

export function parentSelector(suffix: string, start: number): SimpleSelector {
  const simple = new SimpleSelector(SimpleKind.Parent, suffix, '&' + suffix, Trait.Parent);
  simple.start = start;
  return simple;
}

/** `quoted` is given when the value needs its quotes, since what is escaped in a string depends on the output style. */
export function attributeSelector(text: string, quoted: Attribute | undefined): SimpleSelector {
  const simple = new SimpleSelector(SimpleKind.Attribute, '', text, quoted === undefined ? Trait.None : Trait.Varies);
  simple.attribute = quoted;
  return simple;
}

export function pseudoSelector(name: string, pseudo: Pseudo, selector: SelectorList | undefined): SimpleSelector {
  const { argument } = pseudo;
  let text = pseudo.colons + name;
  let traits = pseudo.isElement ? Trait.Element : Trait.None;
  if (selector !== undefined) {
    text += argument === undefined ? '(' : `(${argument} `;
    traits |= traitsAround(name, selector);
  } else if (argument !== undefined) {
    text += `(${argument})`;
  }
  const simple = new SimpleSelector(SimpleKind.Pseudo, name, text, traits);
  simple.pseudo = pseudo;
  simple.selector = selector;
  return simple;
}

function traitsAround(name: string, inner: SelectorList): Trait {
  let traits = Trait.Nested | Trait.Varies | (inner.traits & Trait.Parent);
  // Only `:has()` takes relative selectors.
  if (inner.traits & (name === 'has' ? Trait.Useless | Trait.Trailing : Trait.Bogus)) traits |= Trait.Useless;
  if (name !== 'not' && isHidden(inner)) traits |= Trait.Hidden;
  return traits;
}

/** The pseudo selector `simple`, around other selectors. */
export function withInner(simple: SimpleSelector, selector: SelectorList): SimpleSelector {
  return simple.pseudo === undefined ? simple : pseudoSelector(simple.name, simple.pseudo, selector);
}

/** What `&suffix` makes of `simple`, if it ends in a name. */
export function withSuffix(simple: SimpleSelector, suffix: string): SimpleSelector | undefined {
  const { kind, pseudo } = simple;
  if (kind <= SimpleKind.Placeholder) {
    return new SimpleSelector(kind, simple.name + suffix, simple.text + suffix, simple.traits);
  }
  if (kind === SimpleKind.Type) return elementSelector(simple.name + suffix, simple.namespace);
  if (pseudo === undefined || pseudo.argument !== undefined || simple.selector !== undefined) return undefined;
  const name = simple.name + suffix;
  return pseudoSelector(name, describePseudo(name, pseudo.isElement ? '::' : ':', undefined), undefined);
}

/** The pseudo-elements of CSS 2, which may have a single colon. */
const LEGACY_ELEMENT = /^(?:after|before|first-line|first-letter)$/i;

export function describePseudo(name: string, colons: string, argument: string | undefined): Pseudo {
  return { base: withoutVendorPrefix(name), colons, isElement: colons === '::' || LEGACY_ELEMENT.test(name), argument };
}

/** An equal selector with an identity of its own. */
export function copyOf(simple: SimpleSelector): SimpleSelector {
  const copy = new SimpleSelector(simple.kind, simple.name, simple.text, simple.traits);
  copy.namespace = simple.namespace;
  copy.attribute = simple.attribute;
  copy.pseudo = simple.pseudo;
  copy.selector = simple.selector;
  copy.key = simple.key;
  return copy;
}
