// Walks a syntax tree in the order of its text.
import {
  type Arguments,
  type Block,
  type Expression,
  ExpressionKind,
  type IfCondition,
  type Interpolation,
  type Parameters,
  type Statement,
  StatementKind,
  type SupportsCondition,
} from '../engine/syntax.js';

export function inHoles(text: Interpolation | string | undefined): Expression[] {
  if (text === undefined || typeof text === 'string') return [];
  return text.parts.flatMap((part) => (typeof part === 'string' ? [] : [part.expression]));
}

export function inArguments({ positional, named, rest, keywordRest }: Arguments): Expression[] {
  return [...positional, ...named.map(({ value }) => value), rest, keywordRest].filter((each) => each !== undefined);
}

function inParameters(parameters: Parameters | undefined): Expression[] {
  return parameters?.list.flatMap(({ defaultValue }) => defaultValue ?? []) ?? [];
}

function inCondition(condition: IfCondition | SupportsCondition | undefined): Expression[] {
  if (condition === undefined) return [];
  if ('inner' in condition) return inCondition(condition.inner);
  if ('operands' in condition) return condition.operands.flatMap(inCondition);
  if ('left' in condition) return [...inCondition(condition.left), ...inCondition(condition.right)];
  if ('expression' in condition) return [condition.expression];
  if (condition.kind === 'declaration') return [condition.name, condition.value];
  if (condition.kind === 'function') return [...inHoles(condition.name), ...inHoles(condition.args)];
  return inHoles(condition.kind === 'raw' ? condition.text : condition.contents);
}

/** The expressions directly inside another. */
export function partsOf(node: Expression): readonly Expression[] {
  switch (node.kind) {
    case ExpressionKind.String:
      return inHoles(node.text);
    case ExpressionKind.Binary:
      return [node.left, node.right];
    case ExpressionKind.Unary:
      return [node.operand];
    case ExpressionKind.Parenthesized:
      return [node.inner];
    case ExpressionKind.List:
      return node.items;
    case ExpressionKind.Map:
      return node.keys.flatMap((key, at) => [key, node.values[at]]);
    case ExpressionKind.Call:
    case ExpressionKind.LegacyIf:
      return inArguments(node.args);
    case ExpressionKind.InterpolatedCall:
      return [...inHoles(node.name), ...inArguments(node.args)];
    case ExpressionKind.CssIf:
      return node.branches.flatMap(({ condition, value }) => [...inCondition(condition), value]);
    case ExpressionKind.Supports:
      return inCondition(node.condition);
    default:
      return [];
  }
}

/** The expressions of a statement itself, without those of its blocks. */
export function expressionsOf(node: Statement): readonly Expression[] {
  switch (node.kind) {
    case StatementKind.StyleRule:
    case StatementKind.Extend:
      return inHoles(node.selector);
    case StatementKind.Declaration:
      return [...inHoles(node.name), ...(node.value ? [node.value] : [])];
    case StatementKind.Comment:
      return inHoles(node.text);
    case StatementKind.AtRule:
      return [...inHoles(node.name), ...inHoles(node.value)];
    case StatementKind.Media:
    case StatementKind.AtRoot:
      return inHoles(node.query);
    case StatementKind.Supports:
      return inCondition(node.condition);
    case StatementKind.If:
      return node.clauses.map(({ condition }) => condition);
    case StatementKind.Each:
      return [node.list];
    case StatementKind.For:
      return [node.from, node.to];
    case StatementKind.While:
      return [node.condition];
    case StatementKind.Function:
    case StatementKind.Mixin:
      return inParameters(node.parameters);
    case StatementKind.Include:
      return [...inArguments(node.args), ...inParameters(node.content?.parameters)];
    case StatementKind.Content:
      return inArguments(node.args);
    case StatementKind.Use:
    case StatementKind.Forward:
      return node.configuration.map(({ value }) => value);
    case StatementKind.Import:
      return node.imports.flatMap((each) =>
        each.kind === 'css' ? [...inHoles(each.url), ...inHoles(each.modifiers)] : [],
      );
    default:
      return [node.value];
  }
}

/** The blocks directly inside a statement. */
export function blocksOf(node: Statement): Block[] {
  if (node.kind === StatementKind.If) {
    return [...node.clauses.map(({ children }) => children), ...(node.otherwise ? [node.otherwise] : [])];
  }
  if (node.kind === StatementKind.Include) return node.content ? [node.content.children] : [];
  return 'children' in node && node.children ? [node.children] : [];
}

/** Outer statements come first. `parents` are outermost first. */
export function forEachStatement(
  block: Block,
  visit: (node: Statement, parents: readonly Statement[]) => void,
  parents: readonly Statement[] = [],
): void {
  for (const node of block) {
    visit(node, parents);
    for (const inner of blocksOf(node)) forEachStatement(inner, visit, [...parents, node]);
  }
}

/** Visits `node` and all within it, outer expressions first. `parents` are outermost first. */
export function forEachExpression(
  node: Expression,
  visit: (node: Expression, parents: readonly Expression[]) => void,
  parents: readonly Expression[] = [],
): void {
  visit(node, parents);
  const parts = partsOf(node);
  const inner = parts.length > 0 ? [...parents, node] : parents;
  for (const part of parts) forEachExpression(part, visit, inner);
}
