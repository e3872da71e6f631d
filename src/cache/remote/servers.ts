// The caches that teams already run. Each holds bytes under a key, and they differ only in how one is addressed.
import { sha256 } from '../../runtime/index.js';
import { blobNamedBy, encodeActionResult } from './action-result.js';
import { HttpClient, RemoteFault, type HttpAnswer, type HttpLimits } from './http.js';

/** A key is 64 hexadecimal digits. Methods reject with a `RemoteFault`. */
export interface Server {
  /** For messages. It holds no credential. */
  readonly origin: string;
  get(key: string): Promise<Buffer | undefined>;
  /** A server may keep what it has under the key, or replace it. */
  put(key: string, bytes: Uint8Array): Promise<void>;
  close(): void;
}

type Environment = Readonly<Record<string, string | undefined>>;

const NOT_FOUND = 404;
/** Nx's servers never replace an entry. */
const EXISTS = 409;

function refusal(status: number): RemoteFault {
  const hint =
    status === 401 ? ', so check the token' : status === 403 ? ', so check the token, or ask for read-only use' : '';
  return new RemoteFault(`it answered with status ${status}${hint}`);
}

class Endpoint {
  readonly origin: string;
  private readonly base: URL;
  private readonly client: HttpClient;

  /** `source` names where the address came from. */
  constructor(source: string, address: string | undefined, token: string | undefined, limits?: HttpLimits) {
    const base = address !== undefined && URL.canParse(address) ? new URL(address) : undefined;
    if (!base || !/^https?:$/.test(base.protocol))
      throw new RemoteFault(`${source} is not set to an http or https URL`);
    const login =
      base.username && Buffer.from(decodeURIComponent(`${base.username}:${base.password}`)).toString('base64');
    base.username = base.password = '';
    this.base = base;
    this.origin = base.origin;
    // A token that was pasted into a CI setting often ends with a line break.
    const authorization = token?.trim() ? `Bearer ${token.trim()}` : login ? `Basic ${login}` : undefined;
    this.client = new HttpClient(base.origin, authorization, limits);
  }

  async get(path: string, query?: Environment): Promise<Buffer | undefined> {
    const { status, body } = await this.request(path, query);
    if (status !== 200 && status !== NOT_FOUND) throw refusal(status);
    return status === 200 ? body : undefined;
  }

  async put(path: string, bytes: Uint8Array, query?: Environment): Promise<void> {
    const { status } = await this.request(path, query, bytes);
    if ((status < 200 || status > 299) && status !== EXISTS) throw refusal(status);
  }

  close(): void {
    this.client.close();
  }

  private request(path: string, query: Environment = {}, body?: Uint8Array): Promise<HttpAnswer> {
    const url = new URL(this.base);
    url.pathname = `${url.pathname.replace(/\/+$/, '')}/${path}`;
    for (const [name, value] of Object.entries(query)) if (value) url.searchParams.set(name, value);
    return this.client.request(url, body);
  }
}

function keyedServer(endpoint: Endpoint, folder: string, query?: Environment): Server {
  return {
    origin: endpoint.origin,
    get: (key) => endpoint.get(`${folder}/${key}`, query),
    put: (key, bytes) => endpoint.put(`${folder}/${key}`, bytes, query),
    close: () => endpoint.close(),
  };
}

/** Bytes lie under their own hash, and the key leads there by an action's result. */
function bazelServer(endpoint: Endpoint): Server {
  return {
    origin: endpoint.origin,
    async get(key) {
      const result = await endpoint.get(`ac/${key}`);
      if (!result) return undefined;
      const hash = blobNamedBy(result);
      // What names no blob goes to the caller, who finds it damaged.
      return hash === undefined ? result : endpoint.get(`cas/${hash}`);
    },
    async put(key, bytes) {
      const hash = sha256(bytes);
      await endpoint.put(`cas/${hash}`, bytes);
      await endpoint.put(`ac/${key}`, encodeActionResult(hash, bytes.length));
    },
    close: () => endpoint.close(),
  };
}

/** `choice` is the value of `--remote-cache`. Throws a `RemoteFault` if the environment lacks what it needs. */
export function connect(choice: string, env: Environment, limits?: HttpLimits): Server {
  if (choice === 'turborepo') {
    const endpoint = new Endpoint('TURBO_API', env.TURBO_API, env.TURBO_TOKEN, limits);
    return keyedServer(endpoint, 'v8/artifacts', { teamId: env.TURBO_TEAMID, slug: env.TURBO_TEAM });
  }
  if (choice === 'nx') {
    const { NX_SELF_HOSTED_REMOTE_CACHE_SERVER: address, NX_SELF_HOSTED_REMOTE_CACHE_ACCESS_TOKEN: token } = env;
    return keyedServer(new Endpoint('NX_SELF_HOSTED_REMOTE_CACHE_SERVER', address, token, limits), 'v1/cache');
  }
  return bazelServer(new Endpoint('its address', choice, env.SASSBUILD_REMOTE_TOKEN, limits));
}
