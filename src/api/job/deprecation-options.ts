// The three options that list deprecations. An entry that can have no effect is worth a warning, not a failure.
import { checkArray, sketch } from '../../interop/checks.js';
import { type DeprecationId, idleDeprecationOptions, nearestName } from '../../engine/diagnostics.js';
import { deprecations, Version } from '../deprecations.js';
import type { Deprecation } from '../deprecations.js';
import type { Options } from '../types.js';
import type { DeprecationLists } from './job.js';

type Warn = (message: string) => void;

export function readDeprecationOptions(options: Options<'async'>, warn: Warn): DeprecationLists {
  const read = (option: keyof DeprecationLists): DeprecationId[] => {
    const entries = checkArray<unknown>(`The ${option} option`, options[option]);
    return [...new Set(entries.flatMap((entry) => idsOf(entry, option, warn)))];
  };
  const lists = {
    fatalDeprecations: read('fatalDeprecations'),
    silenceDeprecations: read('silenceDeprecations'),
    futureDeprecations: read('futureDeprecations'),
  };
  for (const message of idleDeprecationOptions(lists)) warn(message);
  return lists;
}

function idsOf(entry: unknown, option: keyof DeprecationLists, warn: Warn): DeprecationId[] {
  if (entry instanceof Version && option === 'fatalDeprecations') {
    const all: Deprecation[] = Object.values(deprecations);
    return all.filter((deprecation) => isActiveBy(deprecation, entry)).map(({ id }) => id);
  }
  const id = typeof entry === 'object' && entry !== null && 'id' in entry ? entry.id : entry;
  if (typeof id === 'string' && Object.hasOwn(deprecations, id)) return [id as DeprecationId];
  const near = typeof id === 'string' ? nearestName(id, Object.keys(deprecations)) : undefined;
  warn(`${option} has the invalid deprecation ${sketch(id)}.${near === undefined ? '' : ` Did you mean '${near}'?`}`);
  return [];
}

function isActiveBy({ status, deprecatedIn }: Deprecation, version: Version): boolean {
  if (status !== 'active' || deprecatedIn === null) return false;
  const { major, minor, patch } = deprecatedIn;
  return (major - version.major || minor - version.minor || patch - version.patch) <= 0;
}
