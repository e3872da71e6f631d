// Leads from places in the CSS that PostCSS was given back to the Sass. PostCSS could be handed our map, but it rewrites
// the URLs of the sources, and those of importers do not survive that.
import { decode, encode, type SourceMapMappings, type SourceMapSegment } from '@jridgewell/sourcemap-codec';
import type { SourceMapData } from '../../engine/index.js';
import { normalizeUrl } from '../../engine/host.js';
import type { TraceLine } from '../../engine/diagnostics.js';

export interface PostcssMap {
  readonly sources: readonly string[];
  readonly sourcesContent?: readonly (string | null)[];
  readonly mappings: string;
}

type Mapping = Exclude<SourceMapSegment, [number]>;

export class Origins {
  private lines: SourceMapMappings | undefined;

  /** `url` is what PostCSS calls the CSS. `skipped` characters at its start, a byte-order mark, were kept from it. */
  constructor(
    private readonly map: SourceMapData,
    private readonly url: string,
    private readonly skipped: number,
  ) {}

  /** All count from zero. */
  placeOf(url: string, line: number, column: number): Omit<TraceLine, 'member'> | undefined {
    if (url !== this.url) return { url, line, column };
    const mapping = this.mappingAt(line, column);
    return mapping && { url: this.map.sources[mapping[1]], line: mapping[2], column: mapping[3] };
  }

  /** The map from the final CSS to the Sass, and to any file that a plugin brought in. */
  behind(after: PostcssMap): SourceMapData {
    const sources = [...this.map.sources];
    const sourcesContent = [...this.map.sourcesContent];
    const indexes = after.sources.map((source, at) => {
      const url = normalizeUrl(source);
      const content = after.sourcesContent?.[at];
      // A node that a plugin made from nothing has a source without content.
      if (url === this.url || typeof content !== 'string') return url === this.url ? 'sass' : undefined;
      sourcesContent.push(content);
      return sources.push(url) - 1;
    });
    const follow = (segment: SourceMapSegment, shift: number): SourceMapSegment[] => {
      if (segment.length === 1) return [];
      const [column, source, fromLine, fromColumn] = segment;
      const index = indexes[source];
      if (index !== 'sass') return index === undefined ? [] : [[column + shift, index, fromLine, fromColumn]];
      const origin = this.mappingAt(fromLine, fromColumn);
      return origin ? [[column + shift, origin[1], origin[2], origin[3]]] : [];
    };
    const lines = decode(after.mappings).map((line, at) =>
      line.flatMap((segment) => follow(segment, at === 0 ? this.skipped : 0)),
    );
    return { sources, sourcesContent, mappings: encode(lines) };
  }

  /** The last on its line that starts at or before the column. */
  private mappingAt(line: number, column: number): Mapping | undefined {
    const segments = (this.lines ??= decode(this.map.mappings))[line] ?? [];
    const wanted = line === 0 ? column + this.skipped : column;
    let low = 0;
    for (let high = segments.length; low < high;) {
      const middle = (low + high) >> 1;
      if (segments[middle][0] <= wanted) low = middle + 1;
      else high = middle;
    }
    return segments[low - 1] as Mapping | undefined;
  }
}
