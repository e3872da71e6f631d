// The files below a base URL. Each is asked for once, and its absence is remembered too.
import { encodePath, type HostPath } from '../engine/host.js';
import { messageOf, type FileState } from './attempt.js';

declare const document: { readonly baseURI: string } | undefined;
declare const location: { readonly href: string } | undefined;

/** Object stores answer 403 for a key that does not exist. */
const ABSENT_STATUSES = [403, 404, 410];

function pageUrl(): string | undefined {
  if (typeof document !== 'undefined') return document.baseURI;
  return typeof location === 'undefined' ? undefined : location.href;
}

export class Server {
  /** Without faults, which may pass. */
  readonly known = new Map<HostPath, FileState>();
  private readonly requests = new Map<HostPath, Promise<FileState>>();
  private readonly base: URL;

  constructor(
    baseUrl: string | URL,
    private readonly signal: AbortSignal,
  ) {
    this.base = new URL(baseUrl, pageUrl());
    if (!this.base.pathname.endsWith('/')) this.base.pathname += '/';
  }

  get(path: HostPath): Promise<FileState> {
    const running = this.requests.get(path);
    if (running) return running;
    const request = this.fetch(path).then((state) => {
      if (this.requests.get(path) !== request) return state;
      if (state.kind === 'fault') this.requests.delete(path);
      else this.known.set(path, state);
      return state;
    });
    this.requests.set(path, request);
    return request;
  }

  forget(): void {
    this.known.clear();
    this.requests.clear();
  }

  urlOf(path: HostPath): URL {
    return new URL(`.${encodePath(path)}`, this.base);
  }

  private async fetch(path: HostPath): Promise<FileState> {
    const url = this.urlOf(path);
    try {
      const response = await fetch(url, { signal: this.signal });
      const text = await response.text();
      // The server of a single-page app answers every unknown path with its page.
      const isPage = response.ok && /^\s*<(?:!doctype|html)/i.test(text);
      if (isPage || ABSENT_STATUSES.includes(response.status)) return { kind: 'absent' };
      if (!response.ok) throw new Error(`the server answered with status ${response.status}`);
      return { kind: 'fetched', text };
    } catch (thrown) {
      return { kind: 'fault', message: `Cannot fetch ${url.href}: ${messageOf(thrown)}.` };
    }
  }
}
