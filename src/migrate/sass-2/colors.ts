// darken(), red() and their kin become members of `sass:color`. The old functions round and clamp where the new ones do
// not, so the plain form is written only where neither can matter, whatever the colour.
import { type ColorLiteral, type Expression, ExpressionKind, type FunctionCall, textOf } from '../../engine/syntax.js';
import { colorIn, HSL, RGB, ValueKind } from '../../engine/values.js';
import type { Rewrite } from '../migration.js';
import type { Observations } from './observe.js';
import { type Finding, placeOf, type Rule, type Site } from './site.js';
import { argumentOf, Writer } from './writing.js';

type Call = Site<FunctionCall>;

interface Shift {
  readonly channel: 'hue' | 'saturation' | 'lightness' | 'alpha';
  readonly sign: 1 | -1;
}

const SHIFTS = new Map<string, Shift>([
  ['adjust-hue', { channel: 'hue', sign: 1 }],
  ['lighten', { channel: 'lightness', sign: 1 }],
  ['darken', { channel: 'lightness', sign: -1 }],
  ['saturate', { channel: 'saturation', sign: 1 }],
  ['desaturate', { channel: 'saturation', sign: -1 }],
  ['opacify', { channel: 'alpha', sign: 1 }],
  ['fade-in', { channel: 'alpha', sign: 1 }],
  ['transparentize', { channel: 'alpha', sign: -1 }],
  ['fade-out', { channel: 'alpha', sign: -1 }],
]);

/** The space of each function that reads a channel. */
const GETTERS = new Map(
  Object.entries({ rgb: 'red green blue', hsl: 'hue saturation lightness' })
    .flatMap(([space, names]) =>
      names.split(' ').flatMap(
        (name) =>
          [
            [name, space],
            [`color.${name}`, space],
          ] as const,
      ),
    )
    .concat([
      ['color.whiteness', 'hwb'],
      ['color.blackness', 'hwb'],
    ]),
);

export function isRemovedColorFunction(name: string): boolean {
  return SHIFTS.has(name) || GETTERS.has(name);
}

function rewriteOf(site: Call, { edits }: Writer, ran: boolean, otherwise?: Rewrite): Rewrite {
  const { name } = site.node;
  const advice = `Write color.${SHIFTS.has(name) ? 'adjust() or color.scale' : 'channel'}(), and check the color.`;
  return {
    place: placeOf(site, site.node),
    kind: 'color',
    description: `replace ${name}()`,
    edits,
    ran,
    otherwise,
    advice,
  };
}

function isRounded({ parents, functions }: Call): boolean {
  const parent = parents.at(-1);
  if (parent?.kind !== ExpressionKind.Call || parent.args.positional.length !== 1) return false;
  return /^(?:math\.)?round$/.test(functions.fullName(parent) ?? '') && !functions.mayBeHidden(parent);
}

function readChannel(site: Call, space: string, color: Expression, ran: boolean): Rewrite {
  const { node } = site;
  const writer = new Writer(site.file);
  const rounds = space === 'rgb' && color.kind !== ExpressionKind.Color && !isRounded(site);
  writer.rename(node, (rounds ? `${writer.member('math', 'round')}(` : '') + writer.member('color', 'channel'));
  const label = node.args.named.length > 0 ? '$channel: ' : '';
  writer.after(color, `, ${label}${writer.quoted(node.name)}, $space: ${space}`).after(node, rounds ? ')' : '');
  return rewriteOf(site, writer, ran);
}

function staysInRange({ rgb }: ColorLiteral, { channel, sign }: Shift, amount: number): boolean {
  const hsl = colorIn(RGB, rgb >> 16, (rgb >> 8) & 0xff, rgb & 0xff, 1, 0).toSpace(HSL);
  const result = (channel === 'lightness' ? hsl.channel2 : hsl.channel1) + sign * amount;
  return result >= 0 && result <= 100;
}

/** color.adjust() itself wraps a hue, and clamps alpha and the lower end of saturation. */
function needsClamp(shift: Shift, color: Expression, amount: Expression): boolean {
  if (shift.channel !== 'lightness' && !(shift.channel === 'saturation' && shift.sign > 0)) return false;
  return (
    color.kind !== ExpressionKind.Color ||
    amount.kind !== ExpressionKind.Number ||
    !staysInRange(color, shift, amount.value)
  );
}

/** Whether it is a percentage whatever the inputs, given that only that or no unit makes sense. */
function isPercentage(node: Expression): boolean {
  if (node.kind === ExpressionKind.Parenthesized) return isPercentage(node.inner);
  if (node.kind === ExpressionKind.Call) return node.name === 'percentage';
  if (node.kind !== ExpressionKind.Binary) return node.kind === ExpressionKind.Number && node.unit === '%';
  return '+-*'.includes(node.operator) && (isPercentage(node.left) || isPercentage(node.right));
}

function literalAmount(amount: Expression, { channel }: Shift): string {
  const digits = textOf(amount).replace(/^\+|[a-z%]+$/gi, '');
  return channel === 'alpha' ? digits : `${digits}%`;
}

/** The old functions take any unit for the right one. Adding `0%` turns no unit into `%`, and leaves `%` as it is. */
function writeAmount(writer: Writer, shift: Shift, amount: Expression, seen: Observations): void {
  const minus = shift.sign < 0 ? '-' : '';
  if (shift.channel === 'hue') return;
  if (amount.kind === ExpressionKind.Number) {
    writer.replace(amount, (amount.value === 0 ? '' : minus) + literalAmount(amount, shift));
  } else if (
    shift.channel === 'alpha' &&
    seen.valuesOf(amount).some((each) => each.kind === ValueKind.Number && each.hasUnit('%'))
  ) {
    writer.before(amount, `${writer.member('math', 'div')}(`).after(amount, `, ${minus}1%)`);
  } else if (shift.channel !== 'alpha' && !isPercentage(amount)) {
    writer.asOperand(amount, `0% ${minus || '+'} `);
  } else if (minus) {
    const isBare =
      amount.kind === ExpressionKind.Parenthesized || (amount.kind === ExpressionKind.Variable && !amount.namespace);
    writer.before(amount, isBare ? '-' : '-(').after(amount, isBare ? '' : ')');
  }
}

/**
 * Forms that are longer than the usual one, and hold where that fails the proof: the first for a colour outside sRGB,
 * the second where the last binary digit of a channel shows in the CSS.
 */
function longerForms(site: Call, shift: Shift, color: Expression, amount: Expression): Rewrite | undefined {
  const { channel, sign } = shift;
  if (channel === 'alpha' || channel === 'hue') return undefined;
  const operand = amount.kind === ExpressionKind.Binary ? `(${textOf(amount)})` : textOf(amount);
  const change = `${sign < 0 ? '-' : '+'} ${operand}`;
  const text = textOf(color);
  const form = (write: (writer: Writer) => string, otherwise?: Rewrite): Rewrite => {
    const writer = new Writer(site.file);
    return rewriteOf(site, writer.replace(site.node, write(writer)), true, otherwise);
  };
  const inHsl = form((writer) => {
    const [toSpace, toGamut, adjust, space] = ['to-space', 'to-gamut', 'adjust', 'space'].map((name) =>
      writer.member('color', name),
    );
    const adjusted = `${adjust}(${toSpace}(${text}, hsl), $${channel}: 0% ${change})`;
    return `${toSpace}(${toGamut}(${adjusted}, $method: clip), ${space}(${text}))`;
  });
  return form((writer) => {
    const present = `${writer.member('color', 'channel')}(${text}, ${writer.quoted(channel)}, $space: hsl)`;
    return `${writer.member('color', 'change')}(${text}, $${channel}: ${writer.member('math', 'clamp')}(0%, ${present} ${change}, 100%))`;
  }, inHsl);
}

function shiftChannel(
  site: Call,
  shift: Shift,
  color: Expression,
  amount: Expression,
  seen: Observations,
  ran: boolean,
): Rewrite {
  const { node } = site;
  const writer = new Writer(site.file);
  const clamps = needsClamp(shift, color, amount);
  writer.rename(node, (clamps ? `${writer.member('color', 'to-gamut')}(` : '') + writer.member('color', 'adjust'));
  writer.nameArgument(node, amount, shift.channel);
  writeAmount(writer, shift, amount, seen);
  if (clamps) writer.after(node, `, ${shift.channel === 'saturation' ? '$space: hsl, ' : ''}$method: clip)`);
  const hasComment = /\/[/*]/.test(textOf(node));
  return rewriteOf(site, writer, ran, ran && !hasComment ? longerForms(site, shift, color, amount) : undefined);
}

function decide(site: Call, name: string, seen: Observations): Finding | undefined {
  const { node, functions } = site;
  const ran = seen.warned('color-functions', node);
  if (!ran && (seen.ran(node) || functions.mayBeHidden(node))) return undefined;
  const shift = SHIFTS.get(name);
  const color = argumentOf(node.args, 0, 'color');
  const amount = argumentOf(node.args, 1, shift?.channel === 'hue' ? 'degrees' : 'amount');
  // With one argument, saturate() is the filter of CSS.
  if (name === 'saturate' && !node.args.rest && !(color && amount)) return undefined;
  if (color && !node.args.rest) {
    if (!shift) return readChannel(site, GETTERS.get(name) as string, color, ran);
    if (amount) return shiftChannel(site, shift, color, amount, seen, ran);
  }
  const reason = `Sass 2 has no ${name}(), and the arguments of this call cannot be told apart.`;
  return { place: placeOf(site, node), reason, advice: 'Write each argument out, and migrate again.' };
}

export const colorFunctions: Rule = {
  expression(site) {
    const { node, functions } = site;
    const name = node.kind === ExpressionKind.Call ? functions.fullName(node) : undefined;
    if (node.kind !== ExpressionKind.Call || name === undefined || !isRemovedColorFunction(name)) return undefined;
    const amount = SHIFTS.get(name)?.channel === 'alpha' ? argumentOf(node.args, 1, 'amount') : undefined;
    return {
      watch: [node, ...(amount && amount.kind !== ExpressionKind.Number ? [amount] : [])],
      decide: (seen) => decide(site as Call, name, seen),
    };
  },
};
