// `--migrate sass-2`: makes the project's own files mean the same in Sass 1 and Sass 2.
import { isObsoleteAt, NEWEST_SASS_1 } from '../../engine/diagnostics.js';
import type { HostPath } from '../../engine/host.js';
import type { Expression } from '../../engine/syntax.js';
import type { Leftover, Migration, Plan, Project, Step } from '../migration.js';
import { absolute, callByName, featureExists, filters, getFunction } from './calls.js';
import { colorFunctions } from './colors.js';
import { division } from './division.js';
import { Functions, visibleFunctions } from './functions.js';
import { newGlobals } from './globals.js';
import { collectWarnings, observe, type Warning } from './observe.js';
import { strictUnary } from './operators.js';
import { review } from './review.js';
import { candidatesIn, type Finding, type Rule } from './site.js';
import { elseif, misplacedRest, repeatedFlags } from './statements.js';
import { units } from './units.js';

const RULES: readonly Rule[] = [
  division,
  strictUnary,
  colorFunctions,
  units,
  absolute,
  callByName,
  getFunction,
  featureExists,
  filters,
  newGlobals,
  elseif,
  repeatedFlags,
  misplacedRest,
];

async function applyRules(
  project: Project,
  rules: readonly Rule[],
): Promise<{ findings: Finding[]; warnings: readonly Warning[] }> {
  const { all: warnings, hostFunctions } = await collectWarnings(project);
  const visible = visibleFunctions(project, hostFunctions);
  const watched = new Map<Expression, HostPath>();
  // A file that is read as Sass 2 already means what it should.
  const files = project.files.filter(({ isOwn, sheet }) => isOwn && sheet.file.level.fileLanguage !== '2');
  const candidates = files.flatMap((file) => {
    const found = candidatesIn(file, new Functions(file, visible.get(file) ?? new Set()), rules);
    for (const node of found.flatMap(({ watch }) => watch)) watched.set(node, file.path);
    return found;
  });
  const seen = await observe(project, warnings, watched);
  return { findings: candidates.flatMap((candidate) => candidate.decide(seen) ?? []), warnings };
}

function planOf(findings: readonly Finding[]): Plan {
  return {
    rewrites: findings.filter((each) => 'edits' in each),
    leftovers: findings.filter((each) => 'reason' in each),
  };
}

/** The warnings of a change in Sass 2 that no rule has spoken to, one for each place. */
function unanswered(warnings: readonly Warning[], findings: readonly Finding[]): Leftover[] {
  const answered = new Set(findings.map(({ place }) => `${place.offset} ${place.path}`));
  return warnings.flatMap(({ id, message, file: { path }, start }) => {
    if (!isObsoleteAt(id, '2') || answered.has(`${start} ${path}`)) return [];
    answered.add(`${start} ${path}`);
    const [reason, ...advice] = message.split(/\n+/);
    return [{ place: { path, offset: start }, reason, advice: advice.join(' ') || undefined }];
  });
}

/** The global colour functions and `abs()` alone. Moving to modules needs this too. */
export const colorStep: Step = async (project) =>
  planOf((await applyRules(project, [colorFunctions, absolute])).findings);

const everyRule: Step = async (project) => {
  const { findings, warnings } = await applyRules(project, RULES);
  return planOf([...findings, ...unanswered(warnings, findings)]);
};

export const migration: Migration = { alsoProvedAt: [NEWEST_SASS_1], steps: [everyRule], review };
