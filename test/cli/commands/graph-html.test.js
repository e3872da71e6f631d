// The facts that `--graph html` puts in its page, read as the page reads them. The integration tests drive the page.
import test from 'ava';
import { Project, search } from '#src/graph-page/project.js';
import { Folder } from '../../helpers/command.js';

async function graphOf(folder, line) {
  const { stdout: html, code } = await folder.run(`--graph html ${line}`);
  const project = new Project(JSON.parse(/<script id="data"[^>]*>([^]*?)<\/script>/.exec(html)[1]));
  const { files, outputs } = project;
  const output = (name) => outputs.find((each) => each.name === name);
  return {
    html,
    code,
    project,
    output,
    sources: (name) => Object.fromEntries(output(name).sources.map(([file, bytes]) => [files[file], bytes])),
    rebuiltBy: (name) =>
      project
        .rebuiltBy(files.indexOf(name))
        .map((id) => outputs[id].name)
        .sort(),
  };
}

const SIZED = {
  'a.scss': '@use "vars";\n@use "lib";\n@media print { a { b: vars.$long; @include lib.m; } }',
  '_vars.scss': '$long: abcdefghij;',
  '_lib.scss': 'l { content: "é"; }\n@mixin m { from: mixin; }',
};
const bytesOf = (text) => Buffer.byteLength(text);

test('each byte of an output counts for the file in which its selector or declaration is written', async (t) => {
  const folder = new Folder(t, SIZED);
  const { sources, output } = await graphOf(folder, 'a.scss:a.css');
  t.false(folder.has('a.css'));
  t.deepEqual(sources('a.css'), {
    '_lib.scss': bytesOf('l {\n  content: "é";\n}\n\n' + '    from: mixin;\n  }\n}'),
    'a.scss': bytesOf('@media print {\n  a {\n    b: abcdefghij;\n'),
    '_vars.scss': 0,
  });
  await folder.run('a.scss:a.css');
  t.is(output('a.css').bytes, bytesOf(folder.read('a.css')));
});

test('sizes follow the style, need no source map, and do not depend on the cache', async (t) => {
  const folder = new Folder(t, SIZED);
  const line = '--style compressed --no-source-map a.scss:a.css';
  await folder.run(line);
  const { sources, output } = await graphOf(folder, line);
  t.like(sources('a.css'), {
    '_lib.scss': bytesOf('l{content:"é"}' + 'from:mixin}}'),
    'a.scss': bytesOf('@media print{a{b:abcdefghij;'),
  });
  t.is(output('a.css').bytes, bytesOf(folder.read('a.css')));
  t.is((await folder.run(`--check ${line}`)).code, 0);
});

for (const linefeed of ['crlf', 'cr', 'lfcr']) {
  test(`sizes hold with ${linefeed} line ends`, async (t) => {
    const folder = new Folder(t, { 'a.scss': '@use "b"; a { c: d }', '_b.scss': 'b { c: d }' });
    const { sources } = await graphOf(folder, `--linefeed ${linefeed} a.scss:a.css`);
    const total = Object.values(sources('a.css')).reduce((sum, bytes) => sum + bytes);
    const end = linefeed === 'cr' ? 1 : 2;
    t.is(total, 22 + 6 * end);
    t.true(Math.abs(sources('a.css')['a.scss'] - (11 + 2 * end)) <= 1);
  });
}

test('an edit rebuilds the outputs that read the file, not all that the merged graph leads from', async (t) => {
  const { rebuiltBy } = await graphOf(
    new Folder(t, {
      's/on.scss': '@use "kit" with ($extra: true);',
      's/off.scss': '@use "kit";',
      's/_kit.scss': '@use "sass:meta"; $extra: false !default; @if $extra { @include meta.load-css("extra"); }',
      's/_extra.scss': '',
    }),
    's:o',
  );
  t.deepEqual(rebuiltBy('s/_kit.scss'), ['o/off.css', 'o/on.css']);
  t.deepEqual(rebuiltBy('s/_extra.scss'), ['o/on.css']);
  t.deepEqual(rebuiltBy('s/off.scss'), ['o/off.css']);
});

test('an edit passes through an output that another entry loads', async (t) => {
  const folder = new Folder(t, { 'a.scss': 'a { b: c }', 'b.scss': '@use "o/a";' });
  await folder.run('a.scss:o/a.css b.scss:o/b.css');
  t.deepEqual((await graphOf(folder, 'a.scss:o/a.css b.scss:o/b.css')).rebuiltBy('a.scss'), ['o/a.css', 'o/b.css']);
});

test('a broken entry is in the page with its error, and fails the command', async (t) => {
  const folder = new Folder(t, { 'a.scss': '@use "b"; @error "</script>";', '_b.scss': '' });
  const { code, output, rebuiltBy } = await graphOf(folder, 'a.scss:a.css');
  t.is(code, 65);
  t.is(output('a.css').problem, '"</script>"');
  t.deepEqual(rebuiltBy('_b.scss'), ['a.css']);
});

test('names stay text, and the page asks for nothing else', async (t) => {
  const name = "<!--<script>$&$'@@DATA@@.scss";
  const { html, project } = await graphOf(new Folder(t, { [`s/${name}`]: '' }), 's:o');
  t.deepEqual(project.files, [`s/${name}`]);
  t.notRegex(html, /<!--|(src|href)="?(https?:|\/\/)/);
});

test('a search needs every word, and puts matches of the name before those of the folder', (t) => {
  const names = ['grid/_a.scss', 'kit/_Grid.scss', 'kit/_b.scss'];
  const find = (query) => search(query, [0, 1, 2], (id) => names[id]);
  t.deepEqual([find('grid'), find(' kit  GRID '), find(''), find('(')], [[1, 0], [1], [0, 1, 2], []]);
});
