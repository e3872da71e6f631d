// In Sass 2, `!global` cannot create a variable. At the top level the flag goes. Elsewhere the variable is declared first.
import { type Assignment, type Statement, StatementKind } from '../../engine/syntax.js';
import type { Project, ProjectFile } from '../migration.js';
import { forEachStatement } from '../tree.js';
import type { Observations } from './observe.js';
import { type Finding, placeOf, type Rule, type StatementSite } from './site.js';
import { findBetween, Writer } from './writing.js';

function assigns(node: Statement, name: string): boolean {
  return node.kind === StatementKind.Assignment && node.namespace === undefined && node.name === name;
}

/** A declaration changes what `variable-exists()` says. */
function isAskedAbout(project: Project, name: string): boolean {
  const questions = project.files.flatMap(({ text }) => [
    ...text.matchAll(/variable[-_]exists\(\s*(?:\$name:\s*)?["']?([^\s"',)]*)/g),
  ]);
  return questions.some(([, asked]) => asked.replaceAll('_', '-') === name);
}

/** Where the comment lines that belong to a statement start. */
function aboveComments({ text, sheet }: ProjectFile, statement: Statement): number {
  const previous = sheet.children[sheet.children.indexOf(statement) - 1];
  const gap = text.slice(previous?.end ?? 0, statement.start);
  const comments = /(?<=^|[\r\n])(?:\/\/.*(?:\r\n?|\n))*$/.exec(gap)?.[0] ?? '';
  const start = statement.start - comments.length;
  const isDocumented =
    previous?.kind === StatementKind.Comment && /^(?:\r\n?|\n)$/.test(text.slice(previous.end, start));
  return isDocumented ? previous.start : start;
}

function declare(site: StatementSite, node: Assignment, ran: boolean): Finding {
  const { file } = site;
  const [top] = site.enclosing;
  const name = /^\$[^\s:]+/.exec(file.text.slice(node.start, node.end))?.[0];
  const advice = `Declare it at the top level, with ${name}: null, and test for null where its existence was tested.`;
  // The first of the file's top-level statements to need it gets the declaration, for all.
  const first = file.sheet.children.find((each) => {
    let found = each === top;
    forEachStatement([each], (inner) => (found ||= assigns(inner, node.name) && (inner as Assignment).isGlobal));
    return found;
  }) as Statement;
  const start = aboveComments(file, first);
  const line = `${name}: null !default${file.sheet.syntax === 'indented' ? '' : ';'}${file.lineEnd.repeat(2)}`;
  const { edits } = new Writer(file).replace({ start, end: start }, line);
  return { place: placeOf(site, node), kind: '!global', description: `declare ${name} first`, edits, ran, advice };
}

function decide(site: StatementSite, node: Assignment, seen: Observations): Finding | undefined {
  const { file, enclosing } = site;
  const { project } = seen;
  const ran = seen.warned('new-global', node);
  const isDeclaredIn = ({ sheet }: ProjectFile): boolean =>
    sheet.children.some((each) => each !== node && assigns(each, node.name));
  if (!ran && (seen.ran(node.value) || project.files.some(isDeclaredIn))) return undefined;
  if (enclosing.length === 0) {
    const flag = findBetween(file, node.value.end, node.end, /!global/) as { start: number; end: number };
    const { edits } = new Writer(file).removeWord(flag);
    return { place: placeOf(site, node), kind: '!global', description: 'remove !global', edits, ran };
  }
  // Then the file is imported within a rule, where a declaration is local. The warning is reported as it is.
  if (file.sheet.children.some((each) => assigns(each, node.name) && each.start < enclosing[0].start)) return undefined;
  if (!isAskedAbout(project, node.name)) return declare(site, node, ran);
  return {
    place: placeOf(site, node),
    reason: `!global creates $${node.name} here, and declaring it would change what variable-exists() says.`,
    advice: `Declare $${node.name}: null at the top level, and test for null instead.`,
  };
}

export const newGlobals: Rule = {
  statement(site) {
    const { statement } = site;
    if (statement.kind !== StatementKind.Assignment || !statement.isGlobal) return undefined;
    return { watch: [statement.value], decide: (seen) => decide(site, statement, seen) };
  },
};
