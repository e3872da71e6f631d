// Times the user's own files, mixins and functions as evaluation enters and leaves them, and gives the result in the
// .cpuprofile format of DevTools and speedscope. Time in built-in functions belongs to their caller.
import { nameOf } from '../engine/host.js';
import type { Profiler } from '../engine/index.js';

/** One file, mixin, function or content block. Times are in milliseconds. */
export interface Cost {
  readonly name: string;
  readonly url: string | undefined;
  /** Zero-based, as is the column. */
  readonly line: number;
  readonly column: number;
  calls: number;
  self: number;
  /** With all that it called. A recursive call is not counted twice. */
  total: number;
}

interface Frame extends Cost {
  /** How many calls of it are in progress, and when the outermost began. */
  depth: number;
  enteredAt: number;
}

interface CallNode {
  readonly id: number;
  readonly frame: Frame;
  readonly parent: CallNode | undefined;
  readonly children: Map<Frame, CallNode>;
}

export interface CpuProfile {
  readonly nodes: readonly { readonly id: number; readonly callFrame: object; readonly children: number[] }[];
  readonly startTime: number;
  readonly endTime: number;
  readonly samples: readonly number[];
  readonly timeDeltas: readonly number[];
}

/** A framework makes a million calls, and a sample for each would be more than a viewer can open. */
const SAMPLE_MS = 0.05;

/** A trace names a file by how it was loaded, which would give every file in a profile the same few names. */
const LOADS = new Set(['root stylesheet', '@use', '@forward', '@import', 'load-css()']);

const microseconds = (milliseconds: number): number => Math.round(milliseconds * 1000);

function newFrame(name: string, url: string | undefined, line: number, column: number): Frame {
  return { name, url, line, column, calls: 0, self: 0, total: 0, depth: 0, enteredAt: 0 };
}

export class SassProfiler implements Profiler {
  private readonly root: CallNode = {
    id: 1,
    frame: newFrame('(root)', undefined, -1, -1),
    parent: undefined,
    children: new Map(),
  };
  private readonly nodes = [this.root];
  /** By URL, and then by position, so that a call builds no key. */
  private readonly frames = new Map<string | undefined, Map<number, Frame[]>>();
  private current = this.root;
  private readonly startedAt: number;
  private chargedUntil: number;
  private sampledUntil: number;
  private readonly samples: number[] = [];
  private readonly sampleTimes: number[] = [];

  constructor(private readonly now: () => number = () => performance.now()) {
    this.startedAt = this.chargedUntil = this.sampledUntil = now();
  }

  enter(name: string, url: string | undefined, line: number, column: number): void {
    const time = this.charge();
    const frame = this.frameOf(LOADS.has(name) ? nameOf(url ?? '-') : name, url, line, column);
    frame.calls++;
    if (frame.depth++ === 0) frame.enteredAt = time;
    let node = this.current.children.get(frame);
    if (!node) {
      node = { id: this.nodes.length + 1, frame, parent: this.current, children: new Map() };
      this.current.children.set(frame, node);
      this.nodes.push(node);
    }
    this.current = node;
  }

  leave(): void {
    const time = this.charge();
    const { frame, parent } = this.current;
    if (!parent) return;
    if (--frame.depth === 0) frame.total += time - frame.enteredAt;
    this.current = parent;
  }

  /** Leaves the calls that an error cut short. */
  endEntry(): void {
    while (this.current !== this.root) this.leave();
  }

  /** The most time of its own first. */
  costs(): Cost[] {
    const frames = [...this.frames.values()].flatMap((lines) => [...lines.values()].flat());
    return frames.sort((a, b) => b.self - a.self);
  }

  cpuProfile(): CpuProfile {
    const nodes = this.nodes.map(({ id, frame: { name, url = '', line, column }, children }) => ({
      id,
      callFrame: { functionName: name, scriptId: '0', url, lineNumber: line, columnNumber: column },
      children: [...children.values()].map((child) => child.id),
    }));
    const times = this.sampleTimes.map(microseconds);
    const startTime = microseconds(this.startedAt);
    const timeDeltas = times.map((time, index) => time - (index === 0 ? startTime : times[index - 1]));
    return { nodes, startTime, endTime: microseconds(this.chargedUntil), samples: this.samples, timeDeltas };
  }

  /** Gives the time since the last event to what was running. A sample lasts from its time until the next one's. */
  private charge(): number {
    const time = this.now();
    this.current.frame.self += time - this.chargedUntil;
    this.chargedUntil = time;
    if (time - this.sampledUntil >= SAMPLE_MS) {
      this.samples.push(this.current.id);
      this.sampleTimes.push(this.sampledUntil);
      this.sampledUntil = time;
    }
    return time;
  }

  private frameOf(name: string, url: string | undefined, line: number, column: number): Frame {
    let lines = this.frames.get(url);
    if (!lines) this.frames.set(url, (lines = new Map()));
    let onLine = lines.get(line);
    if (!onLine) lines.set(line, (onLine = []));
    let frame = onLine.find((frame) => frame.column === column && frame.name === name);
    if (!frame) onLine.push((frame = newFrame(name, url, line, column)));
    return frame;
  }
}
