import test from 'ava';
import { Folder } from '../../helpers/command.js';

test("--profile names the user's functions, in a file and in a table", async (t) => {
  const source = '@function twice($n) { @return 2 * $n; }\n@for $i from 1 through 50 { .a { top: twice(1); } }';
  const folder = new Folder(t, { 'a.scss': source });
  const { code, stderr } = await folder.run('--profile a.cpuprofile a.scss:a.css');
  t.is(code, 0);
  t.regex(stderr, / 50 {2}twice\(\) {2}a\.scss:1\n/);
  t.true(JSON.parse(folder.read('a.cpuprofile')).nodes.some((node) => node.callFrame.functionName === 'twice()'));
});
