// Calculations as text, and with them the numbers that CSS can only express as one.
import type { CalcOperation, CalcOperator, CalcValue } from './calculation.js';
import { formatNumber, type ValueFormat } from './format-number.js';
import { formatUnquoted } from './format-string.js';
import type { SassNumber } from './number.js';
import { checkedText } from './size-limits.js';
import { ValueKind } from './value.js';

export function formatSassNumber(number: SassNumber, format: ValueFormat): string {
  const slash = number.slash;
  if (slash !== undefined) return `${formatSassNumber(slash[0], format)}/${formatSassNumber(slash[1], format)}`;
  if (needsCalc(number)) return `calc(${formatAsProduct(number, format)})`;
  const digits = formatNumber(number.value, format);
  return number.units.single === undefined ? digits : digits + number.units.single;
}

export function formatCalcValue(value: CalcValue, format: ValueFormat): string {
  switch (value.kind) {
    case ValueKind.Number:
      return needsCalc(value) ? formatAsProduct(value, format) : formatSassNumber(value, format);
    case ValueKind.String:
      return formatUnquoted(value.text, format.compressed);
    case ValueKind.Calculation: {
      const args = value.args.map((argument) => formatCalcValue(argument, format));
      return checkedText(`${value.name}(${args.join(format.compressed ? ',' : ', ')})`);
    }
    case 'operation':
      return checkedText(formatOperation(value, format));
  }
}

function needsCalc(number: SassNumber): boolean {
  return number.units.isComplex || !Number.isFinite(number.value);
}

/** `infinity * 1px`, `2px * 1em / 1s`. */
function formatAsProduct(number: SassNumber, format: ValueFormat): string {
  const { value, units } = number;
  const space = format.compressed ? '' : ' ';
  const finite = Number.isFinite(value);
  let text = finite ? formatNumber(value, format) : `${value}`.replace('Infinity', 'infinity');
  units.numerators.forEach((unit, i) => {
    text += finite && i === 0 ? unit : `${space}*${space}1${unit}`;
  });
  for (const unit of units.denominators) text += `${space}/${space}1${unit}`;
  return text;
}

function isAdditive(operator: CalcOperator): boolean {
  return operator === '+' || operator === '-';
}

function formatOperation(operation: CalcOperation, format: ValueFormat): string {
  const { operator, left, right } = operation;
  let before = formatCalcValue(left, format);
  if (left.kind === 'operation' && isAdditive(left.operator) && !isAdditive(operator)) before = `(${before})`;
  let after = formatCalcValue(right, format);
  if (needsParenthesesAfter(operator, right)) after = `(${after})`;
  return format.compressed && !isAdditive(operator) ? before + operator + after : `${before} ${operator} ${after}`;
}

function needsParenthesesAfter(operator: CalcOperator, right: CalcValue): boolean {
  if (right.kind === 'operation') return operator === '/' || (operator !== '+' && isAdditive(right.operator));
  return operator === '/' && right.kind === ValueKind.Number && right.hasUnits && needsCalc(right);
}
