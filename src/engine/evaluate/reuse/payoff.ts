// Recording has a price. This keeps an account of what a memo saves, and backs off where calls seldom repeat.
// Costs are in the machine's steps, each about one built-in call.

/** What recording a call takes. */
const RECORDING_COST = 4;
/** A call this costly hides the price of recording it. */
const ALWAYS_WORTH = 60;
/** What a memo may lose on misses before it backs off, and the most that hits can save up. */
const FIRST_CREDIT = 100;
const MAX_CREDIT = 4000;
/** Calls that go unrecorded after credit runs out. It quadruples each time. */
const FIRST_BACK_OFF = 200;

export class Payoff {
  private credit = FIRST_CREDIT;
  private callsToSkip = 0;
  private nextBackOff = FIRST_BACK_OFF;

  /** Whether the next call should run without the memo. */
  skips(): boolean {
    if (this.callsToSkip === 0) return false;
    this.callsToSkip--;
    return true;
  }

  countHit(saved: number): void {
    this.credit = Math.min(MAX_CREDIT, this.credit + saved);
  }

  /** `cost` is undefined if the call could not be recorded. */
  countMiss(cost: number | undefined): void {
    if ((cost !== undefined && cost >= ALWAYS_WORTH) || (this.credit -= RECORDING_COST) >= 0) return;
    this.credit = FIRST_CREDIT;
    this.callsToSkip = this.nextBackOff;
    this.nextBackOff = Math.min(this.nextBackOff * 4, 0x3fffffff);
  }
}
