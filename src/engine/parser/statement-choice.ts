// Which statement comes next, and whether it is allowed where it stands: at the top level, in a block, among nested
// properties or in a function. Variables and comments are allowed anywhere, and blocks.ts reads those.
import { assignment, atNamespacedVariable } from './assignments.js';
import { contentRule, functionRule, includeRule, mixinRule } from './callable-rules.js';
import { Char } from './characters.js';
import { type ParseContext, type StatementParser, Within } from './context.js';
import { eachRule, forRule, ifRule, valueRule, whileRule } from './control-rules.js';
import { atRootRule, extendRule, mediaRule, mozDocumentRule, passedThroughRule, supportsRule } from './css-rules.js';
import { assignmentOrStyleRule, declarationOrStyleRule, nestedDeclaration } from './declarations.js';
import type { Interpolation } from '../ast/expressions.js';
import { importRule } from './import-rule.js';
import { atHole, identifierHead, identifierTail } from './interpolation.js';
import { forwardRule, useRule } from './module-rules.js';
import { selectorText } from './raw-text.js';
import { type Statement, StatementKind } from '../ast/statements.js';
import { styleRule } from './style-rules.js';

const DECLARATIONS_ALLOWED = Within.StyleRule | Within.CssAtRule | Within.Mixin | Within.ContentBlock;
const SASS_ONLY_RULE = /^(?:at-root|content|debug|each|error|extend|for|if|include|mixin|return|warn|while)$/;

export function topLevelStatement(p: ParseContext): Statement | undefined {
  if (!p.text.startsWith('@charset', p.pos)) return statement(p);
  // The printer decides on the charset.
  p.pos += '@charset'.length;
  p.skipInlineSpace();
  p.string();
  return undefined;
}

export function statement(p: ParseContext): Statement {
  const start = p.pos;
  const char = p.text.charCodeAt(start);
  if (char === Char.At) return atRule(p);
  if (p.indented && (char === Char.Backslash || char === Char.Equals || (char === Char.Plus && p.atIdentifier(1)))) {
    p.pos++;
    p.modulesAllowed = false;
    if (char === Char.Backslash) return styleRule(p);
    return char === Char.Equals ? mixinRule(p, start) : includeRule(p, start);
  }
  if (char === Char.RightBrace) p.fail('This "}" closes nothing.', start, start + 1);
  return p.within & DECLARATIONS_ALLOWED ? declarationOrStyleRule(p) : assignmentOrStyleRule(p);
}

function atRule(p: ParseContext): Statement {
  const start = p.pos++;
  if (!p.plainCss && p.text.startsWith('include ', p.pos)) {
    p.pos += 'include '.length;
    p.modulesAllowed = false;
    return includeRule(p, start);
  }
  const head = identifierHead(p);
  const name = atHole(p) ? '' : head;
  if (!p.plainCss && (name === 'use' || name === 'forward')) {
    if (p.depth > 0) misplaced(p, name, 'a block', start);
    const rule = name === 'use' ? useRule(p, start) : forwardRule(p, start);
    p.moduleRules.push(rule);
    return rule;
  }
  p.modulesAllowed = false;
  if (p.plainCss && SASS_ONLY_RULE.test(name)) {
    selectorText(p);
    p.requireSass(`@${name} rule`, start);
  }
  switch (name) {
    case 'include':
      return includeRule(p, start);
    case 'mixin':
      return mixinRule(p, start);
    case 'import':
      return importRule(p, start);
    case 'media':
      return mediaRule(p, start);
    case 'supports':
      return supportsRule(p, start);
    case 'content':
      return contentRule(p, start);
    case 'extend':
      return extendRule(p, start);
    case 'at-root':
      return atRootRule(p, start);
    case 'return':
      return p.fail('@return has a meaning only inside a @function.', start, p.pos);
    case 'function':
      return eitherFunctionRule(p, identifierTail(p, head, start + 1), start);
    case '-moz-document':
      return (p.level.noMozDocument ? passedThroughRule : mozDocumentRule)(
        p,
        identifierTail(p, head, start + 1),
        start,
      );
    default:
      return (
        (p.plainCss ? undefined : universalRule(p, name, statement, start)) ??
        passedThroughRule(p, identifierTail(p, head, start + 1), start)
      );
  }
}

/** A function whose name starts with `--` belongs to CSS. */
function eitherFunctionRule(p: ParseContext, name: Interpolation, start: number): Statement {
  p.skipSpace();
  if (p.text.startsWith('--', p.pos)) return passedThroughRule(p, name, start);
  p.requireSass('@function rule without "--" before its name', start);
  return functionRule(p, functionStatement, start);
}

/** Reads one of the at-rules that are allowed everywhere, if `name` is one. */
function universalRule(p: ParseContext, name: string, child: StatementParser, start: number): Statement | undefined {
  switch (name) {
    case 'if':
      return ifRule(p, child, start);
    case 'each':
      return eachRule(p, child, start);
    case 'error':
      return valueRule(p, StatementKind.Error, start);
    case 'warn':
      return valueRule(p, StatementKind.Warn, start);
    case 'for':
      return forRule(p, child, start);
    case 'while':
      return whileRule(p, child, start);
    case 'debug':
      return valueRule(p, StatementKind.Debug, start);
    case 'else':
      return p.fail('This @else does not directly follow the block of an @if.', start, p.pos);
    default:
      return undefined;
  }
}

function misplaced(p: ParseContext, name: string, place: string, start: number): never {
  p.fail(`@${name} cannot be used inside ${place}. Move it out.`, start, p.pos);
}

export function nestedPropertyStatement(p: ParseContext): Statement {
  const start = p.pos;
  if (!p.eat(Char.At)) return nestedDeclaration(p);
  const name = p.identifier();
  if (name === 'include') return includeRule(p, start);
  if (name === 'content') return contentRule(p, start);
  return universalRule(p, name, nestedPropertyStatement, start) ?? misplaced(p, name, 'nested properties', start);
}

function functionStatement(p: ParseContext): Statement {
  const start = p.pos;
  if (p.eat(Char.At)) {
    const name = p.identifier();
    if (name === 'return') return valueRule(p, StatementKind.Return, start);
    return universalRule(p, name, functionStatement, start) ?? misplaced(p, name, 'a function', start);
  }
  const checkpoint = p.checkpoint();
  try {
    const namespace = p.identifier();
    if (!atNamespacedVariable(p)) p.expected('".$" and a variable', p.peek() === Char.Dot ? p.pos + 1 : p.pos);
    return assignment(p, namespace, start);
  } catch (error) {
    p.recover(error, checkpoint);
    if (!readsAsCss(p)) throw error;
    return p.fail('A function gives a value and cannot hold CSS. Make it a @mixin, or use @return.', start, p.pos);
  }
}

function readsAsCss(p: ParseContext): boolean {
  const checkpoint = p.checkpoint();
  try {
    declarationOrStyleRule(p);
    return true;
  } catch (error) {
    p.recover(error, checkpoint);
    return false;
  }
}
