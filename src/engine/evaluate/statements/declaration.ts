// Declarations, nested properties and comments.
import { type CssComment, type CssDeclaration, CssKind } from '../../css/nodes.js';
import { SassError } from '../../source/errors.js';
import type { Span } from '../../source/file.js';
import { ExpressionKind } from '../../ast/expressions.js';
import type { Comment, Declaration } from '../../ast/statements.js';
import { isBlank } from '../../values/serialize.js';
import { ValueKind } from '../../values/value.js';
import type { Output } from '../css/output.js';
import { compileItem } from '../expressions/expression.js';
import { compileText } from '../expressions/interpolation.js';
import type { Machine } from '../machine.js';
import type { Step } from '../scope/frame.js';
import type { Scope } from '../scope/scope.js';
import { compileOrigin } from '../scope/variables.js';
import { compileBlock } from './block.js';

export function compileDeclaration(scope: Scope, node: Declaration): Step {
  const { literal, name } = node;
  if (literal === undefined || typeof name !== 'string') return compileAnyDeclaration(scope, node);
  const { vm } = scope;
  let value = vm.literals.get(literal);
  if (value === undefined) {
    value = scope.compile(node.value!)([]);
    if (isBlank(value)) return compileAnyDeclaration(scope, node);
    vm.literals.set(literal, value);
  }
  return adding(vm, { kind: CssKind.Declaration, span: node, isGroupEnd: false, name, value, origin: undefined });
}

/** Every run adds the same node, except among nested properties. */
function adding(vm: Machine, leaf: CssDeclaration): Step {
  return () => {
    const { out } = vm;
    if (out.rule === undefined) checkPlaceOutsideRule(out, leaf.span);
    out.addLeaf(out.property === undefined ? leaf : { ...leaf, name: `${out.property}-${leaf.name}` });
    return undefined;
  };
}

function checkPlaceOutsideRule(out: Output, span: Span): void {
  if (!out.inUnknownRule && !out.inKeyframes)
    throw new SassError('A declaration must stand inside a style rule.', span);
}

function compileAnyDeclaration(scope: Scope, node: Declaration): Step {
  const { vm } = scope;
  const { file, start, end, valueStart, valueEnd, value: expression, raw } = node;
  const span = scope.unit.kind === 'file' ? { file, start, end, valueStart, valueEnd, raw } : node;
  const nameCode = typeof node.name === 'string' ? node.name : compileText(scope, node.name, 'name');
  const valueCode = expression && compileItem(scope, expression);
  const origin = expression?.kind === ExpressionKind.Variable ? compileOrigin(scope, expression) : undefined;
  const children = node.children && compileBlock(scope, node.children);
  return (frame) => {
    const { out } = vm;
    if (out.rule === undefined) checkPlaceOutsideRule(out, span);
    const outer = out.property;
    if (outer !== undefined && span.raw)
      throw new SassError('A custom property cannot stand inside a nested property.', span);
    let name = typeof nameCode === 'string' ? nameCode : nameCode(frame);
    if (outer !== undefined) name = `${outer}-${name}`;

    if (valueCode !== undefined) {
      const value = typeof valueCode === 'function' ? valueCode(frame) : valueCode;
      // An empty list is kept so that the printer refuses it.
      if (!isBlank(value) || (value.kind === ValueKind.List && value.length === 0) || name.startsWith('--')) {
        out.addLeaf({ kind: CssKind.Declaration, span, isGroupEnd: false, name, value, origin: origin?.(frame) });
      }
    }
    if (children !== undefined) {
      out.property = name;
      children(frame);
      out.property = outer;
    }
    return undefined;
  };
}

export function compileComment(scope: Scope, node: Comment): Step {
  const { vm } = scope;
  const textCode = compileText(scope, node.text);
  // A licence above a file's `@use` rules must be the same node each time, or nothing after it could be replayed.
  const isFixed = scope.isRoot && node.text.plain !== undefined;
  let comment: CssComment | undefined;
  return (frame) => {
    if (comment === undefined || !isFixed) {
      const text = textCode(frame);
      comment = {
        kind: CssKind.Comment,
        span: node,
        isGroupEnd: false,
        text: text.endsWith('*/') ? text : `${text} */`,
      };
    }
    vm.out.addLeaf(comment);
    return undefined;
  };
}
