// Spares a worker most of its round trips. A bundler's importer is asked about every load, some 700 times for Angular
// Material, and each answer wakes two threads. So this line has the engine load ahead of the evaluator, and asks all
// that it can in one message. The evaluator then finds its answers waiting, and the importers are asked nothing twice.
import type { LoadQuestion, Question, Reply, UrlAnswer, UrlQuestion } from '../../interop/calls/questions.js';
import { loadAhead } from '../../engine/index.js';
import { type Diagnostic, ScriptError } from '../../engine/diagnostics.js';
import type { Job, Line } from '../job/job.js';
import type { Runner } from '../job/runner.js';

/** A compile with fewer questions gains nothing from a second walk, and has them asked strictly in turn. */
const QUESTIONS_BEFORE_BATCHING = 16;
/** Bounds the files that importers open at once, and the time for which they hold the event loop. */
const MAX_BATCH = 64;

/** Unwinds the loader that runs ahead from a question that has no answer yet. There is one, as making an error is slow. */
const UNANSWERED = new ScriptError('This question is in the next batch.');

export interface BatchTransport {
  askAll(questions: readonly Question[]): Reply[];
  tell(diagnostic: Diagnostic): void;
}

type ImporterQuestion = UrlQuestion | LoadQuestion;

export class BatchingLine implements Line {
  private readonly job: Job;
  private readonly runner: Runner;
  private readonly line: BatchTransport;
  /** By the key for any place. A map in place of a reply holds them by containing URL. */
  private readonly replies = new Map<string, Reply | Map<string | undefined, Reply>>();
  private readonly batch = new Map<string, ImporterQuestion>();
  private questions = 0;

  constructor(job: Job, runner: Runner, line: BatchTransport) {
    this.job = job;
    this.runner = runner;
    this.line = line;
  }

  ask(question: Question): Reply {
    // A custom function might change what an importer answers, so with those the order is kept.
    const keepsOrder = this.job.asksInOrder || this.job.signatures.length > 0;
    if (question.kind === 'call' || question.kind === 'legacyImport' || keepsOrder)
      return this.line.askAll([question])[0];
    if (++this.questions === QUESTIONS_BEFORE_BATCHING) this.askAhead();
    return this.replyTo(question) ?? this.askAll([question])[0];
  }

  tell(diagnostic: Diagnostic): void {
    this.line.tell(diagnostic);
  }

  private askAhead(): void {
    const line = { ask: (question: Question) => this.askLater(question as ImporterQuestion), tell: () => undefined };
    const { loader, entry } = this.runner.loaderFor(this.job, line);
    loadAhead(loader, entry, {
      unanswered: UNANSWERED,
      isFull: () => this.batch.size >= MAX_BATCH,
      answerAll: () => {
        if (this.batch.size > 0) this.askAll([...this.batch.values()]);
        this.batch.clear();
      },
    });
  }

  private askLater(question: ImporterQuestion): Reply {
    const reply = this.replyTo(question);
    if (reply !== undefined) return reply;
    // Until an importer is seen to read the containing URL, one answer may serve every place.
    const key = keyOf(question);
    const slot = this.replies.has(key) ? `${key} ${placeOf(question)}` : key;
    if (!this.batch.has(slot)) this.batch.set(slot, question);
    throw UNANSWERED;
  }

  private replyTo(question: ImporterQuestion): Reply | undefined {
    const known = this.replies.get(keyOf(question));
    return known instanceof Map ? known.get(placeOf(question)) : known;
  }

  private askAll(questions: readonly ImporterQuestion[]): Reply[] {
    const replies = this.line.askAll(questions);
    replies.forEach((reply, i) => {
      const key = keyOf(questions[i]);
      const known = this.replies.get(key);
      const place = placeOf(questions[i]);
      const dependsOnPlace = 'answer' in reply && (reply.answer as UrlAnswer | undefined)?.dependsOnPlace;
      if (known instanceof Map) known.set(place, reply);
      else this.replies.set(key, dependsOnPlace ? new Map([[place, reply]]) : reply);
    });
    return replies;
  }
}

function keyOf(question: ImporterQuestion): string {
  return `${question.id} ${question.kind === 'load' ? 'load' : question.fromImport} ${question.url}`;
}

function placeOf(question: ImporterQuestion): string | undefined {
  return question.kind === 'load' ? undefined : question.containingUrl;
}
