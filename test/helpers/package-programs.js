// Arbitrary `exports` of an npm package, and URLs to look for in it.
import fc from 'fast-check';
import { pick, weighted } from './arbitraries.js';

export const PACKAGE_FILES = [
  ...['_main.scss', '_main.import.scss', 'other.scss', 'other.import.sass', 'plain.css', 'plain.import.css', 'main.js'],
  ...['_index.scss', '_index.import.scss', 'a.scss', 'src/_a.scss', 'src/_a.import.scss', 'src/q.scss', 'src/a b.scss'],
  ...[
    'src/index.scss',
    'src/d/_index.scss',
    'src/v1.2/index.scss',
    'src/q/q.scss',
    'src/$&.scss',
    'dist/a.css',
    'dist/q.css',
  ],
];

const path = weighted(
  [8, pick('./_main.scss ./other.scss ./plain.css ./src/_a.scss ./src/q.scss')],
  [8, pick('./src/* ./src/*.scss ./src/_*.scss ./dist/*.css ./* ./src/*/index.scss ./src/*/*.scss')],
  [2, pick('./main.js ./gone.scss ./src/ ./src/../other.scss ./src/a%20b.scss ./main.scss ./src/q other.scss')],
);

const objectOf = (key, value, maxLength) =>
  fc.uniqueArray(fc.tuple(key, value), { selector: ([name]) => name, minLength: 1, maxLength }).map(Object.fromEntries);

const conditions = (value) => objectOf(pick('sass sass style default import'), value, 3);
const oneLevel = (inner) =>
  weighted(
    [10, path],
    [8, conditions(inner)],
    [3, fc.array(inner, { maxLength: 3 })],
    [1, fc.constantFrom(null, null, {}, 1)],
  );
const target = oneLevel(oneLevel(path));

const key = weighted(
  [6, pick('. . ./* ./* ./*.scss ./a ./q')],
  [4, pick('./a.scss ./_a.scss ./_* ./index ./index.scss ./d/index ./s/* ./s/ ./c++/* ./q* ./*q ./*/* ./q.css ./')],
);

export const manifest = fc.record(
  {
    exports: weighted([8, objectOf(key, target, 4)], [2, target]),
    sass: pick('_main.scss ./other.scss main.js gone.scss main.scss'),
    style: pick('plain.css dist/a.css'),
  },
  { requiredKeys: ['exports'] },
);

export const subpath = weighted(
  [3, fc.constant('')],
  [8, pick('/a /q /q.scss /d /a.scss /_a /s/q /s/a /c++/q.scss')],
  [2, pick('/ /a%20b /v1.2 /$& /q.css /main /src/a /d/ /qq /index /.q')],
);
