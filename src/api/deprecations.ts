// The engine's table of deprecations, in the shape that the API gives it.
import { type Deprecation as TableRow, type DeprecationId, DEPRECATIONS } from '../engine/diagnostics.js';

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

function present(id: string, row: TableRow): Deprecation {
  return {
    id: id as DeprecationId,
    status: row.status,
    description: row.description,
    deprecatedIn: row.deprecatedIn === undefined ? null : Version.parse(row.deprecatedIn),
    obsoleteIn: row.obsoleteIn === undefined ? null : Version.parse(row.obsoleteIn),
  };
}

/** Every deprecation, by id. */
export const deprecations = Object.fromEntries(
  Object.entries(DEPRECATIONS).map(([id, row]) => [id, present(id, row)]),
) as Deprecations;
