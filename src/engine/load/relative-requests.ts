// What an importer is asked for a relative URL in a file of its own. A bundler's compiles meet the same thousands of
// pairs again and again, and resolving them was a third of what a warm compile spent.
import { resolveUrl, splitUrl } from './urls.js';

interface RelativeRequest {
  readonly url: string;
  readonly scheme: string;
}

/** At this many, all are forgotten. */
const MAX_REMEMBERED = 20_000;

const byBase = new Map<string, Map<string, RelativeRequest>>();
let count = 0;

/** `reference` has no scheme. */
export function relativeRequest(base: string, reference: string): RelativeRequest {
  const known = byBase.get(base)?.get(reference);
  if (known !== undefined) return known;
  if (++count % MAX_REMEMBERED === 0) byBase.clear();
  const url = resolveUrl(base, reference);
  const request = { url, scheme: splitUrl(url).scheme };
  byBase.set(base, (byBase.get(base) ?? new Map<string, RelativeRequest>()).set(reference, request));
  return request;
}
