// A remote cache on 127.0.0.1 that holds bodies in memory, for the faults that a real server will not show on demand.
import { once } from 'node:events';
import http from 'node:http';
import { buffer } from 'node:stream/consumers';

export class CacheServer {
  /** By path. */
  bodies = new Map();
  /** Each as `{method, url, headers}`. */
  requests = [];
  /** As Nx's servers, it refuses a second PUT. */
  keepsFirst = false;
  /** If this gives true, it has dealt with the request. */
  intercept = () => false;

  /** A server that stops when the test ends. */
  static async for(t, settings) {
    const cache = Object.assign(new CacheServer(), settings);
    const server = http.createServer((request, response) => cache.#serve(request, response)).listen(0, '127.0.0.1');
    await once(server, 'listening');
    t.teardown(() => server.close().closeAllConnections());
    cache.url = `http://127.0.0.1:${server.address().port}`;
    return cache;
  }

  async #serve(request, response) {
    const { method, url, headers } = request;
    this.requests.push({ method, url, headers });
    const body = await buffer(request).catch(() => undefined);
    if (!body || (await this.intercept(request, response))) return;
    const stored = this.bodies.get(url);
    if (method === 'GET') return void response.writeHead(stored ? 200 : 404).end(stored);
    if (stored && this.keepsFirst) return void response.writeHead(409).end();
    this.bodies.set(url, body);
    response.end();
  }
}
