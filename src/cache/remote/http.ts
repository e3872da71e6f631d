// One HTTP request to a server that is not trusted: its time and the size of its answer are bounded, and credentials
// stay with their origin.
import http from 'node:http';
import { getProxyForUrl } from 'proxy-from-env';

/** Its message is a cause for the user, and holds nothing that the server said and no credential. */
export class RemoteFault extends Error {}

export interface HttpAnswer {
  readonly status: number;
  readonly body: Buffer;
}

export interface HttpLimits {
  /** Without a byte in either direction. */
  readonly idleMs: number;
  readonly totalMs: number;
  readonly bodyBytes: number;
}

/** A build waits for these, so they are far shorter than a task runner's. Servers refuse bodies above 100 MB. */
export const HTTP_LIMITS: HttpLimits = { idleMs: 4000, totalMs: 30_000, bodyBytes: 100_000_000 };

const MAX_REDIRECTS = 3;
/** Time is counted in ticks, so that a while in which this thread was busy is not charged to the server. */
const TICK_MS = 100;
const LOOPBACK = /^(localhost|.*\.localhost|127\.\d+\.\d+\.\d+|\[::1\])$/;
const CAUSES: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'it refused the connection',
  ECONNRESET: 'it cut the connection',
  EPIPE: 'it cut the connection',
  ENOTFOUND: 'its name is not known',
  EAI_AGAIN: 'its name is not known',
};

/** The proxy that the environment names for a URL, or `''`. */
export function proxyFor(url: URL): string {
  return LOOPBACK.test(url.hostname) ? '' : getProxyForUrl(url.href);
}

export class HttpClient {
  private readonly agents = new Map<string, Promise<http.Agent>>();
  private readonly active = new Set<http.ClientRequest>();
  private isClosed = false;

  /** `authorization` is sent to `origin` alone. */
  constructor(
    private readonly origin: string,
    private readonly authorization: string | undefined,
    private readonly limits: HttpLimits = HTTP_LIMITS,
  ) {}

  /** A GET, or with a body a PUT. Rejects with a `RemoteFault`. */
  async request(start: URL, body?: Uint8Array): Promise<HttpAnswer> {
    try {
      for (let url = start, redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
        const { location, ...answer } = await this.send(url, body, true);
        const follows = body ? [307, 308] : [301, 302, 303, 307, 308];
        if (location === undefined || !follows.includes(answer.status)) return answer;
        const next = new URL(location, url);
        if (next.protocol !== 'https:' && next.protocol !== url.protocol) {
          throw new RemoteFault('it redirects to an address that is not secure');
        }
        url = next;
      }
      throw new RemoteFault('it redirects too often');
    } catch (error) {
      if (error instanceof RemoteFault) throw error;
      const { code = 'unknown' } = error as NodeJS.ErrnoException;
      throw new RemoteFault(CAUSES[code] ?? `the request failed (${code})`);
    }
  }

  /** Fails every request, also those to come. */
  close(): void {
    this.isClosed = true;
    for (const request of this.active) request.destroy(new RemoteFault('the build ended'));
    for (const agent of this.agents.values()) agent.then((each) => each.destroy()).catch(() => {});
  }

  private async send(
    url: URL,
    body: Uint8Array | undefined,
    mayRetry: boolean,
  ): Promise<HttpAnswer & { location?: string }> {
    const agent = await this.agentFor(url);
    const { request: open } = url.protocol === 'https:' ? await import('node:https') : http;
    if (this.isClosed) throw new RemoteFault('the build ended');
    const headers: http.OutgoingHttpHeaders = {
      ...(this.authorization && url.origin === this.origin && { authorization: this.authorization }),
      ...(body && { 'content-type': 'application/octet-stream', 'content-length': body.length }),
    };
    const request = open(url, { method: body ? 'PUT' : 'GET', headers, agent });
    const timer = this.limitTime(request);
    this.active.add(request);
    try {
      return await this.answerTo(request.end(body));
    } catch (error) {
      // A server may close an idle connection just as it is used again.
      const wasClosed = request.reusedSocket && (error as NodeJS.ErrnoException).code === 'ECONNRESET';
      if (mayRetry && wasClosed) return await this.send(url, body, false);
      throw error;
    } finally {
      clearInterval(timer);
      this.active.delete(request);
    }
  }

  private answerTo(request: http.ClientRequest): Promise<HttpAnswer & { location?: string }> {
    return new Promise((resolve, reject) => {
      request.on('error', reject).on('response', (response) => {
        const chunks: Buffer[] = [];
        let bytes = 0;
        const refuseAbove = (size: number): void => {
          if (size > this.limits.bodyBytes) request.destroy(new RemoteFault('its answer is too large'));
        };
        refuseAbove(Number(response.headers['content-length']));
        response.on('data', (chunk: Buffer) => {
          chunks.push(chunk);
          refuseAbove((bytes += chunk.length));
        });
        response.on('error', reject).on('end', () => {
          resolve({
            status: response.statusCode ?? 0,
            body: Buffer.concat(chunks),
            location: response.headers.location,
          });
        });
      });
    });
  }

  private limitTime(request: http.ClientRequest): NodeJS.Timeout {
    let [total, idle, moved] = [0, 0, 0];
    return setInterval(() => {
      const { bytesRead = 0, bytesWritten = 0, writableLength = 0 } = request.socket ?? {};
      const now = bytesRead + bytesWritten - writableLength;
      idle = now === moved ? idle + TICK_MS : 0;
      moved = now;
      if (idle < this.limits.idleMs && (total += TICK_MS) < this.limits.totalMs) return;
      // A request that has no socket yet, as behind a silent proxy, tells no listener that it was destroyed.
      const fault = new RemoteFault('it did not answer in time');
      request.destroy(fault).emit('error', fault);
    }, TICK_MS);
  }

  private agentFor(url: URL): Promise<http.Agent> {
    const proxy = proxyFor(url);
    const key = url.protocol + proxy;
    let agent = this.agents.get(key);
    if (!agent) this.agents.set(key, (agent = newAgent(url.protocol === 'https:', proxy)));
    return agent;
  }
}

async function newAgent(isSecure: boolean, proxy: string): Promise<http.Agent> {
  const options = { keepAlive: true };
  if (!proxy) return isSecure ? new (await import('node:https')).Agent(options) : new http.Agent(options);
  return isSecure
    ? new (await import('https-proxy-agent')).HttpsProxyAgent(proxy, options)
    : new (await import('http-proxy-agent')).HttpProxyAgent(proxy, options);
}
