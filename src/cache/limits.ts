// How much a cache keeps, and for how long.

export const DAY_MS = 24 * 60 * 60 * 1000;
const MIB = 1024 * 1024;

export interface Limits {
  /** Since the last use. */
  readonly days: number;
  readonly bytes: number;
}

/** A month outlasts a holiday or a long-lived branch. The size holds some hundreds of builds of a large framework. */
export const BLOB_LIMITS: Limits = { days: 30, bytes: 512 * MIB };
export const RECORD_LIMITS: Limits = { days: 30, bytes: 256 * MIB };
