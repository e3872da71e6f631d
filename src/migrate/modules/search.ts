// Finds a layout that the proof accepts. Reading cannot foresee all that changes the CSS, such as the order of the
// selectors that `@extend` adds, so a layout that fails is searched for the files that must stay.
import type { Edit, Project, ProjectFile } from '../migration.js';
import type { Analysis } from './analysis/record.js';
import type { Layout, Obstacle } from './layout/layout.js';
import { solve } from './layout/solve.js';
import { editsOf } from './text/edits.js';

export interface Attempt {
  readonly layout: Layout;
  readonly edits: readonly Edit[];
  /** Why the proof fails. */
  readonly fault: string | undefined;
}

/** Each costs a few compiles of every target. After so many, the files that are still in question stay as well. */
const MAX_CULPRITS = 8;
/** With more, finding those that matter would take longer than it is worth. */
const MAX_DOUBTS = 24;

const SHOWN_CHARACTERS = 60;

function shorten(line = ''): string {
  const text = line.trim();
  return text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}...` : text;
}

/** The first line of CSS that the edits change, and whether it only lists the same selectors in another order. */
async function firstDifference(
  project: Project,
  edits: readonly Edit[],
): Promise<{ text: string; isOrder: boolean } | undefined> {
  const sorted = (line = ''): string =>
    line
      .split(/[,{]/)
      .map((each) => each.trim())
      .sort()
      .join();
  for (const [at, { css }] of (await project.compile({ edits })).entries()) {
    if (css === undefined) return undefined;
    const [was, is] = [project.runs[at].css ?? '', css].map((text) => text.replace(/,\n\s*/g, ', ').split(/\n+/));
    const line = (was.length > is.length ? was : is).findIndex((_, index) => was[index] !== is[index]);
    if (line < 0 && css !== project.runs[at].css) return { text: ', in its blank lines', isOrder: false };
    if (line < 0) continue;
    const [before, after] = [was[line], is[line]].map((text) => (text?.trim() ? `"${shorten(text)}"` : 'nothing'));
    return { text: `, with ${after} in place of ${before}`, isOrder: sorted(was[line]) === sorted(is[line]) };
  }
  return undefined;
}

class Search {
  private readonly stays = new Map<ProjectFile, Obstacle>();
  private heeded = new Set<string>();
  private repeatsExtends = true;
  private importsOnce = false;
  private readonly faults = new Map<string, string | undefined>();

  constructor(
    private readonly project: Project,
    private readonly analysis: Analysis,
  ) {}

  async run(): Promise<Attempt> {
    let attempt = await this.attempt();
    if (
      attempt.fault !== undefined &&
      this.analysis.walks.some(({ visits }) => visits.some((each) => each.isRepeat && each.hasCss))
    ) {
      this.importsOnce = true;
      const once = await this.attempt();
      if (once.fault === undefined && once.layout.loads.size >= attempt.layout.loads.size) return once;
      this.importsOnce = false;
    }
    for (let culprits = 0; attempt.fault !== undefined;) {
      const doubts = [...attempt.layout.doubts].filter((doubt) => !this.heeded.has(doubt));
      for (const doubt of doubts) this.heeded.add(doubt);
      if (doubts.length === 0 && attempt.layout.repeatedExtends.size > 0) this.repeatsExtends = false;
      else if (doubts.length === 0) await this.blame(attempt, ++culprits >= MAX_CULPRITS);
      attempt = await this.attempt();
    }
    for (const doubt of this.heeded.size <= MAX_DOUBTS ? [...this.heeded] : []) {
      const { heeded } = this;
      this.heeded = new Set([...heeded].filter((each) => each !== doubt));
      const without = await this.attempt();
      if (without.fault === undefined) attempt = without;
      else this.heeded = heeded;
    }
    return attempt;
  }

  private async attempt(alsoStaying: readonly ProjectFile[] = []): Promise<Attempt> {
    const stays = new Map<ProjectFile, Obstacle>([
      ...alsoStaying.map((file) => [file, { cause: '' }] as const),
      ...this.stays,
    ]);
    const layout = solve(this.project, this.analysis, {
      stays,
      heeded: this.heeded,
      repeatsExtends: this.repeatsExtends,
      importsOnce: this.importsOnce,
    });
    const edits = editsOf(layout);
    const key = JSON.stringify(edits);
    if (edits.length > 0 && !this.faults.has(key)) this.faults.set(key, await this.project.disprove(edits));
    return { layout, edits, fault: this.faults.get(key) };
  }

  /** Makes modules of more and more files, in the order in which they end, and finds by halving the first that fails. */
  private async blame({ layout, fault, edits }: Attempt, givesUp: boolean): Promise<void> {
    const modules = new Set([...layout.loads.values()].map(({ to }) => to));
    const visits = this.analysis.walks.flatMap((walk) => walk.visits.toSorted((a, b) => a.end - b.end));
    const files = [...new Set(visits.map(({ file }) => file))].filter((file) => modules.has(file));
    const staying = [...layout.lessons.stays.keys()];
    let [holding, failing] = [0, files.length];
    while (failing - holding > 1) {
      const middle = (holding + failing) >> 1;
      const trial = await this.attempt([...staying, ...files.slice(middle)]);
      if (trial.fault === undefined) holding = middle;
      else [failing, fault, edits] = [middle, trial.fault, trial.edits];
    }
    const culprit = files[holding];
    const difference = await firstDifference(this.project, edits);
    this.stays.set(culprit, {
      cause: `with ${layout.shown(culprit)} as a module, ${fault}${difference?.text ?? ''}`,
      advice: difference?.isOrder
        ? 'Between modules, @extend lists selectors in another order. Migrate this import by hand, and compare the CSS.'
        : 'Migrate this import by hand, and compare the CSS.',
    });
    if (!givesUp) return;
    for (const file of files.slice(failing))
      this.stays.set(file, {
        cause: `it comes after ${layout.shown(culprit)}, where the search for what can move ended`,
      });
  }
}

export function findLayout(project: Project, analysis: Analysis): Promise<Attempt> {
  return new Search(project, analysis).run();
}
