// Checkouts of one project, each with a cache of its own, that share a server.
import zlib from 'node:zlib';
import test from 'ava';
import { CacheServer } from '../../helpers/cache-server.js';
import { Site } from '../../helpers/site.js';

const MAIN = {
  'lib/_size.scss': '$gap: 11px;\n@warn "mind";',
  'lib/_more.scss': '.more {top: (1 / 2)}',
  'src/a.scss': '@use "size";\n.a {gap: size.$gap}',
};
const BRANCHES = [
  MAIN,
  { ...MAIN, 'lib/_size.scss': '$gap: 22px;' },
  { ...MAIN, 'src/_size.scss': '$gap: 33px;' },
  { ...MAIN, 'lib/_size.scss': '@use "more";\n$gap: 44px;' },
  { ...MAIN, 'src/a.scss': '@use "more";' },
];

async function checkout(t, server, files, { options, ...rest } = {}) {
  const site = Site.for(t, files);
  const request = { remoteCache: server.url, options: { loadPaths: ['lib'], ...options }, ...rest };
  const { targets } = await site.build(request);
  const told = JSON.stringify(
    targets.map((each) => [each.diagnostics, each.dependencies().files, each.dependencies().edges]),
  );
  const result = { outputs: site.contents('out'), told: told.replaceAll(site.home, '') };
  return { site, request, result, statuses: targets.map(({ status }) => status), notices: site.eventsOf('notice') };
}

const isShared = test.macro(async (t, files, request) => {
  const server = await CacheServer.for(t);
  const [first, second] = [await checkout(t, server, files, request), await checkout(t, server, files, request)];
  t.true(second.statuses.every((status) => status === 'restored'));
  t.deepEqual(second.result, first.result);
});

test('a second machine gets the outputs, warnings and dependencies', isShared, BRANCHES[3]);
test('it needs no local cache', isShared, MAIN, { cacheFolder: undefined });
test('lists of imports, indexes and the indented syntax are shared', isShared, {
  'src/a.scss': '@import\n  "../x/kit", // It\'s; a comment.\n  "more.scss";',
  'x/kit/_index.sass': '@import parts/one, two\n',
  'x/kit/parts/_one.import.scss': 'a {b: c}',
  'x/kit/two.css': 'd {e: f}',
  'lib/_more.scss': '',
});
test('a computed load is shared', isShared, {
  'src/a.scss': '@use "sass:meta";\n$name: "dark";\n@include meta.load-css("../themes/#{$name}");',
  'themes/_dark.scss': 'a {b: c}',
});
test(
  'a glob import is shared',
  isShared,
  { 'src/a.scss': '@import "parts/*";', 'src/parts/_b.scss': 'a {b: c}' },
  { options: { globImports: true } },
);
test(
  'a package is shared',
  isShared,
  {
    'src/a.scss': '@use "pkg:kit";',
    'node_modules/kit/package.json': '{"sass": "k.scss"}',
    'node_modules/kit/k.scss': 'a {b: c}',
  },
  { options: { pkgImporter: 'node' } },
);

for (const keepsFirst of [false, true]) {
  const kind = keepsFirst ? 'refuses a second PUT' : 'takes the last PUT';
  const statusesOf = async (t, server) =>
    (await Promise.all(BRANCHES.map((files) => checkout(t, server, files)))).flatMap(({ statuses }) => statuses);

  test(`branches stay side by side on a server that ${kind}`, async (t) => {
    const server = await CacheServer.for(t, { keepsFirst });
    for (const files of BRANCHES) t.deepEqual((await checkout(t, server, files)).statuses, ['compiled']);
    t.deepEqual(
      await statusesOf(t, server),
      BRANCHES.map(() => 'restored'),
    );
  });

  test.serial(`writers at the same moment lose nothing on a server that ${kind}`, async (t) => {
    const server = await CacheServer.for(t, { keepsFirst });
    // Each finds the first place empty before any has written to it.
    const { promise, resolve } = withResolvers();
    const writers = new Map();
    server.intercept = async ({ method, url }) => {
      if (method !== 'PUT' || !server.requests.some((each) => each.method === 'GET' && each.url === url)) return;
      writers.set(url, (writers.get(url) ?? 0) + 1);
      if (writers.get(url) === BRANCHES.length) resolve();
      if (url === server.requests[0].url) await promise;
    };
    await statusesOf(t, server);
    t.deepEqual(
      await statusesOf(t, server),
      BRANCHES.map(() => 'restored'),
    );
  });
}

function withResolvers() {
  let resolve;
  return { promise: new Promise((given) => (resolve = given)), resolve };
}

test('a build with nothing to do makes no request, also after a hit', async (t) => {
  const server = await CacheServer.for(t);
  await checkout(t, server, MAIN);
  const { site, request } = await checkout(t, server, MAIN);
  server.requests = [];
  site.remove('out');
  t.deepEqual(await site.statuses(request), { 'out/a.css': 'restored (output-missing out/a.css)' });
  t.deepEqual(server.requests, []);
});

test('other options, and a random result, are not shared', async (t) => {
  const server = await CacheServer.for(t);
  const files = { ...MAIN, 'src/b.scss': '@use "sass:math";\na {b: math.random()}' };
  await checkout(t, server, files);
  t.deepEqual((await checkout(t, server, files)).statuses, ['restored', 'compiled']);
  t.deepEqual((await checkout(t, server, files, { options: { style: 'compressed' } })).statuses, [
    'compiled',
    'compiled',
  ]);
});

test('a reader stores nothing', async (t) => {
  const server = await CacheServer.for(t);
  await checkout(t, server, MAIN, { remoteCacheReadOnly: true });
  t.is(server.bodies.size, 0);
});

test('a result that loads an output is used only once that output is final', async (t) => {
  const server = await CacheServer.for(t);
  const files = (gap) => ({ 'src/all.scss': '@use "../out/tokens";', 'src/tokens.scss': `a {b: ${gap}}` });
  const { result } = await checkout(t, server, files('1px'));
  const next = await checkout(t, server, { ...files('2px'), 'out/tokens.css': result.outputs['tokens.css'] });
  t.regex(next.result.outputs['all.css'], /2px/);
});

test('a failing server costs one notice', async (t) => {
  const server = await CacheServer.for(t, { intercept: (_, response) => response.writeHead(500).end() });
  const { statuses, notices } = await checkout(t, server, { ...MAIN, 'src/b.scss': 'a {b: c}' });
  t.deepEqual(statuses, ['compiled', 'compiled']);
  t.is(notices.length, 1);
  t.regex(notices[0].message, /remote cache.*500/);
});

test('nothing that is stored holds a path of the machine', async (t) => {
  const server = await CacheServer.for(t);
  const site = Site.for(t, BRANCHES[3]);
  site.write({ 'src/b.scss': `@use "${site.path('lib/more')}";` });
  const options = { loadPaths: ['lib'] };
  const targets = [site.spec('src:out', options), site.spec('src:absolute', { ...options, sourceMapUrls: 'absolute' })];
  t.true((await site.build({ targets, remoteCache: server.url })).ok);
  const blobs = [...server.bodies].filter(([url]) => url.startsWith('/cas/'));
  t.is(blobs.length, 2);
  for (const [, body] of blobs) t.false(zlib.inflateRawSync(body.subarray(32)).includes(site.home));
});
