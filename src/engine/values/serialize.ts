// Values as text: as CSS for the output, or as Sass source for `meta.inspect()` and for messages.
import { active } from '../source/active-level.js';
import { ScriptError } from '../source/errors.js';
import type { CalcValue } from './calculation.js';
import { serializeColor } from './color/serialize.js';
import { formatCalcValue, formatSassNumber } from './format-calculation.js';
import { DEFAULT_PRECISION, type ValueFormat } from './format-number.js';
import { formatQuoted, formatUnquoted } from './format-string.js';
import type { SassList, Separator } from './list.js';
import type { SassMap } from './map.js';
import { checkedText } from './size-limits.js';
import { ValueKind, type Value } from './value.js';

export type { ValueFormat };

const CSS: ValueFormat = { compressed: false, inspect: false, quote: true, precision: DEFAULT_PRECISION };
const UNQUOTED_CSS: ValueFormat = { compressed: false, inspect: false, quote: false, precision: DEFAULT_PRECISION };
const INSPECT: ValueFormat = { compressed: false, inspect: true, quote: true, precision: DEFAULT_PRECISION };

/** A message shows no more of a value than this. */
const MAX_DESCRIBED_LENGTH = 200;

/** Throws a `ScriptError` for what CSS cannot hold: a map, an empty list, a function, a mixin or a module. */
export function toCss(value: Value, quote = true): string {
  return serialize(value, quote ? CSS : UNQUOTED_CSS);
}

export function inspect(value: Value): string {
  return serialize(value, INSPECT);
}

export function serializeCalcValue(value: CalcValue): string {
  return value.kind === 'operation' ? formatCalcValue(value, INSPECT) : inspect(value);
}

/** A value as part of a sentence: a list is set off by parentheses, and a long value is cut short. */
export function describeValue(value: Value): string {
  const text = inspect(value);
  const shown = text.length > MAX_DESCRIBED_LENGTH ? `${text.slice(0, MAX_DESCRIBED_LENGTH)}...` : text;
  return value.kind === ValueKind.List && value.length > 1 && !value.bracketed ? `(${shown})` : shown;
}

/** Whether it writes no CSS at all. */
export function isBlank(value: Value): boolean {
  if (value.kind === ValueKind.String) return !value.quoted && value.text === '';
  if (value.kind !== ValueKind.List) return value.kind === ValueKind.Null;
  if (value.bracketed) return false;
  for (let i = 0; i < value.length; i++) if (!isBlank(value.at(i))) return false;
  return true;
}

export function serialize(value: Value, format: ValueFormat): string {
  switch (value.kind) {
    case ValueKind.String:
      return value.quoted && format.quote
        ? formatQuoted(value.text, format.compressed)
        : formatUnquoted(value.text, format.compressed);
    case ValueKind.Number:
      return formatSassNumber(value, format);
    case ValueKind.Color:
      return serializeColor(value, format);
    case ValueKind.List:
      return checkedText(format.inspect ? inspectList(value, format) : listToCss(value, format));
    case ValueKind.Null:
      return format.inspect ? 'null' : '';
    case ValueKind.Boolean:
      return value.value ? 'true' : 'false';
    case ValueKind.Calculation:
      return formatCalcValue(value, format);
    case ValueKind.Map:
      if (format.inspect) return checkedText(inspectMap(value, format));
      throw notCss(`The map ${describeValue(value)}`, 'Take a value from it with map.get()');
    case ValueKind.Function:
      if (format.inspect) return `get-function(${formatQuoted(value.callable.name, false)})`;
      throw notCss(`The function ${inspect(value)}`, 'Run it with meta.call()');
    case ValueKind.Mixin:
      if (format.inspect) return `get-mixin(${formatQuoted(value.callable.name, false)})`;
      throw notCss(`The mixin ${inspect(value)}`, 'Include it with meta.apply()');
    case ValueKind.Module: {
      const { name } = value.reference;
      if (format.inspect) return `get-module(${name === '' ? '' : formatQuoted(name, false)})`;
      throw notCss(`The module ${inspect(value)}`, 'Include its CSS with meta.css()');
    }
  }
}

function notCss(subject: string, advice: string): ScriptError {
  return new ScriptError(`${subject} cannot be written as CSS. ${advice}, or show it with meta.inspect().`);
}

function separatorText(separator: Separator, compressed: boolean): string {
  if (separator === 'comma') return compressed ? ',' : ', ';
  if (separator === 'slash') return compressed ? '/' : ' / ';
  return ' ';
}

function listToCss(list: SassList, format: ValueFormat): string {
  if (list.length === 0 && !list.bracketed) throw notCss('The empty list ()', 'Use null to write nothing');
  if (list.separator === 'slash' && hasEmptyItems(list, format)) return slashListToCss(list, format);
  const separator = separatorText(list.separator, format.compressed);
  let text: string | undefined;
  for (let i = 0; i < list.length; i++) {
    const item = list.at(i);
    if (isBlank(item)) continue;
    text = text === undefined ? serialize(item, format) : text + separator + serialize(item, format);
  }
  return list.bracketed ? `[${text ?? ''}]` : (text ?? '');
}

/** `a / / b` holds one of these between its slashes. */
function isEmptyItem(item: Value): boolean {
  return item.kind === ValueKind.String && !item.quoted && item.text === ' ';
}

function hasEmptyItems(list: SassList, format: ValueFormat): boolean {
  return active.level.emptySlashItems && !format.compressed && list.items.some(isEmptyItem);
}

/** An empty item is the space beside its slashes. */
function slashListToCss(list: SassList, format: ValueFormat): string {
  const items = format.inspect ? list.items : list.items.filter((item) => !isBlank(item));
  const text = items
    .map((item, at) => {
      if (isEmptyItem(item)) return ' ';
      return (at > 0 ? ' ' : '') + serialize(item, format) + (at < items.length - 1 ? ' ' : '');
    })
    .join('/');
  return list.bracketed ? `[${text}]` : text;
}

function inspectList(list: SassList, format: ValueFormat): string {
  if (list.separator === 'slash' && list.length > 1 && hasEmptyItems(list, format)) return slashListToCss(list, format);
  const parts: string[] = [];
  for (let i = 0; i < list.length; i++) {
    const item = list.at(i);
    const part = serialize(item, format);
    parts.push(needsParenthesesIn(list.separator, item) ? `(${part})` : part);
  }
  let text = parts.join(separatorText(list.separator, format.compressed));
  const showsSeparator = list.length === 1 && (list.separator === 'comma' || list.separator === 'slash');
  if (showsSeparator) text += separatorText(list.separator, true);
  if (list.bracketed) return `[${text}]`;
  return showsSeparator || list.length === 0 ? `(${text})` : text;
}

/** Whether `item`, written bare, would merge with a list that has this separator. */
function needsParenthesesIn(outer: Separator, item: Value): boolean {
  if (item.kind !== ValueKind.List || item.length < 2 || item.bracketed) return false;
  if (outer === 'comma') return item.separator === 'comma';
  if (outer === 'slash') return item.separator === 'comma' || item.separator === 'slash';
  return item.separator !== 'undecided';
}

function inspectMap(map: SassMap, format: ValueFormat): string {
  const entries: string[] = [];
  for (let i = 0; i < map.size; i++) {
    entries.push(`${inspectMapMember(map.keyAt(i), format)}: ${inspectMapMember(map.valueAt(i), format)}`);
  }
  return `(${entries.join(', ')})`;
}

function inspectMapMember(member: Value, format: ValueFormat): string {
  const text = serialize(member, format);
  return member.kind === ValueKind.List && member.separator === 'comma' && !member.bracketed ? `(${text})` : text;
}
