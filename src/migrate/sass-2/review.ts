// The last word on whether the project is ready: Sass 2 must give what the newest Sass 1 gives.
import { decode } from '@jridgewell/sourcemap-codec';
import { type Language, NEWEST_SASS_1 } from '../../engine/diagnostics.js';
import { folderOf, type HostPath } from '../../engine/host.js';
import type { CompileOptions, Printed } from '../../engine/index.js';
import type { Edit, Leftover, Place, Project, Run } from '../migration.js';

/** A string, a `url()`, or a slash with the spaces that Sass 2 writes around it. */
const TOKENS = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|url\([^"')]*\)| *\/ */g;
const SHOWN_CHARACTERS = 60;

function linesOf(css: string): string[] {
  return css.replace(TOKENS, (token) => (token.trim() === '/' ? '/' : token)).split('\n');
}

/** Only the project's own files are read at `language`. The others stay Sass 1. */
export function compileAt(project: Project, language: Language, edits?: readonly Edit[]): Promise<Run[]> {
  const ownFolders = new Set(project.files.filter(({ isOwn }) => isOwn).map(({ path }) => folderOf(path)));
  const levelOf = (folder: HostPath): Language => (ownFolders.has(folder) ? language : NEWEST_SASS_1);
  const folders = new Set(project.files.map(({ path }) => folderOf(path)));
  const projectLanguages = [...folders].map((folder) => ({ folder, language: levelOf(folder) }));
  const adjust = (options: CompileOptions): CompileOptions => ({
    ...options,
    projectLanguages,
    outputs: [{ sourceMap: true }],
  });
  return project.compile({ edits, language, adjust });
}

function entryPlace(project: Project, { result }: Run): Place {
  return { path: (project.fileAt(result.loadedUrls[0]) ?? project.files[0]).path, offset: 0 };
}

function placeOfLine(project: Project, { map }: Printed, line: number): Place | undefined {
  const [, source, row, column] = (map && decode(map.mappings)[line]?.[0]) ?? [];
  const file = source === undefined ? undefined : project.fileAt(map?.sources[source]);
  return file && { path: file.path, offset: file.sheet.file.lineStarts[row as number] + (column as number) };
}

function shorten(line = ''): string {
  const text = line.trim();
  return text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}...` : text;
}

/** The first thing that keeps each target from being the same in Sass 2. */
export function differences(project: Project, before: readonly Run[], after: readonly Run[]): Leftover[] {
  return after.flatMap((run, at): Leftover[] => {
    const { result } = run.result.ok && !before[at].result.ok ? before[at] : run;
    if (!result.ok) {
      const { excerpt, message } = result.error;
      const file = project.fileAt(excerpt?.url);
      const place = file && excerpt ? { path: file.path, offset: excerpt.start.offset } : entryPlace(project, run);
      return [{ place, reason: `Sass ${run.result.ok ? NEWEST_SASS_1 : 2} fails here: ${message.split('\n')[0]}` }];
    }
    if (before[at].css === undefined) return [];
    const [was, is] = [linesOf(before[at].css), linesOf(run.css as string)];
    const line = (was.length > is.length ? was : is).findIndex((_, index) => was[index] !== is[index]);
    if (line < 0) return [];
    const written = (run.css as string).split('\n')[line];
    return [
      {
        place: placeOfLine(project, result.outputs[0], line) ?? entryPlace(project, run),
        reason: `Sass 2 writes "${shorten(written)}" where Sass 1 writes "${shorten(before[at].css.split('\n')[line])}".`,
        advice: 'Compare the CSS of --language 1.109 with that of --language 2.',
      },
    ];
  });
}

export async function review(project: Project, known: readonly Leftover[]): Promise<Leftover[]> {
  // What is known to be left would only show here a second time.
  if (known.length > 0) return [];
  return differences(project, await compileAt(project, NEWEST_SASS_1), await compileAt(project, '2'));
}
