// An expression or a statement with what lies around it, and the shape of a rule that mends one.
import { type Expression, ExpressionKind, type Span, type Statement } from '../../engine/syntax.js';
import type { Leftover, Place, ProjectFile, Rewrite } from '../migration.js';
import { expressionsOf, forEachExpression, forEachStatement } from '../tree.js';
import type { Functions } from './functions.js';
import type { Observations } from './observe.js';

export interface StatementSite {
  readonly file: ProjectFile;
  readonly functions: Functions;
  readonly statement: Statement;
  /** The statements that hold it, outermost first. */
  readonly enclosing: readonly Statement[];
}

export interface Site<Node extends Expression = Expression> extends StatementSite {
  readonly node: Node;
  /** Outermost first. */
  readonly parents: readonly Expression[];
}

export type Finding = Rewrite | Leftover;

/** One place that may need mending. */
export interface Candidate {
  /** The expressions whose values `decide` wants to know. */
  readonly watch: readonly Expression[];
  decide(seen: Observations): Finding | undefined;
}

/** Each method gives undefined for what is not its business. */
export interface Rule {
  expression?(site: Site): Candidate | undefined;
  statement?(site: StatementSite): Candidate | undefined;
}

export function placeOf({ file }: StatementSite, { start }: Pick<Span, 'start'>): Place {
  return { path: file.path, offset: start };
}

export function parentSite(site: Site): Site | undefined {
  const node = site.parents.at(-1);
  return node && { ...site, node, parents: site.parents.slice(0, -1) };
}

/** The site of the outermost parentheses that hold nothing but the expression, or else its own. */
export function withParentheses(site: Site): Site {
  const parent = parentSite(site);
  return parent?.node.kind === ExpressionKind.Parenthesized ? withParentheses(parent) : site;
}

/** There `/` divides at every level, and operators follow the rules of CSS. */
export function isInCalculation({ parents, functions }: Site): boolean {
  const within = [ExpressionKind.Binary, ExpressionKind.Parenthesized, ExpressionKind.List];
  const holder = parents.findLast(({ kind }) => !within.includes(kind));
  return holder?.kind === ExpressionKind.Call && functions.isCalculation(holder);
}

/** Outer code comes first. */
export function candidatesIn(file: ProjectFile, functions: Functions, rules: readonly Rule[]): Candidate[] {
  const found: (Candidate | undefined)[] = [];
  forEachStatement(file.sheet.children, (statement, enclosing) => {
    const around = { file, functions, statement, enclosing };
    for (const rule of rules) found.push(rule.statement?.(around));
    for (const expression of expressionsOf(statement)) {
      forEachExpression(expression, (node, parents) => {
        if (node.kind !== ExpressionKind.Call && node.kind !== ExpressionKind.Binary) return;
        const site = { ...around, node, parents };
        for (const rule of rules) found.push(rule.expression?.(site));
      });
    }
  });
  return found.filter((candidate) => candidate !== undefined);
}
