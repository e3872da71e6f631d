// The `sass:math` module.
import { ScriptError } from '../source/errors.js';
import { areComparable } from '../values/arithmetic.js';
import { assertInt, assertNumber, assertUnitless, convertTo, wrongValue } from '../values/assert.js';
import {
  builtIn,
  type BuiltIn,
  type BuiltInModule,
  deprecateGlobalName,
  globalAlias,
  overloaded,
} from '../values/built-in.js';
import { absoluteValue } from '../values/calculation-functions.js';
import { SassCalculation } from '../values/calculation.js';
import { roundHalfAway } from '../values/fuzzy.js';
import { asList } from '../values/list.js';
import { angleOf, arctangent2, hypotenuse, logarithm, power, radiansOf, toWhole } from '../values/number-functions.js';
import { SassNumber } from '../values/number.js';
import { divide, greaterOrEqual, greaterThan, lessThan } from '../values/operators.js';
import { SassString } from '../values/string.js';
import { unitOf, unitsText } from '../values/units.js';
import { NULL, sassBoolean, ValueKind, type Value } from '../values/value.js';
import { cssCall } from './color/plain-css.js';

function ofNumber(name: string, compute: (number: SassNumber) => Value): BuiltIn {
  return builtIn(name, '$number', (args) => compute(assertNumber(args[0], 'number')));
}

function ofUnitless(name: string, compute: (value: number) => Value): BuiltIn {
  return ofNumber(name, (number) => compute(assertUnitless(number, 'number')));
}

function ofNumbers(name: string, compute: (numbers: readonly SassNumber[]) => Value): BuiltIn {
  return builtIn(name, '$numbers...', (args) => {
    const numbers = asList(args[0]).map((item) => assertNumber(item));
    if (numbers.length === 0) throw new ScriptError(`${name}() needs at least one number.`);
    return compute(numbers);
  });
}

function unitlessArgument(value: Value, name: string): number {
  return assertUnitless(assertNumber(value, name), name);
}

const ceil = ofNumber('ceil', (number) => toWhole(number, Math.ceil));
const floor = ofNumber('floor', (number) => toWhole(number, Math.floor));
const round = ofNumber('round', (number) => toWhole(number, roundHalfAway));
const max = ofNumbers('max', (numbers) => numbers.reduce((best, next) => (lessThan(best, next) ? next : best)));
const min = ofNumbers('min', (numbers) => numbers.reduce((best, next) => (greaterThan(best, next) ? next : best)));
const percentage = ofUnitless('percentage', (value) => new SassNumber(value * 100, unitOf('%')));
const unit = ofNumber('unit', (number) => new SassString(number.units.single ?? unitsText(number.units), true));
const isUnitless = ofNumber('is-unitless', (number) => sassBoolean(!number.hasUnits));

const compatible = builtIn('compatible', '$number1, $number2', (args) =>
  sassBoolean(areComparable(assertNumber(args[0], 'number1'), assertNumber(args[1], 'number2'))),
);

const clamp = builtIn('clamp', '$min, $number, $max', (args) => {
  const lower = assertNumber(args[0], 'min');
  const number = assertNumber(args[1], 'number');
  const upper = assertNumber(args[2], 'max');
  // Comparing would let a number without units pass among others that have them.
  convertTo(number, lower.units, 'number');
  convertTo(upper, lower.units, 'max');
  if (greaterOrEqual(lower, upper) || greaterOrEqual(lower, number)) return lower;
  return greaterOrEqual(number, upper) ? upper : number;
});

const div = builtIn('div', '$number1, $number2', (args, context) => {
  if (args[0].kind !== ValueKind.Number || args[1].kind !== ValueKind.Number) {
    context.warn('math.div() is for numbers, and will reject other values.\nTo separate them, write list.slash().');
  }
  return divide(args[0], args[1]);
});

const log = builtIn('log', '$number, $base: null', (args) => {
  const number = unitlessArgument(args[0], 'number');
  return new SassNumber(logarithm(number, args[1] === NULL ? undefined : unitlessArgument(args[1], 'base')));
});

const random = builtIn('random', '$limit: null', (args, context) => {
  const { fraction } = context.randomness();
  if (args[0] === NULL) return new SassNumber(fraction());
  const limit = assertNumber(args[0], 'limit');
  const { strictUnits } = context.level;
  if (limit.hasUnits && !strictUnits) {
    context.deprecate('function-units', () => {
      const units = unitsText(limit.units);
      return (
        `math.random() drops the ${units} of $limit, but will come to keep it.\n` +
        `Write math.random(math.div($limit, 1${units})) to keep what this does now.`
      );
    });
  }
  const count = assertInt(limit, 'limit');
  if (count < 1) throw wrongValue('1 or more', limit, 'limit');
  return new SassNumber(Math.floor(fraction() * count) + 1, strictUnits ? limit.units : undefined);
});

/** Warns by itself, since a percentage has a deprecation of its own. */
const globalAbs = builtIn('abs', '$number', (args, context) => {
  const number = assertNumber(args[0], 'number');
  if (!number.hasUnit('%')) {
    context.deprecate('global-builtin', () => 'The global Sass abs() is going away. Write math.abs() in its place.');
  }
  return absoluteValue(number, context) ?? new SassCalculation('abs', [number]);
});

/** Warns by itself, since the CSS function of the same name is not deprecated. */
const globalRandom = overloaded('random', {
  '$limit: null': (args, context) => {
    deprecateGlobalName('random', 'math.random', context);
    return random.overloads[0].run(args, context);
  },
  '$min, $max, $rest...': (args, context) => {
    const all = [args[0], args[1], ...asList(args[2])];
    if (context.level.cssRandom) return cssCall('random', all);
    throw new ScriptError(`Too many arguments: ${all.length} given, where it takes at most 1 ($limit).`);
  },
});

export const mathModule: BuiltInModule = {
  functions: [
    ofNumber('abs', (number) => number.withValue(Math.abs(number.value))),
    ofUnitless('acos', (value) => angleOf(Math.acos(value))),
    ofUnitless('asin', (value) => angleOf(Math.asin(value))),
    ofUnitless('atan', (value) => angleOf(Math.atan(value))),
    builtIn('atan2', '$y, $x', (args) => arctangent2(assertNumber(args[0], 'y'), assertNumber(args[1], 'x'))),
    ceil,
    clamp,
    ofNumber('cos', (angle) => new SassNumber(Math.cos(radiansOf(angle)))),
    compatible,
    floor,
    ofNumbers('hypot', hypotenuse),
    isUnitless,
    log,
    max,
    min,
    percentage,
    builtIn(
      'pow',
      '$base, $exponent',
      (args) => new SassNumber(power(unitlessArgument(args[0], 'base'), unitlessArgument(args[1], 'exponent'))),
    ),
    random,
    round,
    ofNumber('sin', (angle) => new SassNumber(Math.sin(radiansOf(angle)))),
    ofUnitless('sqrt', (value) => new SassNumber(Math.sqrt(value))),
    ofNumber('tan', (angle) => new SassNumber(Math.tan(radiansOf(angle)))),
    unit,
    div,
  ],
  variables: {
    e: new SassNumber(Math.E),
    pi: new SassNumber(Math.PI),
    epsilon: new SassNumber(Number.EPSILON),
    'max-safe-integer': new SassNumber(Number.MAX_SAFE_INTEGER),
    'min-safe-integer': new SassNumber(Number.MIN_SAFE_INTEGER),
    'max-number': new SassNumber(Number.MAX_VALUE),
    'min-number': new SassNumber(Number.MIN_VALUE),
  },
  globals: [
    globalAbs,
    globalRandom,
    ...[ceil, floor, max, min, percentage, round, unit].map((member) => globalAlias('math', member)),
    globalAlias('math', compatible, 'comparable'),
    globalAlias('math', isUnitless, 'unitless'),
  ],
};
