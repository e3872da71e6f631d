// The three options that list deprecations. An entry that can have no effect is worth a warning, not a failure.
import { checkArray, isAbsent, sketch } from '../../interop/checks.js';
import {
  CHANGES,
  compareReleases,
  deprecatedBy,
  type DeprecationId,
  DEPRECATIONS,
  type Diagnostic,
  idleDeprecationOptions,
  isKnownAt,
  type Language,
  languageOfDeprecation,
  type LanguageOptions,
  levelOf,
  nearestName,
  RELEASES,
  ScriptError,
} from '../../engine/diagnostics.js';
import { languageRange } from '../../options/language.js';
import { Version } from '../deprecations.js';
import type { DeprecationLists } from './job.js';

type OptionName = keyof DeprecationLists;
type Tell = (diagnostic: Diagnostic) => void;

const NEEDS_SELECTORS = `needs the language option at ${CHANGES.deprecationSelectors.since} or later`;

export function readDeprecationOptions(
  options: Partial<Record<OptionName, unknown>>,
  languages: LanguageOptions,
  tell: Tell,
): DeprecationLists {
  const { oldest, newest } = languageRange(languages);
  const reader = new ListReader(newest, tell);
  const lists = {
    fatalDeprecations: reader.read('fatalDeprecations', options.fatalDeprecations),
    silenceDeprecations: reader.read('silenceDeprecations', options.silenceDeprecations),
    futureDeprecations: reader.read('futureDeprecations', options.futureDeprecations),
  };
  const deprecation = 'deprecation-version';
  for (const version of lists.silenceDeprecations.includes(deprecation) ? [] : reader.futureVersions) {
    const message = `fatalDeprecations has ${version}, which is newer than the language, ${RELEASES[newest]}. Name that or an older version.`;
    tell({ kind: 'warning', message, deprecation, trace: [] });
  }
  for (const message of idleDeprecationOptions(lists, oldest)) tell({ kind: 'warning', message, trace: [] });
  return lists;
}

function isDifference(entry: unknown): entry is { readonly include?: unknown; readonly exclude?: unknown } {
  return typeof entry === 'object' && entry !== null && ('include' in entry || 'exclude' in entry);
}

class ListReader {
  readonly futureVersions: string[] = [];
  private readonly language: Language;
  private readonly takesSelectors: boolean;
  private readonly tell: Tell;

  constructor(language: Language, tell: Tell) {
    this.language = language;
    this.takesSelectors = levelOf(language).deprecationSelectors;
    this.tell = tell;
  }

  read(option: OptionName, value: unknown): DeprecationId[] {
    if (isAbsent(value)) return [];
    const isLone =
      typeof value === 'string' || value instanceof Version || isDifference(value) || Object.hasOwn(value, 'id');
    if (isLone && !this.takesSelectors) {
      throw new TypeError(`The ${option} option must be an array. A lone value ${NEEDS_SELECTORS}.`);
    }
    const entries = isLone ? [value] : checkArray<unknown>(`The ${option} option`, value as unknown[]);
    return [...new Set(entries.flatMap((entry) => this.idsOf(option, entry)))];
  }

  private idsOf(option: OptionName, entry: unknown): DeprecationId[] {
    if (option === 'fatalDeprecations') {
      if (entry instanceof Version) return this.upTo(String(entry));
      if (isDifference(entry)) return this.difference(entry.include, entry.exclude);
      if (Array.isArray(entry) && this.takesSelectors) return this.read(option, entry);
    }
    const id = typeof entry === 'object' && entry !== null && 'id' in entry ? entry.id : entry;
    if (typeof id === 'string' && Object.hasOwn(DEPRECATIONS, id)) {
      if (isKnownAt(id as DeprecationId, this.language)) return [id as DeprecationId];
      return this.skip(
        `${option} has '${id}', which needs the language option at ${languageOfDeprecation(id as DeprecationId)}.`,
      );
    }
    const near = typeof id === 'string' ? nearestName(id, Object.keys(DEPRECATIONS)) : undefined;
    return this.skip(
      `${option} has the invalid deprecation ${sketch(id)}.${near === undefined ? '' : ` Did you mean '${near}'?`}`,
    );
  }

  private upTo(version: string): DeprecationId[] {
    if (this.takesSelectors && compareReleases(version, RELEASES[this.language]) > 0) this.futureVersions.push(version);
    return deprecatedBy(version).filter((id) => isKnownAt(id, this.language));
  }

  private difference(include: unknown, exclude: unknown): DeprecationId[] {
    if (!this.takesSelectors) return this.skip(`fatalDeprecations has {include, exclude}, which ${NEEDS_SELECTORS}.`);
    const included = new Set(this.read('fatalDeprecations', include));
    for (const id of this.read('fatalDeprecations', exclude)) {
      if (!included.delete(id))
        throw new ScriptError(`fatalDeprecations excludes ${id}, which its "include" does not have.`);
    }
    return [...included];
  }

  private skip(message: string): DeprecationId[] {
    this.tell({ kind: 'warning', message, trace: [] });
    return [];
  }
}
