// The page of `--graph html`. The selection lives in the URL's fragment, so Back works and a view can be linked to.
import type { PageData } from './data.js';
import { Details } from './details.js';
import { byId } from './dom.js';
import { Finder } from './finder.js';
import { baseName, countOf, formatBytes } from './format.js';
import { GraphView } from './graph-view.js';
import { Project, type Selection } from './project.js';
import { TreemapView } from './treemap-view.js';

const project = new Project(JSON.parse(byId('data').textContent) as PageData);
const { files, outputs } = project;
let selection: Selection = {};

const graph = new GraphView(project, (file) => choose({ file }));
const finder = new Finder(project, { choose, onMatches: (matches) => graph.highlight(matches) });
const treemap = new TreemapView(project, { choose, list: (kind, folder) => finder.find(kind, folder) });
const details = new Details(project, choose);

/** Names, unlike indexes, still hold when the page is made again. */
function fragmentOf({ file, output }: Selection): string {
  const names = new URLSearchParams();
  if (file !== undefined) names.set('file', files[file]);
  if (output !== undefined) names.set('output', outputs[output].name);
  return `#${names.toString().replaceAll('%2F', '/')}`;
}

function selectionIn(fragment: string): Selection {
  const names = new URLSearchParams(fragment.slice(1));
  const found = (index: number): number | undefined => (index < 0 ? undefined : index);
  return {
    file: found(files.indexOf(names.get('file') as string)),
    output: found(outputs.findIndex(({ name }) => name === names.get('output'))),
  };
}

function show({ file, output }: Selection): void {
  const fallback =
    file === undefined ? (outputs.length === 1 ? 0 : undefined) : project.outputFor(file, selection.output);
  selection = { file, output: output ?? fallback };
  const name = file === undefined ? undefined : baseName(files[file]);
  document.title = `${name ? `${name} · ` : ''}${project.name} · sassbuild graph`;
  byId('graph-title').textContent = name ?? 'All loads';
  byId('show-all').hidden = file === undefined;
  graph.show(file);
  treemap.show(selection);
  finder.show(selection);
  details.show(selection);
}

function choose(chosen: Selection): void {
  show(chosen);
  const fragment = fragmentOf(selection);
  if (fragment !== fragmentOf(selectionIn(location.hash))) location.hash = fragment;
}

addEventListener('hashchange', () => {
  const wanted = selectionIn(location.hash);
  if (fragmentOf(wanted) !== fragmentOf(selection)) show(wanted);
});
addEventListener('keydown', (event) => {
  if (event.key === '/' && !(event.target instanceof HTMLInputElement)) finder.focus();
  else if (event.key !== 'Escape') return;
  else if (!finder.clear()) choose({});
  event.preventDefault();
});
byId('show-all').onclick = () => {
  choose({});
  byId('picture').querySelector<HTMLElement>('[tabindex="0"]')?.focus({ preventScroll: true });
};
for (const button of document.querySelectorAll<HTMLElement>('.enlarge')) {
  button.onclick = () => (button.ariaPressed = `${button.ariaPressed !== 'true'}`);
}

const bytes = outputs.reduce((sum, output) => sum + output.bytes, 0);
const failures = outputs.filter(({ problem }) => problem !== undefined).length;
const facts = [
  countOf(project.entries.size, 'entry', 'entries'),
  countOf(files.length, 'file'),
  `${formatBytes(bytes)} of CSS`,
];
byId('summary').textContent = facts.join(' · ');
byId('failures').textContent = failures > 0 ? `${countOf(failures, 'output')} failed` : '';
show(selectionIn(location.hash));
