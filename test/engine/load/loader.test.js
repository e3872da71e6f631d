import test from 'ava';
import { SheetCache } from '#src/engine/load/loader.js';
import { failsToResolve, resolvesTo, startLoading } from '../../helpers/loading.js';

const forImport = true;
const loadPaths = ['/one', '/two'];
const stdin = { kind: 'text', text: '', syntax: 'scss', fallbackFolder: '/app' };

test('a partial is found by its bare name', resolvesTo, 'a', ['/app/_a.scss'], '/app/_a.scss');
test('Sass comes before CSS', resolvesTo, 'a', ['/app/a.css', '/app/a.sass'], '/app/a.sass');
test('CSS comes before an index', resolvesTo, 'a', ['/app/a.css', '/app/a/index.scss'], '/app/a.css');
test('a folder is its index', resolvesTo, 'a', ['/app/a/_index.scss'], '/app/a/_index.scss');
test('a dot is the index of this folder', resolvesTo, '.', ['/app/_index.scss'], '/app/_index.scss');
test('an extension picks one file', resolvesTo, 'a.sass', ['/app/_a.sass', '/app/a.scss'], '/app/_a.sass');
test('parents are followed', resolvesTo, '../lib/./a', ['/lib/a.scss'], '/lib/a.scss');
test('escapes are decoded', resolvesTo, 'a%20b/é', ['/app/a b/é.scss'], '/app/a%20b/%C3%A9.scss');
test('a file URL is completed', resolvesTo, 'file:///lib/a', ['/lib/_a.scss'], '/lib/_a.scss');
test('a Windows path is completed', resolvesTo, 'C:\\lib\\a', ['C:/lib/_a.scss'], '/C:/lib/_a.scss');

const IMPORT_ONLY = ['/app/a.scss', '/app/a.import.scss', '/app/b/index.scss', '/app/b/_index.import.sass'];
test('@use does not see an import-only file', resolvesTo, 'a', IMPORT_ONLY, '/app/a.scss');
test('@import prefers an import-only file', resolvesTo, 'a', IMPORT_ONLY, '/app/a.import.scss', { forImport });
test('it does so with an extension too', resolvesTo, 'a.scss', IMPORT_ONLY, '/app/a.import.scss', { forImport });
test('it does so for an index too', resolvesTo, 'b', IMPORT_ONLY, '/app/b/_index.import.sass', { forImport });

test('the own folder comes first', resolvesTo, 'a', ['/app/a.css', '/one/a.scss'], '/app/a.css', { loadPaths });
test('load paths go in order', resolvesTo, 'a', ['/two/a.scss', '/one/a.css'], '/one/a.css', { loadPaths });

test(
  'two matches are named',
  failsToResolve,
  'a',
  ['/app/a.scss', '/app/_a.scss'],
  /2 files.*\n {2}_a.scss\n {2}a.scss$/,
);
test('a miss lists the places tried', failsToResolve, 'x/a', [], /x\/\[_]a\.{[^]*one\/x\/a\/\[_]index/, { loadPaths });
test('a miss with ~ names the flag', failsToResolve, '~kit/a', [], /--resolve-node-modules/);
test('a miss with pkg: names the flag', failsToResolve, 'pkg:kit', [], /--pkg-importer=node/);
test('a miss with * names the flag', failsToResolve, 'parts/*', [], /--glob-imports/);
test('bare text cannot reach files', failsToResolve, 'file:///a', ['/a.scss'], /load path/, {
  entry: { kind: 'text', text: '', syntax: 'scss' },
});

test('what a load path gives is a dependency, and so are its neighbours', (t) => {
  const { loader, resolve } = startLoading(['/app/own.scss', '/one/a.scss', '/one/b.scss'], { loadPaths });
  t.false(resolve('own').isDependency);
  t.false(resolve('../one/b').isDependency);
  t.true(resolve('b', loader.load(resolve('a'))).isDependency);
});

test('standard input finds files in the working folder, with a deprecation', (t) => {
  t.is(startLoading(['/app/a.scss'], { entry: stdin }).resolve('a').deprecation.id, 'fs-importer-cwd');
  t.is(startLoading(['/app/a.scss'], { entry: stdin, loadPaths: ['/app'] }).resolve('a').deprecation, undefined);
});

test('each compile asks the host each question once', (t) => {
  const cache = new SheetCache();
  for (let compile = 0; compile < 2; compile++) {
    const { host, loader, resolve } = startLoading(['/one/_a.scss'], { loadPaths, cache });
    t.is(loader.load(resolve('a')), loader.load(resolve('./a')));
    loader.load(resolve('../one/a'));
    t.deepEqual(host.asked, [
      'find /app a sass',
      'find /app a css',
      'isFolder /app/a',
      'find /one a sass',
      'read /one/_a.scss',
    ]);
  }
});

test('a later compile sees a file that shadows another', (t) => {
  const cache = new SheetCache();
  t.is(startLoading(['/app/a.css'], { cache }).resolve('a').url, 'file:///app/a.css');
  t.is(startLoading(['/app/a.css', '/app/a.scss'], { cache }).resolve('a').url, 'file:///app/a.scss');
});

const treeOf = (cache, path, text) =>
  startLoading({ [path]: text }, { cache, entry: { kind: 'file', path } }).main.sheet;

test('the same text gives the same tree, and other text another', (t) => {
  const cache = new SheetCache();
  const first = treeOf(cache, '/a.scss', 'a {b: c}');
  t.is(treeOf(cache, '/a.scss', 'a {b: c}'), first);
  t.is(treeOf(cache, '/a.scss', 'a {b: d}').file.text, 'a {b: d}');
});

test('a full cache drops the trees that were used longest ago', (t) => {
  const cache = new SheetCache(3000);
  const text = ' '.repeat(1000);
  const [a, b] = ['/a.scss', '/b.scss'].map((path) => treeOf(cache, path, text));
  treeOf(cache, '/a.scss', text);
  treeOf(cache, '/c.scss', text);
  t.is(treeOf(cache, '/a.scss', text), a);
  t.not(treeOf(cache, '/b.scss', text), b);
});

test('a file that cannot be read is named with the cause', (t) => {
  const { loader, resolve } = startLoading({ '/app/a.scss': new Error('permission denied') });
  t.throws(() => loader.load(resolve('a')), { message: 'Cannot read a.scss: permission denied' });
});

test('an entry named .SASS is indented', (t) => {
  t.is(treeOf(new SheetCache(), '/A.SASS', 'a\n  b: c').syntax, 'indented');
});
