// Selectors as text: for CSS, for messages, and as keys that are equal exactly when the selectors are.
import { formatQuoted } from '../values/format-string.js';
import { printPlainText } from './plain-text.js';
import {
  type Combinators,
  type ComplexSelector,
  type CompoundSelector,
  isInvisible,
  type SelectorList,
  type SimpleSelector,
  Trait,
} from './selector.js';

const enum Form {
  Expanded,
  Compressed,
  /** Leaves nothing out. */
  Inspect,
  /** Like `Inspect`, without the differences that do not count: line breaks, and the colons of `:before`. */
  Key,
}

/** The CSS for `list`, without its invisible members. `lineBreak` is a line feed and the current indentation. */
export function printSelector(list: SelectorList, compressed: boolean, lineBreak: string): string {
  const { plain } = list;
  if (plain !== undefined && list.isSole && !compressed) return plain;
  const breakWith = compressed ? '' : lineBreak;
  if (list.printed !== undefined && list.printedWith === breakWith) return list.printed;
  list.printedWith = breakWith;
  if (plain !== undefined) return (list.printed = printPlainText(plain, compressed, lineBreak));
  return (list.printed = listText(list, compressed ? Form.Compressed : Form.Expanded, breakWith));
}

export function selectorToString(list: SelectorList): string {
  return list.plain === undefined ? listText(list, Form.Inspect, '\n') : printSelector(list, false, '\n');
}

export function complexToString(complex: ComplexSelector): string {
  return complexText(complex, Form.Inspect, '\n');
}

/** Without the combinators that follow it. */
export function compoundToString(compound: CompoundSelector): string {
  return compoundText(compound, Form.Inspect, '\n');
}

export function simpleToString(simple: SimpleSelector): string {
  return simpleText(simple, Form.Inspect, '\n');
}

export function listKey(list: SelectorList): string {
  return listText(list, Form.Key, ' ');
}

export function complexKey(complex: ComplexSelector): string {
  return complexText(complex, Form.Key, ' ');
}

export function simpleKey(simple: SimpleSelector): string {
  if ((simple.traits & (Trait.Nested | Trait.Element)) === 0) return simple.text;
  if (simple.key !== undefined) return simple.key;
  const text = simple.selector === undefined ? simple.text : `${simple.text}${listKey(simple.selector)})`;
  return (simple.key = simple.traits & Trait.Element && text[1] !== ':' ? ':' + text : text);
}

function listText(list: SelectorList, form: Form, lineBreak: string): string {
  const { complexes } = list;
  const omitted = form >= Form.Inspect ? Trait.None : Trait.Invisible;
  let text = '';
  for (let i = 0; i < complexes.length; i++) {
    const complex = complexes[i];
    if (complex.traits & omitted) continue;
    if (text !== '') text += complex.lineBreak ? ',' + lineBreak : form === Form.Compressed ? ',' : ', ';
    text += complexText(complex, form, lineBreak);
  }
  return text;
}

function complexText(complex: ComplexSelector, form: Form, lineBreak: string): string {
  const varies = form === Form.Key ? Trait.Nested | Trait.Element | Trait.Varies : Trait.Varies;
  const isPlain = form !== Form.Compressed && (complex.traits & varies) === 0;
  if (isPlain && complex.text !== undefined) return complex.text;

  const { compounds } = complex;
  let text = complex.leading === '' ? '' : combinatorText(complex.leading, form);
  let separator = text === '' || form === Form.Compressed ? '' : ' ';
  for (let i = 0; i < compounds.length; i++) {
    const compound = compounds[i];
    text += separator + compoundText(compound, form, lineBreak);
    separator = ' ';
    if (compound.combinators === '') continue;
    if (form === Form.Compressed) separator = '';
    text += separator + combinatorText(compound.combinators, form);
  }
  if (isPlain) complex.text = text;
  return text;
}

function combinatorText(combinators: Combinators, form: Form): string {
  return combinators.length === 1 || form === Form.Compressed ? combinators : combinators.split('').join(' ');
}

function compoundText(compound: CompoundSelector, form: Form, lineBreak: string): string {
  const { simples } = compound;
  let text = '';
  for (let i = 0; i < simples.length; i++) {
    const simple = simples[i];
    text += simple.traits === Trait.None ? simple.text : simpleText(simple, form, lineBreak);
  }
  // All of it was `:not(%placeholder)`, which any element matches.
  return text === '' ? '*' : text;
}

function simpleText(simple: SimpleSelector, form: Form, lineBreak: string): string {
  if (form === Form.Key) return simpleKey(simple);
  const { selector, attribute } = simple;
  if (selector !== undefined) {
    if (simple.name === 'not' && isInvisible(selector)) return '';
    return `${simple.text}${listText(selector, form, lineBreak)})`;
  }
  if (attribute === undefined || form !== Form.Compressed) return simple.text;
  return `[${attribute.test}${formatQuoted(attribute.value, true)}${attribute.modifier}]`;
}
