// When a module, or an import that loads modules, may be replayed.
import test from 'ava';
import { matchesFirstBuild } from '../../../helpers/history.js';

test(
  'a module exports a variable that is no longer set in another',
  matchesFirstBuild,
  { main: '@use "lib"; a { b: lib.$x; }', lib: '@use "a" as *; $x: 1px; @use "b";', a: '$x: 0;', b: '', fails: true },
  { a: '' },
  { a: '$x: 0;', fails: true },
);

test(
  'a module depends on its configuration',
  matchesFirstBuild,
  { main: '@use "lib" with ($x: a);\n', lib: '$x: 0 !default; a { b: $x; }' },
  { main: '@use "lib";' },
  { main: '@use "lib" with ($x: a);\n' },
  { main: '@use "lib" with ($x: a );\n' },
  { main: '\n@use "lib" with ($x: a);\n' },
);

test(
  'a module depends on the values that configure it',
  matchesFirstBuild,
  { main: '@use "v"; @use "lib" with ($x: v.$x + 1);', v: '$x: 1;', lib: '$x: 0 !default; a { b: $x; }' },
  { v: '$x: 2;' },
);

test(
  'a file that a configured module imports takes the configuration',
  matchesFirstBuild,
  { main: '@use "lib";', lib: '@import "p";', p: '$x: 0 !default; a { b: $x; }' },
  { main: '@use "lib" with ($x: 1);' },
  { main: '@use "lib" with ($x: 2);' },
);

test(
  'a variable is configured in every compile',
  matchesFirstBuild,
  { main: '@use "lib" with ($x: 1);', lib: '@import "p"; $x: 0 !default; a { b: $x; }', p: '' },
  { main: '@use "lib" with ($x: 2);' },
);

test(
  'a module has the present CSS of those that it uses',
  matchesFirstBuild,
  { main: '@use "lib";', lib: '@use "a";', a: 'a { b: 1; }' },
  { a: 'a { b: 2; }' },
);

test(
  'a module has the present members of those that it forwards',
  matchesFirstBuild,
  { main: '@use "lib"; a { b: lib.f(); }', lib: '@forward "a";', a: '@function f() { @return 1; }' },
  { a: '@function f() { @return 2; }' },
);

test(
  'a module has the present comments above its @use rules',
  matchesFirstBuild,
  { main: '@use "lib";', lib: '@use "v"; /* #{v.$x} */ @use "a";', v: '$x: 1; $y: 1;', a: 'a { b: c; }' },
  { v: '$x: 2; $y: 1;' },
);

test(
  'a module has the present comments that stay in its header',
  matchesFirstBuild,
  { main: '@use "lib";', lib: '@use "v"; /* #{v.$x} */ @use "sass:math";', v: '$x: 1;' },
  { v: '$x: 2;' },
);

test(
  'a library is not replayed whole once a part of it is loaded',
  matchesFirstBuild,
  { main: '@use "lib";', lib: '@use "a";', a: '@warn w;' },
  { main: '@use "a"; @use "lib";' },
);

test(
  'a statement depends on the module that a namespace names',
  matchesFirstBuild,
  {
    main: '@use "lib"; a { b: lib.$x + 1; } c { d: lib.f(); }',
    lib: '@forward "a";',
    a: '$x: 1; @function f() { @return 1; }',
    b: '$x: 2; @function f() { @return 2; }',
  },
  {},
  { lib: '@use "a"; @forward "b";' },
);

test(
  'a namespace is read even where its member is already known',
  matchesFirstBuild,
  {
    main: '@use "lib"; @import "v"; a { b: $v lib.$x + 1; } c { d: $v lib.f(); }',
    v: '$v: 1;',
    lib: '@forward "a";',
    a: '$x: 1; @function f() { @return 1; }',
    b: '$x: 2; @function f() { @return 2; }',
  },
  { v: '$v: 2;' },
  { lib: '@use "a"; @forward "b";' },
);

test(
  'a statement depends on the module that it asks about',
  matchesFirstBuild,
  { main: '@use "sass:meta"; @use "lib"; a { b: meta.global-variable-exists(x, lib); }', lib: '' },
  { lib: '$x: 1;' },
);

test(
  'a statement depends on the modules that are used "as *"',
  matchesFirstBuild,
  { main: '@use "lib" as *; a { b: f(); }', lib: '' },
  { lib: '@function f() { @return 1; }' },
);

test(
  'a statement depends on the modules that imports forward',
  matchesFirstBuild,
  { main: '@import "p"; a { b: f(); }', p: '@forward "lib";', lib: '' },
  { lib: '@function f() { @return 1; }' },
);

test(
  'an assignment depends on whether a module has the variable',
  matchesFirstBuild,
  { main: '@import "p"; a { b: $x; }', p: '$x: 2;', lib: '$x: 1;' },
  { main: '@use "lib" as *; @use "lib"; @import "p"; a { b: lib.$x; }' },
  { main: '@use "lib"; @import "forward", "p"; a { b: lib.$x; }', forward: '@forward "lib";' },
);

test(
  'an assignment depends on whether an import forwards the variable',
  matchesFirstBuild,
  { main: '@import "p"; a { b: $x; }', p: '$x: 2;', lib: '$x: 1;' },
  { main: '@use "lib"; @import "forward", "p"; a { b: lib.$x; }', forward: '@forward "lib";' },
);

test(
  'a !default depends on the present value',
  matchesFirstBuild,
  { main: '@use "lib"; @import "v", "p"; a { b: lib.$x; }', lib: '$x: 0;', v: 'lib.$x: 1;', p: 'lib.$x: 2 !default;' },
  { v: 'lib.$x: null;' },
);

test(
  'an assignment in control flow depends on whether the global exists',
  matchesFirstBuild,
  { main: '@use "sass:meta"; @import "v"; @if true { $x: 2; } a { b: if(meta.variable-exists(x), $x, none); }', v: '' },
  { v: '$x: 1;' },
);

test(
  'an assignment in control flow depends on whether the top level has assigned to the name',
  matchesFirstBuild,
  { main: '@use "a" as *; @import "v"; @if true { $x: 2; } a { b: $x; }', a: '$x: 0;', v: '' },
  { v: '$x: 1;' },
  { v: '' },
);

test(
  'an import that forwards is configured by the present variables',
  matchesFirstBuild,
  { main: '@import "p";', p: '@forward "lib"; $x: 0;', lib: '$x: 1 !default; a { b: $x; }' },
  { main: '$x: 2; @import "p";' },
  { main: '$x: 3; @import "p";' },
);

test(
  'an import that uses a module "as *" clashes with a new variable',
  matchesFirstBuild,
  { main: '@import "p";', p: '@use "lib" as *;', lib: '$x: 1;' },
  { main: '$x: 2; @import "p";', fails: true },
);

test(
  'comments above a @use depend on the comments of the file that loads it',
  matchesFirstBuild,
  { main: '@use "lib";', lib: '@use "a"; b { c: d; }', a: 'a { b: c; }', empty: '' },
  { main: '/* c */ @use "a"; @use "lib";' },
  { main: '@use "a"; @use "lib";' },
  { main: '/* c */ @use "a"; @use "lib";' },
  { main: '/* d */ @use "a"; @use "lib";' },
);

test(
  'a module without CSS counts as having some below moved comments',
  matchesFirstBuild,
  { main: '@use "lib";', lib: '', a: 'a { b: c; }' },
  { main: '/* c */ @use "a"; /* d */ @use "lib"; @use "lib" as again;' },
);

test(
  'an entry that was loaded as a module has its own traces, comments and extensions',
  matchesFirstBuild,
  {
    main: '/* main */ @use "part"; .m { @extend .p; }',
    part: '/* part */ @use "base"; @import "a.css"; @warn w; .p { @extend %b; a: b; }',
    base: '%b { c: d; }',
  },
  { entry: 'part' },
  { entry: 'main' },
  { entry: 'part', base: '@use "part";', fails: true },
);

test(
  'an entry that was loaded as a module still has its preludes',
  matchesFirstBuild,
  { main: '@use "part";', part: '$x: 1 !default; a { b: $x; }', options: { preludes: ['$x: 2;'] } },
  { entry: 'part', options: { preludes: ['$x: 2;'] } },
);

const SETS_X = '@mixin set { $x: 1 !global; }';

test(
  'an assignment depends on whether its variable was defined',
  matchesFirstBuild,
  { main: '$x: 0; @import "part";', part: `${SETS_X} @include set;` },
  { main: '@import "part";' },
);

test(
  'a value that is read after the test for its variable is checked',
  matchesFirstBuild,
  { main: '$x: 1; @import "part"; a { b: $x; }', part: '@mixin add { $x: $x + 1 !global; } @include add;' },
  { main: '$x: 2; @import "part"; a { b: $x; }' },
);

test(
  'a recording has the tests for variables of those replayed inside it',
  matchesFirstBuild,
  { main: '$x: 0; @import "part";', part: `${SETS_X} @include set;`, outer: '@import "part";' },
  { main: '$x: 0; @import "outer";' },
  { main: '@import "outer";' },
);
