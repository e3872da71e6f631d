// Reads a file's tree into steps. It follows Sass's rules of scope, so that only global names are left.
import {
  type Assignment,
  type Block,
  type Expression,
  ExpressionKind,
  type FunctionCall,
  type FunctionRule,
  type ImportRule,
  type IncludeRule,
  type MixinRule,
  type Parameters,
  type Statement,
  StatementKind,
} from '../../../engine/syntax.js';
import type { ProjectFile } from '../../migration.js';
import { blocksOf, expressionsOf, inArguments, partsOf } from '../../tree.js';
import { type Key, keyOf } from './members.js';
import { reflectionOf } from './reflection.js';
import { simpleSelectors } from './selectors.js';
import type { Declare, Define, Import, Outline, Reference, Step } from './steps.js';

interface Scope {
  readonly parent: Scope | undefined;
  readonly locals: Set<Key>;
  /** Only control flow lies between here and the top level, so an assignment sets a global variable if there is one. */
  readonly reachesGlobals: boolean;
  /** What `&` ends in. */
  readonly selectors: readonly string[];
  readonly steps: Step[];
}

const CONTROL_FLOW = [StatementKind.If, StatementKind.Each, StatementKind.For, StatementKind.While];
const MAKES_CSS = [
  StatementKind.StyleRule,
  StatementKind.Declaration,
  StatementKind.Comment,
  StatementKind.AtRule,
  StatementKind.Media,
  StatementKind.Supports,
];

function isLocal(scope: Scope | undefined, key: Key): boolean {
  return scope !== undefined && (scope.locals.has(key) || isLocal(scope.parent, key));
}

function localsOf(scope: Scope | undefined): Key[] {
  return scope === undefined ? [] : [...scope.locals, ...localsOf(scope.parent)];
}

function inside(parent: Scope, changes: Partial<Scope> = {}): Scope {
  return { ...parent, parent, locals: new Set(), reachesGlobals: false, ...changes };
}

class Reader implements Outline {
  readonly statements: Outline['statements'];
  readonly imports: Import[] = [];
  readonly references: Reference[] = [];
  readonly declarations: (Declare | Define)[] = [];
  readonly moduleUrls: string[] = [];
  readonly strings = new Set<string>();
  needsParent = false;
  private metaNamespace: string | undefined;

  constructor(private readonly file: ProjectFile) {
    this.statements = file.sheet.children.map((node) => {
      const steps: Step[] = [];
      this.statement(node, { parent: undefined, locals: new Set(), reachesGlobals: true, selectors: ['*'], steps });
      return { node, steps };
    });
  }

  private block(block: Block, scope: Scope): void {
    for (const node of block) this.statement(node, scope);
  }

  private statement(node: Statement, scope: Scope): void {
    if (node.kind === StatementKind.Function || node.kind === StatementKind.Mixin) return this.define(node, scope);
    if (node.kind === StatementKind.Include) return this.include(node, scope);
    for (const expression of expressionsOf(node)) this.expression(expression, node, scope);
    if (MAKES_CSS.includes(node.kind)) scope.steps.push({ step: 'css' });
    let { selectors } = scope;
    if (node.kind === StatementKind.Assignment) {
      this.assignment(node, scope);
    } else if (node.kind === StatementKind.Import) {
      this.importRule(node, scope);
    } else if (node.kind === StatementKind.Use || node.kind === StatementKind.Forward) {
      if (node.kind === StatementKind.Use && node.url === 'sass:meta') this.metaNamespace = node.namespace;
      if (node.url.startsWith('sass:')) return;
      this.moduleUrls.push(node.url);
      scope.steps.push({ step: 'module', node });
    } else if (node.kind === StatementKind.Extend) {
      scope.steps.push({ step: 'extend', file: this.file, node, targets: simpleSelectors(node.selector, []).names });
    } else if (node.kind === StatementKind.StyleRule) {
      const { names, last } = simpleSelectors(node.selector, selectors);
      scope.steps.push({ step: 'selectors', names });
      selectors = last;
      const hasParent = node.selector.parts.some((part) => typeof part === 'string' && part.includes('&'));
      this.needsParent ||= hasParent && scope.reachesGlobals;
    }
    const loopVariables =
      node.kind === StatementKind.Each ? node.variables : node.kind === StatementKind.For ? [node.variable] : [];
    const reachesGlobals = scope.reachesGlobals && CONTROL_FLOW.includes(node.kind);
    for (const block of blocksOf(node)) {
      const locals = new Set(loopVariables.map((name) => keyOf('variable', name)));
      this.block(block, inside(scope, { locals, reachesGlobals, selectors }));
    }
  }

  private assignment(node: Assignment, scope: Scope): void {
    const key = keyOf('variable', node.name);
    const { namespace } = node;
    const as = (role: 'write' | 'default'): Reference => {
      return { step: 'reference', role, file: this.file, key, node, statement: node, namespace };
    };
    if (namespace !== undefined) return this.refer(as('write'), scope);
    if (scope.parent === undefined) {
      const step: Declare = { step: 'declare', key, node, asWrite: as('write'), asDefault: as('default') };
      this.declarations.push(step);
      scope.steps.push(step);
    } else if (node.isGlobal || (scope.reachesGlobals && !isLocal(scope, key))) {
      this.refer(as('write'), scope);
    } else if (!isLocal(scope, key)) {
      if (node.isDefault) this.refer(as('default'), scope);
      scope.locals.add(key);
    }
  }

  private importRule(rule: ImportRule, scope: Scope): void {
    for (const node of rule.imports) {
      if (node.kind === 'css') {
        scope.steps.push({ step: 'css-import' });
        continue;
      }
      const step: Import = { step: 'import', file: this.file, node, rule, locals: scope.parent && localsOf(scope) };
      this.imports.push(step);
      scope.steps.push(step);
    }
  }

  private define(node: FunctionRule | MixinRule, scope: Scope): void {
    const key = keyOf(node.kind === StatementKind.Function ? 'function' : 'mixin', node.name);
    // The body of a local one counts as run where it stands.
    const body = scope.parent === undefined ? [] : scope.steps;
    if (scope.parent !== undefined) scope.locals.add(key);
    const inner = inside(scope, { steps: body, selectors: ['*'] });
    this.parameters(node.parameters, node, inner);
    this.block(node.children, inner);
    if (scope.parent !== undefined) return;
    const step: Define = { step: 'define', key, node, body };
    this.declarations.push(step);
    scope.steps.push(step);
  }

  private parameters({ list, rest }: Parameters, statement: Statement, scope: Scope): void {
    for (const { name, defaultValue } of list) {
      if (defaultValue) this.expression(defaultValue, statement, scope);
      scope.locals.add(keyOf('variable', name));
    }
    if (rest !== undefined) scope.locals.add(keyOf('variable', rest));
  }

  private include(node: IncludeRule, scope: Scope): void {
    const { namespace, name, args, content } = node;
    for (const argument of inArguments(args)) this.expression(argument, node, scope);
    const [first] = args.positional;
    if (namespace === undefined || namespace !== this.metaNamespace) {
      const key = keyOf('mixin', name);
      if (namespace !== undefined || !isLocal(scope, key))
        this.refer({ step: 'reference', role: 'call', file: this.file, key, node, statement: node, namespace }, scope);
    } else if (name === 'load-css' && first?.kind === ExpressionKind.String && first.text.plain !== undefined) {
      this.moduleUrls.push(first.text.plain);
      scope.steps.push({ step: 'load-css', url: first.text.plain });
    } else {
      scope.steps.push({ step: 'css' });
    }
    if (content === undefined) return;
    const inner = inside(scope);
    this.parameters(content.parameters, node, inner);
    this.block(content.children, inner);
  }

  private expression(node: Expression, statement: Statement, scope: Scope, afterMinus?: 'unary' | 'binary'): void {
    for (const part of partsOf(node)) {
      if (node.kind === ExpressionKind.Unary && node.operator === '-') this.expression(part, statement, scope, 'unary');
      else if (node.kind === ExpressionKind.Binary && node.operator === '-' && part === node.right)
        this.expression(part, statement, scope, 'binary');
      else this.expression(part, statement, scope, part.start === node.start ? afterMinus : undefined);
    }
    if (node.kind === ExpressionKind.String && node.text.plain !== undefined) {
      this.strings.add(node.text.plain.replaceAll('_', '-'));
    } else if (node.kind === ExpressionKind.Variable) {
      const { namespace } = node;
      const key = keyOf('variable', node.name);
      if (namespace === undefined && isLocal(scope, key)) return;
      const { file } = this;
      this.refer({ step: 'reference', role: 'read', file, key, node, statement, namespace, afterMinus }, scope);
    } else if (node.kind === ExpressionKind.Call) {
      this.call(node, statement, scope);
    }
  }

  private call(node: FunctionCall, statement: Statement, scope: Scope): void {
    const { namespace } = node;
    const key = keyOf('function', node.name);
    if (namespace === undefined && (isLocal(scope, key) || node.writtenName.startsWith('--'))) return;
    const common = { step: 'reference', file: this.file, node, statement } as const;
    this.refer({ ...common, role: 'call', key, namespace }, scope);
    const reflection = namespace === undefined || namespace === this.metaNamespace ? reflectionOf(node) : undefined;
    if (reflection === undefined) return;
    const { kind, name, pattern } = reflection;
    const sought = keyOf(kind, name ?? '');
    if (name === undefined) this.refer({ ...common, role: 'lookup', key: sought, pattern }, scope);
    else if (node.name === 'global-variable-exists' || !isLocal(scope, sought))
      this.refer({ ...common, role: 'reflection', key: sought }, scope);
  }

  private refer(reference: Reference, scope: Scope): void {
    this.references.push(reference);
    scope.steps.push(reference);
  }
}

const outlines = new WeakMap<ProjectFile, Outline>();

export function outlineOf(file: ProjectFile): Outline {
  let outline = outlines.get(file);
  if (outline === undefined) outlines.set(file, (outline = new Reader(file)));
  return outline;
}
