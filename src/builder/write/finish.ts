// From the engine's CSS and mappings to the bytes of an output and its map, laid out as Dart Sass lays them out.
import type { Printed, SourceMapData } from '../../engine/index.js';
import { dataUrl, encodePath, folderOf, type HostPath, isFileUrl, nameOf, pathToUrl } from '../../engine/host.js';
import { Anchor } from '../../files/paths.js';
import { LINEFEEDS } from '../../options/for-engine.js';
import { isDevicePath, type Target } from '../../config/target.js';

export interface Finished {
  readonly css: Buffer;
  /** Makes the map that goes beside the CSS, which need not wait for it. */
  readonly map: (() => Buffer) | undefined;
}

const MAX_CHARACTER_BYTES = 4;

export function hasMap({ output, options }: Target): boolean {
  return options.sourceMap !== false && (!!options.embedSourceMap || (output !== undefined && !isDevicePath(output)));
}

/** A colon before the first `/` of a relative URL would be read as the end of a scheme. */
function escapeScheme(url: string): string {
  return url.replace(/^[^/]*:/, (start) => start.replaceAll(':', '%3A'));
}

function urlOfName(path: HostPath): string {
  return escapeScheme(encodePath(nameOf(path)));
}

function mapText(map: SourceMapData, { output, options }: Target): string {
  const isRelative = output !== undefined && options.sourceMapUrls !== 'absolute';
  const anchor = isRelative ? new Anchor<string>(pathToUrl(folderOf(output))) : undefined;
  const sources = map.sources.map((url, index) => {
    if (url === undefined) return dataUrl(map.sourcesContent[index]);
    const short = anchor && isFileUrl(url) ? anchor.shortenAnyCase(url) : url;
    return short.startsWith('./') ? escapeScheme(short.slice('./'.length)) : short;
  });
  const head = JSON.stringify({ version: 3, sourceRoot: options.sourceMapRoot ?? '', sources, names: [] });
  const file = output === undefined ? '' : `,"file":${JSON.stringify(urlOfName(output))}`;
  const contents = options.sourceMapIncludeSources ? `,"sourcesContent":${JSON.stringify(map.sourcesContent)}` : '';
  // Mappings are long and never need an escape.
  return `${head.slice(0, -1)},"mappings":"${map.mappings}"${file}${contents}}`;
}

/** In one pass: joining the pieces, or counting their bytes first, would each go over the whole stylesheet again. */
function encode(pieces: readonly string[]): Buffer {
  const characters = pieces.reduce((sum, piece) => sum + piece.length, 0);
  const room = characters + (characters >> 5) + MAX_CHARACTER_BYTES * 2;
  const bytes = Buffer.allocUnsafe(room);
  let length = 0;
  for (const piece of pieces) {
    length += bytes.write(piece, length);
    // CSS is nearly all ASCII. What is not may have been cut short.
    if (length > room - MAX_CHARACTER_BYTES) return Buffer.from(pieces.join(''));
  }
  return bytes.subarray(0, length);
}

export function finish(printed: Printed, target: Target): Finished {
  const { map, pieces = [printed.css] } = printed;
  const { output, options } = target;
  const linefeed = LINEFEEDS[options.linefeed ?? 'lf'];
  if (!map || !hasMap(target)) {
    const isBlank = output === undefined && pieces.every((piece) => piece === '');
    return { css: encode([...pieces, isBlank ? '' : linefeed]), map: undefined };
  }
  const url = options.embedSourceMap
    ? dataUrl(mapText(map, target)).replace('data:', 'data:application/json').replaceAll('*/', '%2A/')
    : `${urlOfName(output as HostPath)}.map`;
  const gap = options.style === 'compressed' ? '' : linefeed + linefeed;
  const link = options.omitSourceMapUrl && !options.embedSourceMap ? '' : `${gap}/*# sourceMappingURL=${url} */`;
  return {
    css: encode([...pieces, link + linefeed]),
    map: options.embedSourceMap ? undefined : () => Buffer.from(mapText(map, target)),
  };
}
