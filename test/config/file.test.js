import test from 'ava';
import { readConfigFile } from '#src/config/file.js';
import { Folder } from '../helpers/command.js';

function read(t, content) {
  const folder = new Folder(t, { 'sass.config.json': content });
  return readConfigFile(folder.path('sass.config.json'), folder.root);
}

const TEXT = '{\r\n  // Für uns.\r\n  "prelude": "$é: 1;",\r\n}\r\n';

function utf32(text) {
  return Buffer.from(Uint32Array.from([...text], (character) => character.codePointAt(0)).buffer);
}

const isRead = (t, bytes) => t.is(read(t, bytes).options.prelude, '$é: 1;');

test('UTF-8 with a byte-order mark is read', isRead, `\uFEFF${TEXT}`);
test('UTF-16 is read', isRead, Buffer.from(`\uFEFF${TEXT}`, 'utf16le'));
test('big-endian UTF-16 without a mark is read', isRead, Buffer.from(TEXT, 'utf16le').swap16());
test('UTF-32 is read', isRead, utf32(`\uFEFF${TEXT}`));

test('a legacy code page does no harm in a comment', (t) => {
  t.true(read(t, Buffer.from('{ /* Für */ "quiet": true }', 'latin1')).options.quiet);
});

const failsAt = (t, content, place, message) => {
  const error = t.throws(() => read(t, content), { message });
  t.true(error.message.startsWith(`sass.config.json:${place}: `), error.message);
};

test(
  'a legacy code page in a string is refused',
  failsAt,
  Buffer.from(TEXT, 'latin1'),
  '3:14',
  /Save the file as UTF-8/,
);
test('a misspelt key gets the right one', failsAt, '{\n  "loadPath": []\n}', '2:3', /"loadPath".*"loadPaths"/);
test("a flag's name gets its key", failsAt, '{"quiet-deps": true}', '1:2', /"quietDeps"/);
test("another tool's key gets ours", failsAt, '{"targets": [{"input": "a"}]}', '1:15', /Did you mean "in"/);
test('an inherited property is no key', failsAt, '{"__proto__": {}}', '1:2', /no setting "__proto__"/);
test('a wrong value is shown', failsAt, '{"style": "compresed"}', '1:11', /Did you mean "compressed"/);
test('a string is no list', failsAt, '{"loadPaths": "lib"}', '1:15', /Write \["lib"\]/);
test('a wrong item is found in its list', failsAt, '{"silenceDeprecations": ["import", 3]}', '1:36', /a string/);
test('a target needs an input', failsAt, '{"targets": [{"out": "a"}]}', '1:14', /without "in"/);
test("a target cannot set the build's options", failsAt, '{"targets": [{"in": "a", "jobs": 1}]}', '1:26', /top level/);
test('a key that is set twice is refused', failsAt, '{"quiet": true,\n"quiet": false}', '2:1', /set twice/);
test('a missing comma is named', failsAt, '{"quiet": true "verbose": true}', '1:16', /"," is missing/);
test('a Windows path that became a tab is refused', failsAt, '{"loadPaths": ["a\\tokens"]}', '1:16', /Write \//);
test('an empty file is refused', failsAt, '', '1:1', /empty/);
test('a list is no config', failsAt, '[]', '1:1', /must be an object/);
test('endless nesting is refused', failsAt, '['.repeat(200_000), '1:1', /nested/);
