// That work is in fact reused. `interrupt` is polled as steps are taken, so its calls measure work without a clock.
import test from 'ava';
import { Compiler } from '#src/engine/index.js';
import { askingHost } from '../../../helpers/asking-host.js';

const COSTLY = '$n: 0; @for $i from 1 through 100000 { $n: $n + 1; }';

function project(files) {
  const compiler = new Compiler();
  const build = (entry, options) => {
    let polls = 0;
    const result = compiler.compile(
      { kind: 'file', path: entry },
      { host: askingHost(files), outputs: [{ style: 'compressed' }], interrupt: () => void polls++, ...options },
    );
    return { css: result.outputs?.[0].css, runs: Math.round(polls / 10), ...result };
  };
  return { files, build };
}

test('a function runs once for the same arguments', (t) => {
  const { build } = project({
    '/a.scss': `@function f($x) { ${COSTLY} @return $n + $x; } a { b: f(1) f(1) f(2) f(1); }`,
  });
  t.like(build('/a.scss'), { css: 'a{b:100001 100001 100002 100001}', runs: 2 });
});

test('without reuse it runs every time', (t) => {
  const { build } = project({ '/a.scss': `@function f() { ${COSTLY} @return $n; } a { b: f() f() f(); }` });
  t.is(build('/a.scss', { reuse: 'none' }).runs, 3);
});

test('a function runs again when a variable that it read has changed', (t) => {
  const { build } = project({
    '/a.scss': `$g: 1; @function f() { ${COSTLY} @return $g; } a { b: f() f(); $g: 2 !global; c: f(); }`,
  });
  t.like(build('/a.scss'), { css: 'a{b:1 1;c:2}', runs: 2 });
});

test('a function that calls unique-id() runs every time', (t) => {
  const { build } = project({ '/a.scss': `@function f() { ${COSTLY} @return unique-id(); } a { b: f() == f(); }` });
  t.like(build('/a.scss'), { css: 'a{b:false}', runs: 2, random: true });
});

test('entries pay once for a module that they share, in whatever order they load it', (t) => {
  const { build } = project({
    '/_base.scss': '$unit: 1px;',
    '/_lib.scss': `@use "base"; ${COSTLY} lib { n: $n * base.$unit; }`,
    '/a.scss': '@use "lib";',
    '/b.scss': '@use "base"; @use "lib"; b { @extend lib; }',
  });
  t.like(build('/a.scss'), { css: 'lib{n:100000px}', runs: 1 });
  t.like(build('/b.scss'), { css: 'lib,b{n:100000px}', runs: 0 });
});

test('a configured module is reused while the entry below its @use changes', (t) => {
  const { files, build } = project({
    '/_lib.scss': `$gap: 1px !default; ${COSTLY} lib { gap: $gap; }`,
    '/a.scss': '@use "lib" with ($gap: 2px);\n',
  });
  build('/a.scss');
  files['/a.scss'] += 'a { b: c; }';
  t.like(build('/a.scss'), { css: 'lib{gap:2px}a{b:c}', runs: 0 });
});

test('an edit costs nothing for the imports and includes before it', (t) => {
  const { files, build } = project({
    '/_lib.scss': `${COSTLY} @mixin all { ${COSTLY} lib { n: $n; } }`,
    '/_mine.scss': 'a { b: 1; }',
    '/a.scss': '@import "lib"; @include all; @import "mine";',
  });
  t.is(build('/a.scss').runs, 2);
  files['/_mine.scss'] = 'a { b: $n; }';
  t.like(build('/a.scss'), { css: 'lib{n:100000}a{b:100000}', runs: 0 });
});

test('entries that differ in a variable share the includes that do not read it', (t) => {
  const { build } = project({
    '/_lib.scss': `@mixin grid($x) { ${COSTLY} .#{$x} { n: $n; } } a { b: $tone; } @media print { @include grid(g); }`,
    '/a.scss': '$tone: red; @import "lib";',
    '/b.scss': '$tone: tan; @import "lib";',
  });
  t.is(build('/a.scss').runs, 1);
  t.like(build('/b.scss'), { css: 'a{b:tan}@media print{.g{n:100000}}', runs: 0 });
});

test('a changed variable costs nothing in the modules that do not read it', (t) => {
  const { files, build } = project({
    '/_colors.scss': '$tone: red;',
    '/_grid.scss': `@use "colors" as *; @use "colors"; ${COSTLY} grid { n: $n; }`,
    '/a.scss': '@use "colors"; @use "grid"; a { b: colors.$tone; }',
  });
  build('/a.scss');
  files['/_colors.scss'] = '$tone: tan;';
  t.like(build('/a.scss'), { css: 'grid{n:100000}a{b:tan}', runs: 0 });
});

test('from its second change on, a variable costs only the statements that read it', (t) => {
  const { files, build } = project({
    '/_lib.scss': `a { b: $tone; } grid { ${COSTLY} n: $n; }`,
    '/a.scss': '@import "tone", "lib";',
  });
  const runs = ['red', 'tan', 'blue'].map((tone) => {
    files['/_tone.scss'] = `$tone: ${tone};`;
    return build('/a.scss').runs;
  });
  t.deepEqual(runs, [1, 1, 0]);
});

test('a replayed warning has the trace of the present call', (t) => {
  const { build } = project({
    '/a.scss': `@function f() { ${COSTLY} @warn w; @return 1; }\n$a: f();\n@mixin m { $b: f(); }\n@include m;`,
  });
  const { runs, diagnostics } = build('/a.scss');
  t.is(runs, 1);
  t.deepEqual(
    diagnostics.map(({ trace }) => trace.map(({ line, member }) => `${line + 1} ${member}`)),
    [
      ['1 f()', '2 root stylesheet'],
      ['1 f()', '3 m()', '4 root stylesheet'],
    ],
  );
});

test('a host function is called in every compile', (t) => {
  const { build } = project({
    '/_lib.scss': '@function f() { @return host(1); } a { b: f() f(); }',
    '/a.scss': '@use "lib";',
  });
  let calls = 0;
  const functions = [{ signature: 'host($x)', run: (args) => (calls++, args[0]) }];
  build('/a.scss', { functions, reuse: 'eager' });
  build('/a.scss', { functions, reuse: 'eager' });
  t.is(calls, 4);
});

test('an entry replays the body that it had as a module', (t) => {
  const { build } = project({ '/index.scss': '@use "part";', '/part.scss': `${COSTLY} a { b: $n; }` });
  t.is(build('/index.scss', { reuse: 'files' }).runs, 1);
  t.like(build('/part.scss', { reuse: 'last' }), { css: 'a{b:100000}', runs: 0 });
});

test('a module that sets a variable with !global is replayed whatever that held', (t) => {
  const { build } = project({
    '/none.scss': '',
    '/bem.scss': '@use "none" as *; $block: null; @mixin block($name) { $block: $name !global; .#{$block} { a: b; } }',
    '/first.scss': '@use "bem"; @include bem.block(first);',
    '/second.scss': `@use "bem"; ${COSTLY} @include bem.block(second);`,
    '/both.scss': '@use "first"; @use "second";',
    '/one.scss': '@use "bem"; @use "second";',
  });
  t.is(build('/both.scss', { reuse: 'files' }).runs, 1);
  t.like(build('/one.scss', { reuse: 'files' }), { css: '.second{a:b}', runs: 0 });
});
