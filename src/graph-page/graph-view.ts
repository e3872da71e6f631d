// The graph of loads: the whole project, or one file between all that load it and all that it loads.
import { moveByArrowKeys, setTabStop } from './arrow-keys.js';
import { type Box, byId, element, pathLabel, place, span } from './dom.js';
import { fold, type Group } from './folding.js';
import { countOf, formatNumber, shortNames } from './format.js';
import { layOut, type Link } from './layout.js';
import type { Project } from './project.js';
import { Viewport } from './viewport.js';

/** In boxes. Where every file uses the same few helpers, more than the budget make a tangle of lines. */
const FOLDING = { limit: 60, budget: 20, pageSize: 10 };
const MAX_BOX_WIDTH = 240;
const ZOOM_STEP = 1.25;

export class GraphView {
  private readonly picture = byId('picture');
  private readonly lines = byId<SVGElement>('lines');
  private readonly viewport = new Viewport(byId('graph'), byId('frame'), this.picture);
  private readonly nameOf = (file: number): string => this.project.files[file];
  private file: number | undefined;
  private opened = new Set<string>();
  private matches: ReadonlySet<number> | undefined;
  private groups: readonly Group[] = [];
  private buttons: readonly HTMLElement[] = [];
  private boxes: readonly Box[] = [];
  private links: readonly Link[] = [];

  constructor(
    private readonly project: Project,
    private readonly onChoose: (file: number) => void,
  ) {
    moveByArrowKeys(this.picture, (button) => this.neighboursOf(this.buttons.indexOf(button)));
    for (const type of ['pointerover', 'focusin']) {
      this.picture.addEventListener(type, ({ target }) => this.traceLinesOf((target as Element).closest('button')));
    }
    this.picture.addEventListener('focusout', () => this.traceLinesOf(null));
    this.picture.addEventListener('pointerleave', () => this.traceLinesOf(null));
    byId('zoom-in').onclick = () => this.viewport.zoomBy(ZOOM_STEP);
    byId('zoom-out').onclick = () => this.viewport.zoomBy(1 / ZOOM_STEP);
    byId('zoom-fit').onclick = () => this.viewport.fit();
  }

  show(file: number | undefined): void {
    if (file === this.file && this.groups.length > 0) return;
    this.file = file;
    this.opened = new Set();
    this.draw(file);
  }

  /** Marks the boxes that hold `matches`, and brings the first into view. The rest fade, unless a file is chosen. */
  highlight(matches: ReadonlySet<number> | undefined): void {
    this.matches = matches;
    this.markMatches();
    const [best] = matches ?? [];
    const box = this.boxes[this.groups.findIndex(({ members }) => members.includes(best))];
    if (box) this.viewport.reveal(box);
  }

  private markMatches(): void {
    const { matches } = this;
    this.groups.forEach(({ members }, index) => {
      const isMatch = matches && members.some((file) => matches.has(file));
      this.buttons[index].classList.toggle('match', isMatch === true);
      this.buttons[index].classList.toggle('faded', isMatch === false && this.file === undefined);
    });
  }

  /** Entries are folded apart from other files, and loaders apart from what is loaded, so that lines run one way. */
  private parts(): number[][] {
    const { project, file } = this;
    const [loaders, loaded] = file === undefined ? [] : [project.loadersOf(file), project.loadedFrom(file)];
    const parts: number[][] = [[], [], [], []];
    for (const each of project.filesByName) {
      if (each === file) parts[2].push(each);
      else if (loaded?.has(each)) parts[3].push(each);
      else if (loaders?.has(each) !== false) parts[project.entries.has(each) ? 0 : 1].push(each);
    }
    return parts;
  }

  private draw(focusedFile: number | undefined): void {
    const { picture, nameOf, opened } = this;
    const hadFocus = picture.contains(document.activeElement);
    // Removing the focused box fires `focusout`, whose listener must still find the old links.
    picture.replaceChildren(this.lines);
    this.groups = fold(this.parts(), { ...FOLDING, nameOf, opened });
    this.links = this.linksBetween(this.groups);
    const names = shortNames(this.groups, this.project.files);
    this.buttons = this.groups.map((group, index) => this.buttonFor(group, names[index]));
    picture.append(...this.buttons);

    const layout = layOut(
      this.buttons.map(({ offsetWidth }) => Math.min(offsetWidth + 1, MAX_BOX_WIDTH)),
      this.links,
    );
    this.boxes = layout.boxes;
    this.buttons.forEach((button, index) => place(button, layout.boxes[index]));
    this.lines.replaceChildren(...layout.paths.map(lineAlong));
    const focused =
      focusedFile === undefined
        ? this.busiestEntry()
        : this.groups.findIndex(({ members }) => members.includes(focusedFile));
    this.viewport.show(layout, layout.boxes.at(focused), opened.size > 0);
    setTabStop(picture, this.buttons.at(focused));
    if (hadFocus) this.buttons.at(focused)?.focus({ preventScroll: true });
    this.markMatches();
    this.traceLinesOf(null);
  }

  private busiestEntry(): number {
    const counts = this.groups.map(({ members }, index) =>
      this.project.entries.has(members[0]) ? this.neighboursOf(index).length : -1,
    );
    return counts.indexOf(Math.max(...counts));
  }

  private linksBetween(groups: readonly Group[]): Link[] {
    const groupOf = new Map(groups.flatMap(({ members }, index) => members.map((file) => [file, index] as const)));
    const links = new Map<string, Link>();
    for (const load of this.project.loads) {
      const [from, to] = [groupOf.get(load[0]), groupOf.get(load[1])];
      if (from !== undefined && to !== undefined && from !== to) links.set(`${from} ${to}`, { from, to });
    }
    return [...links.values()].sort((a, b) => a.from - b.from || a.to - b.to);
  }

  private buttonFor({ key, members, folder, isRest }: Group, name: string): HTMLElement {
    const { entries, brokenEntries } = this.project;
    const [first] = members;
    const isEntry = entries.has(first);
    let button: HTMLElement;
    if (members.length === 1) {
      const title = this.nameOf(first);
      button = element('button', { title, ariaLabel: title, onclick: () => this.onChoose(first) }, pathLabel(name));
      if (first === this.file) button.ariaCurrent = 'true';
    } else {
      const title = `Open ${countOf(members.length, 'file')} in ${folder || 'the project'}`;
      const onclick = (): void => {
        this.opened.add(key);
        this.draw(first);
      };
      const count = span('count', `${isRest ? '+' : ''}${formatNumber(members.length)}`);
      button = element('button', { title, ariaLabel: title, onclick, className: 'folded' }, span('name', name), count);
    }
    button.classList.add('box');
    button.classList.toggle('entry', isEntry);
    button.classList.toggle(
      'broken',
      members.some((file) => brokenEntries.has(file)),
    );
    return button;
  }

  private neighboursOf(index: number): HTMLElement[] {
    return this.links.flatMap(({ from, to }) =>
      from === index ? this.buttons[to] : to === index ? this.buttons[from] : [],
    );
  }

  /** Without a button, it is the lines of the chosen file that stand out. */
  private traceLinesOf(button: HTMLElement | null): void {
    const index = this.buttons.findIndex((each) => (button ? each === button : each.ariaCurrent === 'true'));
    this.links.forEach(({ from, to }, at) =>
      this.lines.children[at].classList.toggle('traced', from === index || to === index),
    );
  }
}

function lineAlong(path: string): SVGElement {
  const line = document.createElementNS('http://www.w3.org/2000/svg', 'path');
  line.setAttribute('d', path);
  return line;
}
