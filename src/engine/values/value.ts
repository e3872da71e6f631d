// What a SassScript expression evaluates to. No value changes once made, so all may be shared between compiles.
import type { SassCalculation } from './calculation.js';
import type { SassFunction, SassMixin } from './callable.js';
import type { SassColor } from './color/color.js';
import type { SassList } from './list.js';
import type { SassMap } from './map.js';
import type { SassModule } from './module.js';
import type { SassNumber } from './number.js';
import type { SassString } from './string.js';

export const enum ValueKind {
  Null,
  Boolean,
  Number,
  String,
  Color,
  List,
  Map,
  Calculation,
  Function,
  Mixin,
  Module,
}

export interface SassNull {
  readonly kind: ValueKind.Null;
}

export interface SassBoolean {
  readonly kind: ValueKind.Boolean;
  readonly value: boolean;
}

export type Value =
  | SassNull
  | SassBoolean
  | SassNumber
  | SassString
  | SassColor
  | SassList
  | SassMap
  | SassCalculation
  | SassFunction
  | SassMixin
  | SassModule;

// The only values of their kinds: compare them by identity.
export const NULL: SassNull = { kind: ValueKind.Null };
export const TRUE: SassBoolean = { kind: ValueKind.Boolean, value: true };
export const FALSE: SassBoolean = { kind: ValueKind.Boolean, value: false };

export function sassBoolean(value: boolean): SassBoolean {
  return value ? TRUE : FALSE;
}

export function isTruthy(value: Value): boolean {
  return value !== FALSE && value !== NULL;
}
