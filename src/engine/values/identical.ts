// A stricter sameness than `==`, for reusing work: no program and no printer can tell identical values apart.
import type { CalcValue } from './calculation.js';
import { HASH_MASK, mixHash } from './equality.js';
import { SassArgumentList, type SassList } from './list.js';
import type { SassMap } from './map.js';
import type { SassNumber } from './number.js';
import { ValueKind, type Value } from './value.js';

/** How many members of collections one comparison may visit before it gives up, and answers no. */
const COMPARISON_BUDGET = 1000;

/** How many characters at each end of a string enter its fingerprint. */
const SAMPLED_CHARACTERS = 12;

/** Small enough that mixing in a character never leaves the small integers. */
const TEXT_HASH_MASK = 0x1ffffff;

/** How many members of a collection enter its fingerprint, and to what depth. */
const SAMPLED_MEMBERS = 4;
const SAMPLED_DEPTH = 2;

/** What is left of the budget of the comparison in progress. */
let remaining = 0;

/** Never true by mistake, but may be false for large collections that are alike without being one object. */
export function identical(a: Value, b: Value, budget: number = COMPARISON_BUDGET): boolean {
  if (a === b) return true;
  remaining = budget;
  return same(a, b);
}

function same(a: Value | CalcValue, b: Value | CalcValue): boolean {
  if (a === b) return true;
  switch (a.kind) {
    case ValueKind.String:
      return b.kind === ValueKind.String && a.text === b.text && a.quoted === b.quoted;
    case ValueKind.Number:
      return b.kind === ValueKind.Number && sameNumbers(a, b);
    case ValueKind.Color:
      return b.kind === ValueKind.Color && a.identical(b);
    case ValueKind.List:
      return b.kind === ValueKind.List && sameLists(a, b);
    case ValueKind.Map:
      return b.kind === ValueKind.Map && sameMaps(a, b);
    case ValueKind.Calculation:
      return b.kind === ValueKind.Calculation && a.name === b.name && sameArguments(a.args, b.args);
    case 'operation':
      if (b.kind !== 'operation' || a.operator !== b.operator) return false;
      return --remaining >= 0 && same(a.left, b.left) && same(a.right, b.right);
    case ValueKind.Function:
      return b.kind === a.kind && a.callable === b.callable && a.level === b.level;
    case ValueKind.Module:
      return b.kind === a.kind && a.reference === b.reference;
    case ValueKind.Mixin:
      return b.kind === a.kind && a.callable === b.callable;
    default:
      return false;
  }
}

function sameArguments(a: readonly CalcValue[], b: readonly CalcValue[]): boolean {
  return a.length === b.length && (remaining -= a.length) >= 0 && a.every((argument, i) => same(argument, b[i]));
}

function sameNumbers(a: SassNumber, b: SassNumber): boolean {
  if (!Object.is(a.value, b.value) || a.units !== b.units) return false;
  if (a.slash === undefined || b.slash === undefined) return a.slash === b.slash;
  return sameNumbers(a.slash[0], b.slash[0]) && sameNumbers(a.slash[1], b.slash[1]);
}

function sameLists(a: SassList, b: SassList): boolean {
  if (a.length !== b.length || a.separator !== b.separator || a.bracketed !== b.bracketed) return false;
  if (a instanceof SassArgumentList) {
    // Reading keywords leaves a mark on the list that holds them, so no other list can stand in for it.
    if (!(b instanceof SassArgumentList) || a.peekKeywords().size > 0 || b.peekKeywords().size > 0) return false;
  } else if (b instanceof SassArgumentList) {
    return false;
  }
  if ((remaining -= a.length) < 0) return false;
  for (let i = 0; i < a.length; i++) if (!same(a.at(i), b.at(i))) return false;
  return true;
}

function sameMaps(a: SassMap, b: SassMap): boolean {
  if (a.size !== b.size || (remaining -= a.size) < 0) return false;
  for (let i = 0; i < a.size; i++) {
    if (!same(a.valueAt(i), b.valueAt(i)) || !same(a.keyAt(i), b.keyAt(i))) return false;
  }
  return true;
}

/** A small integer, equal for identical values, found in bounded time. */
export function fingerprint(value: Value): number {
  if (value.kind !== ValueKind.Map) return sample(value, SAMPLED_DEPTH);
  // A theme or a table of tokens is passed from call to call.
  if (value.fingerprint < 0) value.fingerprint = sample(value, SAMPLED_DEPTH);
  return value.fingerprint;
}

function sample(value: Value, depth: number): number {
  switch (value.kind) {
    case ValueKind.String:
      return sampleText(value.text);
    case ValueKind.Number:
      return (value.value * 10007) & HASH_MASK;
    case ValueKind.Color:
      return (value.channel0 * 65521 + value.channel1 * 1021 + value.channel2 * 13 + value.alpha * 101) & HASH_MASK;
    case ValueKind.Boolean:
      return value.value ? 1 : 2;
    case ValueKind.List: {
      let hash = value.length;
      const end = depth === 0 ? value.length : Math.max(0, value.length - SAMPLED_MEMBERS);
      for (let i = value.length - 1; i >= end; i--) hash = mixHash(hash, sample(value.at(i), depth - 1));
      return hash;
    }
    case ValueKind.Map: {
      let hash = value.size;
      const end = depth === 0 ? value.size : Math.max(0, value.size - SAMPLED_MEMBERS);
      for (let i = value.size - 1; i >= end; i--) hash = mixHash(hash, sample(value.valueAt(i), depth - 1));
      return value.size === 0 ? hash : mixHash(hash, sample(value.keyAt(value.size - 1), 0));
    }
    default:
      return value.kind;
  }
}

function sampleText(text: string): number {
  const length = text.length;
  let hash = length;
  for (let i = 0; i < length; i++) {
    if (i === SAMPLED_CHARACTERS && length > 2 * SAMPLED_CHARACTERS) i = length - SAMPLED_CHARACTERS;
    hash = (hash * 31 + text.charCodeAt(i)) & TEXT_HASH_MASK;
  }
  return hash;
}
