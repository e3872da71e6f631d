// How many bytes of an output each source gave, worked out from its source map.
import { decode } from '@jridgewell/sourcemap-codec';
import type { Printed } from '../../engine/index.js';
import { placeOf } from '../../graph/dependencies.js';
import type { OutputSize } from '../shared/events.js';

/** What comes before a declaration's value. No selector or at-rule follows a colon. */
const BEFORE_VALUE = /: ?$/;
const INDENTATION = /^[ \t\r]*$/;

/**
 * A mapping owns the text up to the next one, and the indentation before it. That of a value leads to the variable
 * which held it, and is passed over: a declaration counts whole for the file in which it is written.
 */
export function measure({ css, map }: Printed, bytes: number): OutputSize {
  if (map === undefined) return { bytes, sources: [] };
  const totals = map.sources.map(() => 0);
  const lineEnd = css.includes('\n') ? '\n' : '\r';
  let owner: number | undefined;
  let ownedFrom = 0;
  const handOver = (offset: number, next: number | undefined): void => {
    if (owner !== undefined) totals[owner] += Buffer.byteLength(css.slice(ownedFrom, offset));
    [owner, ownedFrom] = [next, offset];
  };

  let lineStart = 0;
  for (const segments of decode(map.mappings)) {
    for (const [index, [column, source]] of segments.entries()) {
      const offset = lineStart + column;
      if (index === 0 && INDENTATION.test(css.slice(lineStart, offset))) handOver(lineStart, source);
      else if (!BEFORE_VALUE.test(css.slice(Math.max(0, offset - 2), offset))) handOver(offset, source);
    }
    lineStart = css.indexOf(lineEnd, lineStart) + 1 || css.length;
  }
  handOver(css.length, undefined);
  return { bytes, sources: map.sources.map((url, index) => ({ source: placeOf(url), bytes: totals[index] })) };
}
