import test from 'ava';
import { Folder } from '../../helpers/command.js';

test('the shell loads modules through the config, and goes on after an error', async (t) => {
  const folder = new Folder(t, { 'sass.config.json': { loadPaths: ['lib'] }, 'lib/_size.scss': '$gap: 2px;' });
  const { code, stdout } = await folder.run('-i', { input: '@use "size"\n1 + $no\nsize.$gap * 2\n' });
  t.is(code, 0);
  t.regex(stdout, /^>> @use "size"\n>> 1 \+ \$no\n {7}\^\^\^\nError: .*\n>> size\.\$gap \* 2\n4px\n$/);
});
