import fs from 'node:fs';
import test from 'ava';
import { JsonFile } from '#src/switch/json-file.js';
import { YamlFile } from '#src/switch/yaml-file.js';
import { Folder } from '../helpers/command.js';

/** Sets `o.k` to `v`. */
const edit = (File) =>
  test.macro((t, before, after, encoding = 'utf8') => {
    const path = new Folder(t, { file: Buffer.from(before, encoding) }).path('file');
    const file = new File(path);
    file.set(['o', 'k'], 'v');
    file.save();
    t.is(fs.readFileSync(path, encoding), after);
  });

const json = edit(JsonFile);

test('JSON: a value', json, '{ "o" : { "k" : 1 },\n\n"z": [1,2] }', '{ "o" : { "k" : "v" },\n\n"z": [1,2] }');
test('JSON: a sorted place', json, '{\n  "o": { "a": 1, "z": 1 }\n}', '{\n  "o": { "a": 1, "k": "v", "z": 1 }\n}');
test('JSON: an empty object', json, '{\n    "o": {}\n}', '{\n    "o": {\n        "k": "v"\n    }\n}');
test('JSON: an empty file', json, '{}\n', '{\n  "o": {\n    "k": "v"\n  }\n}\n');
test('JSON: one line', json, '{"z":1}', '{"z":1,"o":{"k":"v"}}');
test('JSON: a repeated key', json, '{"o":{},"o":{"k":1}}', '{"o":{},"o":{"k":"v"}}');
test('JSON: an old code page', json, '{"é":1}', '{"é":1,"o":{"k":"v"}}', 'latin1');
test(
  'JSON: tabs, CRLF and a byte-order mark',
  json,
  '\uFEFF{\r\n\t"z": 1\r\n}\r\n',
  '\uFEFF{\r\n\t"z": 1,\r\n\t"o": {\r\n\t\t"k": "v"\r\n\t}\r\n}\r\n',
);

const yaml = edit(YamlFile);

test('YAML: a value', yaml, "o:\n    k:   '1' # why\n", 'o:\n    k:   v # why\n');
test('YAML: a key', yaml, 'o:\r\n    a: 1 # why\r\n', 'o:\r\n    a: 1 # why\r\n    k: v\r\n');
test('YAML: a section', yaml, '# ours\np:\n- "a"', '# ours\np:\n- "a"\no:\n  k: v\n');
test('YAML: an empty file', yaml, '', 'o:\n  k: v\n');
test('YAML: an empty section', yaml, 'o:\np: 1\n', 'o:\n  k: v\np: 1\n');
test('YAML: braces', yaml, 'o: { a: 1 } # why\n', 'o: { a: 1, k: v } # why\n');

test('a file keeps its mode and its links', (t) => {
  const folder = new Folder(t, { real: '{}' });
  fs.chmodSync(folder.path('real'), 0o600);
  fs.symlinkSync('real', folder.path('link'));
  const { mode } = fs.statSync(folder.path('real'));
  const file = new JsonFile(folder.path('link'));
  file.set(['k'], 'v');
  file.save();
  t.deepEqual([JSON.parse(folder.read('real')), fs.statSync(folder.path('real')).mode], [{ k: 'v' }, mode]);
});
