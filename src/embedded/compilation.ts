// One compilation, from its request to its response. A worker runs it, and each of the engine's questions becomes a
// request to the host. The worker waits for the answer, so at most one request is open at a time.
import { sourceMapOf } from '../api/job/source-map.js';
import type { AsyncCompilation, Job, Outcome } from '../api/job/job.js';
import { describe, type Diagnostic, type RenderOptions, SassError } from '../engine/diagnostics.js';
import { displayUrl, pathToUrl } from '../engine/host.js';
import type { Answer, Question, Reply } from '../interop/calls/questions.js';
import { resolveHostPath } from '../files/paths.js';
import { HostFunctions } from './functions.js';
import { readImportResponse, readUrlResponse } from './importers.js';
import type { CompileRequest, CompileResponse, InboundMessage, OutboundMessage } from './messages.js';
import { ProtocolError } from './protocol-error.js';
import { failureOf, logEventOf } from './reports.js';
import { readRequest } from './request.js';

type Responses = Required<Omit<InboundMessage, 'compileRequest' | 'versionRequest'>>;

/** An id need only differ from those of the other open requests of its compilation, and there are none. */
const REQUEST_ID = 0;

export class Compilation implements AsyncCompilation {
  readonly job: Job;
  private readonly request: CompileRequest;
  private readonly send: (message: OutboundMessage) => void;
  private readonly functions: HostFunctions;
  /** Takes the response to the open request. */
  private onResponse: ((message: InboundMessage) => void) | undefined = undefined;

  /** Throws a `ProtocolError`, or an error for `refusalOf`. */
  constructor(request: CompileRequest, send: (message: OutboundMessage) => void) {
    this.request = request;
    this.send = send;
    this.job = readRequest(request, (diagnostic) => this.tell(diagnostic));
    this.functions = new HostFunctions(request.globalFunctions);
  }

  tell(diagnostic: Diagnostic): void {
    if (!this.request.silent) this.send({ logEvent: logEventOf(diagnostic, styleOf(this.request)) });
  }

  askLater(question: Question): Promise<Reply> {
    const id = REQUEST_ID;
    if (question.kind === 'call') {
      const { request, read } = this.functions.call(question);
      return this.exchange({ functionCallRequest: { ...request, id } }, 'functionCallResponse', read);
    }
    if (question.kind === 'legacyImport') throw new Error('The protocol has no legacy importers.');
    const request = { ...question, id, importerId: question.id };
    if (request.kind === 'load') return this.exchange({ importRequest: request }, 'importResponse', readImportResponse);
    return request.kind === 'canonicalize'
      ? this.exchange({ canonicalizeRequest: request }, 'canonicalizeResponse', readUrlResponse)
      : this.exchange({ fileImportRequest: request }, 'fileImportResponse', readUrlResponse);
  }

  /** Throws a `ProtocolError` unless `message` is a valid response to the open request. */
  receive(message: InboundMessage): void {
    if (this.onResponse === undefined) throw new ProtocolError('params', 'A response came, but no request is open.');
    this.onResponse(message);
  }

  responseTo(outcome: Outcome): CompileResponse {
    const { loadedUrls } = outcome;
    if (!outcome.ok) {
      const { entry } = this.job;
      const entryUrl = entry.kind === 'file' ? pathToUrl(entry.path) : entry.url;
      return { failure: failureOf(outcome.error, styleOf(this.request), entryUrl), loadedUrls };
    }
    const { css, map } = outcome.printed;
    const sourceMap = map === undefined ? '' : JSON.stringify(sourceMapOf(map, this.job));
    return { success: { css, sourceMap }, loadedUrls };
  }

  private exchange<Name extends keyof Responses>(
    request: OutboundMessage,
    expected: Name,
    read: (response: Responses[Name]) => Answer,
  ): Promise<Reply> {
    this.send(request);
    return new Promise((resolve) => {
      this.onResponse = (message) => {
        const response = (message as Partial<Responses>)[expected];
        if (response?.id !== REQUEST_ID) {
          throw new ProtocolError('params', `The open request needs a ${expected} with the id ${REQUEST_ID}.`);
        }
        this.onResponse = undefined;
        resolve(response.error === undefined ? replyOf(() => read(response)) : { fault: response.error });
      };
    });
  }
}

/** An answer that is well-formed but unusable, such as a relative URL, fails only its own compilation. */
function replyOf(read: () => Answer): Reply {
  try {
    return { answer: read() };
  } catch (error) {
    if (error instanceof ProtocolError) throw error;
    return { fault: (error as Error).message };
  }
}

function styleOf({ alertColor, alertAscii }: CompileRequest): RenderOptions {
  return { color: alertColor, unicode: !alertAscii, displayUrl: (url) => displayUrl(url, resolveHostPath('.')) };
}

/** The response for a compilation that could not start, or whose worker died. */
export function refusalOf(request: CompileRequest, error: Error): CompileResponse {
  const { message } = error;
  const diagnostic: Diagnostic =
    error instanceof SassError ? describe('error', message, error.span, []) : { kind: 'error', message, trace: [] };
  return { failure: failureOf(diagnostic, styleOf(request)), loadedUrls: [] };
}
