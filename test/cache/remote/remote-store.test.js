import test from 'ava';
import { proxyFor } from '#src/cache/remote/http.js';
import { RemoteStore } from '#src/cache/remote/remote-store.js';
import { connect } from '#src/cache/remote/servers.js';
import { CacheServer } from '../../helpers/cache-server.js';

const LIMITS = { idleMs: 30_000, totalMs: 30_000, bodyBytes: 10_000 };
const BYTES = Buffer.from('a {b: c}');

function storeAt(t, choice, env = {}, { key, limits } = {}) {
  const store = new RemoteStore(connect(choice, env, { ...LIMITS, ...limits }), key);
  t.teardown(() => store.close());
  return store;
}

const speaks = test.macro(async (t, choiceAt, paths) => {
  const server = await CacheServer.for(t);
  const store = storeAt(t, ...choiceAt(server.url));
  t.is(await store.getRecord('a'), undefined);
  await store.putRecord('a', BYTES);
  t.deepEqual(await store.getRecord('a'), BYTES);
  t.deepEqual(
    [...server.bodies.keys()].map((url) => url.replace(/[\da-f]{64}/, 'KEY')),
    paths,
  );
  t.true(server.requests.every(({ headers }) => headers.authorization === 'Bearer secret'));
});

test(
  "Turborepo's API",
  speaks,
  (url) => ['turborepo', { TURBO_API: url, TURBO_TOKEN: 'secret\n', TURBO_TEAM: 'a b' }],
  ['/v8/artifacts/KEY?slug=a+b'],
);
test(
  "Nx's API",
  speaks,
  (url) => [
    'nx',
    { NX_SELF_HOSTED_REMOTE_CACHE_SERVER: `${url}/`, NX_SELF_HOSTED_REMOTE_CACHE_ACCESS_TOKEN: 'secret' },
  ],
  ['/v1/cache/KEY'],
);
test("Bazel's HTTP cache", speaks, (url) => [`${url}/team`, { SASSBUILD_REMOTE_TOKEN: 'secret' }], [
  '/team/cas/KEY',
  '/team/ac/KEY',
]);

test('a login in the URL is sent as basic authentication', async (t) => {
  const server = await CacheServer.for(t);
  await storeAt(t, server.url.replace('//', '//me:p%40ss@')).getRecord('a');
  t.is(server.requests[0].headers.authorization, `Basic ${btoa('me:p@ss')}`);
});

test('a body that was altered, or moved to another key, is a miss', async (t) => {
  const server = await CacheServer.for(t);
  const store = storeAt(t, 'nx', { NX_SELF_HOSTED_REMOTE_CACHE_SERVER: server.url });
  await store.putRecord('a', BYTES);
  await store.putRecord('b', Buffer.from('other'));
  const [[pathOfA, a], [pathOfB]] = server.bodies;
  server.bodies.set(pathOfB, a).set(pathOfA, a.subarray(0, 20));
  t.deepEqual([await store.getRecord('a'), await store.getRecord('b'), store.damaged], [undefined, undefined, 2]);
});

test('with a key, a body that it did not sign is a miss', async (t) => {
  const server = await CacheServer.for(t);
  const env = { NX_SELF_HOSTED_REMOTE_CACHE_SERVER: server.url };
  await storeAt(t, 'nx', env).putRecord('a', BYTES);
  const [unsigned] = server.bodies.values();
  server.intercept = (_, response) => response.end(unsigned);
  t.is(await storeAt(t, 'nx', env, { key: 'ours' }).getRecord('a'), undefined);
});

const failsOnce = test.macro(async (t, intercept, cause, limits) => {
  const server = await CacheServer.for(t, { intercept });
  const store = storeAt(t, server.url, {}, { limits });
  t.is(await store.getRecord('a'), undefined);
  t.regex(store.fault, cause);
  const asked = server.requests.length;
  await store.putRecord('a', BYTES);
  t.is(server.requests.length, asked);
});

test('a refusal ends its use', failsOnce, (_, response) => response.writeHead(429).end(), /status 429/);
test('a server error ends its use', failsOnce, (_, response) => response.writeHead(500).end(), /status 500/);
test('a hang ends its use', failsOnce, () => true, /in time/, { idleMs: 300 });
test(
  'a redirect to itself ends its use',
  failsOnce,
  (_, response) => response.writeHead(302, { location: '/' }).end(),
  /too often/,
);
test(
  'an oversized body ends its use',
  failsOnce,
  (_, response) => response.write(Buffer.alloc(20_000)) || true,
  /too large/,
);
test(
  'a cut body ends its use',
  failsOnce,
  (request, response) => response.writeHead(200, { 'content-length': 99 }).write('a', () => request.socket.destroy()),
  /cut the connection/,
);

test('a token does not follow a redirect to another origin', async (t) => {
  const other = await CacheServer.for(t);
  const intercept = (request, response) => response.writeHead(307, { location: other.url + request.url }).end();
  const server = await CacheServer.for(t, { intercept });
  const store = storeAt(t, server.url, { SASSBUILD_REMOTE_TOKEN: 'secret' });
  await store.putRecord('a', BYTES);
  t.deepEqual(await store.getRecord('a'), BYTES);
  t.deepEqual(
    other.requests.filter(({ headers }) => headers.authorization),
    [],
  );
});

test.serial('the proxy variables count, except for loopback', async (t) => {
  const proxy = await CacheServer.for(t);
  const before = process.env;
  t.teardown(() => (process.env = before));
  process.env = { HTTP_PROXY: proxy.url, NO_PROXY: 'direct.invalid' };
  t.deepEqual(
    ['direct.invalid', 'localhost:1', '127.0.0.1'].map((host) => proxyFor(new URL(`http://${host}`))),
    ['', '', ''],
  );
  // The name is never looked up: the proxy on loopback answers for it.
  t.is(proxyFor(new URL('http://cache.invalid')), proxy.url);
  await storeAt(t, 'http://cache.invalid').getRecord('a');
  t.regex(proxy.requests[0].url, /^http:\/\/cache\.invalid\/ac\//);
});
