// Selectors. Extension tells by identity which parts of a nested rule's selector came from its parent, so a part that
// the parent or an earlier place has too is stored as a reference to that, and is again one object when it is decoded.
import { PlainList } from '../selectors/plain-list.js';
import { ComplexSelector, CompoundSelector, SelectorList, SimpleKind, SimpleSelector } from '../selectors/selector.js';
import { namedSelector } from '../selectors/simple.js';
import { bit, Cursor, type Data, required, Unusable } from './items.js';

const enum Tag {
  Tree,
  /** The very list of the enclosing rule. */
  Outer,
  Plain,
}

/** The parts that a reference may name, by position. */
class Parts {
  readonly simples: SimpleSelector[] = [];
  readonly chains: (readonly CompoundSelector[])[] = [];

  constructor(outer: SelectorList | undefined) {
    if (outer !== undefined) this.addAll(outer);
  }

  private addAll({ complexes }: SelectorList): void {
    for (const { compounds } of complexes) {
      this.chains.push(compounds);
      for (const { simples } of compounds) {
        for (const simple of simples) {
          this.simples.push(simple);
          if (simple.selector !== undefined) this.addAll(simple.selector);
        }
      }
    }
  }
}

/** `Parts` with an index, since a list may have many thousands of members. */
class IndexedParts {
  private readonly positions = new Map<object, number>();
  private simpleCount = 0;
  private chainCount = 0;

  constructor(outer: SelectorList | undefined) {
    const { simples, chains } = new Parts(outer);
    for (const simple of simples) this.positions.set(simple, this.simpleCount++);
    for (const chain of chains) this.positions.set(chain, this.chainCount++);
  }

  writeList({ complexes }: SelectorList): Data[] {
    return complexes.flatMap(({ leading, compounds, lineBreak, start, end }) => [
      leading,
      this.writeChain(compounds),
      bit(lineBreak),
      start,
      end,
    ]);
  }

  writeSimple(simple: SimpleSelector): Data {
    const known = this.positions.get(simple);
    if (known !== undefined) return known;
    const { kind, name, text, traits, namespace, attribute, pseudo, selector, start } = simple;
    const data =
      kind === SimpleKind.Class
        ? text
        : [
            ...[kind, name, text, traits, start, namespace ?? null],
            attribute === undefined ? null : [attribute.test, attribute.value, attribute.modifier],
            pseudo === undefined ? null : [pseudo.base, pseudo.colons, bit(pseudo.isElement), pseudo.argument ?? null],
            selector === undefined ? null : this.writeList(selector),
          ];
    this.positions.set(simple, this.simpleCount++);
    return data;
  }

  private writeChain(compounds: readonly CompoundSelector[]): Data {
    const known = this.positions.get(compounds);
    if (known !== undefined) return known;
    const data = compounds.flatMap(({ simples, combinators }) => [
      simples.map((simple) => this.writeSimple(simple)),
      combinators,
    ]);
    this.positions.set(compounds, this.chainCount++);
    return data;
  }
}

/** `outer` is the selector of the rule that this one was written in. */
export function writeSelector(list: SelectorList, outer: SelectorList | undefined): Data {
  if (list === outer) return [Tag.Outer];
  if (!(list instanceof PlainList)) return [Tag.Tree, new IndexedParts(outer).writeList(list)];
  const { plain, isSole, written, parent } = list;
  const parentData = parent === undefined ? null : writeSelector(parent, outer);
  return [Tag.Plain, plain, bit(isSole), written === plain ? null : written, parentData];
}

export function readSelector(fields: Cursor, outer: SelectorList | undefined): SelectorList {
  const tag = fields.count();
  if (tag === Tag.Outer) return required(outer);
  if (tag === Tag.Tree) return readList(fields.nested(), new Parts(outer));
  const plain = fields.text();
  const isSole = fields.flag();
  const written = fields.optionalText() ?? plain;
  const parent = fields.skipsNull() ? undefined : readSelector(fields.nested(), outer);
  if (parent !== undefined && !(parent instanceof PlainList)) throw new Unusable();
  return new PlainList(plain, isSole, written, parent);
}

export function writeTarget(target: SimpleSelector): Data {
  return new IndexedParts(undefined).writeSimple(target);
}

export function readTarget(data: Data): SimpleSelector {
  return readSimple(data, new Parts(undefined));
}

function readList(fields: Cursor, parts: Parts): SelectorList {
  return new SelectorList(
    fields.rest(
      () =>
        new ComplexSelector(
          fields.text(),
          readChain(fields.data(), parts),
          fields.flag(),
          fields.count(),
          fields.count(),
        ),
    ),
  );
}

function readChain(data: Data, parts: Parts): readonly CompoundSelector[] {
  if (typeof data === 'number') return required(parts.chains[data]);
  const chain = new Cursor(data).rest(
    (fields) =>
      new CompoundSelector(
        fields.list((simples) => readSimple(simples.data(), parts)),
        fields.text(),
      ),
  );
  parts.chains.push(chain);
  return chain;
}

function readSimple(data: Data, parts: Parts): SimpleSelector {
  if (typeof data === 'number') return required(parts.simples[data]);
  const simple = typeof data === 'string' ? namedSelector(SimpleKind.Class, data) : readOther(new Cursor(data), parts);
  parts.simples.push(simple);
  return simple;
}

function readOther(fields: Cursor, parts: Parts): SimpleSelector {
  const simple = new SimpleSelector(fields.count(), fields.text(), fields.text(), fields.count());
  simple.start = fields.count();
  simple.namespace = fields.optionalText();
  if (!fields.skipsNull()) {
    const own = fields.nested();
    simple.attribute = { test: own.text(), value: own.text(), modifier: own.text() };
  }
  if (!fields.skipsNull()) {
    const own = fields.nested();
    simple.pseudo = { base: own.text(), colons: own.text(), isElement: own.flag(), argument: own.optionalText() };
  }
  if (!fields.skipsNull()) simple.selector = readList(fields.nested(), parts);
  return simple;
}

/** A text that has each of the list's simple selectors, for extension to search. */
export function searchTextOf(list: SelectorList): string {
  return list.plain ?? [...new Set(new Parts(list).simples.map(({ text }) => text))].join(' ');
}
