// The functions of `sass:meta` that take a member's name as a string.
import { type Expression, ExpressionKind, type FunctionCall } from '../../../engine/syntax.js';
import type { MemberKind } from './members.js';

const KINDS = new Map<string, MemberKind>([
  ['variable-exists', 'variable'],
  ['global-variable-exists', 'variable'],
  ['function-exists', 'function'],
  ['get-function', 'function'],
  ['call', 'function'],
  ['mixin-exists', 'mixin'],
  ['get-mixin', 'mixin'],
]);

export interface Reflection {
  readonly kind: MemberKind;
  /** Undefined if it is computed. */
  readonly name: string | undefined;
  /** What a computed name looks like, if part of it is written. */
  readonly pattern: RegExp | undefined;
}

export function nameArgument({ args }: FunctionCall): Expression | undefined {
  return args.positional[0] ?? args.named.find(({ name }) => name === 'name')?.value;
}

/** `.*` stands for what is computed. */
function shapeOf(node: Expression): string {
  if (node.kind === ExpressionKind.Binary && node.operator === '+') return shapeOf(node.left) + shapeOf(node.right);
  if (node.kind !== ExpressionKind.String) return '.*';
  const escaped = (text: string): string => text.replaceAll('_', '-').replace(/[^\w-]/g, '\\$&');
  return node.text.parts.map((part) => (typeof part === 'string' ? escaped(part) : '.*')).join('');
}

/** Undefined if the call does not look in the global scope. */
export function reflectionOf(node: FunctionCall): Reflection | undefined {
  const kind = KINDS.get(node.name);
  const argument = nameArgument(node);
  if (kind === undefined || argument === undefined) return undefined;
  const { positional, named } = node.args;
  if (node.name === 'call' ? argument.kind !== ExpressionKind.String : positional.length > 1) return undefined;
  if (node.name !== 'call' && named.some(({ name }) => name !== 'name')) return undefined;
  if (argument.kind === ExpressionKind.String && argument.text.plain !== undefined)
    return { kind, name: argument.text.plain, pattern: undefined };
  if (argument.kind === ExpressionKind.Color) return { kind, name: argument.original, pattern: undefined };
  const shape = shapeOf(argument);
  return { kind, name: undefined, pattern: /\w/.test(shape) ? new RegExp(`^${shape}$`) : undefined };
}
