// Gives the present answer to any question. The same code answers a compile and checks a trace, so the two agree.
import { candidateNames, type Candidates, type HostPath } from '../engine/host.js';
import type { Observation, Disk, Listing } from '../files/disk.js';
import { ABSENT, Ask, FactTable, FAULT, NO_NAMES, VOLATILE, type Fact, type Question, type Trace } from './facts.js';
import { type FaultHolder, isTransient } from '../files/errors.js';
import { trueCaseOf } from '../files/letter-case.js';
import { Anchor, toHostPath } from '../files/paths.js';
import { isOwnName } from './own-files.js';
import { findId } from './runs.js';

/**
 * Values besides files that a result may depend on. `env:NAME` is an environment variable.
 * `processFolder` is what a user's code takes paths from, which under the API need not be the build's `workingFolder`.
 */
export type Setting = 'root' | 'workingFolder' | 'processFolder' | `env:${string}`;

const CONSTANT: Observation = { valid: true };
/** The answer for any content, in a build that keeps nothing and so compares nothing. */
const NOT_HASHED = '';

export class Observer {
  readonly table = new FactTable();

  constructor(
    readonly disk: Disk,
    readonly root: HostPath,
    readonly workingFolder: HostPath,
  ) {}

  present(question: Question): Fact {
    if (question.observation?.valid) return question.fact as Fact;
    return (question.fact = this.table.fact(question, this.answer(question)));
  }

  /** The first fact of the trace that no longer holds. */
  firstBroken(trace: Trace): Fact | undefined {
    const { facts } = this.table;
    const runs = trace.facts;
    for (let at = 0; at < runs.length; at += 2) {
      for (let id = runs[at], end = runs[at + 1]; id < end; id++) {
        const fact = facts[id];
        if (this.present(fact.question) !== fact) return fact;
      }
    }
    return undefined;
  }

  findFact(trace: Trace, test: (fact: Fact) => boolean): Fact | undefined {
    const { facts } = this.table;
    const id = findId(trace.facts, (id) => test(facts[id]));
    return id < 0 ? undefined : facts[id];
  }

  private answer(question: Question): string {
    const { disk } = this;
    switch (question.ask) {
      case Ask.Read: {
        const state = (question.observation = disk.file(question.path));
        if (state.stat?.kind === 'other') return VOLATILE;
        return disk.hashOf(state) ?? (state.fault ? FAULT + state.fault : state.bytes ? NOT_HASHED : ABSENT);
      }
      case Ask.IsFolder: {
        const { stat, fault } = (question.observation = disk.file(question.path));
        return fault && !stat ? FAULT + fault : stat?.kind === 'folder' ? 'folder' : ABSENT;
      }
      case Ask.RealPath:
        return this.answerFromRoute(question, (holder) => disk.realPath(question.path, holder));
      case Ask.TrueCase:
        return this.answerFromRoute(question, (holder) => trueCaseOf(disk, question.path, holder));
      case Ask.Setting:
        question.observation = CONSTANT;
        return this.setting(question.name as Setting);
      case Ask.List:
      case Ask.FindSass:
      case Ask.FindCss:
      case Ask.FindExact:
        return this.answerFromListing(question, (question.observation = disk.listing(question.path)));
    }
  }

  private answerFromRoute(question: Question, follow: (holder: FaultHolder) => HostPath): string {
    question.observation = this.disk.routes;
    const holder: FaultHolder = { fault: undefined };
    const path = follow(holder);
    return holder.fault && isTransient(holder.fault) ? FAULT + holder.fault : path;
  }

  /** An answer with names starts with `/`, so that a file named `-` or `!x` is not taken for absence or a fault. */
  private answerFromListing(question: Question, listing: Listing): string {
    const { candidates } = question.traits;
    const names = (question.names = candidates
      ? this.find(listing, question.name, candidates)
      : this.disk.namesIn(listing).filter((name) => !isOwnName(name)));
    // Single names can be looked up in a folder that may not be listed, so a lasting fault does not spoil a `find`.
    if (listing.fault && (!candidates || isTransient(listing.fault))) return FAULT + listing.fault;
    return names.length === 0 ? ABSENT : `/${names.join('\0')}`;
  }

  private find(listing: Listing, stem: string, kind: Candidates): readonly string[] {
    if (listing.entries.size === 0 && !listing.fault) return NO_NAMES;
    if (!this.disk.mayHold(listing, stem)) return NO_NAMES;
    const candidates = candidateNames(stem, kind);
    const found = candidates.filter((name) => this.disk.kindIn(listing, name) === 'file');
    // Where case is ignored, `P.scss` beside `_p.scss` makes a load of `p` ambiguous.
    if (found.length > 0 && !this.disk.system.usuallyIgnoresCase) return found;
    return candidates.filter((name) => found.includes(name) || this.disk.kindOfOtherSpelling(listing, name) === 'file');
  }

  private setting(name: Setting): string {
    if (name === 'root') return this.root;
    if (name === 'workingFolder') return new Anchor(this.root).shorten(this.workingFolder);
    if (name === 'processFolder') return new Anchor(this.root).shorten(toHostPath(process.cwd()));
    const value = process.env[name.slice('env:'.length)];
    // Hashed, since a variable may hold a secret and a cache may be shared.
    return value === undefined ? ABSENT : (this.disk.hash?.(Buffer.from(value)) ?? NOT_HASHED);
  }
}
