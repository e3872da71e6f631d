import test from 'ava';
import * as sass from '#src/api/index.js';
import { matchesDart, QUIET } from '../../helpers/legacy.js';

const contents = 'given { a: b }';

/** An importer that notes each question, and answers from a table. */
const importerOf = (note, answers) =>
  function (url, previous) {
    note(url, previous, this.fromImport);
    return answers[url] ?? null;
  };

matchesDart('an importer gives text, a path, an error or nothing', ({ sass, folder, note }) =>
  [
    {},
    { contents },
    { contents, file: 'other name' },
    { contents: 'a {', file: 'other' },
    { contents: '@import "part"', file: `${folder}/src/absent.scss` },
    { contents: 'a { b: 1 + 1 }', file: `${folder}/absent.css` },
    { contents: Buffer.from(contents) },
    { file: 'src/indented' },
    { file: 'src/both' },
    { file: 'only' },
    { file: `${folder}/src/broken` },
    { file: 'absent' },
    new RangeError('no'),
    sass.NULL,
    10,
    null,
  ].map((x) => ({ data: '@import "x"', includePaths: ['lib'], sourceMap: 'a.map', importer: importerOf(note, { x }) })),
);

matchesDart('importers come after the own folder and pkgImporter, and before the rest', ({ sass, folder, note }) => {
  const answers = { shared: { contents }, part: { contents }, 'pkg:kit': { contents }, x: { file: 'part' } };
  const importer = [importerOf(note, {}), importerOf(note, answers), importerOf(note, {})];
  return [
    { data: '@use "shared"; @use "lib/only"', importer },
    { data: `@use "${folder}/lib/only"`, importer },
    { file: 'src/main.scss', importer },
    { file: 'src/imports.scss', importer },
    { data: '@use "pkg:kit"', importer, pkgImporter: new sass.NodePackageImporter(folder) },
  ];
});

matchesDart('an importer sees the URL as written, and the name of the stylesheet before', ({ note }) => {
  const answers = {
    './a/../b c': { contents: '@import "named"' },
    named: { contents: '@import "u:v"', file: 'some/name' },
    'u:v': { contents: '@import "file"' },
    file: { file: 'src/imports' },
    x: { contents },
  };
  return [{ data: '@import "./a/../b c"', importer: importerOf(note, answers) }];
});

matchesDart('an importer is asked once at each load, in every compile, and may change its answer', ({ note }) => {
  let count = 0;
  const importer = (url) => (note(url), { contents: `a { count: ${count++ % 5} }` });
  return Array(4).fill({ data: '@import "x", "x"; @import "imports";', file: 'src/a.scss', importer });
});

matchesDart('callbacks have the options in `this`', ({ sass, note }) => {
  function look() {
    const { context, result, ...options } = this.options;
    note(options, context === this, result.stats.entry, typeof result.stats.start);
  }
  const callbacks = {
    importer() {
      look.call(this);
      return { contents: 'a { b: f() }' };
    },
    functions: {
      f() {
        look.call(this);
        return sass.TRUE;
      },
    },
  };
  return [
    { data: '@use "x"', ...callbacks },
    { file: 'src/imports.scss', includePaths: ['a', 'b'], indentType: 'tab', linefeed: 'cr', ...callbacks },
  ];
});

matchesDart('a function returns a value, or fails its call', ({ sass }) =>
  [
    () => sass.FALSE,
    () => new sass.SassNumber(1),
    () => new sass.types.Error('no'),
    () => null,
    () => 'text',
    () => JSON.parse('{'),
  ].map((f) => ({ data: 'a { b: f() }', functions: { ' f()': f } })),
);

matchesDart('a signature is checked', ({ sass }) =>
  ['f', 'f(', 'f($a)', 'f($a...)'].map((name) => ({ data: 'a { b: f() }', functions: { [name]: () => sass.TRUE } })),
);

matchesDart(
  'under render(), a callback may answer through done',
  ({ sass }) => {
    const late =
      (answer) =>
      (...args) =>
        void setImmediate(args.at(-1), answer);
    return [
      { data: '@import "x"', importer: [late(null), late(undefined), late({ contents })] },
      { data: '@import "x"', importer: late(new Error('no')) },
      { data: 'a { b: f(1) }', functions: { 'f($a)': late(sass.TRUE) } },
      { data: 'a { b: f(1) }', functions: { 'f($a)': late(new sass.types.Error('no')) } },
      { data: 'a { b: f(1) }', functions: { 'f($a)': late(undefined) } },
    ];
  },
  { isAsync: true },
);

test('the error of an importer that names no file has both names', (t) => {
  t.throws(() => sass.renderSync({ ...QUIET, data: '@use "x"', importer: () => ({ file: 'absent' }) }), {
    message: /"absent", which an importer gave for "x"/,
  });
});
