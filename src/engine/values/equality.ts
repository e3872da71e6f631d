// What `==` means, and a hash that agrees with it.
import type { CalcValue } from './calculation.js';
import { fuzzyEquals, fuzzyHash } from './fuzzy.js';
import type { SassList } from './list.js';
import type { SassMap } from './map.js';
import type { SassNumber } from './number.js';
import { canonicalValue, convert } from './units.js';
import { ValueKind, type Value } from './value.js';

/** Keeps hashes among the integers that V8 stores without allocating. */
export const HASH_MASK = 0x3fffffff;

export function equals(a: Value, b: Value): boolean {
  switch (a.kind) {
    case ValueKind.String:
      return b.kind === ValueKind.String && a.text === b.text;
    case ValueKind.Number:
      return b.kind === ValueKind.Number && numbersEqual(a, b);
    case ValueKind.Color:
      return b.kind === ValueKind.Color && a.equals(b);
    case ValueKind.List:
      if (b.kind === ValueKind.List) return listsEqual(a, b);
      return b.kind === ValueKind.Map && a.length === 0 && b.size === 0;
    case ValueKind.Map:
      if (b.kind === ValueKind.Map) return mapsEqual(a, b);
      return b.kind === ValueKind.List && a.size === 0 && b.length === 0;
    case ValueKind.Calculation:
      return b.kind === ValueKind.Calculation && calcValuesEqual(a, b);
    case ValueKind.Function:
    case ValueKind.Mixin:
      return b.kind === a.kind && a.callable === b.callable;
    case ValueKind.Module:
      return b.kind === a.kind && a.reference === b.reference;
    default:
      return a === b;
  }
}

function numbersEqual(a: SassNumber, b: SassNumber): boolean {
  if (a.units === b.units && !a.units.isComplex) return fuzzyEquals(a.value, b.value);
  const converted = convert(a.value, a.units, b.units);
  if (converted === undefined) return false;
  if (!a.units.isComplex) return fuzzyEquals(converted, b.value);
  return fuzzyEquals(canonicalValue(a.value, a.units), canonicalValue(b.value, b.units));
}

function listsEqual(a: SassList, b: SassList): boolean {
  if (a === b) return true;
  if (a.length !== b.length || a.separator !== b.separator || a.bracketed !== b.bracketed) return false;
  for (let i = 0; i < a.length; i++) if (!equals(a.at(i), b.at(i))) return false;
  return true;
}

function mapsEqual(a: SassMap, b: SassMap): boolean {
  if (a === b) return true;
  if (a.size !== b.size) return false;
  for (let i = 0; i < a.size; i++) {
    const other = b.get(a.keyAt(i));
    if (other === undefined || !equals(a.valueAt(i), other)) return false;
  }
  return true;
}

function calcValuesEqual(a: CalcValue, b: CalcValue): boolean {
  if (a.kind === 'operation' || b.kind === 'operation') {
    if (a.kind !== 'operation' || b.kind !== 'operation') return false;
    return a.operator === b.operator && calcValuesEqual(a.left, b.left) && calcValuesEqual(a.right, b.right);
  }
  if (a.kind !== ValueKind.Calculation) return equals(a, b);
  if (b.kind !== ValueKind.Calculation || a.name !== b.name || a.args.length !== b.args.length) return false;
  return a.args.every((argument, i) => calcValuesEqual(argument, b.args[i]));
}

export function mixHash(hash: number, part: number): number {
  return (Math.imul(hash, 31) + part) & HASH_MASK;
}

function hashText(text: string): number {
  let hash = text.length;
  for (let i = 0; i < text.length; i++) hash = mixHash(hash, text.charCodeAt(i));
  return hash;
}

/** Equal for equal values. An empty list and an empty map both give 0. */
export function hashOf(value: Value | CalcValue): number {
  let hash = 0;
  switch (value.kind) {
    case ValueKind.String:
      return hashText(value.text);
    case ValueKind.Number:
      return fuzzyHash(canonicalValue(value.value, value.units));
    case ValueKind.Color:
      return value.hash();
    case ValueKind.List:
      for (let i = 0; i < value.length; i++) hash = mixHash(hash, hashOf(value.at(i)));
      return hash;
    case ValueKind.Map:
      // A sum, because the order of entries does not affect equality.
      for (let i = 0; i < value.size; i++) hash += mixHash(hashOf(value.keyAt(i)), hashOf(value.valueAt(i)));
      return hash & HASH_MASK;
    case ValueKind.Calculation:
      return value.args.reduce((sum, argument) => mixHash(sum, hashOf(argument)), hashText(value.name));
    case 'operation':
      return mixHash(hashOf(value.left), hashOf(value.right));
    case ValueKind.Function:
    case ValueKind.Mixin:
      return hashText(value.callable.name);
    default:
      return value.kind;
  }
}
