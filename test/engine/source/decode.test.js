import test from 'ava';
import { decodeSource } from '#src/engine/source/decode.js';
import { SassError } from '#src/engine/source/errors.js';
import { MAX_FILE_BYTES } from '#src/engine/source/limits.js';

const TEXT = 'a { content: "é😀"; }';
const latin1 = (text) => Buffer.from(text, 'latin1');
const utf16 = (text) => Buffer.from(text, 'utf16le');

const reads = test.macro((t, bytes, text) => t.is(decodeSource(bytes, 'file:///a.scss'), text));
const refuses = test.macro((t, bytes, message, position) => {
  const { span } = t.throws(() => decodeSource(bytes, 'file:///a.scss'), { instanceOf: SassError, message });
  const { line, column } = span.file.positionAt(span.start);
  t.is(`${span.file.url} ${line + 1}:${column + 1}`, `file:///a.scss ${position}`);
});
const declares = test.macro((t, rule, bytes, text) => t.is(decodeSource(latin1(rule + bytes), undefined), rule + text));

test('no bytes are no text', reads, Buffer.alloc(0), '');
test('UTF-8 is read', reads, Buffer.from(TEXT), TEXT);
test('a byte-order mark is dropped', reads, Buffer.from(`\uFEFF${TEXT}`), TEXT);
test('little-endian UTF-16 is read', reads, utf16(`\uFEFF${TEXT}`), TEXT);
test('big-endian UTF-16 is read', reads, utf16(`\uFEFF${TEXT}`).swap16(), TEXT);
test('valid UTF-8 outranks @charset', reads, Buffer.from(`@charset "latin1";${TEXT}`), `@charset "latin1";${TEXT}`);

test(
  'Windows-1252 has its own 0x80-0x9F',
  declares,
  '@charset "windows-1252";',
  '\x80\x85\x8c\x93\x94\x99\x9f\xe9',
  '€…Œ“”™Ÿé',
);
test('Latin-1 means Windows-1252, as in CSS', declares, "@charset 'ISO-8859-1'\n", '\x96', '–');
test('a comment may precede @charset', declares, '// Menu\n@charset "koi8-r";', '\xc4\xc1', 'да');
test('an encoding may have several bytes a character', declares, '@charset "Shift_JIS";', '\x93\xfa\x96\x7b', '日本');

test('an invalid byte is placed, with the mend', refuses, latin1('a {\n  b: caf\xe9; }'), /UTF-8.*@charset/, '2:9');
test('it is placed far into a file', refuses, latin1(`${'\xc3\xa9\n'.repeat(5000)}a\xff`), /UTF-8/, '5001:2');
test('a character cut short at the end is placed', refuses, latin1('ab\xe2\x82'), /UTF-8/, '1:3');
test('half a UTF-16 pair is placed', refuses, utf16('\uFEFFab\ud800c'), /UTF-16LE/, '1:3');
test('an unknown encoding is named', refuses, latin1('@charset "klingon";\xe9'), /"klingon"/, '1:1');
test('UTF-16 needs its mark', refuses, utf16('a {}'), /without a byte-order mark/, '1:1');
test('UTF-32 is refused', refuses, latin1('\xff\xfe\0\0a\0\0\0'), /UTF-32/, '1:1');
test('a file has a largest size', refuses, new Uint8Array(MAX_FILE_BYTES + 1), /64 MiB/, '1:1');
