// The legacy API's source map, whose paths start from where the caller says that it will write the map and the CSS.
import path from 'node:path';
import { isFileUrl } from '../../engine/host.js';
import type { RawSourceMap } from '../types.js';
import { nameOfUrl, STDIN, urlOfPath } from './names.js';
import type { LegacyOptions } from './types.js';

type Options = LegacyOptions<'async'>;

/** Undefined if no map is asked for. */
export function mapPathOf({ sourceMap, outFile }: Options): string | undefined {
  if (typeof sourceMap === 'string') return sourceMap;
  return sourceMap && typeof outFile === 'string' ? `${outFile}.map` : undefined;
}

/** Gives the map's JSON, and what to put after the CSS. */
export function finishMap(map: RawSourceMap, mapPath: string, options: Options): { json: Buffer; link: string } {
  const { sourcesContent, ...head } = map;
  const folder = path.dirname(mapPath);
  const sources = map.sources.map((source) => sourceFrom(folder, source));
  const json = Buffer.from(JSON.stringify({ ...head, sources, file: cssUrl(folder, options), sourcesContent }));
  if (options.omitSourceMapUrl) return { json, link: '' };

  const { outFile, sourceMapEmbed } = options;
  const url = sourceMapEmbed
    ? `data:application/json;base64,${json.toString('base64')}`
    : urlOfPath(typeof outFile === 'string' ? path.relative(path.dirname(outFile), mapPath) : mapPath);
  // A path may hold the two characters that end a comment.
  return { json, link: `\n\n/*# sourceMappingURL=${url.replaceAll('*/', '%2A/')} */` };
}

/** As in Dart Sass, a file keeps its absolute URL unless the map's own path is absolute. */
function sourceFrom(folder: string, source: string): string {
  return isFileUrl(source) && path.isAbsolute(folder) ? urlOfPath(path.relative(folder, nameOfUrl(source))) : source;
}

function cssUrl(folder: string, { outFile, file }: Options): string {
  if (typeof outFile === 'string') return urlOfPath(path.relative(folder, outFile));
  if (typeof file !== 'string') return `${STDIN}.css`;
  return urlOfPath(`${file.slice(0, file.length - path.extname(file).length)}.css`);
}
