// Hands each kind of expression to its subject, and compiles lists and maps.
import { SassError } from '../../source/errors.js';
import { type Expression, ExpressionKind, type ListLiteral, type MapLiteral } from '../../ast/expressions.js';
import { selectorAsValue } from '../../selectors/as-value.js';
import { SassList } from '../../values/list.js';
import { MapBuilder } from '../../values/map.js';
import { inspect } from '../../values/serialize.js';
import { SassString } from '../../values/string.js';
import { NULL, type Value } from '../../values/value.js';
import { compileCall, compileInterpolatedCall } from '../calls/function-call.js';
import type { Code, TextCode } from '../scope/frame.js';
import type { Scope } from '../scope/scope.js';
import { compileVariable } from '../scope/variables.js';
import { compileCssIf, compileLegacyIf } from './conditionals.js';
import { compileString } from './interpolation.js';
import { literalValue } from './operands.js';
import { compileBinary, compileUnary } from './operations.js';
import { compileSupportsCondition } from './supports.js';

export function compileExpression(scope: Scope, node: Expression): Code {
  switch (node.kind) {
    case ExpressionKind.Variable:
      return compileVariable(scope, node);
    case ExpressionKind.Call:
      return compileCall(scope, node);
    case ExpressionKind.String:
      return node.text.plain === undefined ? compileString(scope, node) : constant(literalValue(node)!);
    case ExpressionKind.Number:
    case ExpressionKind.Color:
    case ExpressionKind.Boolean:
    case ExpressionKind.Null:
      return constant(literalValue(node)!);
    case ExpressionKind.Binary:
      return compileBinary(scope, node);
    case ExpressionKind.Unary:
      return compileUnary(scope, node);
    case ExpressionKind.Parenthesized:
      return scope.env.plainCss ? refuseParentheses(node) : compileExpression(scope, node.inner);
    case ExpressionKind.List:
      return compileList(scope, node);
    case ExpressionKind.Map:
      return compileMap(scope, node);
    case ExpressionKind.InterpolatedCall:
      return compileInterpolatedCall(scope, node);
    case ExpressionKind.LegacyIf:
      return compileLegacyIf(scope, node);
    case ExpressionKind.CssIf:
      return compileCssIf(scope, node);
    case ExpressionKind.ParentSelector:
      return compileParentSelector(scope);
    case ExpressionKind.Supports:
      return asString(compileSupportsCondition(scope, node.condition));
  }
}

function constant(value: Value): Code {
  return () => value;
}

function asString(text: TextCode): Code {
  return (frame) => new SassString(text(frame), false);
}

function refuseParentheses(node: Expression): Code {
  return () => {
    throw new SassError(
      'Plain CSS has parentheses only inside a function. Rename the file to .scss to use them.',
      node,
    );
  };
}

function compileParentSelector({ vm }: Scope): Code {
  return () => {
    vm.journal.markContextRead();
    const rule = vm.out.enclosingRule;
    return rule === undefined ? NULL : selectorAsValue(rule.selector.list);
  };
}

/** A literal as its value, which spares a closure, or anything else as code. */
type Item = Value | Code;

export function compileItem(scope: Scope, node: Expression): Item {
  if (node.kind === ExpressionKind.Variable) return compileVariable(scope, node);
  return literalValue(node) ?? compileExpression(scope, node);
}

function compileItems(scope: Scope, nodes: readonly Expression[]): Item[] {
  return nodes.map((node) => compileItem(scope, node));
}

function isValue(item: Item): item is Value {
  return typeof item !== 'function';
}

function compileList(scope: Scope, node: ListLiteral): Code {
  const items = compileItems(scope, node.items);
  const { separator, bracketed } = node;
  if (items.every(isValue)) return constant(new SassList(items, separator, bracketed));
  return (frame) => {
    const values = new Array<Value>(items.length);
    for (let at = 0; at < items.length; at++) {
      const item = items[at];
      values[at] = typeof item === 'function' ? item(frame) : item;
    }
    return new SassList(values, separator, bracketed);
  };
}

function compileMap(scope: Scope, node: MapLiteral): Code {
  const keys = compileItems(scope, node.keys);
  const values = compileItems(scope, node.values);
  const isConstant = keys.every(isValue) && values.every(isValue);
  let known: Value | undefined;
  return (frame) => {
    if (known !== undefined) return known;
    const builder = new MapBuilder();
    for (let at = 0; at < keys.length; at++) {
      const keyItem = keys[at];
      const key = typeof keyItem === 'function' ? keyItem(frame) : keyItem;
      const value = values[at];
      if (!builder.add(key, typeof value === 'function' ? value(frame) : value)) {
        throw new SassError(`The key ${inspect(key)} is in this map twice. Remove one of them.`, node.keys[at]);
      }
    }
    const map = builder.build();
    if (isConstant) known = map;
    return map;
  };
}
