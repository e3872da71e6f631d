// Each flag of Dart Sass goes through both commands, which must print the same CSS, leave the same files, end with the
// same code, and give diagnostics of the same kinds at the same places.
import os from 'node:os';
import { stripVTControlCharacters } from 'node:util';
import test from 'ava';
import pLimit from 'p-limit';
import { Folder, SASS, SASSBUILD } from '../helpers/command.js';

const FILES = {
  'a.scss': '@use "part";\n.a { content: "é"; gap: part.$gap; }\n',
  '_part.scss': '$gap: 1px;\n.part { top: 0; }\n',
  'indented.txt': '.a\n  top: 0\n',
  'broken.scss': '.a { top: $nothing; }\n',
  'old.scss': '@use "noisy";\n$n: 4;\n@warn "mind";\n@debug 1;\n.a { top: $n/1 $n/2 $n/3 $n/4 $n/5 $n/6 $n/7; }\n',
  'kit.scss': '@use "pkg:kit";\n',
  'lib/_noisy.scss': '.noisy { top: percentage(1); }\n',
  'src/one.scss': '.one { top: 0; }\n',
  'src/_skipped.scss': '.skipped { top: 0; }\n',
  'src/deep/two.sass': '.two\n  top: 0\n',
  'src/plain.css': '.plain { top: 0; }\n',
  'node_modules/kit/package.json': { name: 'kit', exports: { sass: './main.scss' } },
  'node_modules/kit/main.scss': '.kit { top: 0; }\n',
};

const FACTS = /^(?:Error|WARNING|DEPRECATION WARNING \[[\w-]+\])|^ +\S+ \d+:\d+ +.*|^.* DEBUG: .*/gm;

/** The words of an error stylesheet are each tool's own. */
const neutral = (text, folder) => (text.includes('body::before') ? 'error' : text.replaceAll(folder.root, ''));

const limit = pLimit(os.availableParallelism());

async function outcome(t, command, line, options) {
  const folder = new Folder(t, FILES);
  const { code, stdout, stderr } = await limit(() => folder.run(line, { ...options, command }));
  const files = Object.entries(folder.files()).map(([name, text]) => [name, neutral(text, folder)]);
  if (code === 64 || code === 66) return { code, files };
  const facts = stripVTControlCharacters(stderr).match(FACTS);
  const css = neutral(stdout, folder).replace(/^\[.*?\] /gm, '');
  return { code, files, css, facts, color: stderr.includes('\x1b['), boxes: stderr.includes('│') };
}

const likeSass = test.macro({
  async exec(t, line, options) {
    const [ours, theirs] = await Promise.all([SASSBUILD, SASS].map((command) => outcome(t, command, line, options)));
    t.deepEqual(ours, theirs);
  },
  title: (_title, line, options) =>
    `sassbuild ${line} does what sass does${options?.env ? `, with ${Object.keys(options.env)}` : ''}`,
});

test(likeSass, 'a.scss out/a.css');
test(likeSass, 'a.scss:a.css src:out');
test(likeSass, 'src');
test(likeSass, '--stdin --no-indented', { input: '.a { top: 0 }' });
test(likeSass, '--stdin --indented out.css', { input: '.a\n  top: 0\n' });
test(likeSass, '-', { input: '@use "part";' });
test(likeSass, '--indented indented.txt');
test(likeSass, '--load-path=lib old.scss');
test(likeSass, '--quiet-deps --verbose --no-unicode old.scss', { env: { SASS_PATH: 'lib' } });
test(likeSass, '-q -Ilib old.scss');
test(likeSass, '--pkg-importer=node kit.scss');
test(likeSass, '--style=compressed a.scss a.css');
test(likeSass, '--no-charset --no-source-map a.scss a.css');
test(likeSass, 'broken.scss out.css');
test(likeSass, '--no-error-css broken.scss:indented.txt');
test(likeSass, '--error-css --trace --no-trace broken.scss');
test(likeSass, '--source-map --source-map-urls=absolute --embed-sources a.scss a.css');
test(likeSass, '--embed-source-map a.scss');
test(likeSass, '--embed-source-map a.scss out/a.css');
test(likeSass, '-I lib --silence-deprecation=slash-div,global-builtin --future-deprecation=import old.scss');
test(likeSass, '-I lib --fatal-deprecation=slash-div old.scss');
test(likeSass, '-I lib --fatal-deprecation=1.80.0 old.scss');
test(likeSass, '--stop-on-error a.scss:a.css broken.scss:broken.css');
test(likeSass, '--update a.scss:a.css');
test(likeSass, '--color broken.scss', { env: { NO_COLOR: '1' } });
test(likeSass, '--no-color broken.scss');
test(likeSass, '--interactive', { input: '$a: 1px\n\n@use "sass:math"\nmath.div($a, 4)\n"text"\n' });
test(likeSass, 'nothing.scss:a.css broken.scss:b.css');
test(likeSass, '--update a.scss');
