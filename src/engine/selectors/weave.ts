// Combines complex selectors that describe one element. Its ancestors could interleave in any order; as Sass defines,
// only two orders are kept for each section in which the selectors have nothing in common.
import { checkSelectorCount, forEachCombination } from './combinations.js';
import { commonSubsequence } from './common-subsequence.js';
import {
  type Combinators,
  ComplexSelector,
  CompoundSelector,
  concatenate,
  lastCompound,
  SimpleKind,
  type SimpleSelector,
  Trait,
} from './selector.js';
import { simpleKey } from './serialize.js';
import { namedSelector } from './simple.js';
import { chainCovers, compoundCovers } from './superselector.js';
import { unifySimples } from './unify.js';

type Chain = readonly CompoundSelector[];
/** The alternatives for one section of the result. */
type Choice = readonly Chain[];

/** The selectors that match what all of `complexes` match. Undefined if their subjects conflict. */
export function unifyComplexes(complexes: readonly ComplexSelector[]): readonly ComplexSelector[] | undefined {
  if (complexes.length === 1) return complexes;
  let simples: readonly SimpleSelector[] | undefined;
  let leading: Combinators | undefined = '';
  let trailing: Combinators | undefined = '';
  let lineBreak = false;
  const ancestries: ComplexSelector[] = [];
  for (const complex of complexes) {
    if (complex.traits & Trait.Useless || complex.compounds.length === 0) return undefined;
    const subject = lastCompound(complex);
    if (complex.compounds.length === 1) leading = mergeCombinators(leading, complex.leading);
    else ancestries.push(new ComplexSelector(complex.leading, complex.compounds.slice(0, -1), complex.lineBreak));
    trailing = mergeCombinators(trailing, subject.combinators);
    simples = simples === undefined ? subject.simples : unifySimples(simples, subject.simples);
    if (simples === undefined || leading === undefined || trailing === undefined) return undefined;
    lineBreak ||= complex.lineBreak;
  }
  const subject = new ComplexSelector(leading, [new CompoundSelector(simples ?? [], trailing)], lineBreak);
  const last = ancestries.pop();
  ancestries.push(last === undefined ? subject : concatenate(last, subject));
  return weave(ancestries, false);
}

function mergeCombinators(a: Combinators, b: Combinators): Combinators | undefined {
  if (a.length > 1 || b.length > 1) return undefined;
  return a === '' ? b : b === '' || a === b ? a : undefined;
}

/** The selectors in which the subject of each of `parts` lies within all the parts before it. */
export function weave(parts: readonly ComplexSelector[], forceLineBreak: boolean): readonly ComplexSelector[] {
  const first = parts[0];
  if (parts.length === 1) {
    return forceLineBreak && !first.lineBreak ? [new ComplexSelector(first.leading, first.compounds, true)] : parts;
  }
  let woven = [first];
  for (let i = 1; i < parts.length; i++) {
    const part = parts[i];
    const longer: ComplexSelector[] = [];
    for (const context of woven) {
      if (part.compounds.length <= 1) longer.push(concatenate(context, part, forceLineBreak));
      else weaveInto(longer, context, part, forceLineBreak);
    }
    woven = longer;
  }
  return woven;
}

function weaveInto(into: ComplexSelector[], context: ComplexSelector, part: ComplexSelector, force: boolean): void {
  const leading = mergeCombinators(context.leading, part.leading);
  if (leading === undefined) return;
  const left = context.compounds.slice();
  const right = part.compounds.slice(0, -1);
  const tail = takeTails(left, right);
  if (tail === undefined || !shareRoot(left, right)) return;

  const choices = [...interleave(toRuns(left), toRuns(right)), ...tail, [[lastCompound(part)]]];
  const lineBreak = force || context.lineBreak || part.lineBreak;
  forEachCombination(choices, (sections) => into.push(new ComplexSelector(leading, sections.flat(), lineBreak)));
  checkSelectorCount(into.length);
}

/** Removes the compounds that combinators tie to the subject, and gives the ways to satisfy both sides'. */
function takeTails(left: CompoundSelector[], right: CompoundSelector[]): Choice[] | undefined {
  const choices: Choice[] = [];
  for (;;) {
    const a = left.at(-1);
    const b = right.at(-1);
    const leftTightness = tightnessOf(a);
    const rightTightness = tightnessOf(b);
    if (leftTightness === Tightness.Bogus || rightTightness === Tightness.Bogus) return undefined;
    if (leftTightness === Tightness.None && rightTightness === Tightness.None) return choices.reverse();

    if (leftTightness === rightTightness && a !== undefined && b !== undefined) {
      const choice = mergeNeighbours(a, b);
      if (choice.length === 0) return undefined;
      choices.push(choice);
      left.pop();
      right.pop();
      continue;
    }
    const looser = leftTightness > rightTightness ? right : left;
    const taken = (leftTightness > rightTightness ? left : right).splice(-1);
    const ancestor = looser.at(-1);
    // A parent is an ancestor too.
    if (taken[0].combinators === '>' && ancestor !== undefined && compoundCovers(ancestor, taken[0])) looser.pop();
    choices.push([taken]);
  }
}

/** How closely a compound is tied to the next. The closer one comes later in the result. */
const enum Tightness {
  None,
  Parent,
  Sibling,
  Bogus,
}

function tightnessOf(compound: CompoundSelector | undefined): Tightness {
  if (compound === undefined || compound.combinators === '') return Tightness.None;
  if (compound.combinators.length > 1) return Tightness.Bogus;
  return compound.combinators === '>' ? Tightness.Parent : Tightness.Sibling;
}

/** Two parents, or two siblings, of one element. */
function mergeNeighbours(a: CompoundSelector, b: CompoundSelector): Choice {
  if (a.combinators === '+' && b.combinators === '~') return mergeNeighbours(b, a);
  const choice: Chain[] = [];
  if (a.combinators === '~') {
    if (compoundCovers(a, b)) return [[b]];
    choice.push([a, b]);
    if (b.combinators === '~') {
      if (compoundCovers(b, a)) return [[a]];
      choice.push([b, a]);
    }
  }
  const both = unifySimples(a.simples, b.simples);
  if (both !== undefined) choice.push([new CompoundSelector(both, b.combinators)]);
  return choice;
}

function isRoot({ pseudo }: SimpleSelector): boolean {
  if (pseudo === undefined || pseudo.isElement) return false;
  return pseudo.base === 'root' || pseudo.base === 'scope' || pseudo.base === 'host' || pseudo.base === 'host-context';
}

/** Nothing lies above `:root` and its kin, so both sides must start with it. False if they cannot. */
function shareRoot(left: CompoundSelector[], right: CompoundSelector[]): boolean {
  const leftHasRoot = left.length > 0 && left[0].simples.some(isRoot);
  const rightHasRoot = right.length > 0 && right[0].simples.some(isRoot);
  if (leftHasRoot && rightHasRoot) {
    const both = unifySimples(left[0].simples, right[0].simples);
    if (both === undefined) return false;
    left[0] = new CompoundSelector(both, left[0].combinators);
    right[0] = new CompoundSelector(both, right[0].combinators);
  } else if (leftHasRoot) {
    right.unshift(left[0]);
  } else if (rightHasRoot) {
    left.unshift(right[0]);
  }
  return true;
}

/** Splits at descendant combinators, the only places where other compounds may come between. */
function toRuns(chain: Chain): Chain[] {
  const runs: Chain[] = [];
  for (let from = 0, i = 0; i < chain.length; i++) {
    if (chain[i].combinators !== '' && i < chain.length - 1) continue;
    runs.push(chain.slice(from, i + 1));
    from = i + 1;
  }
  return runs;
}

function interleave(left: Chain[], right: Chain[]): Choice[] {
  checkSelectorCount(left.length * right.length);
  const choices: Choice[] = [];
  const eitherOrder = (a: Chain, b: Chain): void => {
    choices.push(a.length > 0 && b.length > 0 ? [a.concat(b), b.concat(a)] : [a.concat(b)]);
  };
  for (const shared of commonSubsequence(right, left, mergeRuns)) {
    eitherOrder(takeThrough(left, shared), takeThrough(right, shared));
    choices.push([shared]);
  }
  eitherOrder(left.flat(), right.flat());
  return choices;
}

/** Removes the runs up to the one that `shared` stands for, and gives those before it. */
function takeThrough(runs: Chain[], shared: Chain): Chain {
  const at = runs.findIndex((run) => ancestryCovers(run, shared));
  const before = runs.splice(0, at < 0 ? runs.length : at).flat();
  runs.shift();
  return before;
}

/** The one run that can stand for both, if there is one. */
function mergeRuns(a: Chain, b: Chain): Chain | undefined {
  if (a.length === b.length && a.every((compound, i) => sameCompound(compound, b[i]))) return a;
  if (ancestryCovers(a, b)) return b;
  if (ancestryCovers(b, a)) return a;
  if (!shareUnique(a, b)) return undefined;
  const both = unifyComplexes([new ComplexSelector('', a, false), new ComplexSelector('', b, false)]);
  return both?.length === 1 ? both[0].compounds : undefined;
}

function sameCompound(a: CompoundSelector, b: CompoundSelector): boolean {
  if (a.combinators !== b.combinators || a.simples.length !== b.simples.length) return false;
  return a.simples.every((simple, i) => simpleKey(simple) === simpleKey(b.simples[i]));
}

/** Whether both have a simple selector that can match only once along a chain of ancestors. */
function shareUnique(a: Chain, b: Chain): boolean {
  for (const { simples } of a) {
    for (const simple of simples) {
      if (simple.kind !== SimpleKind.Id && (simple.traits & Trait.Element) === 0) continue;
      if (b.some((compound) => compound.simples.some((other) => simpleKey(other) === simpleKey(simple)))) return true;
    }
  }
  return false;
}

/** Whether `wide` covers `narrow` when both lead to the same descendant. */
function ancestryCovers(wide: Chain, narrow: Chain): boolean {
  if (wide.length > narrow.length) return false;
  if (narrow.length === 1 && wide[0].combinators === '' && narrow[0].combinators === '')
    return compoundCovers(wide[0], narrow[0]);
  const descendant = new CompoundSelector([namedSelector(SimpleKind.Placeholder, '%')], '');
  return chainCovers([...wide, descendant], [...narrow, descendant]);
}
