import test from 'ava';
import { failsToResolve, resolvesTo, startLoading } from '../../helpers/loading.js';

function custom(canonicalize, more) {
  const load = () => ({ contents: 'a{b:c}', syntax: 'scss' });
  return { kind: 'custom', nonCanonicalSchemes: [], canonicalize, load, ...more };
}
const using = (importer) => ({ importers: [importer], loadPaths: ['/lib'] });
const redirecting = (url) => using({ kind: 'file', findFileUrl: () => url });

test('an importer comes after the own folder and before load paths', (t) => {
  const { resolve } = startLoading(['/app/a.scss', '/lib/b.scss'], using(custom((url) => `db:${url}`)));
  t.is(resolve('a').url, 'file:///app/a.scss');
  t.like(resolve('./b'), { url: 'db:b', isDependency: true });
});

test('a relative load goes first to the importer of its stylesheet', (t) => {
  const { loader, resolve } = startLoading([], using(custom((url) => (url.startsWith('db:') ? url : undefined))));
  t.is(resolve('../c', loader.load(resolve('db:x/y/z'))).url, 'db:x/c');
});

test('the containing URL is given only for URLs that are not canonical', (t) => {
  const seen = [];
  const note = (url, { containingUrl, fromImport }) => seen.push([url, containingUrl, fromImport]) && 'db:a';
  const { resolve } = startLoading([], { ...using(custom(note, { nonCanonicalSchemes: ['loose'] })), forImport: true });
  for (const url of ['a', 'db:a', 'loose:a']) resolve(url);
  t.deepEqual(seen, [
    ['a', 'file:///app/main.scss', true],
    ['db:a', undefined, true],
    ['loose:a', 'file:///app/main.scss', true],
  ]);
});

const isAsked = test.macro((t, answer, times) => {
  let calls = 0;
  const importer = custom((url, context) => ++calls && answer(context));
  const { loader, resolve } = startLoading(['/app/other.scss'], using(importer));
  for (const from of [undefined, undefined, loader.load(resolve('other'))]) resolve('a', from);
  t.is(calls, times);
});
test('an answer holds for every stylesheet', isAsked, () => 'db:a', 1);
test('an answer that used the containing URL holds for one', isAsked, (context) => `db:${context.containingUrl}`, 2);

test('a relative canonical URL is deprecated', (t) => {
  t.is(startLoading([], using(custom((url) => url))).resolve('a').deprecation.id, 'relative-canonical');
});

test('what an importer throws is an error that keeps its cause', (t) => {
  const cause = new Error('offline');
  const fail = () => {
    throw cause;
  };
  t.is(t.throws(() => startLoading([], using(custom(fail))).resolve('a'), { message: 'offline' }).cause, cause);
});

test('a canonical URL without text is an error', (t) => {
  const { loader, resolve } = startLoading([], using(custom(() => 'db:a', { load: () => undefined })));
  t.throws(() => loader.load(resolve('a')), { message: /db:a, but has no text/ });
});

test('a source map names imported text by its content, unless the importer names it', (t) => {
  const load = (url) => ({ contents: 'a{}', syntax: 'scss', sourceMapUrl: url === 'db:a' ? 'named:a' : undefined });
  const { loader, resolve } = startLoading([], using(custom((url) => url, { load })));
  const names = ['db:a', 'db:b'].map((url) => loader.sourceMapUrl(loader.load(resolve(url)).url));
  t.deepEqual(names, ['named:a', 'data:;charset=utf-8,a%7B%7D']);
});

const LOOSE = using(custom(() => 'loose:a', { nonCanonicalSchemes: ['loose'] }));
test('a non-canonical scheme cannot be an answer', failsToResolve, 'a', [], /non-canonical/, LOOSE);
test(
  'a file importer is completed',
  resolvesTo,
  'a',
  ['/x/b/_index.scss'],
  '/x/b/_index.scss',
  redirecting('file:///x/b'),
);
test(
  'a file importer that misses is passed over',
  resolvesTo,
  'a',
  ['/lib/a.scss'],
  '/lib/a.scss',
  redirecting('file:///x'),
);
test('a file importer must give a file URL', failsToResolve, 'a', [], /must return a file: URL/, redirecting('db:a'));
