// The three options that list deprecations. An entry that can have no effect is worth a warning, not a failure.
import type { DeprecationId } from '../../engine/source/deprecations.js';
import { nearestName } from '../../engine/source/suggest.js';
import { deprecations, Version } from '../deprecations.js';
import type { Deprecation } from '../deprecations.js';
import type { Options } from '../types.js';
import { checkArray, sketch } from './checks.js';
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
  warnOfIdleEntries(lists, warn);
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

function warnOfIdleEntries(lists: DeprecationLists, warn: Warn): void {
  for (const id of lists.fatalDeprecations) {
    const { status } = deprecations[id];
    if (status === 'obsolete') warn(`The ${id} deprecation is obsolete. Remove it from fatalDeprecations.`);
    else if (status === 'future' && !lists.futureDeprecations.includes(id)) {
      warn(`The ${id} deprecation is not active yet. To make it fatal, also add it to futureDeprecations.`);
    } else if (lists.silenceDeprecations.includes(id)) {
      warn(`The ${id} deprecation is both fatal and silenced. It stays fatal.`);
    }
  }
  for (const id of lists.silenceDeprecations) {
    const { status } = deprecations[id];
    if (status === 'obsolete') warn(`The ${id} deprecation is obsolete. Remove it from silenceDeprecations.`);
    else if (status === 'user') warn(`Silencing ${id} hides what libraries say of their own deprecations.`);
    else if (status === 'future') warn(`The ${id} deprecation is not active yet. Remove it from silenceDeprecations.`);
  }
  for (const id of lists.futureDeprecations) {
    if (deprecations[id].status !== 'future') {
      warn(`The ${id} deprecation is already in force. Remove it from futureDeprecations.`);
    }
  }
}
