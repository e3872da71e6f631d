// Compiles in which the project is at Sass 2 and a library at 1, and the keys that must tell levels apart.
import test from 'ava';
import { Compiler } from '#src/engine/index.js';
import { askingHost } from '../../helpers/asking-host.js';
import { compileFresh, compileWith } from '../../helpers/checkpoints.js';
import { compilesTo, failsWith, warningsOf } from '../../helpers/compile.js';
import { matchesFirstBuild } from '../../helpers/history.js';

const USES = '@use "sass:list"; @use "sass:meta";';
const MIXED = { language: '2', loadPaths: ['node_modules'] };
const mixed = (library, entry) => ({ 'node_modules/_kit.scss': USES + library, 'input.scss': USES + entry });
const mixesTo = test.macro((t, library, entry, css) => compilesTo.exec(t, mixed(library, entry), css, MIXED));

test(
  'a mixin, its defaults, its content and a "with" each follow their own file',
  mixesTo,
  '$a: 0 !default; @mixin m($b: (6/2)) { a: $a; b: $b; @content }',
  '@use "kit" with ($a: (6/2)); x { @include kit.m { c: (6/2) } }',
  'x{a:6/2;b:3;c:6/2}',
);
test(
  'an imported file keeps its level in the scope that it shares',
  mixesTo,
  '$b: darken($a, 10%);',
  '$a: red; @import "kit"; x { b: $b; c: darken($a, 10%) }',
  'x{b:#c00;c:darken(red, 10%)}',
);
test(
  'a list that is passed to a library is not turned into a quotient',
  mixesTo,
  '@function kind($a) { @return meta.type-of($a) }',
  '@use "kit"; x { y: kit.kind(6/2) }',
  'x{y:list}',
);
test('a number from a library keeps its slash, and decays as it would there', (t) => {
  const files = mixed('$font: 12px/2 a;', '@use "kit"; x { y: kit.$font; z: list.nth(kit.$font, 1) }');
  compilesTo.exec(t, files, 'x{y:12px/2 a;z:6px}', MIXED);
  t.deepEqual(warningsOf(files, MIXED), []);
});
test(
  'which functions exist follows the file that asks',
  mixesTo,
  '$has: meta.function-exists("darken") meta.function-exists("feature-exists", "meta");',
  '@use "kit"; x { y: kit.$has; z: meta.function-exists("darken") meta.function-exists("feature-exists", "meta") }',
  'x{y:true true;z:false false}',
);
test(
  'a built-in function runs at the level at which it was got',
  mixesTo,
  '$darken: meta.get-function("darken"); $abs: meta.get-function("abs");',
  '@use "kit"; x { y: meta.call(kit.$darken, red, 10%) meta.call(kit.$abs, -1%) meta.call(meta.get-function("abs"), -1%) }',
  'x{y:#c00 1% abs(-1%)}',
);
test(
  "a library's leading combinator is not an error of the project",
  mixesTo,
  '@mixin m { > a { @content } }',
  '@use "kit"; @include kit.m { b { c: d } }',
  '>a b{c:d}',
);
test(
  "the project's own is, wherever it is included",
  failsWith,
  mixed('@mixin m { @content }', '@use "kit";\n@include kit.m { > b { c: d } }'),
  /starts with a combinator/,
  '2:18',
  MIXED,
);
test(
  'a sass: module may be forwarded at both levels',
  mixesTo,
  '@forward "sass:math";',
  '@forward "kit"; @forward "sass:math"; x { y: z }',
  'x{y:z}',
);

test('a remembered call tells the levels of a built-in function apart', matchesFirstBuild, {
  'node_modules/kit': `${USES} $abs: meta.get-function("abs");`,
  main: `${USES} @use "node_modules/kit"; @function of($f) { @return meta.call($f, -1%) }
    a { b: of(kit.$abs) of(meta.get-function("abs")) }`,
  options: { language: '2' },
});

const HALF = 'a { b: (6/2) }';

function cssOf(compiler, files, links, options) {
  const outputs = [{ style: 'compressed' }];
  const host = askingHost(files, links);
  return compiler.compile({ kind: 'file', path: '/app/main.scss' }, { host, outputs, reuse: 'eager', ...options })
    .outputs[0].css;
}

test('a package has the level of the place where it really lies', (t) => {
  const files = {
    '/app/main.scss': '@use "node_modules/kit/a";',
    '/store/node_modules/kit/_a.scss': HALF,
    '/workspace/kit/_a.scss': HALF,
  };
  const compiler = new Compiler();
  const linkedTo = (folder) => cssOf(compiler, files, { '/app/node_modules/kit': folder }, { language: '2' });
  t.is(linkedTo('/store/node_modules/kit'), 'a{b:3}');
  t.is(linkedTo('/workspace/kit'), 'a{b:6/2}');
  t.is(linkedTo('/store/node_modules/kit'), 'a{b:3}');
});

test('the innermost project that holds a file gives its level', (t) => {
  const files = {
    '/app/main.scss': '@use "old/a"; @use "older/b";',
    '/app/old/_a.scss': HALF,
    '/app/older/_b.scss': HALF,
  };
  const projectLanguages = [
    { folder: '/app', language: '2' },
    { folder: '/app/old', language: '1.102' },
  ];
  t.is(cssOf(new Compiler(), files, {}, { language: '2', projectLanguages }), 'a{b:3}a{b:6/2}');
});

test('where all files have one level, the host is not asked where they lie', (t) => {
  const { asked } = compileFresh({ '/main.scss': HALF }, '/main.scss', { language: '1.109' });
  t.deepEqual(asked, ['read /main.scss']);
});

const LIBRARY = `${USES} $z: 0; $abs: meta.get-function("abs"); $type: meta.get-function("type-of", $module: "meta");
  @function half($n) { @return ($n/2) } a { b: -$z half(6) }`;
const ENTRY =
  '@use "sass:meta"; @use "node_modules/kit";\nc { d: kit.half(8) meta.call(kit.$abs, -1%) meta.call(kit.$type, 1) }';
const CHOICES = [
  {},
  { language: '1.109' },
  { language: '2' },
  { language: '2', dependencyLanguage: '2' },
  { language: '2', projectLanguages: [{ folder: '/', language: '1.109' }] },
  {},
];

test(
  'parsed files and recordings serve only their own level',
  matchesFirstBuild,
  ...CHOICES.map((options) => ({ 'node_modules/kit': LIBRARY, main: ENTRY, options })),
);

test('checkpoints serve only their own level, and keep that of a function', (t) => {
  const records = new Map();
  for (const options of CHOICES) {
    for (const ending of ['', 'e { f: g }']) {
      const files = { '/node_modules/kit.scss': LIBRARY, '/main.scss': ENTRY.replace('\n', `\n${ending}`) };
      const { seen, resumption } = compileWith(records, files, '/main.scss', options);
      t.deepEqual(seen, compileFresh(files, '/main.scss', options));
      if (ending !== '') t.is(resumption.kind, 'resumed');
    }
  }
});

test('a checkpoint knows what a function loaded', (t) => {
  const records = new Map();
  const library = `${USES} @function load() { @return meta.module-variables(meta.load("m")) } $all: load(); $m: null;`;
  const steps = [
    ['$a: 1;', 'x { y: meta.inspect(lib.$all) }'],
    ['$a: 1;', 'x { y: meta.inspect(lib.$all meta.get-module("lib") meta.load("m")) }'],
    ['$a: 2;', 'x { y: meta.inspect(lib.$all) }'],
    ['$a: 2; b { c: d }', 'lib.$m: meta.load("m"); x { y: z }'],
    ['$a: 2; b { c: d }', 'lib.$m: meta.load("m"); x { y: z } @include meta.css(lib.$m);'],
  ];
  for (const [module, rest] of steps) {
    const files = { '/lib.scss': library, '/m.scss': module, '/main.scss': `${USES} @use "lib"; ${rest}` };
    const fresh = compileFresh(files, '/main.scss', { language: '1.105' });
    t.true(fresh.ok);
    t.deepEqual(compileWith(records, files, '/main.scss', { language: '1.105' }).seen, fresh);
  }
});
