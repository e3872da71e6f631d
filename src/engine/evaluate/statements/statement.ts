// Hands each kind of statement to its subject.
import { type Statement, StatementKind } from '../../ast/statements.js';
import { compileCallableRule } from '../calls/declare.js';
import { compileContent, compileInclude } from '../calls/include.js';
import { compileStored } from '../expressions/slash.js';
import { compileImport } from '../modules/import.js';
import { compileForward, compileUse } from '../modules/use.js';
import type { Step } from '../scope/frame.js';
import type { Scope } from '../scope/scope.js';
import { compileAssignment } from './assignment.js';
import { compileAtRoot, compileAtRule, compileMedia, compileSupports } from './at-rules.js';
import { NOTHING } from './block.js';
import { compileEach, compileFor, compileIf, compileWhile } from './control-flow.js';
import { compileComment, compileDeclaration } from './declaration.js';
import { compileMessage } from './messages.js';
import { compileExtend, compileStyleRule } from './style-rule.js';

export function compileStatement(scope: Scope, node: Statement): Step {
  switch (node.kind) {
    case StatementKind.StyleRule:
      return compileStyleRule(scope, node);
    case StatementKind.Declaration:
      return compileDeclaration(scope, node);
    case StatementKind.Assignment:
      return compileAssignment(scope, node);
    case StatementKind.Comment:
      return scope.unit.kind === 'function' ? NOTHING : compileComment(scope, node);
    case StatementKind.AtRule:
      return compileAtRule(scope, node);
    case StatementKind.Media:
      return compileMedia(scope, node);
    case StatementKind.Supports:
      return compileSupports(scope, node);
    case StatementKind.AtRoot:
      return compileAtRoot(scope, node);
    case StatementKind.Extend:
      return compileExtend(scope, node);
    case StatementKind.If:
      return compileIf(scope, node);
    case StatementKind.Each:
      return compileEach(scope, node);
    case StatementKind.For:
      return compileFor(scope, node);
    case StatementKind.While:
      return compileWhile(scope, node);
    case StatementKind.Function:
    case StatementKind.Mixin:
      return compileCallableRule(scope, node);
    case StatementKind.Return:
      return compileStored(scope, node.value);
    case StatementKind.Include:
      return compileInclude(scope, node);
    case StatementKind.Content:
      return compileContent(scope, node);
    case StatementKind.Use:
      return compileUse(scope, node);
    case StatementKind.Forward:
      return compileForward(scope, node);
    case StatementKind.Import:
      return compileImport(scope, node);
    case StatementKind.Debug:
    case StatementKind.Warn:
    case StatementKind.Error:
      return compileMessage(scope, node);
  }
}
