// The search box and its list of files or outputs. Only the rows in view exist, so the list's length costs nothing.
import { byId, element, pathLabel, span } from './dom.js';
import { formatBytes, formatNumber } from './format.js';
import { type Project, search, type Selection } from './project.js';

/** As in page.css. */
const ROW_HEIGHT = 28;

export type ListKind = 'files' | 'outputs';

export interface FinderActions {
  choose(selection: Selection): void;
  /** Undefined while nothing is searched for. */
  onMatches(files: ReadonlySet<number> | undefined): void;
}

export class Finder {
  private readonly input = byId<HTMLInputElement>('search');
  private readonly list = byId('results');
  private readonly rows = byId('rows');
  private kind: ListKind = 'files';
  private results: readonly number[] = [];
  /** The row that Enter chooses. */
  private active = 0;
  private selection: Selection = {};

  constructor(
    private readonly project: Project,
    private readonly actions: FinderActions,
  ) {
    this.input.addEventListener('input', () => this.update());
    this.input.addEventListener('keydown', (event) => this.onKey(event));
    this.list.addEventListener('scroll', () => this.drawRows());
    new ResizeObserver(() => this.drawRows()).observe(this.list);
    for (const kind of ['files', 'outputs'] as const)
      byId(`list-${kind}`).onclick = () => this.find(kind, this.input.value);
    this.update();
  }

  find(kind: ListKind, query: string): void {
    this.kind = kind;
    this.input.value = query;
    this.update();
  }

  focus(): void {
    this.input.focus();
    this.input.select();
  }

  /** Gives false if there was nothing to clear. */
  clear(): boolean {
    if (this.input.value === '') return false;
    this.find(this.kind, '');
    return true;
  }

  show(selection: Selection): void {
    this.selection = selection;
    const index = this.results.indexOf(this.chosen() ?? -1);
    this.activate(index < 0 ? this.active : index);
  }

  private chosen(): number | undefined {
    return this.kind === 'files' ? this.selection.file : this.selection.output;
  }

  private update(): void {
    const { files, outputs, filesByName, outputsBySize } = this.project;
    const query = this.input.value.trim();
    const found = {
      files: search(query, filesByName, (file) => files[file]),
      outputs: search(query, outputsBySize, (output) => outputs[output].name),
    };
    for (const [kind, ids] of Object.entries(found)) {
      byId(`list-${kind}`).ariaPressed = `${kind === this.kind}`;
      byId(`count-${kind}`).textContent = formatNumber(ids.length);
    }
    this.results = found[this.kind];
    this.rows.style.height = `${this.results.length * ROW_HEIGHT}px`;
    byId('no-results').hidden = this.results.length > 0;
    this.activate(0);
    const matches = this.kind === 'files' ? found.files : found.outputs.map((output) => outputs[output].entry);
    this.actions.onMatches(query === '' ? undefined : new Set(matches));
  }

  private onKey(event: KeyboardEvent): void {
    const page = Math.floor(this.list.clientHeight / ROW_HEIGHT);
    const steps: Partial<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page };
    const step = steps[event.key];
    if (step !== undefined) this.activate(this.active + step);
    else if (event.key === 'Enter' && this.results.length > 0) this.choose(this.results[this.active]);
    else return;
    event.preventDefault();
  }

  private choose(id: number): void {
    this.actions.choose(this.kind === 'files' ? { file: id } : { output: id, file: this.project.outputs[id].entry });
  }

  private activate(index: number): void {
    const { list } = this;
    this.active = Math.max(0, Math.min(index, this.results.length - 1));
    const top = this.active * ROW_HEIGHT;
    list.scrollTop = Math.min(top, Math.max(list.scrollTop, top + ROW_HEIGHT - list.clientHeight));
    this.drawRows();
    this.input.setAttribute('aria-activedescendant', `row-${this.active}`);
  }

  private drawRows(): void {
    const first = Math.floor(this.list.scrollTop / ROW_HEIGHT);
    const inView = this.results.slice(first, first + Math.ceil(this.list.clientHeight / ROW_HEIGHT) + 1);
    this.rows.style.paddingTop = `${first * ROW_HEIGHT}px`;
    this.rows.replaceChildren(...inView.map((id, offset) => this.rowFor(id, first + offset)));
  }

  private rowFor(id: number, index: number): HTMLElement {
    const { files, outputs, entries, brokenEntries } = this.project;
    const output = this.kind === 'outputs' ? outputs[id] : undefined;
    const name = output?.name ?? files[id];
    const isBroken = output ? output.problem !== undefined : brokenEntries.has(id);
    const note = output ? formatBytes(output.bytes) : entries.has(id) ? 'entry' : '';
    const properties = {
      id: `row-${index}`,
      className: index === this.active ? 'row active' : 'row',
      role: 'option',
      title: name,
      ariaSelected: `${id === this.chosen()}`,
      ariaPosInSet: `${index + 1}`,
      ariaSetSize: `${this.results.length}`,
      onclick: () => this.choose(id),
    };
    return element('div', properties, pathLabel(name), isBroken ? span('note failed', 'failed') : span('note', note));
  }
}
