import test from 'ava';
import fc from 'fast-check';
import { dataUrl, displayUrl, normalizeUrl, pathToUrl, resolveUrl, urlToPath } from '#src/engine/load/urls.js';

const correspond = test.macro((t, path, url) => {
  t.is(pathToUrl(path), url);
  t.is(urlToPath(url), path);
});
const gives = test.macro((t, call, args, result) => t.is(call(...args), result));

test('a POSIX path has a URL', correspond, '/a/b.scss', 'file:///a/b.scss');
test('URL characters in a path are escaped', correspond, '/a #1/é 100%?', 'file:///a%20%231/%C3%A9%20100%25%3F');
test('a scoped package keeps its @', correspond, '/@a/b+c', 'file:///@a/b+c');
test('a drive follows three slashes', correspond, 'C:/a/b', 'file:///C:/a/b');
test('a server is the host of the URL', correspond, '//server/share/a', 'file://server/share/a');
test('localhost is no server', gives, urlToPath, ['file://localhost/a'], '/a');
test('an escape that is not UTF-8 stays', gives, urlToPath, ['file:///a%FFb'], '/a%FFb');

test('any file name survives the trip through a URL', (t) => {
  const name = fc.string({ unit: 'grapheme' }).map((text) => `/x/a${text.replaceAll('/', '')}`);
  fc.assert(
    fc.property(name, (path) => void t.is(urlToPath(pathToUrl(path)), path)),
    { seed: 1 },
  );
});

test('dots are removed, except leading parents', gives, normalizeUrl, ['.././a/../b'], '../b');
test('a scheme is folded and escapes are regular', gives, normalizeUrl, ['DB:a b/%7e%c3%a9'], 'db:a%20b/~%C3%A9');
test('a Windows path becomes a file URL', gives, normalizeUrl, ['C:\\a b\\c'], 'file:///C:/a%20b/c');
test('a URL resolves against one without a root', gives, resolveUrl, ['db:a/b/c', '../d'], 'db:a/d');
test('leaving the first folder gives it a root', gives, resolveUrl, ['db:a/b', '../d'], 'db:/d');
test('a rooted URL keeps the host', gives, resolveUrl, ['x://h/a/b', '/c'], 'x://h/c');

test('a path is shown from the working folder', gives, displayUrl, ['file:///p/a/b%20c.scss', '/p/d'], '../a/b c.scss');
test('a far path is shown whole', gives, displayUrl, ['file:///x/a.scss', '/p/q/r'], '/x/a.scss');
test('a path on another drive is shown whole', gives, displayUrl, ['file:///D:/a.scss', 'C:/'], 'D:/a.scss');
test('another URL is shown as it is', gives, displayUrl, ['db:a', '/p'], 'db:a');
test('text without a URL is a dash', gives, displayUrl, [undefined, '/p'], '-');
test('a data URL holds the text', gives, dataUrl, ['a {b: #c}'], 'data:;charset=utf-8,a%20%7Bb:%20%23c%7D');
