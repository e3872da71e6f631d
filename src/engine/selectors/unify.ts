// Merges two compound selectors into the one that matches what both do, in the order that CSS requires: the type
// first, and pseudo selectors last.
import { SimpleKind, type SimpleSelector, Trait } from './selector.js';
import { simpleKey } from './serialize.js';
import { elementSelector } from './simple.js';

type Simples = readonly SimpleSelector[];

/** Undefined if no element can match both. */
export function unifySimples(first: Simples, second: Simples): Simples | undefined {
  let merged: Simples | undefined = first;
  // Pseudo-classes after a pseudo-element describe that element, so they stay behind it.
  let ofElement: Simples | undefined = [];
  let pastElement = false;
  for (const simple of second) {
    if (pastElement && simple.kind === SimpleKind.Pseudo) ofElement = add(simple, ofElement);
    else merged = add(simple, merged);
    if (merged === undefined || ofElement === undefined) return undefined;
    if (simple.traits & Trait.Element) pastElement = true;
  }
  return ofElement.length === 0 ? merged : merged.concat(ofElement);
}

function isElementName({ kind }: SimpleSelector): boolean {
  return kind === SimpleKind.Type || kind === SimpleKind.Universal;
}

function isPseudoClass(simple: SimpleSelector, name: string): boolean {
  return simple.kind === SimpleKind.Pseudo && simple.name === name && (simple.traits & Trait.Element) === 0;
}

function isShadowHost(simple: SimpleSelector): boolean {
  return isPseudoClass(simple, 'host') || isPseudoClass(simple, 'host-context');
}

function add(simple: SimpleSelector, simples: Simples): Simples | undefined {
  if (simples.length === 0) return [simple];
  if (isElementName(simple)) return addElementName(simple, simples);

  const isPseudo = simple.kind === SimpleKind.Pseudo;
  if (isPseudo && (simple.name === 'host' || simple.name === 'host-context')) {
    // A shadow host has no type, class or attribute that a selector can see.
    if (!simples.every((other) => other.selector !== undefined || isPseudoClass(other, 'host'))) return undefined;
  } else if (simples.length === 1 && (simples[0].kind === SimpleKind.Universal || isShadowHost(simples[0]))) {
    return add(simples[0], [simple]);
  }

  if (
    simple.kind === SimpleKind.Id &&
    simples.some((other) => other.kind === simple.kind && other.text !== simple.text)
  ) {
    return undefined;
  }
  const key = simpleKey(simple);
  if (simples.some((other) => simpleKey(other) === key)) return simples;

  const at = simples.findIndex((other) => (isPseudo ? other.traits & Trait.Element : other.kind === SimpleKind.Pseudo));
  if (at < 0) return [...simples, simple];
  return simple.traits & Trait.Element ? undefined : simples.toSpliced(at, 0, simple);
}

function addElementName(simple: SimpleSelector, simples: Simples): Simples | undefined {
  const first = simples[0];
  if (isElementName(first)) {
    if (!agree(simple.namespace, first.namespace) || !agree(simple.name, first.name)) return undefined;
    const name = simple.name === '*' ? first.name : simple.name;
    return simples.with(0, elementSelector(name, simple.namespace === '*' ? first.namespace : simple.namespace));
  }
  if (simple.kind === SimpleKind.Universal) {
    if (simples.length === 1 && isShadowHost(first)) return undefined;
    if (simple.namespace === undefined || simple.namespace === '*') return simples;
  }
  return [simple, ...simples];
}

function agree(a: string | undefined, b: string | undefined): boolean {
  return a === b || a === '*' || b === '*';
}
