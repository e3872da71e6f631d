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
import { fewestThatMend, isReady, review } from './review.js';
import { separators, separatorsAsText } from './separators.js';
import { candidatesIn, type Finding, type Rule } from './site.js';
import { elseif, misplacedRest, repeatedFlags } from './statements.js';
import { units } from './units.js';

const RULES: readonly Rule[] = [
  division,
  separators,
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
  const answered = findings.map(({ place }) => place);
  return warnings.flatMap(({ id, message, file: { path }, start, end }) => {
    const isBroken = id === 'removed-function';
    if (!isBroken && !isObsoleteAt(id, '2')) return [];
    if (answered.some(({ offset, path: other }) => offset >= start && offset <= end && other === path)) return [];
    answered.push({ path, offset: start });
    const [reason, ...advice] = message.split(/\n+/);
    const mend = isBroken
      ? `This file is still Sass 1. Migrate it with --language ${NEWEST_SASS_1}.`
      : advice.join(' ');
    return [{ place: { path, offset: start }, reason, advice: mend || undefined }];
  });
}

/** The global colour functions and `abs()` alone. Moving to modules needs this too. */
export const colorStep: Step = async (project) =>
  planOf((await applyRules(project, [colorFunctions, absolute])).findings);

const everyRule: Step = async (project) => {
  const { findings, warnings } = await applyRules(project, RULES);
  return planOf([...findings, ...unanswered(warnings, findings)]);
};

/** Reading cannot tell where it matters that a `/` gives a list in Sass 2, so this tries it out. */
const keepSeparators: Step = async (project) => {
  if (await isReady(project)) return planOf([]);
  const { rewrites } = planOf((await applyRules(project, [separatorsAsText])).findings);
  return planOf(await fewestThatMend(project, rewrites));
};

export const migration: Migration = { alsoProvedAt: [NEWEST_SASS_1], steps: [everyRule, keepSeparators], review };
