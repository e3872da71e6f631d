// `#{}`: in strings, and in the text of selectors, names and at-rules.
import { SassError, TextError } from '../../source/errors.js';
import type { Span } from '../../source/file.js';
import { nameOfColor } from '../../parser/color-names.js';
import {
  type Expression,
  ExpressionKind,
  type Hole,
  type Interpolation,
  type StringLiteral,
} from '../../ast/expressions.js';
import { MissingTextError, placeOfMissing } from '../../parser/scanner.js';
import { colorFromLiteral, type SassColor } from '../../values/color/color.js';
import { toCss } from '../../values/serialize.js';
import { SassString } from '../../values/string.js';
import { type Value, ValueKind } from '../../values/value.js';
import type { Code, Frame, TextCode } from '../scope/frame.js';
import type { Scope } from '../scope/scope.js';

/** `string` takes strings as they are; `text` prints them; `name` also warns of colours, which may not print as written. */
type Use = 'string' | 'text' | 'name';

/** A piece of text, or the code that gives one. */
export type Part = string | TextCode;

export function compileString(scope: Scope, node: StringLiteral): Code {
  const parts = compileParts(scope, node.text, 'string');
  const { quoted } = node;
  return (frame) => new SassString(join(parts, frame), quoted);
}

export function compileText(scope: Scope, node: Interpolation, use: Use = 'text'): TextCode {
  const { plain } = node;
  if (plain !== undefined) return () => plain;
  const parts = compileParts(scope, node, use);
  return (frame) => join(parts, frame);
}

export function compileParts(scope: Scope, node: Interpolation, use: Use): Part[] {
  return node.parts.map((part) => (typeof part === 'string' ? part : compileHole(scope, part.expression, use)));
}

function join(parts: readonly Part[], frame: Frame): string {
  let text = '';
  for (let at = 0; at < parts.length; at++) {
    const part = parts[at];
    text += typeof part === 'string' ? part : part(frame);
  }
  return text;
}

/** The text of each part, for what is parsed next and must be traced back to the source if that fails. */
export function fill(parts: readonly Part[], frame: Frame): string[] {
  const texts = new Array<string>(parts.length);
  for (let at = 0; at < parts.length; at++) {
    const part = parts[at];
    texts[at] = typeof part === 'string' ? part : part(frame);
  }
  return texts;
}

function compileHole(scope: Scope, node: Expression, use: Use): TextCode {
  const { vm } = scope;
  const code = scope.compile(node);
  const isVariable = node.kind === ExpressionKind.Variable;
  return (frame) => {
    let value: Value;
    if (isVariable || !vm.inSupportsDeclaration) {
      value = code(frame);
    } else {
      vm.inSupportsDeclaration = false;
      value = code(frame);
      vm.inSupportsDeclaration = true;
    }
    if (use === 'string' && value.kind === ValueKind.String) return value.text;
    if (use === 'name' && value.kind === ValueKind.Color) warnOfColor(scope, value, node);
    vm.at = node;
    return toCss(value, false);
  };
}

function warnOfColor(scope: Scope, color: SassColor, span: Span): void {
  if (!color.space.isLegacy) return;
  const { channel0, channel1, channel2, alpha } = color.toSpace(colorFromLiteral(0, 1, undefined).space);
  const rgb = (Math.round(channel0) << 16) | (Math.round(channel1) << 8) | Math.round(channel2);
  const name = alpha === 0 ? (rgb === 0 ? 'transparent' : undefined) : nameOfColor(rgb);
  if (name === undefined || !color.equals(colorFromLiteral(rgb, alpha === 0 ? 0 : 1, undefined))) return;
  const message = `${name} is a colour here, and a colour may be printed in another form.\nWrite "${name}", with quotes, to get the word.`;
  scope.vm.reporter.warn(scope.env.source, undefined, message, span);
}

/** The source of a range of interpolated text. A range that lies wholly inside `#{}` is traced to that expression. */
export function sourceOf(node: Interpolation, texts: readonly string[], start: number, end: number): Span {
  const from = locate(node, texts, start);
  const to = locate(node, texts, end);
  if (typeof from !== 'number' && typeof to !== 'number')
    return node.file.span(from.expression.start, to.expression.end);
  const first = typeof from === 'number' ? from : from.start;
  const last = typeof to === 'number' ? to : to.end;
  return node.file.span(first, Math.max(first, Math.min(last, node.file.text.length)));
}

function locate(node: Interpolation, texts: readonly string[], offset: number): number | Hole {
  let left = offset;
  let position = node.start;
  for (let at = 0; at < node.parts.length; at++) {
    const part = node.parts[at];
    if (left < texts[at].length || at === node.parts.length - 1) {
      return typeof part === 'string' ? Math.min(position + left, node.file.text.length) : part;
    }
    left -= texts[at].length;
    if (typeof part !== 'string') position = part.end;
  }
  return position;
}

/** Gives an error in filled-in text its place in the source. Any other error passes through. */
export function inSource(error: unknown, node: Interpolation, texts: readonly string[]): unknown {
  if (!(error instanceof TextError)) return error;
  const filled = node.plain === undefined ? `\nAfter interpolation it reads: ${clip(texts.join('').trim())}` : '';
  const span = sourceOf(node, texts, error.start, error.end);
  if (!(error instanceof MissingTextError) || span.end > span.start) return new SassError(error.message + filled, span);
  const place = placeOfMissing(node.file.text, span.start);
  return new SassError(error.message + filled, node.file.span(place, place));
}

const MAX_SHOWN = 200;

function clip(text: string): string {
  return text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}...` : text;
}

/** Compiles text that is parsed once its holes are filled. The last result is kept, since text seldom changes. */
export function compileParsed<T>(scope: Scope, node: Interpolation, parse: (text: string) => T): (frame: Frame) => T {
  const parts = compileParts(scope, node, 'name');
  let lastText: string | undefined;
  let last: T;
  return (frame) => {
    const texts = fill(parts, frame);
    const text = texts.length === 1 ? texts[0] : texts.join('');
    if (text === lastText) return last;
    try {
      last = parse(text);
    } catch (error) {
      throw inSource(error, node, texts);
    }
    lastText = text;
    return last;
  };
}
