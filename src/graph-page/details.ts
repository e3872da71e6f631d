// The facts about the selection, as lists: what an edit rebuilds, the loads in both directions, and the largest sources.
import type { Load } from './data.js';
import { byId, element, pathLabel, span } from './dom.js';
import { folderOf } from './folding.js';
import { baseName, countOf, formatBytes, formatNumber, formatShare } from './format.js';
import type { Project, Selection } from './project.js';

const FIRST_ROWS = 6;
const MORE_ROWS = 100;
const OVERVIEW_ROWS = 100;

const RULES = { use: '@use', forward: '@forward', import: '@import', 'load-css': 'load-css()', load: 'load()' };

interface Row {
  readonly name: string;
  readonly note: string;
  readonly selection: Selection;
  /** From 0 to 1, drawn as a bar behind the row. */
  readonly share?: number;
}

export class Details {
  private readonly pane = byId('details');

  constructor(
    private readonly project: Project,
    private readonly choose: (selection: Selection) => void,
  ) {}

  show(selection: Selection): void {
    const hadFocus = this.pane.contains(document.activeElement);
    const { file, output } = selection;
    const parts = file === undefined ? this.aboutProject() : this.aboutFile(file);
    if (output !== undefined) parts.push(this.sourcesOf(output));
    this.pane.replaceChildren(...parts);
    this.pane.scrollTop = 0;
    if (hadFocus) this.pane.focus({ preventScroll: true });
  }

  private aboutProject(): HTMLElement[] {
    const { files, filesByName, loadsTo, outputsBySize } = this.project;
    const loaded = filesByName.filter((file) => loadsTo[file].length > 0);
    const mostLoaded = loaded.sort((a, b) => loadsTo[b].length - loadsTo[a].length).slice(0, OVERVIEW_ROWS);
    const rowOf = (file: number): Row => ({
      name: files[file],
      note: countOf(loadsTo[file].length, 'load'),
      selection: { file },
    });
    return [
      heading(this.project.name, 'Choose a file to see what it loads, and what an edit of it would rebuild.'),
      this.list('Largest outputs', outputsBySize, (output) =>
        this.outputRow(output, this.project.outputs[output].entry),
      ),
      this.list('Most loaded', mostLoaded, rowOf, false),
    ];
  }

  private aboutFile(file: number): HTMLElement[] {
    const { files, loadsFrom, loadsTo } = this.project;
    const loadRow = (other: number, [, , kind]: Load): Row => ({
      name: files[other],
      note: RULES[kind],
      selection: { file: other },
    });
    return [
      heading(baseName(files[file]), folderOf(files[file])),
      this.list('An edit rebuilds', this.project.rebuiltBy(file), (output) => this.outputRow(output, file)),
      this.list('Loads', loadsFrom[file], (load) => loadRow(load[1], load)),
      this.list('Loaded by', loadsTo[file], (load) => loadRow(load[0], load)),
    ];
  }

  private outputRow(output: number, file: number): Row {
    const { name, bytes, problem } = this.project.outputs[output];
    return { name, note: problem === undefined ? formatBytes(bytes) : 'failed', selection: { file, output } };
  }

  private sourcesOf(output: number): HTMLElement {
    const { name, sources, bytes: total } = this.project.outputs[output];
    const largest = sources.filter(([, bytes]) => bytes > 0).sort((a, b) => b[1] - a[1]);
    return this.list(`Sources of ${baseName(name)}`, largest, ([file, bytes]) => ({
      name: this.project.files[file],
      note: `${formatBytes(bytes)} · ${formatShare(bytes, total)}`,
      selection: { file, output },
      share: bytes / total,
    }));
  }

  private list<T>(title: string, items: readonly T[], rowOf: (item: T) => Row, showsCount = true): HTMLElement {
    const rows = element('ul', {});
    const more = element('button', { className: 'more' });
    const addRows = (count: number): void => {
      const shown = rows.childElementCount;
      rows.append(...items.slice(shown, shown + count).map((item) => element('li', {}, this.buttonFor(rowOf(item)))));
      const left = items.length - rows.childElementCount;
      more.textContent = left > MORE_ROWS ? `Show ${MORE_ROWS} more of ${formatNumber(left)}` : `Show ${left} more`;
      more.hidden = left === 0;
      if (shown > 0) rows.children[shown].querySelector('button')?.focus();
    };
    more.onclick = () => addRows(MORE_ROWS);
    addRows(items.length === FIRST_ROWS + 1 ? items.length : FIRST_ROWS);
    const head = element('h3', {}, span('name', title));
    if (showsCount) head.append(' ', span('count', formatNumber(items.length)));
    return element('section', { ariaLabel: title }, head, rows, more);
  }

  private buttonFor({ name, note, selection, share }: Row): HTMLElement {
    const properties = { className: 'row', title: name, onclick: () => this.choose(selection) };
    const button = element(
      'button',
      properties,
      pathLabel(name),
      span(note === 'failed' ? 'note failed' : 'note', note),
    );
    if (share !== undefined) button.style.setProperty('--share', `${share}`);
    return button;
  }
}

function heading(title: string, subtitle: string): HTMLElement {
  return element('hgroup', {}, element('h2', {}, title), element('p', {}, subtitle));
}
