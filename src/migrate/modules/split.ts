// Moves what stands between a file's imports to a new partial, and imports that in its place. This is done only if every
// import can then be replaced, as a new file is too high a price for less.
import { childPath, encodePath, folderOf, nameOf } from '../../engine/host.js';
import { type Statement, StatementKind, type UseRule } from '../../engine/syntax.js';
import { lineStartAt, quoteOf } from '../built-in-modules.js';
import type { Edit, ProjectFile, Rewrite } from '../migration.js';
import { analyze } from './analysis/analyze.js';
import type { Layout } from './layout/layout.js';
import { solve } from './layout/solve.js';
import { findLayout } from './search.js';
import { cutOf, lineAfter, mergeCuts } from './text/cuts.js';
import { terminatorOf } from './text/rules.js';

/** One obstacle may hide another, so a split is followed up this many times. */
const MAX_ROUNDS = 4;

/** Beyond so many variables that are handed down with `with`, a file of variables reads better. */
const FEW_PARAMETERS = 3;

const LOADS = [StatementKind.Import, StatementKind.Use, StatementKind.Forward];

/** The statements around one that reach from load to load. A comment takes only other comments along. */
function runAround({ sheet: { children } }: ProjectFile, statement: Statement): Statement[] {
  const belongs = (node: Statement | undefined): boolean =>
    node !== undefined &&
    (statement.kind === StatementKind.Comment ? node.kind === statement.kind : !LOADS.includes(node.kind));
  let [start, end] = [children.indexOf(statement), children.indexOf(statement)];
  if (start < 0 || !belongs(statement)) return [];
  while (belongs(children[start - 1])) start--;
  while (belongs(children[end + 1])) end++;
  // A last comment heads the import below it.
  while (children[end] !== statement && children[end].kind === StatementKind.Comment) end--;
  return children.slice(start, end + 1);
}

function purposeOf({ analysis }: Layout, run: readonly Statement[]): string {
  const code = run.filter(({ kind }) => kind !== StatementKind.Comment);
  if (code.length === 0) return 'banner';
  if (code.some((node) => analysis.givesCss.has(node))) return 'rules';
  return code.every(({ kind }) => kind === StatementKind.Assignment) ? 'variables' : 'definitions';
}

function moveOut(layout: Layout, file: ProjectFile, run: readonly Statement[]): Edit[] | undefined {
  const { path, text, sheet, lineEnd } = file;
  const [first, last] = [run[0], run[run.length - 1]];
  const [{ start }, end] = [cutOf(file, first, true), lineAfter(file, last)];
  if (end === undefined || start !== lineStartAt(text, start)) return undefined;
  const stem = `${nameOf(path).replace(/^_|\.\w+$/g, '')}-${purposeOf(layout, run)}`;
  const pathOf = (name: string): string =>
    childPath(folderOf(path), `_${name}.${sheet.syntax === 'indented' ? 'sass' : 'scss'}`);
  let name = stem;
  for (let count = 2; !layout.project.isFree(pathOf(name)); count++) name = `${stem}-${count}`;

  const [moved, quote, terminator] = [text.slice(start, end), quoteOf(file), terminatorOf(file)];
  const uses = sheet.children.filter((node) => node.kind === StatementKind.Use);
  const isNamedIn = (code: string, { namespace }: UseRule): boolean =>
    namespace === undefined || code.includes(`${namespace}.`);
  const needed = uses.filter((rule) => isNamedIn(moved, rule));
  if (needed.some(({ configuration }) => configuration.length > 0)) return undefined;
  const header = needed.map((rule) => text.slice(rule.start, rule.end) + terminator + lineEnd).join('');
  const unused = needed.filter(
    (rule) => rule.url.startsWith('sass:') && !isNamedIn(text.slice(0, start) + text.slice(end), rule),
  );

  // A comment may stand above the `@use` rules, and an import may not.
  const below = uses.findLast((rule) => rule.start >= end);
  const place = below ? lineAfter(file, below) : start;
  if (place === undefined) return undefined;
  const cuts = mergeCuts(text, [...unused.map((rule) => cutOf(file, rule, false)), ...(below ? [{ start, end }] : [])]);
  const rule = `@import ${quote}${encodePath(name)}${quote}${terminator}${lineEnd}`;
  return [
    { path: pathOf(name), start: 0, end: 0, text: header + (header && lineEnd) + moved },
    ...cuts.map((cut) => ({ path, ...cut, text: '' })),
    { path, start: place, end: below ? place : end, text: rule },
  ];
}

/** Undefined unless the obstacles are all of the kind that a split removes. Those without advice only follow from others. */
function firstSplit(layout: Layout): Edit[] | undefined {
  const causes = [...layout.lessons.stays.values()].filter(({ advice }) => advice !== undefined);
  const statement = causes[0]?.inTheWay;
  const file = layout.project.files.find(({ sheet }) => sheet.file === statement?.file);
  if (!statement || !file?.isOwn || causes.some(({ inTheWay }) => !inTheWay)) return undefined;
  const run = runAround(file, statement);
  const isBeforeImport = file.sheet.children.some(
    ({ kind, start }) => kind === StatementKind.Import && start > statement.start,
  );
  return run.length > 0 && isBeforeImport ? moveOut(layout, file, run) : undefined;
}

async function splitThatFinishes(layout: Layout, rounds: number): Promise<Rewrite | undefined> {
  const edits = rounds > 0 ? firstSplit(layout) : undefined;
  if (!edits || (await layout.project.disprove(edits)) !== undefined) return undefined;
  const project = await layout.project.supposing(edits);
  const { layout: next } = await findLayout(project, await analyze(project));
  if (next.lessons.stays.size > 0 && !(await splitThatFinishes(next, rounds - 1))) return undefined;
  const { path, start } = edits[edits.length - 1];
  return {
    place: { path, offset: start },
    description: 'move this to a new file',
    kind: 'new partial',
    edits,
    ran: true,
  };
}

/** The first of the splits that are worth making, if any is. */
export async function findSplit(layout: Layout): Promise<Rewrite | undefined> {
  const { project, analysis, constraints, parameters } = layout;
  const count = [...parameters.values()].reduce((sum, { size }) => sum + size, 0);
  const without =
    count > FEW_PARAMETERS ? solve(project, analysis, { ...constraints, refusesParameters: true }) : undefined;
  return (without && (await splitThatFinishes(without, MAX_ROUNDS))) ?? splitThatFinishes(layout, MAX_ROUNDS);
}
