import { promisify } from 'node:util';
import test from 'ava';
import * as sass from '#src/api/index.js';
import { stderrOf } from '../../helpers/api.js';
import { Folder, REPOSITORY } from '../../helpers/command.js';
import { matchesDart, QUIET } from '../../helpers/legacy.js';

const data = 'a { b: c }';

matchesDart('the entry is a file, text, or text with a path', ({ folder }) => [
  { file: 'src/main.scss' },
  { file: `${folder}/src/indented.sass` },
  { file: 'src/plain.css' },
  { file: 'src/main.scss', indentedSyntax: true },
  { data },
  { data: '', file: 'src/main.scss' },
  { data: '@use "part"', file: 'src/absent.scss' },
  { data: 'a\n  b: c', indentedSyntax: true },
  { data: 'a\n  b: c', file: 'a.sass' },
]);

matchesDart('a load tries its own folder, the working folder, then includePaths', ({ folder }) => [
  { data: '@use "shared"; @use "only"', includePaths: ['lib'] },
  { data: '@use "shared"', file: 'lib/a.scss' },
  { data: `@use "file://${folder}/lib/only"` },
]);

matchesDart('the options of layout', () => [
  { data, outputStyle: 'compressed' },
  { data, outputStyle: 'nested' },
  { data, indentType: 'tab', indentWidth: '1', linefeed: 'crlf' },
  { data, indentType: 'other', linefeed: 'other', indentWidth: 0 },
  { data, indentWidth: 11 },
  { data: 'a { b: 1.23456 }', precision: 2, sourceComments: true },
  { data: 'a { b: é }' },
  { data: 'a { b: é }', charset: false },
]);

matchesDart('an error has a status, and a place if a stylesheet is at fault', () => [
  { data: 'a {' },
  { data: '@use "src/broken"' },
  { data: 'a {', file: 'src/absent.scss' },
  { file: 'absent.scss' },
  {},
  { data, silenceDeprecations: [], fatalDeprecations: ['legacy-js-api'] },
]);

matchesDart('each form of source map', ({ folder }) =>
  [{ file: 'src/main.scss' }, { file: `${folder}/src/main.scss` }, { data }].flatMap((entry) =>
    [
      { sourceMap: true },
      { sourceMap: false, outFile: 'a.css' },
      { sourceMap: true, outFile: 'out/a.css' },
      { sourceMap: true, outFile: `${folder}/out/a b.css` },
      { sourceMap: 'maps/a.map', outFile: 'out/a.css' },
      { sourceMap: `${folder}/maps/a.map` },
      { sourceMap: 'ends*/comment.map' },
      { sourceMap: 'a.map', sourceMapEmbed: true },
      { sourceMap: 'a.map', omitSourceMapUrl: true, sourceMapContents: true, sourceMapRoot: 'root' },
    ].map((options) => ({ ...entry, ...options })),
  ),
);

matchesDart('a logger gets the warnings that the options leave', ({ note }) => {
  const logger = {
    warn: (_message, { deprecationType, span }) => note(deprecationType?.id, span?.url.href),
    debug: (message, { span }) => note(message, span.url.href),
  };
  return [
    { data: '@debug 1; @warn 2; a { b: (1/2) }', logger, silenceDeprecations: [] },
    { data: '@use "src/old"', logger, quietDeps: true },
    { data: '@use "old"', file: 'src/a.scss', logger, quietDeps: true },
  ];
});

test('without a logger, the API warns on standard error that it is deprecated', (t) => {
  t.regex(
    stderrOf(() => sass.renderSync({ data })),
    /^DEPRECATION WARNING \[legacy-js-api\]: /,
  );
});

test('the result has buffers and times', async (t) => {
  const before = Date.now();
  const { css, map, stats } = await promisify(sass.render)({ ...QUIET, data, sourceMap: 'a.map' });
  t.true(Buffer.isBuffer(css) && Buffer.isBuffer(map));
  t.true(before <= stats.start && stats.end <= Date.now());
  t.is(stats.duration, stats.end - stats.start);
});

test('render() without a callback throws at once', (t) => {
  t.throws(() => sass.render({ data }), { message: /callback of render\(\) must be a function/ });
});

test('the package loads the legacy code when it is first used', async (t) => {
  const program = `const sass = require(process.argv[1]);
    const isLoaded = () => Object.keys(require.cache).some((file) => file.includes('bundle-legacy'));
    sass.compileString('');
    console.log(isLoaded(), sass.renderSync({ data: 'a {b: c}', outputStyle: 'compressed' }).css + '', isLoaded());`;
  const { stdout } = await new Folder(t).run(['-e', program, `${REPOSITORY}/dist/api.cjs`], {
    command: [process.execPath],
  });
  t.is(stdout, 'false a{b:c} true\n');
});
