// Most functions keep no origins for their locals, since a result takes its origin from the call. One is needed only
// when a local is passed on to a function that stores it in a global. It is then worked out from the function's text,
// as that of the last assignment above the use, or of the argument that the caller gave.
import { type Expression, ExpressionKind, type VariableReference } from '../../ast/expressions.js';
import { type Block, type FunctionRule, StatementKind } from '../../ast/statements.js';
import { CALLER_SLOT, type Frame, type OriginCode } from './frame.js';
import type { Scope } from './scope.js';

/** `outside` gives the origin of an expression that names no local of the function. */
export function inferOrigin(
  scope: Scope,
  rule: FunctionRule,
  node: Expression,
  outside: (node: Expression) => OriginCode,
): OriginCode {
  if (node.kind !== ExpressionKind.Variable || node.namespace !== undefined) return outside(node);
  const assigned = lastAssigned(rule.children, node);
  if (assigned !== undefined) return inferOrigin(scope, rule, assigned, outside);
  const { list, rest } = rule.parameters;
  const position = list.findIndex(({ name, end }) => name === node.name && end <= node.start);
  if (position < 0 && rest !== node.name) return outside(node);

  const { vm } = scope;
  const defaultValue = list[position]?.defaultValue;
  const ofDefault = defaultValue && inferOrigin(scope, rule, defaultValue, outside);
  return (frame) => {
    const { args, span } = vm.stack[vm.depth - 1];
    if (position < 0) return span;
    if (args === undefined) return node;
    const named = args.names.indexOf(node.name);
    if (position >= args.positionalCount && named < 0) return ofDefault?.(frame) ?? node;
    // The argument may be a local of the calling function, which then looks for its own call.
    vm.depth--;
    const origin = args.origins[named < 0 ? position : args.positionalCount + named](frame[CALLER_SLOT] as Frame);
    vm.depth++;
    return origin;
  };
}

function lastAssigned(children: Block, use: VariableReference): Expression | undefined {
  let found: Expression | undefined;
  for (const child of children) {
    if (child.start >= use.start) break;
    const holdsUse = child.end > use.start;
    switch (child.kind) {
      case StatementKind.Assignment:
        if (child.name === use.name && !holdsUse && !child.isDefault) found = child.value;
        break;
      case StatementKind.If:
        for (const block of [...child.clauses.map((clause) => clause.children), child.otherwise ?? []]) {
          if (!holdsUse || (block.at(-1)?.end ?? 0) > use.start) found = lastAssigned(block, use) ?? found;
        }
        break;
      case StatementKind.Each:
        if (holdsUse && child.list.end <= use.start && child.variables.includes(use.name)) found = child.list;
        found = lastAssigned(child.children, use) ?? found;
        break;
      case StatementKind.For:
        if (holdsUse && child.to.end <= use.start && child.variable === use.name) found = child.from;
        found = lastAssigned(child.children, use) ?? found;
        break;
      case StatementKind.While:
        found = lastAssigned(child.children, use) ?? found;
    }
  }
  return found;
}
