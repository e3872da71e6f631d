import test from 'ava';
import { compilesTo, failsWith } from '../../../helpers/compile.js';
import { matchesFirstBuild } from '../../../helpers/history.js';

const options = { language: '1.105' };
const USES = '@use "sass:map"; @use "sass:meta";\n';
const MODULE = '$a: 1 !default; @function f() { @return $a } @mixin g { h: $a } m { n: $a }';
const project = (entry) => ({ 'input.scss': USES + entry, '_m.scss': MODULE });

test('meta.load() writes no CSS', compilesTo, project('$m: meta.load("m");'), '', options);
test(
  'meta.css() writes a copy each time, where it stands',
  compilesTo,
  project('$m: meta.load("m", (a: 2)); @include meta.css($m); x { @include meta.css($m) }'),
  'm{n:2}x m{n:2}',
  options,
);
test(
  'a module is the same value however it was got',
  compilesTo,
  project('@use "m" as n; x { y: meta.load("m") == meta.get-module("n") meta.inspect(meta.get-module("n")) }'),
  'm{n:1}x{y:true get-module("m")}',
  options,
);
test(
  'a module is taken wherever a namespace is',
  compilesTo,
  project(`$m: meta.load("m");
    x {
      y: meta.call(meta.get-function("f", $module: $m)) meta.global-variable-exists("a", $m) map.keys(meta.module-mixins($m));
      @include meta.apply(meta.get-mixin("g", $m));
    }`),
  'x{y:1 true "g";h:1}',
  options,
);
test('a module is no CSS value', failsWith, project('x { y: meta.load("m") }'), /meta\.css\(\)/, '2:8', options);
test(
  'a variable that is not configurable is refused',
  failsWith,
  project('$m: meta.load("m", (z: 1));'),
  /\$z/,
  '2:5',
  options,
);
test(
  'below its level, meta.load() names the level',
  failsWith,
  project('$m: meta.load("m");'),
  /--language=1\.105/,
  '2:5',
);
test('so does meta.css()', failsWith, project('@include meta.css(1);'), /--language=1\.105/, '2:1');
test('below its level, load() is plain CSS', compilesTo, 'a { b: load("m") }', 'a{b:load("m")}');

const READS_A = `${USES}@function a() { @return map.get(meta.module-variables(meta.load("m")), "a") }`;

test(
  'a function that loads a module sees it change',
  matchesFirstBuild,
  { lib: READS_A, m: '$a: 1;', main: '@use "lib"; x { y: lib.a() lib.a() lib.a() }', options },
  { options },
  { m: '$a: 2;', options },
  { m: null, fails: true, options },
);
test(
  'a function that loads a module loads it in every entry',
  matchesFirstBuild,
  { lib: READS_A, m: '$a: 1;', main: '@use "m"; @use "lib"; x { y: lib.a() }', options },
  { other: '@use "m"; @use "lib"; z { y: lib.a() }', entry: 'other', options },
);
test('a function tells modules apart', matchesFirstBuild, {
  m: '$a: 1;',
  n: '$a: 2;',
  main: `${USES}@function a($m) { @return meta.inspect($m) } x { y: a(meta.load("m")) a(meta.load("n")) }`,
  options,
});
test(
  'a module that is first loaded in @supports is the same as anywhere',
  matchesFirstBuild,
  { m: 'a { b: calc(1px + 1px) }', main: `${USES}@use "m";`, options },
  { main: `${USES}@supports (a: meta.type-of(meta.load("m"))) { b { c: d } } @include meta.load-css("m");`, options },
);
