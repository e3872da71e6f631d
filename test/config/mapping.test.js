import { posix, win32 } from 'node:path';
import test from 'ava';
import { splitMapping } from '#src/config/mapping.js';
import { globOf } from '#src/config/glob.js';

const splits = (t, text, path, parts) => t.deepEqual(splitMapping(text, path), parts);

test('drives are not separators', splits, 'C:\\in:C:\\out', win32, ['C:\\in', 'C:\\out']);
test('a drive may have forward slashes on Windows', splits, 'in:d:/out', win32, ['in', 'd:/out']);
test('one Windows path is no mapping', splits, 'C:\\in.scss', win32, ['C:\\in.scss']);
test('a long-path prefix keeps its drive', splits, '\\\\?\\C:\\in:\\\\host\\out', win32, [
  '\\\\?\\C:\\in',
  '\\\\host\\out',
]);
test('elsewhere a folder may have one letter', splits, 'a:/tmp/out', posix, ['a', '/tmp/out']);
test('elsewhere a drive is known by its backslash', splits, 'C:\\in:C:\\out', posix, ['C:\\in', 'C:\\out']);

test('a Windows glob may have a drive and backslashes', (t) => {
  t.deepEqual(globOf('D:\\src\\**\\*.scss', 'C:\\a', win32), { base: 'D:\\', pattern: 'src/**/*.scss' });
});

test('elsewhere a backslash in a glob escapes', (t) => {
  t.deepEqual(globOf('\\[id\\]/*.scss', '/a', posix), { base: '/a', pattern: '\\[id\\]/*.scss' });
});
