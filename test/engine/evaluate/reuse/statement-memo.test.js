// What a replay of statements checks and brings back.
import test from 'ava';
import { StatementMemo } from '#src/engine/evaluate/reuse/statement-memo.js';
import { Compiler } from '#src/engine/index.js';
import { MAX_OUTPUT_NODES } from '#src/engine/source/limits.js';
import { askingHost } from '../../../helpers/asking-host.js';
import { matchesFirstBuild, observe } from '../../../helpers/history.js';

test(
  'replayed rules can be extended, and can extend',
  matchesFirstBuild,
  { main: '@import "lib"; c { d: e; } f { @extend a; }', lib: 'a { @extend c; }' },
  {},
  { main: '@import "lib"; c { d: e; }' },
);

test(
  'a file that is imported twice is extended twice',
  matchesFirstBuild,
  { main: '@import "lib"; x { @extend a; } y { @extend a; } @import "lib";', lib: 'a { b: c; }' },
  { main: '@import "lib";' },
  { main: '@import "lib"; x { @extend a; } y { @extend a; } @import "lib";' },
);

test(
  'a replayed file warns again, with the present trace',
  matchesFirstBuild,
  { main: '@import "lib";', lib: '@mixin m { @warn w; } @include m;' },
  { main: '\n@import "outer";', outer: '@import "lib";' },
);

test(
  'a warning that was a repeat when it was recorded is shown when it is the first',
  matchesFirstBuild,
  { main: '@import "lib", "a", "b";', lib: '@function f($x) { @return ($x/2); }', a: '$a: f(1);', b: '$b: f(2);' },
  { main: '@import "lib", "b";' },
);

test(
  'a deprecated built-in warns in each recording',
  matchesFirstBuild,
  { main: '@import "lib", "a", "b";', lib: '@function f($x) { @return nth($x, 1); }', a: '$a: f(1);', b: '$b: f(2);' },
  { main: '@import "lib", "b";' },
);

test(
  'warnings are counted afresh in each compile',
  matchesFirstBuild,
  { main: '$a: (1/2);\n$a: (1/2);\n$a: (1/2);\n$a: (1/2);\n$a: (1/2);\n$a: (1/2);\n$a: (1/2);\n' },
  {},
);

test(
  'a replayed @extend that proves wrong has the present trace',
  matchesFirstBuild,
  { main: '@import "lib";', lib: '@mixin m { @media print { a { @extend b !optional; } } } @include m;' },
  { main: '\n@import "lib"; b { c: d; }', fails: true },
);

test(
  'a replay reports the files that it loaded',
  matchesFirstBuild,
  { main: '@import "outer";', outer: '@import "inner";', inner: 'a { b: c; }' },
  {},
);

test(
  'a replay checks the files that it loaded',
  matchesFirstBuild,
  { main: '@import "outer";', outer: '@import "inner";', inner: 'a { b: 1; }' },
  { inner: 'a { b: 2; }' },
);

test(
  'a replay fails to load a file that is gone',
  matchesFirstBuild,
  { main: '@import "outer";', outer: '@import "inner";', inner: '' },
  { inner: null, fails: true },
);

test(
  'a replay does not hide a loop of loads',
  matchesFirstBuild,
  { main: '@use "a";', a: '@use "b";', b: '' },
  { entry: 'b', options: { preludes: ['@use "a";'] }, fails: true },
);

test(
  'an entry that failed leaves no file marked as loading',
  matchesFirstBuild,
  { main: '@import "a";', a: '@error e;', fails: true },
  { a: '' },
);

test(
  'an entry that failed leaves no calls, configuration or @supports open',
  matchesFirstBuild,
  {
    main: '@use "a" with ($x: 1);',
    a: '@function f() { @error e; } @supports (a: f()) { b { c: d; } } $x: 0 !default;',
    fails: true,
  },
  { main: '$x: 2 !default; @warn w; a { b: $x calc(1px + 1px); }' },
);

test(
  "an entry does not have the last one's CSS or modules",
  matchesFirstBuild,
  { main: '@use "a"; b { c: d; }', a: 'e { f: g; }' },
  { main: 'h { i: j; }' },
);

test(
  'a glob import sees a new match',
  matchesFirstBuild,
  { main: '@import "all";', all: '@import "parts/*";', 'parts/a': 'a { b: c; }', options: { globImports: true } },
  { 'parts/b': 'd { e: f; }', options: { globImports: true } },
);

test(
  'a file that is loaded again after another took its place is listed once',
  matchesFirstBuild,
  {
    main: '@import "lib", "a";',
    a: '@include load;',
    b: '@include load;',
    lib: '@use "sass:meta"; @mixin load { @include meta.load-css("x"); }',
    'one/x': '',
    'two/x': '',
    options: { loadPaths: ['/one'] },
  },
  { options: { loadPaths: ['/two'] } },
  { main: '@import "lib", "a"; b { @include load; }', options: { loadPaths: ['/one'] } },
);

test(
  'a file is own or a dependency as the present load finds it',
  matchesFirstBuild,
  { main: '@import "lib/a";', 'lib/a': '$x: (1/2);', options: { quietDeps: true } },
  { main: '@import "a";', options: { quietDeps: true, loadPaths: ['/lib'] } },
);

test(
  'a nested import is not replayed',
  matchesFirstBuild,
  { main: '@import "v"; a { $y: $x; b { @import "p"; } }', v: '$x: 1;', p: '@debug $y;' },
  { v: '$x: 2;' },
);

test(
  'a selector is nested anew under another parent',
  matchesFirstBuild,
  { main: '@import "lib"; a { @include m; }', lib: '@mixin m { b { c: d; } }' },
  { main: '@import "lib"; e { @include m; }' },
);

const compile = (main) => observe(new Compiler(), { '/main.scss': main }, 'main', { reuse: 'eager' });

test('a selector is nested anew under @at-root', (t) => {
  t.is(compile('@mixin m { b { c: d; } } a { @include m; @at-root { @include m; } }').outputs[1].css, 'a b{c:d}b{c:d}');
});

test('a selector with holes is nested anew for other text', (t) => {
  t.is(
    compile('@each $x in a, b, "[c = d]", "[g = h]" { #{$x} { e: f; } }').outputs[1].css,
    'a{e:f}b{e:f}[c=d]{e:f}[g=h]{e:f}',
  );
});

test(
  'a query with holes is parsed anew for other text',
  matchesFirstBuild,
  { main: '@import "v"; @media #{$x} { a { b: c; } }', v: '$x: print;' },
  { v: '$x: screen;' },
);

test(
  'a selector that warns is parsed each time',
  matchesFirstBuild,
  { main: '#{"[a]b"} { c: d; }' },
  { main: '#{"[a]b"} { c: e; }' },
);

test(
  'a selector that was parsed for a rule is parsed anew for @extend',
  matchesFirstBuild,
  { main: 'a { :is(&) { b: c; } }' },
  { main: 'a { @extend :is(&) !optional; }', fails: true },
);

test('a file has other code in each module that imports it', matchesFirstBuild, {
  main: '@use "a"; @use "b"; c { d: a.$x b.$x; }',
  a: '@import "p";',
  b: '@import "p";',
  p: '$x: 1;',
});

test('replayed CSS counts towards the limit on output', (t) => {
  const { error } = compile(
    `@mixin m { @for $i from 0 to 1000 { @a; } } @for $i from 0 through ${MAX_OUTPUT_NODES / 1000} { @include m; } @error unreached;`,
  );
  t.regex(error.message, /past the limit/);
});

test('a load is repeated from where the entry now lies, and warns as it now must', (t) => {
  const compiler = new Compiler();
  const files = { '/a/_p.scss': 'a { b: 1; }', '/b/_p.scss': 'a { b: 2; }' };
  const build = (fallbackFolder, loadPaths) => {
    const entry = {
      kind: 'text',
      text: '@use "sass:meta"; @include meta.load-css("p");',
      syntax: 'scss',
      fallbackFolder,
    };
    const options = {
      host: askingHost(files),
      workingFolder: fallbackFolder,
      loadPaths,
      outputs: [{ style: 'compressed' }],
    };
    const { outputs, diagnostics } = compiler.compile(entry, options);
    return [outputs[0].css, diagnostics.length];
  };
  t.deepEqual(
    [build('/a', ['/a']), build('/a', []), build('/b', []), build('/b', ['/b'])],
    [
      ['a{b:1}', 0],
      ['a{b:1}', 1],
      ['a{b:2}', 1],
      ['a{b:2}', 0],
    ],
  );
});

const IMPORTED_AGAIN = {
  lib: '@function f() { @return 1; } @mixin m { a: b; }',
  take: '@use "sass:meta"; $taken: append($taken, meta.get-function(f) meta.get-mixin(m), comma);',
  main: `$taken: ();
    @import "lib", "take", "take", "lib", "take", "lib", "lib", "take", "take";
    a { @each $each in $taken { @for $at from 1 through 2 {
      $first: null;
      @for $other from length($taken) through 1 { @if nth(nth($taken, $other), $at) == nth($each, $at) { $first: $other; } }
      b: $first;
    } } }`,
};

test('a function or a mixin equals only those of the same import', (t) => {
  const files = Object.fromEntries(Object.entries(IMPORTED_AGAIN).map(([name, text]) => [`/${name}.scss`, text]));
  for (const reuse of ['none', 'calls', 'all', 'eager']) {
    const compiler = new Compiler();
    for (let round = 0; round < 3; round++) {
      const { outputs } = observe(compiler, files, 'main', { reuse });
      t.is(outputs[1].css.replace(/\D/g, ''), '1111334444', reuse);
    }
  }
});

test(
  'a replayed import declares another function once the last was taken as a value',
  matchesFirstBuild,
  { ...IMPORTED_AGAIN, main: '@import "lib", "lib", "lib";' },
  IMPORTED_AGAIN,
  { main: IMPORTED_AGAIN.main.replace('"lib", "take", "take", ', '"lib", ') },
  IMPORTED_AGAIN,
);

test('a recording that an edit has replaced is let go, unless another entry used it last', (t) => {
  const compiler = new Compiler();
  const files = { '/lib.scss': 'a { b: $x; }' };
  const recorded = [];
  const { record } = StatementMemo.prototype;
  const evaluates = (entry, x) => {
    files[`/${entry}.scss`] = `@import "x${x}", "lib";`;
    files[`/x${x}.scss`] = `$x: ${x};`;
    recorded.length = 0;
    t.true(observe(compiler, files, entry, { reuse: 'all' }).ok);
    return recorded.includes('/lib.scss');
  };
  StatementMemo.prototype.record = function (vm, ...rest) {
    recorded.push([...vm.loading.keys()].at(-1).replace('file://', ''));
    return record.call(this, vm, ...rest);
  };
  const steps = [evaluates('one', 1), evaluates('one', 2), evaluates('one', 1)];
  steps.push(evaluates('two', 1), evaluates('one', 2), evaluates('two', 1));
  StatementMemo.prototype.record = record;
  t.deepEqual(steps, [true, true, true, false, true, false]);
});
