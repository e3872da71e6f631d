// When a call of a function may be replayed.
import test from 'ava';
import { Compiler } from '#src/engine/index.js';
import { matchesFirstBuild, observe } from '../../../helpers/history.js';

test('arguments that are equal but print differently are different calls', matchesFirstBuild, {
  main: '@function f($x) { @return $x; } a { b: f(a) f("a") f(red) f(#f00) f(1in) f(1px); }',
});

test('a call depends on the variables that it read', matchesFirstBuild, {
  main: '$x: 1; @function f() { @return $x; } a { b: f(); $x: 2 !global; c: f(); }',
});

test('a replayed call passes its reads to its caller', matchesFirstBuild, {
  main: '$x: 1; @function f() { @return $x; } @function g() { @return f(); } a { b: f() g(); $x: 2 !global; c: g(); }',
});

test('a replayed call warns again', matchesFirstBuild, {
  main: '@function f() { @warn w; @return 1; } a { b: f() f(); }',
});

test('a call that reads & is not replayed', matchesFirstBuild, {
  main: '@function f() { @return &; } a { b: f(); } c { d: f(); }',
});

test('a call that writes a global is not replayed', matchesFirstBuild, {
  main: '$x: 0; $y: 0; @function set() { $x: $y !global; @return 1; } @function f() { @return set(); }\n$a: f();\n$y: 0;\n$a: f(); a { b: $x; }',
});

test('a call in @supports keeps its calculations as written', matchesFirstBuild, {
  main: '@function f() { @return calc(1px + 2px); } a { b: f(); } @supports (a: f()) { c { d: f(); } }',
});

test('a local function sees the present value of a local variable', matchesFirstBuild, {
  main: 'a { $x: 1; b { @function f() { @return $x; } c: f(); $x: 2; d: f(); } }',
});

test('a function that may write a global is told apart by all its arguments', matchesFirstBuild, {
  main: '$x: 0; @function f($a, $b) { @if false { $x: 1 !global; } @return $b; } @each $b in 1, 2 { a { b: f(0, $b); } }',
});

test('a local function that is called as a value sees the present value of a local variable', matchesFirstBuild, {
  main: '@use "sass:meta"; @function run($f) { @return meta.call($f); } a { $x: 1; b { @function f() { @return $x; } $f: meta.get-function(f); c: run($f); $x: 2; d: run($f); } }',
});

test('each run makes its local functions anew', matchesFirstBuild, {
  main: '@use "sass:meta"; $f: null; @import "p"; $first: $f; @import "p"; b { c: $f == $first; }',
  p: '@at-root { @function f() { @return 1; } $f: meta.get-function(f) !global; }',
  options: { quiet: true },
});

test('a local mixin that is applied as a value sees the present value of a local variable', matchesFirstBuild, {
  main: '@use "sass:meta"; @mixin run($m) { @include meta.apply($m); } @at-root { $x: 1; @at-root { @mixin m { @debug $x; } $m: meta.get-mixin(m); @include run($m); $x: 2; @include run($m); } }',
});

test('a call depends on the variables of a module that it listed', matchesFirstBuild, {
  main: '@use "sass:meta"; @use "lib"; @function f() { @return meta.inspect(meta.module-variables(lib)); } a { b: f(); lib.$x: 2; c: f(); }',
  lib: '$x: 1;',
});

test('a call depends on a variable that it read through a namespace', matchesFirstBuild, {
  main: '@use "lib"; @function f() { @return lib.$x; } a { b: f(); lib.$x: 2; c: f(); }',
  lib: '$x: 1;',
});

test('a call depends on a variable that it read through "as *"', matchesFirstBuild, {
  main: '@use "lib" as *; @function f() { @return $x; } a { b: f(); $x: 2 !global; c: f(); }',
  lib: '$x: 1;',
});

test(
  'a call depends on the functions that it called',
  matchesFirstBuild,
  { main: '@import "lib"; @function f() { @return g(); } a { b: f(); }', lib: '@function g() { @return 1; }' },
  { lib: '@function g() { @return 2; }' },
);

const css = (text) => observe(new Compiler(), { '/main.scss': text }, 'main', { reuse: 'eager' }).outputs[1].css;

test('a call that draws a random number is not replayed', (t) => {
  t.is(css('@function f() { @return random(); } a { b: f() == f() and f() == f(); }'), 'a{b:false}');
});

test('a call that makes a unique id is not replayed', (t) => {
  t.is(css('@function f() { @return unique-id(); } a { b: f() == f(); }'), 'a{b:false}');
});
