// The engine's `Host` for one compile. It notes each question with the answer that it gave, and that is the trace.
import { ScriptError } from '../engine/diagnostics.js';
import { type Candidates, displayPath, type Host, type HostPath } from '../engine/host.js';
import type { LoadEdge } from '../engine/index.js';
import type { FileState } from '../files/disk.js';
import { ABSENT, Ask, FAULT, faultOf, VOLATILE, type Fact, type Question, type Trace } from './facts.js';
import { causeOf, isTransient } from '../files/errors.js';
import type { Observer, Setting } from './observer.js';
import { appendId } from './runs.js';

let recordings = 0;
/** For each file's bytes, whether they may name a stylesheet by an absolute path near the root. */
const mentionsRoot = new WeakMap<Uint8Array, boolean>();

export class Recorder implements Host {
  /** The first answer that was a transient error. The compile took it for absence, so its result may be wrong. */
  transientFault: Fact | undefined = undefined;
  /** A pipe or a device was read, so the result cannot be had again. */
  volatile = false;
  private readonly serial = ++recordings;
  private readonly facts: number[] = [];
  private topFolder: Buffer | undefined = undefined;

  constructor(private readonly observer: Observer) {}

  read(path: HostPath): Uint8Array | undefined {
    const { disk, table } = this.observer;
    const question = table.question(Ask.Read, path, '');
    let state = question.observation as FileState | undefined;
    if (!state?.valid || !state.bytes) {
      // An answer that came from a stamp is replaced by the hash of the bytes that are compiled.
      disk.bytesOf((state = disk.file(path)));
      question.observation = undefined;
    }
    const isNew = question.notedIn !== this.serial;
    const { answer } = this.note(question);
    if (state.fault) throw new Error(causeOf(state.fault));
    if (answer === VOLATILE) this.volatile = true;
    if (isNew && state.bytes && disk.hash && this.mentionsRoot(state.bytes)) this.dependOnSetting('root');
    return state.bytes;
  }

  find(folder: HostPath, name: string, candidates: Candidates): readonly string[] {
    const ask = candidates === 'sass' ? Ask.FindSass : candidates === 'css' ? Ask.FindCss : Ask.FindExact;
    const question = this.observer.table.question(ask, folder, name);
    this.note(question);
    return question.names;
  }

  isFolder(path: HostPath): boolean {
    const { answer } = this.note(this.observer.table.question(Ask.IsFolder, path, ''));
    return answer !== ABSENT && !answer.startsWith(FAULT);
  }

  realPath(path: HostPath): HostPath {
    return this.askForPath(Ask.RealPath, path);
  }

  trueCase(path: HostPath): HostPath {
    return this.observer.disk.system.usuallyIgnoresCase ? this.askForPath(Ask.TrueCase, path) : path;
  }

  list(folder: HostPath, mustBeReadable?: boolean): readonly string[] {
    const question = this.observer.table.question(Ask.List, folder, '');
    const fault = faultOf(this.note(question));
    if (fault && mustBeReadable) {
      throw new ScriptError(`Cannot read ${displayPath(folder, this.observer.workingFolder)}: ${causeOf(fault)}.`);
    }
    return question.names;
  }

  /** Makes the result depend on a file's content, or its absence, without asking for its bytes. */
  dependOnFile(path: HostPath): void {
    this.note(this.observer.table.question(Ask.Read, path, ''));
  }

  /** The same as `dependOnFile`, and gives the hash of the content, if the file has one and can be read again. */
  hashOf(path: HostPath): string | undefined {
    const { answer } = this.note(this.observer.table.question(Ask.Read, path, ''));
    return answer === ABSENT || answer === VOLATILE || answer.startsWith(FAULT) ? undefined : answer;
  }

  /**
   * Makes the result depend on an earlier answer, such as the content of a plugin when it was loaded. If the present
   * answer differs, the trace holds both, and so the result is never used again.
   */
  dependOnFact(fact: Fact): void {
    if (this.note(fact.question) !== fact) appendId(this.facts, fact.id);
  }

  dependOnSetting(name: Setting): void {
    this.note(this.observer.table.question(Ask.Setting, '', name));
  }

  /** What has been noted so far. */
  trace(edges: readonly LoadEdge[] = []): Trace {
    return { facts: this.facts.slice(), edges: this.observer.table.edgeRuns(edges) };
  }

  private askForPath(ask: Ask, path: HostPath): HostPath {
    const { answer } = this.note(this.observer.table.question(ask, path, ''));
    return answer.startsWith(FAULT) ? path : answer;
  }

  private note(question: Question): Fact {
    const fact = this.observer.present(question);
    if (question.notedIn !== this.serial) {
      question.notedIn = this.serial;
      appendId(this.facts, fact.id);
      const fault = faultOf(fact);
      if (fault && isTransient(fault)) this.transientFault ??= fact;
    }
    return fact;
  }

  /**
   * Whether a file may load another by an absolute path. The cache stores paths relative to the root, so after a move it
   * would check the wrong file for such a load. The test is cheap and errs on the safe side: the text has the root's
   * first folder, such as `/home/`, after a quote, a colon or a slash.
   */
  private mentionsRoot(bytes: Buffer): boolean {
    let found = mentionsRoot.get(bytes);
    if (found === undefined) {
      const top = (this.topFolder ??= Buffer.from(`/${this.observer.root.split('/')[1]}/`));
      found = false;
      for (let at = bytes.indexOf(top); at > 0 && !found; at = bytes.indexOf(top, at + 1)) {
        found = '"\':/'.includes(String.fromCharCode(bytes[at - 1]));
      }
      mentionsRoot.set(bytes, found);
    }
    return found;
  }
}
