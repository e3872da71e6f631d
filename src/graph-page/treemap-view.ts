// The treemap: the sources of one output, or all the outputs, each with an area that matches its bytes.
import { hierarchy, treemap } from 'd3-hierarchy';
import { moveByArrowKeys, setTabStop } from './arrow-keys.js';
import { byId, element, place, span } from './dom.js';
import { fold } from './folding.js';
import { asLoaded, countOf, formatBytes, formatShare, shortNames } from './format.js';
import type { Project, Selection } from './project.js';

/** Beyond this, tiles are too small to point at. */
const TILE_BUDGET = 250;
/** In the order in which folders take them, the largest first. */
const HUES = [265, 345, 205, 155, 75, 30, 300, 235, 120];
const MIN_LABEL = { width: 34, height: 20 };
const MIN_TWO_LINES = { width: 52, height: 38 };

interface Tile {
  readonly label: string;
  readonly description: string;
  readonly bytes: number;
  /** Files of one folder have one colour, and so have all the tiles that are folders. Grey has none. */
  readonly folder?: string;
  readonly isChosen?: boolean;
  readonly choose?: () => void;
}

export interface TreemapActions {
  choose(selection: Selection): void;
  /** A tile stands for many, so they are listed. */
  list(kind: 'files' | 'outputs', folder: string): void;
}

export class TreemapView {
  private readonly picture = byId('treemap');
  private tiles: readonly Tile[] = [];
  private total = 0;

  constructor(
    private readonly project: Project,
    private readonly actions: TreemapActions,
  ) {
    moveByArrowKeys(this.picture);
    new ResizeObserver(() => this.draw()).observe(this.picture);
  }

  show({ file, output }: Selection): void {
    const { outputs } = this.project;
    const shown = output === undefined ? undefined : outputs[output];
    this.total = shown?.bytes ?? outputs.reduce((sum, { bytes }) => sum + bytes, 0);
    this.tiles = output === undefined ? this.tilesOfOutputs() : this.tilesOfSources(output, file);
    byId('treemap-title').textContent = shown?.name ?? 'All outputs';
    byId('treemap-note').textContent =
      shown?.problem === undefined ? `${formatBytes(this.total)}, by ${shown ? 'source' : 'size'}` : 'failed';
    byId('problem').textContent = shown?.problem ?? '';
    this.draw();
  }

  private tilesOfOutputs(): Tile[] {
    const { outputs, outputsBySize } = this.project;
    const sizes = new Map(outputsBySize.map((output) => [output, outputs[output].bytes]));
    const choose = (output: number): void => this.actions.choose({ output, file: outputs[output].entry });
    return this.tilesOf(
      'outputs',
      sizes,
      outputs.map(({ name }) => name),
      choose,
    );
  }

  private tilesOfSources(output: number, chosen: number | undefined): Tile[] {
    const { sources, bytes } = this.project.outputs[output];
    const sizes = new Map(sources.toSorted((a, b) => b[1] - a[1]));
    const choose = (file: number): void => this.actions.choose({ output, file });
    const tiles = this.tilesOf('files', sizes, this.project.files, choose, chosen);
    const rest = bytes - tiles.reduce((sum, tile) => sum + tile.bytes, 0);
    const description = 'From no source: the charset, the source map or its link, and the last line end';
    return rest > 0 ? [...tiles, { label: 'no source', description, bytes: rest }] : tiles;
  }

  private tilesOf(
    kind: 'files' | 'outputs',
    sizes: ReadonlyMap<number, number>,
    allNames: readonly string[],
    choose: (id: number) => void,
    chosen?: number,
  ): Tile[] {
    const nameOf = (id: number): string => allNames[id];
    const ids = [...sizes.keys()].filter((id) => sizes.get(id) !== 0);
    const groups = fold([ids], { nameOf, limit: TILE_BUDGET, budget: TILE_BUDGET, pageSize: TILE_BUDGET });
    const names = shortNames(groups, allNames);
    return groups.map(({ members, folder, isRest }, index): Tile => {
      const [first] = members;
      const bytes = members.reduce((sum, id) => sum + (sizes.get(id) ?? 0), 0);
      const shared = { bytes, isChosen: members.includes(chosen as number) };
      if (members.length === 1) {
        return {
          ...shared,
          label: asLoaded(names[index]),
          description: nameOf(first),
          folder,
          choose: () => choose(first),
        };
      }
      const count = countOf(members.length, isRest ? `smaller ${kind.slice(0, -1)}` : kind.slice(0, -1));
      return {
        ...shared,
        label: isRest ? count : names[index],
        description: `${count} in ${folder || 'the project'}`,
        folder: isRest ? undefined : '',
        choose: () => this.actions.list(kind, folder),
      };
    });
  }

  private draw(): void {
    const { picture } = this;
    const hadFocus = picture.contains(document.activeElement);
    const tiles = this.tiles.toSorted((a, b) => b.bytes - a.bytes);
    const root = hierarchy<{ bytes: number; children?: Tile[] }>({ bytes: 0, children: tiles }).sum(
      ({ bytes }) => bytes,
    );
    const layout = treemap<typeof root.data>()
      .size([picture.clientWidth, picture.clientHeight])
      .paddingInner(2)
      .round(true);
    const folders = [...new Set(tiles.map(({ folder }) => folder))];

    const buttons = (layout(root).children ?? []).map(({ x0, y0, x1, y1 }, index) => {
      const { label, description, bytes, folder, isChosen, choose } = tiles[index];
      const [width, height] = [x1 - x0, y1 - y0];
      const title = `${description}: ${formatBytes(bytes)}, ${formatShare(bytes, this.total)}`;
      const button = element('button', { className: 'tile', title, ariaLabel: title, onclick: choose ?? null });
      if (width >= MIN_LABEL.width && height >= MIN_LABEL.height) button.append(span('name', label));
      if (width >= MIN_TWO_LINES.width && height >= MIN_TWO_LINES.height)
        button.append(span('size', formatBytes(bytes)));
      if (folder === undefined) button.classList.add('plain');
      else button.style.setProperty('--hue', `${HUES[folders.indexOf(folder) % HUES.length]}`);
      if (isChosen) button.ariaCurrent = 'true';
      place(button, { x: x0, y: y0, width, height });
      return button;
    });
    const visible = buttons.filter(({ style }) => style.width !== '0px' && style.height !== '0px');
    const stop = visible.find(({ ariaCurrent }) => ariaCurrent === 'true') ?? visible.at(0);
    picture.replaceChildren(...visible);
    setTabStop(picture, stop);
    if (hadFocus) stop?.focus();
  }
}
