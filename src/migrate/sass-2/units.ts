// Arguments whose unit Sass 1 ignores, and Sass 2 refuses or reads. Each gets the unit that it has always stood for.
import { type Expression, ExpressionKind, type FunctionCall, textOf } from '../../engine/syntax.js';
import { coerce, SassNumber, unitOf, ValueKind } from '../../engine/values.js';
import type { Observations } from './observe.js';
import { type Finding, placeOf, type Rule, type Site } from './site.js';
import { argumentOf, isSimple, Writer } from './writing.js';

/** An angle may lack its unit too. */
type Wanted = 'percentage' | 'angle' | 'no unit' | 'percentage or no unit';
/** The position is -1 for an argument that must be named. */
type Parameter = readonly [name: string, position: number, wanted: Wanted];

const HSL: readonly Parameter[] = [
  ['hue', 0, 'angle'],
  ['saturation', 1, 'percentage'],
  ['lightness', 2, 'percentage'],
];
const NAMED_HSL = HSL.map(([name, , wanted]): Parameter => [name, -1, wanted]);

const PARAMETERS = new Map(
  Object.entries<readonly Parameter[]>({
    'hsl hsla': HSL,
    'hwb color.hwb': [HSL[0]],
    'mix color.mix': [['weight', 2, 'percentage']],
    'invert color.invert': [['weight', 1, 'percentage']],
    'adjust-color color.adjust': [...NAMED_HSL, ['alpha', -1, 'no unit']],
    'change-color color.change': [...NAMED_HSL, ['alpha', -1, 'percentage or no unit']],
    'nth set-nth list.nth list.set-nth': [['n', 1, 'no unit']],
    'random math.random': [['limit', 0, 'no unit']],
  }).flatMap(([names, parameters]) => names.split(' ').map((name) => [name, parameters] as const)),
);

interface Argument {
  readonly node: Expression;
  readonly wanted: Wanted;
}

function isRight(number: SassNumber, wanted: Wanted): boolean {
  if (wanted === 'angle') return coerce(1, number.units, unitOf('deg')) !== undefined;
  return number.hasUnits ? wanted !== 'no unit' && number.hasUnit('%') : wanted !== 'percentage';
}

/** The channels of `hsl(0 100 50 / 0.5)` count as its arguments. */
function argumentsOf({ args }: FunctionCall, parameters: readonly Parameter[]): Argument[] {
  // With these, Sass 1 asks for units already.
  if (args.named.some(({ name }) => name === 'method') || args.rest) return [];
  const [list] = args.positional;
  const isListForm = parameters[0] === HSL[0] && args.positional.length === 1 && list.kind === ExpressionKind.List;
  const channels = (isListForm ? list.items : []).map((item) =>
    item.kind === ExpressionKind.Binary && item.operator === '/' ? item.left : item,
  );
  const space = argumentOf(args, -1, 'space');
  if (space && !/^(?:hsl|hwb|rgb)$/i.test(textOf(space))) parameters = parameters.filter(([name]) => name === 'alpha');
  return parameters.flatMap(([name, position, wanted]) => {
    const node = isListForm ? channels[position] : argumentOf(args, position, name);
    return node ? [{ node, wanted }] : [];
  });
}

function numbersOf(node: Expression, seen: Observations): SassNumber[] {
  if (node.kind !== ExpressionKind.Number) return seen.valuesOf(node).filter((each) => each.kind === ValueKind.Number);
  return [new SassNumber(node.value, node.unit === undefined ? undefined : unitOf(node.unit))];
}

/** Gives false if no edit would suit all of the `numbers` that the argument has been. */
function mend(writer: Writer, { node, wanted }: Argument, numbers: readonly SassNumber[]): boolean {
  const unit = wanted === 'percentage' ? '%' : '';
  if (node.kind === ExpressionKind.Number) {
    writer.replace(node, /^[-+]?[\d.]+(?:e[-+]?\d+)?/i.exec(textOf(node))?.[0] + unit);
  } else if (unit && numbers.every((each) => isRight(each, 'percentage or no unit'))) {
    // Unlike `* 1%`, this leaves a percentage as it is.
    writer.asOperand(node, '', ' + 0%');
  } else if (isSimple(node) && numbers.every((each) => !isRight(each, wanted) || !each.hasUnits || unit)) {
    // The divisor is 1 in whatever unit the value has.
    writer.before(node, `${writer.member('math', 'div')}(`).after(node, `, ${textOf(node)} * 0 + 1)${unit && ' * 1%'}`);
  } else if (numbers[0].units.single !== undefined && numbers.every((each) => each.units === numbers[0].units)) {
    // The sum has that unit even if the value has none.
    const given = numbers[0].units.single;
    writer.asOperand(node, `${writer.member('math', 'div')}(`, ` + 0${given}, 1${given})${unit && ' * 1%'}`);
  } else {
    return false;
  }
  return true;
}

/** As in `hsl(var(--hue), 50, 50)`, which Sass passes on to the browser. */
function isLeftToBrowser({ node, functions }: Site<FunctionCall>): boolean {
  const parts = node.args.positional.flatMap((each) => (each.kind === ExpressionKind.List ? each.items : [each]));
  const isCss = (part: Expression): boolean =>
    part.kind === ExpressionKind.Binary
      ? isCss(part.left) || isCss(part.right)
      : part.kind === ExpressionKind.String || (part.kind === ExpressionKind.Call && !functions.isSassCall(part));
  return /^h/.test(node.name) && parts.some(isCss);
}

function decide(site: Site<FunctionCall>, given: readonly Argument[], seen: Observations): Finding | undefined {
  const { node } = site;
  const ran = seen.warned('function-units', node);
  if (!ran && (seen.ran(node) || site.functions.mayBeHidden(node) || isLeftToBrowser(site))) return undefined;
  const writer = new Writer(site.file);
  for (const argument of given) {
    const numbers = numbersOf(argument.node, seen);
    if (!numbers.every((each) => isRight(each, argument.wanted)) && !mend(writer, argument, numbers)) return undefined;
  }
  const { edits } = writer;
  if (edits.length === 0) return undefined;
  const advice = 'Give each argument the unit that Sass 2 asks for.';
  return {
    place: placeOf(site, node),
    kind: 'unit',
    description: `mend the units in ${node.name}()`,
    edits,
    ran,
    advice,
  };
}

export const units: Rule = {
  expression(site) {
    const { node } = site;
    if (node.kind !== ExpressionKind.Call) return undefined;
    const parameters = PARAMETERS.get(site.functions.fullName(node) ?? '');
    const given = parameters ? argumentsOf(node, parameters) : [];
    const unknown = given.map((each) => each.node).filter(({ kind }) => kind !== ExpressionKind.Number);
    if (given.length === 0) return undefined;
    return { watch: [node, ...unknown], decide: (seen) => decide({ ...site, node }, given, seen) };
  },
};
