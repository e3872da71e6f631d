// Decides how many threads a batch is worth, from what it measures and what the last build recorded. It starts nothing
// and reads no clock, so that bench/simulate.js can run it for machines that we do not have. Times are in milliseconds.
//
// A new thread has to warm up: it loads the code, and parses and evaluates what the entries share. It is worth starting
// if its share of the waiting work is longer than that. But V8 compiles and collects for each thread on other cores, so
// a thread needs more than one. Beyond the idle cores, a thread slows the others, and must clear a much higher bar.

/** What a worker takes to load Node and our code, before it can begin a job. */
export const WORKER_START_MS = 150;
/** CPU time is counted in ticks of up to 16 ms, so a shorter sample would say little. */
const SAMPLE_MS = 50;
/** A thread without idle cores may gain nothing. Its warm-up is then wasted, so it may be at most this share of the work. */
const TOLERATED_WASTE = 0.1;

export interface Machine {
  now(): number;
  /** The CPU time of the whole process. */
  cpuTime(): number;
  cores(): number;
  /** How many threads fit into memory, given that there are `threads` now. */
  threadsThatFit(threads: number): number;
}

/** Work that no thread has begun, and what a new thread must do before it is of any use. */
interface Estimate {
  readonly work: number;
  readonly warmUp: number;
}

interface EndedJob {
  readonly job: number;
  readonly time: number;
}

const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** How many threads there may be, if their warm-up is to take at most `share` of the work, by the larger estimate. */
function threadsPaidFor(share: number, ...estimates: (Estimate | undefined)[]): number {
  return 1 + Math.floor(share * Math.max(0, ...estimates.map((each) => (each ? each.work / each.warmUp : 0))));
}

export class Scheduler {
  /** The time of each thread's first job, in any batch. */
  private readonly firstJobs: number[] = [];
  /** The other jobs of this batch that have ended, with the time that each took. */
  private laterJobs: EndedJob[] = [];
  private laterTime = 0;
  /** For each job, its time in the last build, or the mean of those that have one. Undefined if none has. */
  private expected: readonly number[] | undefined = undefined;
  /** The two greatest of those. */
  private longest: readonly number[] = [];
  private jobsLeft = 0;
  private lastEndAt = 0;
  /** The cores that the process should be using by now, if each thread that was added last has found one. */
  private expectedCores = 0;
  private sample = { at: 0, cpuTime: 0 };

  /** `chosen` is the user's number of threads, for which there are taken to be cores enough. */
  constructor(
    private readonly machine: Machine,
    private readonly chosen: number | undefined,
  ) {}

  startBatch(lastTimes: readonly (number | undefined)[]): void {
    const known = lastTimes.filter((time) => time !== undefined);
    const usual = mean(known);
    this.expected = known.length > 0 ? lastTimes.map((time) => time ?? usual) : undefined;
    this.longest = this.expected?.toSorted((a, b) => b - a).slice(0, 2) ?? [];
    this.laterJobs = [];
    this.laterTime = 0;
    this.jobsLeft = lastTimes.length;
    this.expectedCores = 0;
    this.lastEndAt = this.machine.now();
    this.sample = { at: this.lastEndAt, cpuTime: this.machine.cpuTime() };
  }

  /**
   * Gives how much of `time` the next build should leave out. The warm-up of one thread stays in the record, to tell
   * what it costs. That of the others would pass for work, and each build would start more threads than the last.
   */
  jobEnded(job: number, time: number, wasFirstOnThread: boolean): number {
    this.lastEndAt = this.machine.now();
    this.jobsLeft--;
    if (!wasFirstOnThread) {
      this.laterJobs.push({ job, time });
      this.laterTime += time;
      return 0;
    }
    const recent = this.recentJobs();
    if (this.firstJobs.push(time) === 1 || recent.length === 0) return 0;
    const pace = mean(recent.map(({ time }) => time));
    return Math.max(0, Math.min(time, mean(this.firstJobs)) - pace);
  }

  /** Whether a warm thread would end the job before one that has only just started could begin it. */
  isShort(job: number): boolean {
    return (this.expected?.[job] ?? this.laterTime / this.laterJobs.length) < WORKER_START_MS;
  }

  /** Call it as often as you like. `waitingJobs` gives those that no thread has begun. */
  threadsWanted(working: number, waitingJobs: () => readonly number[]): number {
    const { machine, chosen, sample } = this;
    const now = machine.now();
    if (now - sample.at < SAMPLE_MS) return working;
    this.sample = { at: now, cpuTime: machine.cpuTime() };
    const waiting = waitingJobs();
    if (waiting.length === 0) return working;

    // While no job ends, the bet is that as much work waits as has been waited for. A wait that the last build foretold
    // is no sign of that.
    const bet = { work: now - this.lastEndAt, warmUp: WORKER_START_MS };
    const overrun = { ...bet, work: bet.work - (this.longest[0] ?? 0) };
    const measured = this.measuredEstimate(waiting);
    const useful = Math.min(threadsPaidFor(1, overrun, measured ?? this.recordedEstimate(waiting)), this.jobsLeft);
    if (useful <= working) return working;

    const coresInUse = (this.sample.cpuTime - sample.cpuTime) / (now - sample.at);
    // The first jobs after the warm-up are still slow, so a pace that was measured only briefly overstates the work.
    const settled = measured && this.laterTime > measured.warmUp ? measured : undefined;
    const allowed = chosen ?? this.threadsWithCpu(working, coresInUse, threadsPaidFor(TOLERATED_WASTE, bet, settled));
    // One thread's share of the memory is left over, since each of them is still growing.
    const wanted = Math.min(useful, allowed, machine.threadsThatFit(working) - 1);
    if (wanted <= working) return working;
    this.expectedCores = coresInUse + (wanted - working) * (1 - TOLERATED_WASTE);
    return wanted;
  }

  private threadsWithCpu(working: number, coresInUse: number, worthCrowding: number): number {
    // Cores may be reported that other programs have, or that a limit denies us. So the threads at most double at each
    // sample, and only while each gets a core.
    if (Math.round(coresInUse) < working) return working;
    const cores = this.machine.cores();
    const coresPerThread = Math.max(1, coresInUse / working);
    const withIdleCores = coresInUse < this.expectedCores ? working : Math.ceil(cores / coresPerThread) - 1;
    return Math.min(Math.max(withIdleCores, worthCrowding), cores, 2 * working);
  }

  /**
   * The jobs that tell the pace. They get quicker while V8 optimises, so these are the later half. One that took longer
   * than all the others together, as a library's index does, is left out.
   */
  private recentJobs(): readonly EndedJob[] {
    return this.laterJobs.slice(this.laterJobs.length >> 1).filter(({ time }) => 2 * time <= this.laterTime);
  }

  private measuredEstimate(waiting: readonly number[]): Estimate | undefined {
    const recent = this.recentJobs();
    if (this.laterTime < WORKER_START_MS || recent.length === 0) return undefined;
    const pace = mean(recent.map(({ time }) => time));
    const weightOf = (job: number): number => Math.max(1, this.expected?.[job] ?? 1);
    const scale = mean(waiting.map(weightOf)) / mean(recent.map(({ job }) => weightOf(job)));
    return { work: waiting.length * pace * scale, warmUp: this.warmUp(pace) };
  }

  /** The job that came first paid for the warm-up, so that is taken to be what the longest has over the next. */
  private recordedEstimate(waiting: readonly number[]): Estimate | undefined {
    const { expected } = this;
    if (!expected) return undefined;
    const [longest, next = 0] = this.longest;
    return { work: waiting.length * mean(waiting.map((job) => expected[job])), warmUp: this.warmUp(next, longest) };
  }

  private warmUp(warmJob: number, firstJob = warmJob): number {
    return WORKER_START_MS + Math.max(0, (this.firstJobs.length > 0 ? mean(this.firstJobs) : firstJob) - warmJob);
  }
}
