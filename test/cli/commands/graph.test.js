import test from 'ava';
import { formatGraph } from '#src/cli/commands/graph.js';
import { Folder } from '../../helpers/command.js';

test('--graph lists the files and the kind of each load, and writes no output', async (t) => {
  const folder = new Folder(t, { 'a.scss': '@use "b";', '_b.scss': '@forward "c";', '_c.scss': '' });
  t.deepEqual(JSON.parse((await folder.run('--graph json a.scss:a.css')).stdout), {
    targets: [{ input: 'a.scss', output: 'a.css' }],
    files: ['a.scss', '_b.scss', '_c.scss'],
    edges: [
      { from: 'a.scss', to: '_b.scss', kind: 'use' },
      { from: '_b.scss', to: '_c.scss', kind: 'forward' },
    ],
  });
  t.false(folder.has('a.css'));
});

const ODD = { targets: [], files: ['a"]\n<b>\\.scss'], edges: [] };

test('a name stays text in a dot graph', (t) => {
  t.true(formatGraph(ODD, 'dot').includes('  "a\\"]\\n<b>\\\\.scss";\n'));
});

test('a name stays text in a mermaid graph', (t) => {
  t.is(formatGraph(ODD, 'mermaid'), 'flowchart LR\n  f0["a#34;#93;#10;#60;b#62;#92;.scss"]\n');
});
