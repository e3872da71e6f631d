// The engine's table of deprecations, in the shape that the API gives it.
import {
  DART_SASS_2,
  type Deprecation as TableRow,
  type DeprecationId,
  DEPRECATIONS,
  isKnownAt,
  isObsoleteAt,
  type Language,
} from '../engine/diagnostics.js';
import { LANGUAGE_VARIABLE, reportedLanguage } from '../options/language.js';

/** A version of Dart Sass, which dates the changes to the language. */
export class Version {
  readonly major: number;
  readonly minor: number;
  readonly patch: number;

  constructor(major: number, minor: number, patch: number) {
    if (![major, minor, patch].every((part) => Number.isInteger(part) && part >= 0)) {
      throw new RangeError(`A version is three whole numbers from 0 up, not ${major}, ${minor} and ${patch}.`);
    }
    this.major = major;
    this.minor = minor;
    this.patch = patch;
  }

  /** Reads `major.minor.patch`. */
  static parse(version: string): Version {
    const parts = /^(\d+)\.(\d+)\.(\d+)$/.exec(version);
    if (parts === null) throw new Error(`"${version}" is not a version. Write three numbers, as in "1.80.0".`);
    return new Version(Number(parts[1]), Number(parts[2]), Number(parts[3]));
  }

  toString(): string {
    return `${this.major}.${this.minor}.${this.patch}`;
  }
}

export type DeprecationStatus = 'active' | 'user' | 'future' | 'obsolete';

export interface Deprecation<
  id extends DeprecationId = DeprecationId,
  status extends DeprecationStatus = DeprecationStatus,
> {
  id: id;
  status: status;
  description?: string;
  deprecatedIn: status extends 'future' | 'user' ? null : Version;
  obsoleteIn: status extends 'obsolete' ? Version : null;
}

export type Deprecations = {
  [id in DeprecationId]: Deprecation<id, id extends 'user-authored' ? 'user' : DeprecationStatus>;
};

export type DeprecationOrId = Deprecation | keyof Deprecations;

/** Some deprecations: one, all up to a version, several of those, or those of `include` less those of `exclude`. */
export type DeprecationSelector = DeprecationOrId | Version | DeprecationSelectorDifference | DeprecationSelector[];

export interface DeprecationSelectorDifference {
  include: DeprecationSelector;
  exclude?: DeprecationOrId | DeprecationOrId[];
}

function present(id: DeprecationId, language: Language): Deprecation {
  const { status, description, deprecatedIn, obsoleteIn }: TableRow = DEPRECATIONS[id];
  const isObsolete = isObsoleteAt(id, language);
  return {
    id,
    status: isObsolete ? 'obsolete' : status,
    description,
    deprecatedIn: deprecatedIn === undefined ? null : Version.parse(deprecatedIn),
    obsoleteIn: isObsolete ? Version.parse(obsoleteIn!) : null,
  };
}

/** A compile may choose a newer level than `language`, so what only those have is there too, but is not listed. */
function tableAt(language: Language): Deprecations & { readonly dartSass2: DeprecationSelectorDifference } {
  const table = {} as Deprecations;
  for (const id of Object.keys(DEPRECATIONS) as DeprecationId[]) {
    const value = present(id, language);
    Object.defineProperty(table, id, {
      value,
      enumerable: isKnownAt(id, language),
      writable: true,
      configurable: true,
    });
  }
  const dartSass2 = { include: Version.parse(DART_SASS_2.release), exclude: DART_SASS_2.except.map((id) => table[id]) };
  return Object.defineProperty(table, 'dartSass2', { value: dartSass2 }) as ReturnType<typeof tableAt>;
}

/** Every deprecation, by id. `dartSass2` selects, as fatal, those that stand between a project and Sass 2. */
export const deprecations = tableAt(reportedLanguage(process.env[LANGUAGE_VARIABLE]));
