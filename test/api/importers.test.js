import path from 'node:path';
import { pathToFileURL } from 'node:url';
import test from 'ava';
import * as sass from '#src/api/index.js';
import { folderWith, importerOf, testBoth } from '../helpers/api.js';
import { oracle } from '../helpers/compile.js';

/** Every call that `api` makes of two importers, the first of which knows nothing. */
async function callsOf(compile, source, sheets, readsPlace) {
  const calls = [];
  const importers = [{}, sheets].map(importerOf).map((importer, i) => ({
    nonCanonicalScheme: 'alias',
    canonicalize(url, context) {
      calls.push(`${i} canonicalize ${url} ${context.fromImport} ${readsPlace && context.containingUrl}`);
      return importer.canonicalize(url.replace('alias:', ''));
    },
    load(url) {
      calls.push(`${i} load ${url}`);
      return importer.load(url);
    },
  }));
  await compile(source, { importers, url: new URL('x:entry'), logger: { warn() {} } });
  return calls;
}

for (const readsPlace of [false, true]) {
  testBoth(
    `importers that ${readsPlace ? 'read' : 'ignore'} containingUrl are asked what sass asks`,
    async (t, compile) => {
      const sheets = { a: '@use "c"; @use "alias:d";', b: '@use "c"; @use "alias:d";', c: '', d: '', e: '' };
      const input = ['@use "a"; @use "u:b"; @import "e";', sheets, readsPlace];
      t.deepEqual(await callsOf(compile, ...input), await callsOf(oracle().compileString, ...input));
    },
  );
}

testBoth('reuse follows what an importer returns now', async (t, compile) => {
  for (const n of [1, 2, 1]) {
    const importers = [importerOf({ lib: '@use "n"; a {b: n.$n}', n: `$n: ${n};` })];
    t.is((await compile('@use "lib";', { importers })).css, `a{b:${n}}`);
  }
});

testBoth('the importer option resolves the relative loads of the entry', async (t, compile) => {
  const options = { url: new URL('u:dir/entry'), importer: importerOf({ 'dir/a': 'a {b: c}' }) };
  t.is((await compile('@use "a";', options)).css, 'a{b:c}');
});

testBoth('a file importer may leave the URL incomplete', async (t, compile) => {
  const folder = folderWith(t, { 'lib/_index.scss': '@use "part";', 'lib/_part.scss': 'a {b: c}' });
  const findFileUrl = (url) => (url === '~lib' ? pathToFileURL(path.join(folder, 'lib')) : null);
  t.is((await compile('@use "~lib" as lib;', { importers: [{ findFileUrl }] })).css, 'a{b:c}');
});

testBoth('the package importer follows exports', async (t, compile) => {
  const folder = folderWith(t, {
    'node_modules/lib/package.json': '{"exports": {".": {"sass": "./src/main.scss"}}}',
    'node_modules/lib/src/main.scss': 'a {b: c}',
  });
  t.is((await compile('@use "pkg:lib";', { importers: [new sass.NodePackageImporter(folder)] })).css, 'a{b:c}');
});

testBoth('what an importer throws is an error at the load, and its cause', async (t, compile) => {
  const thrown = new Error('offline');
  const canonicalize = () => {
    throw thrown;
  };
  const error = await t.throwsAsync(compile('\n@use "a";', { importers: [{ canonicalize, load() {} }] }));
  t.like(error, { sassMessage: 'offline', cause: thrown, span: { start: { line: 1 } } });
});

for (const [what, importer, message] of [
  ['a string for a URL', { canonicalize: () => 'u:a' }, /canonicalize\(\) returns must be a URL/],
  [
    'bytes for contents',
    { load: () => ({ contents: Buffer.from('a'), syntax: 'scss' }) },
    /contents.*must be a string/,
  ],
  ['no syntax', { load: () => ({ contents: '' }) }, /syntax.*must be one of/],
  ['a relative sourceMapUrl', { load: () => ({ contents: '', syntax: 'scss', sourceMapUrl: 'a' }) }, /sourceMapUrl/],
  ['a URL of its non-canonical scheme', { nonCanonicalScheme: 'u' }, /non-canonical/],
]) {
  testBoth(`an importer may not return ${what}`, async (t, compile) => {
    const importers = [{ ...importerOf({ a: '' }), ...importer }];
    await t.throwsAsync(compile('@use "a";', { importers }), { instanceOf: sass.Exception, message });
  });
}

test('an importer of no known shape is refused before the compile', (t) => {
  const both = { ...importerOf({}), findFileUrl() {} };
  for (const importer of [null, {}, both, { ...importerOf({}), nonCanonicalScheme: 'U:' }]) {
    t.throws(() => sass.compileString('', { importers: [importer] }), { instanceOf: TypeError });
  }
});

test('a synchronous compile refuses a promise, even one that rejects', (t) => {
  const importers = [{ findFileUrl: () => Promise.reject(new Error('late')) }];
  t.throws(() => sass.compileString('@use "a";', { importers }), { message: /compileStringAsync/ });
});

for (const readsPlace of [false, true]) {
  test(`looking ahead asks importers that ${readsPlace ? 'read' : 'ignore'} containingUrl nothing more`, async (t) => {
    const names = Array.from({ length: 90 }, (_, i) => `s${i}`);
    const sheets = Object.fromEntries(
      names.map((name) => [name, '@use "sass:math"; @use "alias:base"; @import "old";']),
    );
    const source = `${names.map((name) => `@use "${name}";`).join('')} @mixin m {@include x.load-css("never")}`;
    const input = [source, { ...sheets, base: '', old: '', never: '' }, readsPlace];
    const [ahead, inTurn] = await Promise.all(
      [sass.compileStringAsync, sass.compileString].map((f) => callsOf(f, ...input)),
    );
    t.notDeepEqual(ahead, inTurn);
    t.deepEqual(ahead.sort(), inTurn.sort());
  });
}

test('looking ahead leaves the first error first', async (t) => {
  const names = Array.from({ length: 30 }, (_, i) => `s${i}`);
  const sheets = { ...Object.fromEntries(names.map((name) => [name, ''])), s20: '@error first;', s25: '{' };
  const source = [...names, 'missing'].map((name) => `@use "${name}";`).join('');
  await t.throwsAsync(sass.compileStringAsync(source, { importers: [importerOf(sheets)] }), { message: /^first/ });
});
