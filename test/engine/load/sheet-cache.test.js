import test from 'ava';
import { SheetCache } from '#src/engine/load/sheet-cache.js';
import { levelOf } from '#src/engine/source/language.js';

const LEVEL = levelOf('1.102');
const encode = (text) => new TextEncoder().encode(text);

/** Gives the second tree. */
function readTwice(method, first, second) {
  const cache = new SheetCache();
  cache[method]('file:///a', ...first);
  return cache[method]('file:///a', ...second);
}

test('other bytes are decoded again', (t) => {
  t.is(readTwice('fromBytes', ['scss', LEVEL, encode('//a')], ['scss', LEVEL, encode('//b')]).file.text, '//b');
});

test('other text is parsed again', (t) => {
  t.is(readTwice('fromText', ['scss', LEVEL, '//a'], ['scss', LEVEL, '//b']).file.text, '//b');
});

test('the same bytes in another syntax are parsed again', (t) => {
  const bytes = encode('');
  t.is(readTwice('fromBytes', ['scss', LEVEL, bytes], ['css', LEVEL, bytes]).syntax, 'css');
});

test('the same text in another syntax is parsed again', (t) => {
  t.is(readTwice('fromText', ['scss', LEVEL, ''], ['css', LEVEL, '']).syntax, 'css');
});

test('the same text at another language level is parsed again', (t) => {
  t.is(readTwice('fromText', ['scss', LEVEL, ''], ['scss', levelOf('2'), '']).file.level, levelOf('2'));
});
