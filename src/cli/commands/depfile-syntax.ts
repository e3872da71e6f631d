// Spells the rules of a depfile. make and ninja read nearly the same syntax, but some names have no spelling that is
// right for both. Such a name is written for make if make is running us, and is refused otherwise, since a tool that
// misreads it would keep a stale output or never be up to date.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { BuildError } from '../../config/build-error.js';
import { entriesOf } from '../../config/look-up.js';

export interface Rule {
  readonly output: string;
  /** The entry first. */
  readonly inputs: readonly string[];
}

export interface Reader {
  readonly isForMake: boolean;
  /** The folder that paths are relative to. */
  readonly folder: string;
}

/** To make, these mean a recipe, an assignment, an order, an escape, an archive, a group or a home folder. */
const UNWRITABLE = /[\p{Cc};=|]|\\(?!\w)|[):& ]$|^~/u;
const WILDCARDS = /[*?[]/g;
/** ninja 1.11 takes these for the end of a name, and knows no escape for them. */
const ENDS_NAME_IN_NINJA = /["&'*<>?^`]/;
/** A set of characters, as make's wildcards have them. */
const BRACKETS = /\[[!^]?.[^\]]*\]/;

function refuse(path: string, reason: string): never {
  throw new BuildError('input', `A depfile cannot name ${JSON.stringify(path)}: ${reason}. Rename it.`);
}

function patternOf(name: string): RegExp {
  const sets = name.match(new RegExp(BRACKETS, 'g')) ?? [];
  const setOf = (set = ''): string => set.replace(/^\[!/, '[^').replace(/^(\[\^?)\]/, '$1\\]');
  const source = name.split(BRACKETS).map((text, at) => text.replace(/\W/g, '\\$&') + setOf(sets[at]));
  // A range that runs backwards, as in `[my-slug]`, is no error to make. It only holds nothing.
  return new RegExp(`^${source.join('').replace(/(\w)-(\w)/g, (range, from, to) => (from <= to ? range : ''))}$`);
}

/** Whether make, which reads `[id].scss` as a wildcard, would find another file such as `i.scss` in its place. */
function matchesAnother(path: string, folder: string): boolean {
  let places = [path.startsWith('/') ? '/' : folder];
  for (const name of path.split('/')) {
    const pattern = BRACKETS.test(name) ? patternOf(name) : undefined;
    const namesIn = (place: string): string[] =>
      pattern ? entriesOf(place, false).flatMap((entry) => (pattern.test(entry.name) ? entry.name : [])) : [name];
    places = places.flatMap((place) => namesIn(place).map((each) => resolve(place, each.replace(/^[a-z]:$/i, '$&/'))));
  }
  return places.some((place) => existsSync(place));
}

function spell(path: string, { isForMake, folder }: Reader): string {
  const unwritable = (UNWRITABLE.exec(path) ?? (path.match(WILDCARDS) && /\\/.exec(path)))?.[0];
  if (unwritable) refuse(path, `make would misread its ${JSON.stringify(unwritable)}`);
  // Only the colon of a drive may stand as it is.
  const spelled = path.replace(/[ #]|(?<!^[a-z]):|:(?!\/)/gi, '\\$&').replaceAll('$', '$$$$');
  if (isForMake) return spelled.replace(WILDCARDS, '\\$&');
  const ending = ENDS_NAME_IN_NINJA.exec(path)?.[0];
  if (ending) refuse(path, `ninja would misread its ${JSON.stringify(ending)}`);
  if (BRACKETS.test(path) && matchesAnother(path, folder)) refuse(path, 'make would take its brackets for a wildcard');
  return spelled;
}

/** A `%` in a target makes a pattern rule. ninja does not know the escape for it, and make drops it beside a wildcard. */
function isPattern(path: string, { isForMake }: Reader): boolean {
  return path.includes('%') && (!isForMake || path.match(WILDCARDS) !== null);
}

function spellTarget(path: string, reader: Reader): string {
  if (isPattern(path, reader)) refuse(path, 'make would take its "%" for a pattern');
  return spell(path, reader).replaceAll('%', '\\%');
}

/** With such a rule, make builds again when the file has been removed, where it would otherwise stop. */
function emptyRuleFor(path: string, reader: Reader): string {
  // As a pattern, the name matches itself. A pattern rule counts only with a recipe, and ninja skips this empty one.
  if (!reader.isForMake && path.includes('%')) return `${spell(path, reader)}: ;`;
  return `${spell(path, reader).replaceAll('%', '\\%')}:`;
}

/** Throws a `BuildError` for a name that cannot be written. */
export function formatDepfile(rules: readonly Rule[], reader: Reader): string {
  const spellings = new Map<string, string>();
  const spellOnce = (path: string): string => {
    if (!spellings.has(path)) spellings.set(path, spell(path, reader));
    return spellings.get(path) as string;
  };
  const lines = rules.map(({ output, inputs }) =>
    [`${spellTarget(output, reader)}:`, ...inputs.map(spellOnce)].join(' '),
  );
  const loaded = new Set(rules.flatMap(({ inputs }) => inputs.slice(1)));
  return [...lines, ...[...loaded].map((input) => emptyRuleFor(input, reader))].map((line) => `${line}\n`).join('');
}
