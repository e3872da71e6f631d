// The CSS math functions. Each gives a number if its arguments settle the result, and otherwise stays a calculation.
import { ScriptError } from '../source/errors.js';
import { areComparable, areCompatible, moduloNumbers } from './arithmetic.js';
import { assertUnitless } from './assert.js';
import type { CallContext } from './built-in.js';
import { assertPossiblyCompatible, simplifyOperand } from './calculation-operands.js';
import { SassCalculation, type CalcValue } from './calculation.js';
import { roundHalfAway } from './fuzzy.js';
import {
  angleOf,
  arctangent2,
  hypotenuse,
  logarithm,
  power,
  radiansOf,
  remainder,
  roundToStep,
  toWhole,
  type RoundingStrategy,
} from './number-functions.js';
import { SassNumber } from './number.js';
import { greaterOrEqual, greaterThan, lessOrEqual, lessThan } from './operators.js';
import { inspect, serializeCalcValue } from './serialize.js';
import { ValueKind, type Value } from './value.js';

/** Gives undefined if the browser must finish the work. */
type Reducer = (args: readonly CalcValue[], legacy: boolean, context: CallContext) => Value | undefined;

interface MathFunction {
  readonly maxArguments: number;
  /** Fewer pass only if one is text, such as `var()`, which may expand to several. */
  readonly minArguments: number;
  readonly reduce: Reducer;
}

function taking(minArguments: number, maxArguments: number, reduce: Reducer): MathFunction {
  return { minArguments, maxArguments, reduce };
}

function ofNumber(compute: (number: SassNumber, context: CallContext) => SassNumber | undefined): MathFunction {
  return taking(1, 1, (args, _, context) => (isNumber(args[0]) ? compute(args[0], context) : undefined));
}

function ofUnitless(compute: (value: number) => number): MathFunction {
  return ofNumber((number) => new SassNumber(compute(assertUnitless(number))));
}

function ofAngle(compute: (radians: number) => number): MathFunction {
  return ofNumber((angle) => new SassNumber(compute(radiansOf(angle))));
}

function toAngle(compute: (value: number) => number): MathFunction {
  return ofNumber((number) => angleOf(compute(assertUnitless(number))));
}

/** For arguments that must all measure the same thing. */
function ofAlike(
  min: number,
  max: number,
  compute: (numbers: readonly SassNumber[]) => Value | undefined,
): MathFunction {
  return taking(min, max, (args) => {
    if (args.length < min) return undefined;
    assertPossiblyCompatible(args);
    return areAlike(args) ? compute(args) : undefined;
  });
}

function createFunctions(): ReadonlyMap<string, MathFunction> {
  return new Map(
    Object.entries({
      calc: taking(1, 1, ([only]) => (isNumber(only) || only.kind === ValueKind.Calculation ? only : undefined)),
      'calc-size': taking(2, 2, () => undefined),
      min: taking(1, Infinity, (args) => extreme(args, greaterThan)),
      max: taking(1, Infinity, (args) => extreme(args, lessThan)),
      clamp: taking(3, 3, clamp),
      round: taking(1, 3, round),
      mod: ofAlike(2, 2, (numbers) => moduloNumbers(numbers[0], numbers[1])),
      rem: ofAlike(2, 2, (numbers) => remainder(numbers[0], numbers[1])),
      // What a percentage refers to may be negative, so its sign is not known yet.
      hypot: ofAlike(1, Infinity, (numbers) => (numbers[0].hasUnit('%') ? undefined : hypotenuse(numbers))),
      atan2: ofAlike(2, 2, ([y, x]) => (y.hasUnit('%') ? undefined : arctangent2(y, x))),
      sign: ofNumber(sign),
      abs: ofNumber(absoluteValue),
      sin: ofAngle(Math.sin),
      cos: ofAngle(Math.cos),
      tan: ofAngle(Math.tan),
      asin: toAngle(Math.asin),
      acos: toAngle(Math.acos),
      atan: toAngle(Math.atan),
      sqrt: ofUnitless(Math.sqrt),
      exp: ofUnitless((exponent) => power(Math.E, exponent)),
      pow: taking(2, 2, pow),
      log: taking(1, 2, log),
    }),
  );
}

let functions: ReadonlyMap<string, MathFunction> | undefined;

/** How many arguments the CSS math function with this lower-case name can take; undefined if there is none such. */
export function maxCalculationArguments(name: string): number | undefined {
  return (functions ??= createFunctions()).get(name)?.maxArguments;
}

/**
 * Applies the CSS math function with this lower-case name. `legacy` says that the call could also be read as one of
 * the global Sass function of that name. Throws `CalcArgumentError` where one argument is at fault.
 */
export function calculate(name: string, args: readonly CalcValue[], legacy: boolean, context: CallContext): Value {
  const known = (functions ??= createFunctions()).get(name);
  if (known === undefined) throw new ScriptError(`CSS has no math function named ${name}().`);
  if (args.length === 0 || args.length > known.maxArguments) throw wrongCount(name, known, args.length);
  // Dart Sass leaves a `calc()` inside `pow()` as it is.
  const operands = name === 'pow' ? args : args.map(simplifyOperand);
  const result = known.reduce(operands, legacy, context);
  if (result !== undefined) return result;
  const given = name === 'calc-size' ? args : operands;
  if (operands.length < known.minArguments && !given.some((operand) => operand.kind === ValueKind.String)) {
    throw wrongCount(name, known, operands.length);
  }
  return new SassCalculation(name, operands);
}

function wrongCount(name: string, { minArguments: min, maxArguments: max }: MathFunction, count: number): ScriptError {
  const bound = count < min ? min : max;
  const limit = min === max ? '' : count < min ? 'at least ' : 'at most ';
  return new ScriptError(`${name}() takes ${limit}${bound} argument${bound === 1 ? '' : 's'}, but got ${count}.`);
}

function isNumber(operand: CalcValue): operand is SassNumber {
  return operand.kind === ValueKind.Number;
}

function areAlike(args: readonly CalcValue[]): args is readonly SassNumber[] {
  return args.every(isNumber) && args.every((number) => areCompatible(args[0], number));
}

function extreme(args: readonly CalcValue[], losesTo: (a: Value, b: Value) => boolean): SassNumber | undefined {
  let best: SassNumber | undefined;
  for (const candidate of args) {
    if (!isNumber(candidate) || (best !== undefined && !areComparable(best, candidate))) {
      assertPossiblyCompatible(args);
      return undefined;
    }
    if (best === undefined || losesTo(best, candidate)) best = candidate;
  }
  return best;
}

function clamp(args: readonly CalcValue[]): SassNumber | undefined {
  if (args.length === 3 && areAlike(args)) {
    const [min, number, max] = args;
    if (lessOrEqual(number, min)) return min;
    return greaterOrEqual(number, max) ? max : number;
  }
  assertPossiblyCompatible(args);
  return undefined;
}

function sign(number: SassNumber): SassNumber | undefined {
  if (number.value === 0 || Number.isNaN(number.value)) return number;
  return number.hasUnit('%') ? undefined : number.withValue(Math.sign(number.value));
}

/** The global `abs()`, whether it was read as CSS or as Sass. Undefined if it is left to the browser. */
export function absoluteValue(number: SassNumber, context: CallContext): SassNumber | undefined {
  if (number.hasUnit('%')) {
    if (context.level.absPercentIsCss) return undefined;
    context.deprecate('abs-percent', () => {
      const text = inspect(number);
      return (
        `abs() will leave a percentage for the browser to resolve.\n` +
        `Write math.abs(${text}) to keep what this does now, or abs(#{${text}}) for the CSS function.`
      );
    });
  }
  return number.withValue(Math.abs(number.value));
}

function pow(args: readonly CalcValue[]): SassNumber | undefined {
  if (args.length !== 2 || !args.every(isNumber)) return undefined;
  return new SassNumber(power(assertUnitless(args[0]), assertUnitless(args[1])));
}

function log(args: readonly CalcValue[]): SassNumber | undefined {
  if (!args.every(isNumber)) return undefined;
  return new SassNumber(logarithm(assertUnitless(args[0]), args.length > 1 ? assertUnitless(args[1]) : undefined));
}

function strategyOf(operand: CalcValue): RoundingStrategy | undefined {
  if (operand.kind !== ValueKind.String) return undefined;
  const text = operand.text;
  return text === 'nearest' || text === 'up' || text === 'down' || text === 'to-zero' ? text : undefined;
}

function round(args: readonly CalcValue[], legacy: boolean, context: CallContext): SassNumber | undefined {
  const first = args[0];
  const strategy = strategyOf(first);
  if (args.length === 3 && strategy === undefined) {
    if (first.kind === ValueKind.String && /^var\([^]{2}/i.test(first.text)) return undefined;
    throw new ScriptError(`Expected nearest, up, down or to-zero, but got ${serializeCalcValue(first)}.`);
  }
  const operands = strategy === undefined ? args : args.slice(1);
  if (operands.length === 2) {
    if (!operands.every(isNumber)) return undefined;
    assertPossiblyCompatible(args);
    return areAlike(operands) ? roundToStep(strategy ?? 'nearest', operands[0], operands[1]) : undefined;
  }
  if (strategy === undefined) return isNumber(first) ? roundWithoutStep(first, legacy, context) : undefined;
  if (operands.length === 1 && operands[0].kind === ValueKind.String) return undefined;
  throw new ScriptError(`round() needs a number and a step after its strategy, as in round(${strategy}, 7px, 5px).`);
}

function roundWithoutStep(number: SassNumber, legacy: boolean, context: CallContext): SassNumber | undefined {
  if (number.hasUnits) {
    if (!legacy) return undefined;
    context.deprecate(
      'global-builtin',
      () =>
        'round() will become the CSS function only, which needs a step for a number with units.\n' +
        'Write math.round() to keep what this does now.',
    );
  }
  return toWhole(number, roundHalfAway);
}
