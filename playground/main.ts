// The playground: files on one side, and their CSS and messages on the other.
import { LANGUAGES } from '../src/engine/diagnostics.js';
import { byId, element, span } from '../src/graph-page/dom.js';
import { LiveCompiler, type Problem, type Result } from './compile.js';
import { CssView, SourceEditor } from './editor.js';
import { Link } from './link.js';
import {
  type File,
  type Project,
  refusalOf,
  sampleProject,
  setEntrySyntax,
  STYLES,
  type Syntax,
  syntaxOf,
} from './project.js';

/** How long a button says that it has done its work. */
const CONFIRMATION_MS = 2000;

const controls = {
  syntax: byId<HTMLSelectElement>('syntax'),
  language: byId<HTMLSelectElement>('language'),
  style: byId<HTMLSelectElement>('style'),
  comments: byId<HTMLInputElement>('comments'),
};
const newPath = byId<HTMLInputElement>('new-path');
const link = new Link();
const compiler = new LiveCompiler(showResult);
const editor = new SourceEditor(byId('source'), onChange);
const cssView = new CssView(byId('css'));
let project = sampleProject();
let problems: readonly Problem[] = [];

function onChange(): void {
  byId('notice').textContent = '';
  link.save(project);
  void compiler.update(project);
}

function tabFor(file: File, index: number): HTMLElement {
  const opener = element('button', { onclick: () => open(index) }, file.path);
  if (index === project.open) opener.ariaCurrent = 'true';
  const tab = span('tab', opener);
  const removal = { className: 'remove', ariaLabel: `Remove ${file.path}`, onclick: () => remove(file) };
  if (index > 0) tab.append(element('button', removal, '×'));
  return tab;
}

function showFiles(): void {
  byId('tabs').replaceChildren(...project.files.map(tabFor));
  editor.show(project.files[project.open]);
  showMarks();
}

function showMarks(): void {
  const problemsIn = ({ path }: File): Problem[] => problems.filter(({ file }) => file === path);
  project.files.forEach((file, index) => {
    byId('tabs').children[index].className = `tab ${problemsIn(file).at(0)?.severity ?? ''}`;
  });
  editor.mark(problemsIn(project.files[project.open]));
}

function open(index: number, place?: Problem): void {
  project.open = index;
  link.save(project);
  showFiles();
  editor.focus(place);
}

function remove(file: File): void {
  if (file.text.trim() !== '' && !confirm(`Remove ${file.path}?`)) return;
  const opened = project.files[project.open];
  project.files = project.files.filter((each) => each !== file);
  open(Math.max(0, project.files.indexOf(opened)));
  onChange();
}

function messageFor(problem: Problem): HTMLElement {
  const onclick = (): void => {
    const index = project.files.findIndex(({ path }) => path === problem.file);
    if (index >= 0) open(index, problem);
  };
  return element('button', { className: problem.severity, onclick }, problem.formatted);
}

/** After a failure the last good CSS stays, dimmed. */
function showResult({ css, milliseconds, problems: found }: Result): void {
  problems = found;
  byId('messages').replaceChildren(...problems.map(messageFor));
  document.body.classList.toggle('failed', css === undefined);
  byId('status').textContent = css === undefined ? 'Failed' : `Compiled in ${Math.ceil(milliseconds)} ms`;
  if (css !== undefined) cssView.show(css);
  showMarks();
}

async function loadLink(): Promise<void> {
  byId('notice').textContent = '';
  project = await link.load().catch(() => {
    byId('notice').textContent = 'This link is damaged, or was cut short. Here is the sample in its place.';
    return sampleProject();
  });
  problems = [];
  controls.syntax.value = syntaxOf(project.files[0].path);
  controls.language.value = project.language;
  controls.style.value = project.style;
  controls.comments.checked = project.sourceComments;
  cssView.show('');
  showFiles();
  await compiler.update(project);
}

controls.language.append(...LANGUAGES.map((language) => new Option(language)));
controls.style.append(...STYLES.map((style) => new Option(style)));
for (const control of [controls.language, controls.style, controls.comments]) {
  control.onchange = () => {
    project.language = controls.language.value as Project['language'];
    project.style = controls.style.value as Project['style'];
    project.sourceComments = controls.comments.checked;
    onChange();
  };
}
controls.syntax.onchange = () => {
  setEntrySyntax(project, controls.syntax.value as Syntax);
  project.open = 0;
  showFiles();
  onChange();
};

newPath.oninput = () => newPath.setCustomValidity('');
byId('new-file').onsubmit = (event) => {
  event.preventDefault();
  const name = newPath.value.trim();
  const path = /\.(s[ac]|c)ss$/.test(name) ? name : `${name}.${syntaxOf(project.files[0].path)}`;
  newPath.setCustomValidity(refusalOf(name && path, project.files) ?? '');
  if (!newPath.reportValidity()) return;
  newPath.value = '';
  open(project.files.push({ path, text: '' }) - 1);
  onChange();
};

byId('share').onclick = async () => {
  link.save(project);
  await link.flush();
  try {
    await navigator.clipboard.writeText(location.href);
    byId('share').textContent = 'Copied';
    setTimeout(() => (byId('share').textContent = 'Copy link'), CONFIRMATION_MS);
  } catch {
    byId('notice').textContent = 'The browser refused to copy. The link is in the address bar.';
  }
};
// It is a new step in the history, so Back undoes it.
byId('reset').onclick = async () => {
  await link.flush();
  if (location.hash !== '') location.hash = '';
};

addEventListener('hashchange', () => void loadLink());
void loadLink();
