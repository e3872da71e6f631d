// The last word on whether the project is ready: Sass 2 must give what the newest Sass 1 gives.
import { decode } from '@jridgewell/sourcemap-codec';
import { type Diagnostic, type Language, NEWEST_SASS_1 } from '../../engine/diagnostics.js';
import { folderOf, type HostPath } from '../../engine/host.js';
import type { CompileOptions, CompileResult, Printed } from '../../engine/index.js';
import { EditSet } from '../edits.js';
import type { Edit, Leftover, Place, Project, Rewrite, Run } from '../migration.js';

/** A string, a `url()`, or a slash with the spaces that Sass 2 writes around it. */
const TOKENS = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|url\([^"')]*\)| *\/ */g;
const SHOWN_CHARACTERS = 60;

interface Comparison {
  readonly inSass1: readonly Run[];
  readonly differences: readonly Leftover[];
}

/** A project never changes, and two steps ask. */
const comparisons = new WeakMap<Project, Comparison>();

/** Only the project's own files are read at `language`. The others stay Sass 1, and what is Sass 2 already stays that. */
function compileAt(project: Project, language: Language, edits?: readonly Edit[]): Promise<Run[]> {
  const levels = new Map<HostPath, Language>();
  for (const { path, isOwn, sheet } of project.files) {
    const isSass2 = sheet.file.level.fileLanguage === '2' || (isOwn && language === '2');
    if (isSass2 || !levels.has(folderOf(path))) levels.set(folderOf(path), isSass2 ? '2' : NEWEST_SASS_1);
  }
  const projectLanguages = [...levels].map(([folder, level]) => ({ folder, language: level }));
  const outputs = [{ sourceMap: true }, { style: 'compressed' as const, sourceMap: true }];
  return project.compile({
    edits,
    language,
    adjust: (options): CompileOptions => ({ ...options, projectLanguages, outputs }),
  });
}

/** The CSS cut before each line, declaration and rule, so that compressed CSS has short pieces too. */
function piecesOf(css: string): string[] {
  return css.split(/(?<=[\n;{}])/);
}

function tight(css: string): string {
  return css.replace(TOKENS, (token) => (token.trim() === '/' ? '/' : token));
}

/** Where the source of the CSS that follows `head` is. */
function placeAfter(project: Project, { map }: Printed, head: string): Place | undefined {
  const lines = head.split('\n');
  const column = lines[lines.length - 1].length;
  const segments = (map && decode(map.mappings)[lines.length - 1]) ?? [];
  const [, source, line = 0, offset = 0] = segments.find((each) => each[0] >= column) ?? segments.at(-1) ?? [];
  const file = source === undefined ? undefined : project.fileAt(map?.sources[source]);
  return file && { path: file.path, offset: (file.sheet.file.lineStarts[line] ?? 0) + offset };
}

function shorten(piece = ''): string {
  const text = piece.trim().replace(/ ?[;{}]$/, '');
  return text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}...` : text;
}

/** The first thing that keeps a target from being the same in Sass 2. */
function differenceOf(project: Project, was: CompileResult, is: CompileResult): Leftover | undefined {
  const entry = { path: (project.fileAt(is.loadedUrls[0]) ?? project.files[0]).path, offset: 0 };
  const failure = (level: string, { excerpt, message }: Diagnostic): Leftover => {
    const file = project.fileAt(excerpt?.url);
    const place = file && excerpt ? { path: file.path, offset: excerpt.start.offset } : entry;
    return { place, reason: `Sass ${level} fails here: ${message.split('\n')[0]}` };
  };
  if (!was.ok) return failure(NEWEST_SASS_1, was.error);
  if (!is.ok) return failure('2', is.error);
  for (const [at, printed] of is.outputs.entries()) {
    const [old, now] = [tight(was.outputs[at].css), tight(printed.css)];
    if (old === now) continue;
    const [oldPieces, newPieces] = [piecesOf(old), piecesOf(now)];
    const index = (old.length > now.length ? oldPieces : newPieces).findIndex(
      (_, each) => oldPieces[each] !== newPieces[each],
    );
    return {
      place: placeAfter(project, printed, piecesOf(printed.css).slice(0, index).join('')) ?? entry,
      reason: `Sass 2 writes "${shorten(newPieces[index])}" where Sass 1 writes "${shorten(oldPieces[index])}".`,
      advice: `Compare the CSS of --language ${NEWEST_SASS_1} with that of --language 2.`,
    };
  }
  return undefined;
}

async function differencesWith(
  project: Project,
  inSass1: readonly Run[],
  edits?: readonly Edit[],
): Promise<Leftover[]> {
  const runs = await compileAt(project, '2', edits);
  return runs.flatMap(({ result }, at) => differenceOf(project, inSass1[at].result, result) ?? []);
}

async function compare(project: Project): Promise<Comparison> {
  let comparison = comparisons.get(project);
  if (!comparison) {
    const inSass1 = await compileAt(project, NEWEST_SASS_1);
    comparisons.set(project, (comparison = { inSass1, differences: await differencesWith(project, inSass1) }));
  }
  return comparison;
}

export async function isReady(project: Project): Promise<boolean> {
  return (await compare(project)).differences.length === 0;
}

/** As few of the rewrites as make the project ready. None if all of them together do not. */
export async function fewestThatMend(project: Project, rewrites: readonly Rewrite[]): Promise<Rewrite[]> {
  const { inSass1 } = await compare(project);
  const mends = async (group: readonly Rewrite[]): Promise<boolean> =>
    (
      await differencesWith(
        project,
        inSass1,
        group.flatMap(({ edits }) => edits),
      )
    ).length === 0;
  const made = new EditSet();
  let needed: Rewrite[] = [];
  for (const rewrite of rewrites) {
    if (made.overlaps(rewrite.edits)) continue;
    made.add(rewrite.edits);
    needed.push(rewrite);
  }
  if (needed.length === 0 || !(await mends(needed))) return [];
  const drop = async (group: readonly Rewrite[]): Promise<void> => {
    const rest = needed.filter((rewrite) => !group.includes(rewrite));
    if (rest.length > 0 && (await mends(rest))) needed = rest;
    else if (group.length > 1)
      for (const half of [group.slice(0, group.length >> 1), group.slice(group.length >> 1)]) await drop(half);
  };
  await drop(needed);
  return needed;
}

export async function review(project: Project, known: readonly Leftover[]): Promise<readonly Leftover[]> {
  // What is known to be left would only show here a second time.
  return known.length > 0 ? [] : (await compare(project)).differences;
}
