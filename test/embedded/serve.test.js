// `--embedded`, as a host meets it. The real hosts are in the integration tests.
import { pathToFileURL } from 'node:url';
import test from 'ava';
import { Folder } from '../helpers/command.js';
import { compileRequest, EmbeddedHost } from '../helpers/embedded-host.js';

const COMPRESSED = { style: 'compressed' };
const CUSTOM = { ...COMPRESSED, importers: [{ importerId: 4 }] };
const resolvesAll = { canonicalize: ({ url }) => ({ url: url.includes(':') ? url : `u:${url}` }) };
const serving = (files) => ({ ...resolvesAll, import: ({ url }) => ({ success: { contents: files[url] } }) });

/** One process serves most tests, which therefore also run as parallel compilations. */
let host;
test.before(() => void (host = new EmbeddedHost()));
test.after.always(() => host.close());

function ownHost(t, options) {
  const own = new EmbeddedHost(options);
  t.teardown(() => own.child.kill());
  return own;
}

test('--version and a VersionRequest say the same', async (t) => {
  const printed = JSON.parse((await new Folder(t).run('--embedded --version')).stdout);
  t.like(printed, { protocolVersion: '3.2.0', compilerVersion: '1.102.0', implementationName: 'sassbuild', id: 0 });
  host.send(0, { versionRequest: { id: 7 } });
  t.deepEqual((await host.next(0)).versionResponse, { ...printed, id: 7 });
});

test('other arguments are refused', async (t) => {
  for (const line of ['--embedded a.scss', '--embedded --quiet']) {
    const { code, stderr } = await new Folder(t).run(line);
    t.is(code, 64);
    t.regex(stderr, /--embedded takes no paths/);
  }
});

test('a file gives its CSS, its map and its URLs, and is read again after an edit', async (t) => {
  const folder = new Folder(t, { 'a.scss': '@use "b";', '_b.scss': 'b {c: 1}' });
  const urls = ['a.scss', '_b.scss'].map((name) => pathToFileURL(folder.path(name)).href);
  const request = {
    compileRequest: { ...COMPRESSED, path: folder.path('a.scss'), sourceMap: true, sourceMapIncludeSources: true },
  };
  const { css, success, loadedUrls } = await host.compile(request);
  t.deepEqual([css, loadedUrls], ['b{c:1}', urls]);
  t.like(JSON.parse(success.sourceMap), { version: 3, sources: [urls[1]], sourcesContent: ['b {c: 1}'] });
  folder.write({ '_b.scss': 'b {c: 2}' });
  t.is((await host.compile(request)).css, 'b{c:2}');
});

test('a missing file is a failure that names it', async (t) => {
  const path = new Folder(t).path('none.scss');
  const { failure } = await host.compile({ compileRequest: { path } });
  t.is(failure.span.url, pathToFileURL(path).href);
});

test('syntax and charset are followed', async (t) => {
  const compile = (charset) => host.compile(compileRequest('a\n  b: é', { charset }, { syntax: 'indented' }));
  t.is((await compile(true)).css, '@charset "UTF-8";\na {\n  b: é;\n}');
  t.is((await compile(false)).css, 'a {\n  b: é;\n}');
});

test('an error has its span, its trace and its text, whether or not a byte-order mark comes first', async (t) => {
  for (const mark of ['', '\ufeff']) {
    const { failure, loadedUrls } = await host.compile(
      compileRequest(`${mark}a {b: $c}`, { alertAscii: true }, { url: 'u:/e' }),
    );
    t.like(failure, {
      span: { text: '$c', url: 'u:/e', start: { offset: 6, line: 0, column: 6 } },
      stackTrace: 'u:/e 1:7  root stylesheet\n',
    });
    t.regex(failure.formatted, /^Error: [ -~\n]*1 \| a \{b: \$c\}/);
    t.deepEqual(loadedUrls, ['u:/e']);
  }
});

test('warnings and @debug are log events, unless the request is silent', async (t) => {
  const source = '@warn "w"; @debug d; a {b: (1/2)}';
  t.like((await host.compile(compileRequest(source, { silenceDeprecation: ['nope'] }))).logs, [
    { type: 'warning' },
    { type: 'warning', message: 'w', formatted: 'WARNING: w\n    - 1:1  root stylesheet\n' },
    { type: 'debug', message: 'd', span: { text: '@debug d' } },
    { type: 'deprecation', deprecationType: 'slash-div', span: { text: '1/2' } },
  ]);
  t.deepEqual((await host.compile(compileRequest(source, { silent: true, silenceDeprecation: ['nope'] }))).logs, []);
});

test('a deprecation is made fatal by its id or by a version', async (t) => {
  const fails = async (fatal) =>
    'failure' in (await host.compile(compileRequest('a {b: (1/2)}', { fatalDeprecation: [fatal] })));
  t.deepEqual(await Promise.all(['slash-div', '1.33.0', '1.32.0'].map(fails)), [true, true, false]);
});

test('a relative URL for the text is deprecated', async (t) => {
  const compile = (options) => host.compile(compileRequest('', options, { url: 'a.scss' }));
  const id = 'compile-string-relative-url';
  t.like((await compile()).logs, [{ deprecationType: id }]);
  t.deepEqual((await compile({ silenceDeprecation: [id] })).logs, []);
  t.regex((await compile({ fatalDeprecation: [id] })).failure.message, /fatal/);
});

test('load paths and importers are tried in the order given, and SASS_PATH last', async (t) => {
  const folder = new Folder(t, {
    'first/_a.scss': 'a {from: first}',
    'last/_b.scss': 'b {from: last}',
    'last/_c.scss': 'c {from: last}',
    'env/_c.scss': 'c {from: env}',
    'env/_d.scss': 'd {from: env}',
  });
  const own = ownHost(t, { cwd: folder.root, env: { SASS_PATH: 'env' } });
  const importers = [{ path: 'first' }, { importerId: 4 }, { path: 'last' }];
  const { css, requests } = await own.compile(
    compileRequest('@use "a"; @use "b"; @use "c"; @use "d";', { ...COMPRESSED, importers }),
    {
      canonicalize: ({ url }) => (url === 'b' ? { url: 'u:b' } : {}),
      import: () => ({ success: { contents: 'b\n  from: host', syntax: 'indented' } }),
    },
  );
  t.is(css, 'a{from:first}b{from:host}c{from:last}d{from:env}');
  t.deepEqual(
    requests.map(({ url }) => url),
    ['b', 'u:b', 'c', 'd'],
  );
});

test('a folder, a file importer or the package importer can resolve loads', async (t) => {
  const folder = new Folder(t, {
    '_a.scss': 'a {b: c}',
    'node_modules/kit/package.json': {},
    'node_modules/kit/index.scss': 'k {b: c}',
  });
  const packages = { nodePackageImporter: { entryPointDirectory: folder.root } };
  const fileImport = () => ({ url: pathToFileURL(folder.path('a')).href });
  const compile = async (url, importer) =>
    (await host.compile(compileRequest(`@use "${url}";`, COMPRESSED, { importer }), { fileImport })).css;
  t.is(await compile('a', { path: folder.root }), 'a{b:c}');
  t.is(await compile('other', { fileImporterId: 0 }), 'a{b:c}');
  t.is((await host.compile(compileRequest('@use "pkg:kit";', { ...COMPRESSED, importers: [packages] }))).css, 'k{b:c}');
});

test('an answer is asked for again from another file only if it used the containing URL', async (t) => {
  const count = async (containingUrlUnused) => {
    const { requests } = await host.compile(compileRequest('@use "u:a"; @use "u:b";', CUSTOM), {
      canonicalize: ({ url }) => ({ url: { 'u:a': url, 'u:b': url, shared: 'u:s' }[url], containingUrlUnused }),
      import: ({ url }) => ({ success: { contents: url === 'u:s' ? '' : '@use "shared";' } }),
    });
    return requests.filter(({ url }) => url === 'shared').map(({ containingUrl }) => containingUrl);
  };
  t.deepEqual([await count(true), await count(false)], [['u:a'], ['u:a', 'u:b']]);
});

test('many loads are asked for strictly in the order of evaluation', async (t) => {
  const names = Array.from({ length: 20 }, (_, i) => `n${i}`);
  const files = Object.fromEntries(
    names.flatMap((name) => [
      [`u:${name}`, `@use "${name}-inner";`],
      [`u:${name}-inner`, ''],
    ]),
  );
  const { requests } = await host.compile(
    compileRequest(names.map((name) => `@use "${name}";`).join(''), CUSTOM),
    serving(files),
  );
  t.deepEqual(
    requests.filter(({ kind }) => kind === 'import').map(({ url }) => url),
    Object.keys(files),
  );
});

test('work that is reused does not hide a change in what the host serves', async (t) => {
  for (const size of [1, 1, 1, 2, 1]) {
    const files = { 'u:kit': '@use "size"; a {b: size.$n}', 'u:size': `$n: ${size};` };
    t.is(
      (await host.compile(compileRequest('@use "kit";', CUSTOM, { url: 'e:edited' }), serving(files))).css,
      `a{b:${size}}`,
    );
  }
});

const failsWith = test.macro(async (t, options, answers, pattern) => {
  t.regex((await host.compile(compileRequest('@use "a"; b {c: f()}', options), answers)).failure.message, pattern);
});
const returning = (success) => ({ ...serving({}), functionCall: () => ({ success }) });
const WITH_F = { ...CUSTOM, globalFunctions: ['f()'] };

test("an importer's error", failsWith, CUSTOM, { canonicalize: () => ({ error: 'No.' }) }, /^No\.$/);
test('a relative canonical URL', failsWith, CUSTOM, { canonicalize: () => ({ url: 'a' }) }, /absolute URL.*"a"/);
test(
  'a relative sourceMapUrl',
  failsWith,
  CUSTOM,
  { ...resolvesAll, import: () => ({ success: { sourceMapUrl: 'a' } }) },
  /sourceMapUrl/,
);
test('a resolved load with no text', failsWith, CUSTOM, { ...resolvesAll, import: () => ({}) }, /no text/);
test('a wrong scheme', failsWith, { importers: [{ importerId: 1, nonCanonicalScheme: ['U:'] }] }, {}, /"U:"/);
test('a wrong signature', failsWith, { globalFunctions: ['f('] }, {}, /"f\(" is invalid/);
test(
  'a wrong signature in a value',
  failsWith,
  WITH_F,
  returning({ hostFunction: { signature: 'g' } }),
  /"g" is invalid/,
);
test('an unknown colour space', failsWith, WITH_F, returning({ color: { space: 'nope' } }), /"nope"/);
test(
  'an unknown calculation',
  failsWith,
  WITH_F,
  returning({ calculation: { name: 'nope', arguments: [{ string: 'a' }] } }),
  /nope\(\)/,
);

function call(expression, functionCall) {
  const source = `@use "sass:list"; @use "sass:math"; @use "sass:meta"; @mixin m {} @debug ${expression};`;
  return host.compile(compileRequest(source, { globalFunctions: ['f($args...)'] }), { functionCall });
}

for (const value of [
  'true',
  'false',
  'null',
  '"é 😀"',
  'word',
  '0',
  '1.5px',
  'math.div(1px * 1em, 2s)',
  'math.div(1, 0)',
  '()',
  '[a]',
  'list.slash(1, 2)',
  '(a: (b: 1 2), 3: (4,))',
  'rgba(1, 2, 3, 0.5)',
  'oklch(50% none 20deg / none)',
  'color(display-p3 2 0 0)',
  'calc(1px + 2% * var(--a))',
  'clamp(var(--a))',
  'min(1px, sin(var(--a)))',
  'meta.get-function("rgb")',
  'meta.get-mixin("m")',
]) {
  test(`${value} goes to the host and back`, async (t) => {
    const { logs } = await call(`f(${value}) == ${value}`, (asked) => ({
      success: asked.arguments[0].argumentList.contents[0],
    }));
    t.like(logs, [{ message: 'true' }]);
  });
}

test('a module goes to the host and back, and fatal deprecations take exceptions', async (t) => {
  const own = ownHost(t, { env: { SASSBUILD_LANGUAGE: '1.109' } });
  const source = '@use "sass:meta"; $m: meta.load("sass:math"); a { b: f($m) == $m; c: (6/2) }';
  const fatal = { fatalDeprecation: ['1.100.0'], fatalDeprecationExcept: ['slash-div'] };
  const { css, requests } = await own.compile(
    compileRequest(source, { ...COMPRESSED, ...fatal, globalFunctions: ['f($m)'] }),
    { functionCall: (asked) => ({ success: asked.arguments[0] }) },
  );
  t.is(css, 'a{b:true;c:3}');
  t.like(requests[0].arguments[0], { compilerModule: { id: 0 } });
});

const arrivesAs = test.macro(async (t, success, expected) => {
  t.is((await call('f()', () => ({ success }))).logs[0].message, expected);
});
const number = (value, numerators, denominators) => ({ number: { value, numerators, denominators } });

test('units cancel', arrivesAs, number(2, ['px', 's'], ['ms']), '2000px');
test(
  'a hue is brought within one turn',
  arrivesAs,
  { color: { space: 'lch', channel1: 1, channel2: 2, channel3: -30, alpha: 1 } },
  'lch(1% 2 330deg)',
);
test(
  'a calculation is simplified',
  arrivesAs,
  { calculation: { name: 'max', arguments: [number(1), number(2)] } },
  '2',
);
test(
  'an interpolation keeps its parentheses',
  arrivesAs,
  { calculation: { name: 'calc', arguments: [{ interpolation: 'a + b' }] } },
  'calc((a + b))',
);

test('keywords are an error unless the host says that it read them', async (t) => {
  const read = (accessed) => (asked) => {
    const { id, keywords } = asked.arguments[0].argumentList;
    return { success: keywords[0].value, accessedArgumentLists: accessed ? [id] : [] };
  };
  t.is((await call('f($a: 3)', read(true))).logs[0].message, '3');
  t.regex((await call('f($a: 3)', read(false))).failure.message, /\$a/);
});

test('an argument list comes back by its id, or is made anew', async (t) => {
  const keywords = async (argumentList) =>
    (await call('meta.keywords(f($a: 1))', () => ({ success: { argumentList }, accessedArgumentLists: [1] }))).logs[0]
      .message;
  t.is(await keywords({ id: 1 }), '(a: 1)');
  t.is(await keywords({ keywords: [{ key: 'b', value: number(2) }] }), '(b: 2)');
});

test('a function that the host returns is called by its id', async (t) => {
  const { logs, requests } = await call('meta.call(f(), 4)', ({ name, arguments: [first] }) => ({
    success: name ? { hostFunction: { id: 0, signature: 'twice($n)' } } : number(first.number.value * 2),
  }));
  t.like(requests, [{ name: 'f' }, { name: undefined, functionId: 0 }]);
  t.is(logs[0].message, '8');
});

test('a function may wait for a compilation of its own, however deep', async (t) => {
  const nested = async (depth) => {
    const functionCall = async () => ({
      success: depth === 0 ? number(0) : number(1 + Number(await nested(depth - 1))),
    });
    return (await call('f()', functionCall)).logs[0].message;
  };
  t.is(await nested(4), '4');
});

test('the compiler ends with its input, even in an endless loop and in the middle of a packet', async (t) => {
  const own = ownHost(t);
  own.send(1, compileRequest('@debug started; @while true {}'));
  await own.next(1);
  own.child.stdin.write(Uint8Array.of(9, 1));
  t.deepEqual(await own.close(), { code: 0, stderr: '' });
});

test('the compiler ends when its host stops reading', async (t) => {
  const own = ownHost(t);
  own.child.stdout.destroy();
  own.send(1, compileRequest('a {b: c}'));
  t.deepEqual(await own.ended, { code: 0, stderr: '' });
});

test('the compiler goes on reading while the host does not', async (t) => {
  const own = ownHost(t);
  own.child.stdout.pause();
  const long = 'x'.repeat(2 ** 21);
  // Each answer is longer than a pipe holds, so the last request is written only if the compiler is not stuck on one.
  for (const id of [1, 2, 3]) own.send(id, compileRequest('', { globalFunctions: [long] }));
  await new Promise((resolve) => own.child.stdin.write('', resolve));
  own.child.stdout.resume();
  t.truthy((await own.next(3)).compileResponse.failure);
});

test('a protocol error is sent, printed, and ends the compiler with 76', async (t) => {
  const own = ownHost(t);
  own.child.stdin.write(Uint8Array.of(0xff, 0xff, 0xff, 0xff, 0x7f));
  t.is((await own.next(2 ** 32 - 1)).error.type, 'parse');
  const { code, stderr } = await own.ended;
  t.is(code, 76);
  t.regex(stderr, /^Error: .*length of a packet is over the limit.*\n$/);
});
