// Who has which job of a batch, in memory that the threads share. Each thread helps itself, because the main thread
// cannot hand out work while it is compiling.

const FREE = 0;
const CANCELLED = 1 << 30;
/** The first cell holds the last job that may still start. */
const STATES = 1;

/** Workers have higher numbers, which are never used twice. */
export const MAIN_THREAD = 1;

/** A job is free, then held by a thread (its number), and then either cancelled or committed (the number negated). */
export class JobStates {
  private readonly cells: Int32Array;

  constructor(readonly memory: SharedArrayBuffer) {
    this.cells = new Int32Array(memory);
  }

  static ofSize(jobs: number): JobStates {
    const states = new JobStates(new SharedArrayBuffer((STATES + jobs) * Int32Array.BYTES_PER_ELEMENT));
    states.cells[0] = jobs;
    return states;
  }

  claim(job: number, thread: number): boolean {
    return job <= Atomics.load(this.cells, 0) && this.move(job, FREE, thread);
  }

  takeOver(job: number, from: number, to: number): boolean {
    return this.move(job, from, to);
  }

  commit(job: number, thread: number): boolean {
    return job <= Atomics.load(this.cells, 0) && this.move(job, thread, -thread);
  }

  /** Gives false if it is too late, or was done before. */
  cancel(job: number): boolean {
    for (let state = this.state(job); state >= 0 && state !== CANCELLED; state = this.state(job)) {
      if (this.move(job, state, CANCELLED)) return true;
    }
    return false;
  }

  /** For a job that its thread cannot end. */
  release(job: number): void {
    Atomics.store(this.cells, STATES + job, FREE);
  }

  stopAfter(job: number): void {
    if (job < Atomics.load(this.cells, 0)) Atomics.store(this.cells, 0, job);
  }

  isFree(job: number): boolean {
    return this.state(job) === FREE;
  }

  /** The thread that holds the job or has committed it. */
  isWith(job: number, thread: number): boolean {
    return Math.abs(this.state(job)) === thread;
  }

  private state(job: number): number {
    return Atomics.load(this.cells, STATES + job);
  }

  private move(job: number, from: number, to: number): boolean {
    return Atomics.compareExchange(this.cells, STATES + job, from, to) === from;
  }
}
