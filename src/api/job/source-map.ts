// A compile's source map, in the form that programs get.
import { dataUrl } from '../../engine/host.js';
import type { SourceMapData } from '../../engine/index.js';
import type { RawSourceMap } from '../types.js';
import type { Job } from './job.js';

export function sourceMapOf({ sources, sourcesContent, mappings }: SourceMapData, { output }: Job): RawSourceMap {
  return {
    version: 3 as unknown as string,
    sourceRoot: output.sourceMapRoot ?? '',
    sources: sources.map((url, i) => url ?? dataUrl(sourcesContent[i])),
    names: [],
    mappings,
    ...(output.sourceMapIncludeSources && { sourcesContent: [...sourcesContent] }),
  };
}
