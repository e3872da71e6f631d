// What the name in a call can mean, as far as reading tells. Code that ran is judged by what it did instead.
import {
  type Expression,
  ExpressionKind,
  type FunctionCall,
  isSassOnlyFunction,
  StatementKind,
} from '../../engine/syntax.js';
import type { Project, ProjectFile } from '../migration.js';
import { forEachStatement } from '../tree.js';

const CALCULATIONS = /^(?:calc|calc-size|clamp|hypot|sqrt|exp|pow|log|sign|mod|rem|a?sin|a?cos|a?tan|atan2)$/i;
/** These are calculations only if their arguments could be CSS. */
const CALCULATIONS_OR_SASS = /^(?:min|max|round|abs)$/i;
/** Sass has these as well as CSS. */
const SHARED_WITH_CSS = /^(?:rgba?|hsla?|hwb|invert|grayscale|saturate|alpha|opacity|min|max|round|abs|call)$/;

function couldBeCss(node: Expression): boolean {
  switch (node.kind) {
    case ExpressionKind.Parenthesized:
      return couldBeCss(node.inner);
    case ExpressionKind.Binary:
      return '+-*/'.includes(node.operator) && couldBeCss(node.left) && couldBeCss(node.right);
    case ExpressionKind.List:
      return node.separator === 'space' && !node.bracketed && node.items.every(couldBeCss);
    case ExpressionKind.String:
      return !node.quoted;
    case ExpressionKind.Number:
    case ExpressionKind.Variable:
    case ExpressionKind.Call:
    case ExpressionKind.InterpolatedCall:
    case ExpressionKind.LegacyIf:
      return true;
    default:
      return false;
  }
}

/** For each file, the names of the functions that it can call without a namespace, built-in ones aside. */
export function visibleFunctions(project: Project, ofHost: readonly string[]): Map<ProjectFile, ReadonlySet<string>> {
  // Files that `@import` one another share one scope.
  const scopes = new Map(project.files.map((file) => [file, new Set([file])]));
  const uses = new Map<ProjectFile, ProjectFile[]>();
  for (const edge of project.runs.flatMap(({ result }) => result.edges)) {
    const [from, to] = [project.fileAt(edge.from), project.fileAt(edge.to)];
    if (!from || !to) continue;
    const [scope, other] = [scopes.get(from), scopes.get(to)] as Set<ProjectFile>[];
    if (edge.kind === 'import') for (const file of scope === other ? [] : other) scopes.set(file, scope.add(file));
    else if (edge.kind === 'forward' || usesWithoutNamespace(from)) uses.set(from, [...(uses.get(from) ?? []), to]);
  }
  const defined = new Map(project.files.map((file) => [file, functionsOf(file)]));
  const names = new Map<Set<ProjectFile>, Set<string>>();
  for (const scope of new Set(scopes.values())) {
    const reached = new Set(scope);
    for (const file of reached) {
      for (const used of uses.get(file) ?? []) for (const each of scopes.get(used) ?? []) reached.add(each);
    }
    names.set(scope, new Set([...ofHost, ...[...reached].flatMap((file) => defined.get(file) ?? [])]));
  }
  return new Map([...scopes].map(([file, scope]) => [file, names.get(scope) as Set<string>]));
}

function usesWithoutNamespace({ sheet }: ProjectFile): boolean {
  return sheet.children.some((node) => node.kind === StatementKind.Use && node.namespace === undefined);
}

function functionsOf({ sheet }: ProjectFile): string[] {
  const names: string[] = [];
  forEachStatement(sheet.children, (node) => void (node.kind === StatementKind.Function && names.push(node.name)));
  return names;
}

/** The functions as one file sees them. */
export class Functions {
  constructor(
    private readonly file: ProjectFile,
    private readonly visible: ReadonlySet<string>,
  ) {}

  isUserDefined(name: string): boolean {
    return this.visible.has(name.replaceAll('_', '-'));
  }

  /** Whether Sass has a function of this name, so that a call is not plain CSS. */
  exists(name: string): boolean {
    return (
      this.isUserDefined(name) || SHARED_WITH_CSS.test(name) || isSassOnlyFunction(name, this.file.sheet.file.level)
    );
  }

  /** `color.adjust` for a member of that module under any alias, and the bare name for a call without a namespace. */
  fullName({ namespace, name }: FunctionCall): string | undefined {
    if (namespace === undefined) return name;
    for (const node of this.file.sheet.children) {
      if (node.kind !== StatementKind.Use || node.namespace !== namespace) continue;
      return node.url.startsWith('sass:') ? `${node.url.slice('sass:'.length)}.${name}` : undefined;
    }
    return undefined;
  }

  /** Whether a function of the project may stand in for the built-in one. */
  mayBeHidden({ namespace, name }: FunctionCall): boolean {
    return namespace === undefined && this.isUserDefined(name);
  }

  isCalculation(node: FunctionCall): boolean {
    if (node.namespace !== undefined || this.isUserDefined(node.name)) return false;
    if (!CALCULATIONS_OR_SASS.test(node.name)) return CALCULATIONS.test(node.name);
    const { positional, named, rest } = node.args;
    return named.length === 0 && !rest && positional.every(couldBeCss);
  }

  /** Whether a call gives its arguments to a function of Sass or of the project. */
  isSassCall(node: FunctionCall): boolean {
    return node.namespace !== undefined || (this.exists(node.name) && !this.isCalculation(node));
  }
}
