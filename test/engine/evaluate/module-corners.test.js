// Which member a name means, where modules forward, hide and import one another. The `sass` package is the judge.
import test from 'ava';
import { agreesWithSass, alwaysAgreesWithSass } from '../../helpers/agreement.js';
import { moduleProject } from '../../helpers/module-programs.js';

// A longer search finds the differences that docs/compatibility.md lists under "Modules".
test('generated projects give what Dart Sass gives', alwaysAgreesWithSass, moduleProject, {
  count: 150,
  minCompiled: 0.4,
  errorPlaces: false,
});

const LIB = '$a: lib; $b: lib; @function f() { @return lib } @function g() { @return lib }';
const project = (entry, files) => ({ 'input.scss': entry, 'lib.scss': LIB, 'fwd.scss': '@forward "lib";', ...files });

test(
  'a variable that hides a forwarded one is no conflict',
  agreesWithSass,
  project('@use "all"; x { y: all.$a }', {
    'all.scss': '@forward "lib"; @forward "theme";',
    'theme.scss': '@forward "lib"; $a: theme; $own: 1;',
  }),
);
test(
  'nor is it one between modules used "as *"',
  agreesWithSass,
  project('@use "lib" as *; @use "theme" as *; x { y: $a }', { 'theme.scss': '@forward "lib"; $a: theme;' }),
);
test(
  'two variables of one module are no conflict',
  agreesWithSass,
  project('@use "all"; x { y: all.$p-a }', {
    'all.scss': '@forward "two"; @forward "two" as p-*;',
    'two.scss': '$a: 1; $p-a: 2;',
  }),
);
test(
  'variables of two modules are a conflict',
  agreesWithSass,
  project('@forward "lib"; @forward "other";', { 'other.scss': '$a: lib;' }),
);

for (const [rule, own] of [
  ['', '$a: theme; @function f() { @return theme }'],
  ['', '$b: theme; @function g() { @return theme }'],
  ['', '$a: theme; $new: 1; @function f() { @return theme }'],
  [' hide z', '$a: theme; @function f() { @return theme }'],
  [' show $a, $b, f, g', '$a: theme; @function f() { @return theme }'],
]) {
  test(
    `overrides are forwarded again as in Dart Sass: ${own}${rule}`,
    agreesWithSass,
    project('@use "all"; x { y: all.$a all.$b all.f() all.g() }', {
      'all.scss': `@forward "theme"${rule};`,
      'theme.scss': `@forward "fwd"; ${own}`,
    }),
  );
}

test(
  'a global outranks what a nested @import forwards',
  agreesWithSass,
  project('$a: top; @function f() { @return top } x { @import "fwd"; y: $a $b f() g() }'),
);
test(
  'what a nested @import forwards replaces the locals of its block, until the block ends',
  agreesWithSass,
  project('x { $a: outer; z { $b: inner; @import "fwd"; y: $a $b } y: g() variable-exists(b) }'),
);
test(
  'a file with @use keeps what its own imports forward from the block that imports it',
  agreesWithSass,
  project('x { @import "own"; y: variable-exists(a) h() }', {
    'own.scss': '@use "sass:math"; @import "fwd"; @function h() { @return $a }',
  }),
);
for (const header of ['', '@use "sass:math";']) {
  test(
    `a global ${header ? 'outranks' : 'yields to'} a member of a nested @import ${header ? 'with' : 'without'} a @use rule`,
    agreesWithSass,
    project(
      '@function f() { @return top } @mixin m { m: top } ' +
        'x { @import "own"; y: f() g(); @include m; z { y: f() } @mixin late { y: f() } @include late }',
      {
        'own.scss': `${header} @function f() { @return own } @function g() { @return own } @mixin m { m: own } o { p: f() }`,
      },
    ),
  );
}
test(
  'an assignment reaches a variable that a nested @import forwards',
  agreesWithSass,
  project(
    '@use "lib"; x { @import "fwd"; $a: local; $b: global !global; y: global-variable-exists(a) } x { y: lib.$a lib.$b }',
  ),
);
test(
  'control flow assigns to a global once the top level has assigned to that name in another module',
  agreesWithSass,
  project('@use "lib" as *; @use "lib"; $a: top; @if true { $a: branch; $b: branch } x { y: $a $b lib.$a }'),
);
