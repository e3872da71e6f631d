import test from 'ava';
import { startLoading } from '../../helpers/loading.js';

const expands = test.macro((t, pattern, names, urls, options) => {
  const files = names.map((name) => `/app/${name}`);
  const { loader, main } = startLoading(files, { globImports: true, ...options });
  t.deepEqual(loader.expandGlob(pattern, main), urls);
});

test('a plain URL is no pattern', expands, 'a', ['a.scss'], undefined);
test('patterns are off unless asked for', expands, '*', ['a.scss'], undefined, { globImports: false });
test(
  'matches come in name order, partial or not',
  expands,
  'p/*',
  ['p/_b.scss', 'p/a.sass'],
  ['p/a.sass', 'p/_b.scss'],
);
test('only Sass files match', expands, 'p/*', ['p/a.md', 'p/.b.scss', 'p/c.import.scss', 'p/d/e.scss'], []);
test('a pattern may leave out the underscore', expands, 'b-*', ['_b-x.scss', '_c-x.scss'], ['_b-x.scss']);
test('a pattern may name an extension', expands, '*.sass', ['a.scss', 'b.sass'], ['b.sass']);
test('a stylesheet does not match itself', expands, '*', ['a.scss'], ['a.scss']);
test('two stars go to any depth', expands, 'p/**/*', ['p/z.scss', 'p/a/b/c.scss'], ['p/a/b/c.scss', 'p/z.scss']);
test('names become URLs', expands, '*', ['a #1.scss'], ['a%20%231.scss']);
test('load paths are searched too', expands, 'p/*', ['lib/p/a.scss'], ['p/a.scss'], { loadPaths: ['/app/lib'] });
test('a circle of links ends', expands, 'p/**', ['p/a.scss'], ['p/a.scss'], { links: { '/app/p/again': '/app/p' } });
