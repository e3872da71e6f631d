// Where `random()` and `unique-id()` get their numbers: from chance, or from a seed, which makes a compile repeatable.

const ID_DIGITS = 6;
const ID_RADIX = 36;
const ID_COUNT = ID_RADIX ** ID_DIGITS;

export class Randomness {
  /** Ids climb by random steps from a random start: hard to guess, and not repeated until all are used. */
  private lastId: number | undefined = undefined;

  /** `fraction` gives a number from 0 up to 1. */
  constructor(readonly fraction: () => number) {}

  nextId(): string {
    const last = this.lastId ?? Math.floor(this.fraction() * ID_COUNT);
    this.lastId = (last + 1 + Math.floor(this.fraction() * ID_RADIX)) % ID_COUNT;
    // An identifier cannot start with a digit.
    return `u${this.lastId.toString(ID_RADIX).padStart(ID_DIGITS, '0')}`;
  }
}

/** One for all compiles of a thread, so that their ids differ too. */
export const CHANCE = new Randomness(Math.random);

/**
 * SplitMix64, started from the seed's FNV-1a hash. People commit the CSS that a seed gave them, so these numbers must
 * stay the same in every release.
 */
export function seededRandomness(seed: string): Randomness {
  const low64 = (value: bigint): bigint => BigInt.asUintN(64, value);
  let state = 0xcbf29ce484222325n;
  for (let at = 0; at < seed.length; at++) state = low64((state ^ BigInt(seed.charCodeAt(at))) * 0x100000001b3n);
  return new Randomness(() => {
    let mixed = (state = low64(state + 0x9e3779b97f4a7c15n));
    mixed = low64((mixed ^ (mixed >> 30n)) * 0xbf58476d1ce4e5b9n);
    mixed = low64((mixed ^ (mixed >> 27n)) * 0x94d049bb133111ebn);
    return Number((mixed ^ (mixed >> 31n)) >> 11n) / 2 ** 53;
  });
}
