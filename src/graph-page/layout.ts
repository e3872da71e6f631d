// Places the boxes of the graph in columns, so that loads run from left to right, and routes the lines between them.
import { Graph, layout, type Point } from '@dagrejs/dagre';
import type { Box } from './dom.js';

const BOX_HEIGHT = 26;
const SPACING = { nodesep: 7, edgesep: 3, ranksep: 60, marginx: 20, marginy: 20 };

export interface Link {
  readonly from: number;
  readonly to: number;
}

export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly boxes: readonly Box[];
  /** For each link, the data of an SVG path. */
  readonly paths: readonly string[];
}

/** Level at both ends and at each point on the way. */
function curveThrough([first, ...rest]: readonly Point[]): string {
  let last = first;
  let path = `M${first.x} ${first.y}`;
  for (const point of rest) {
    const middle = (last.x + point.x) / 2;
    path += `C${middle} ${last.y} ${middle} ${point.y} ${point.x} ${point.y}`;
    last = point;
  }
  return path;
}

const idOf = (index: number): string => `box${index}`;

export function layOut(widths: readonly number[], links: readonly Link[]): Layout {
  const graph = new Graph().setGraph({ rankdir: 'LR', ...SPACING });
  // Where nothing else decides, what is added first ends up lowest. An id that is an integer would lose its place.
  for (const index of [...widths.keys()].reverse())
    graph.setNode(idOf(index), { width: widths[index], height: BOX_HEIGHT });
  for (const { from, to } of links.toReversed()) graph.setEdge(idOf(from), idOf(to), {});
  layout(graph);

  // All the boxes of a column take the width of its widest. A column is known by its centre.
  const centres: Point[] = widths.map((_, index) => graph.node(idOf(index)));
  const columns = new Map<number, number>();
  centres.forEach(({ x }, index) => columns.set(x, Math.max(columns.get(x) ?? 0, widths[index])));
  const sidesOf = ({ x, y }: Point): Point[] => {
    const width = columns.get(x);
    return width === undefined
      ? []
      : [
          { x: x - width / 2, y },
          { x: x + width / 2, y },
        ];
  };

  const boxes = centres.map((centre): Box => {
    const [left, right] = sidesOf(centre);
    return { x: left.x, y: centre.y - BOX_HEIGHT / 2, width: right.x - left.x, height: BOX_HEIGHT };
  });
  const paths = links.map(({ from, to }) => {
    const passed: Point[] = graph.edge(idOf(from), idOf(to)).points.slice(1, -1);
    // Folded folders can load one another, and then one of the links runs backwards.
    const isBackwards = centres[to].x < centres[from].x;
    const points = [centres[from], ...passed, centres[to]].flatMap((point) =>
      isBackwards ? sidesOf(point).reverse() : sidesOf(point),
    );
    return curveThrough(points.slice(1, -1));
  });
  const { width = 0, height = 0 } = graph.graph();
  return { width, height, boxes, paths };
}
