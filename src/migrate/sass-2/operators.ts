// `$a -$b` subtracts, and Sass 2 wants it written `$a - $b`.
import { type BinaryOperation, ExpressionKind, type Span } from '../../engine/syntax.js';
import type { ProjectFile } from '../migration.js';
import { isInCalculation, placeOf, type Rule } from './site.js';
import { findBetween, Writer } from './writing.js';

export function operatorOf(file: ProjectFile, { left, right }: BinaryOperation): Pick<Span, 'start' | 'end'> {
  return findBetween(file, left.end, right.start, /\S+/) ?? { start: left.end, end: right.start };
}

/** For an operator that touches its right operand. Every rule that needs this makes the same edit, so they merge. */
export function spaceOperator(writer: Writer, file: ProjectFile, node: BinaryOperation): Writer {
  const operator = operatorOf(file, node);
  return writer.replace(operator, `${operator.start === node.left.end ? ' ' : ''}${node.operator} `);
}

export const strictUnary: Rule = {
  expression(site) {
    const { node, file } = site;
    if (node.kind !== ExpressionKind.Binary || (node.operator !== '-' && node.operator !== '+')) return undefined;
    if (file.text[node.right.start - 1] !== node.operator || !/\s/.test(file.text[node.left.end])) return undefined;
    return {
      watch: isInCalculation(site) ? [] : [node],
      decide: (seen) => ({
        place: placeOf(site, node),
        kind: 'spacing',
        description: `put a space after this ${node.operator}`,
        edits: spaceOperator(new Writer(file), file, node).edits,
        ran: seen.ran(node),
      }),
    };
  },
};
