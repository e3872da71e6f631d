import test from 'ava';
import { becomes, isBlocked, KIT } from '../../helpers/modules-migration.js';

test(
  'each file loads what it needs, through an index where there is one',
  becomes,
  {
    'app.scss': '@import "base/index", "card";\n',
    'base/_index.scss': '@import "vars";\n@import "mixins";\n',
    'base/_vars.scss': '$gap: 1px;\n',
    'base/_mixins.scss': '@mixin pad { padding: $gap; }\n',
    '_card.scss': '// Cards\na { @include pad; }\n',
  },
  {
    'app.scss': '@use "base/index";\n@use "card";\n',
    'base/_index.scss': '@forward "vars";\n@forward "mixins";\n',
    'base/_mixins.scss': '@use "vars";\n\n@mixin pad { padding: vars.$gap; }\n',
    '_card.scss': '@use "base/index" as base;\n\n// Cards\na { @include base.pad; }\n',
  },
);

test(
  'a namespace does not run into a minus, and a local gets none',
  becomes,
  { 'app.scss': '@import "v";\na { b: -$x; c: 3-$x; $x: 2; d: $x; }\n', '_v.scss': '$x: 1;\n' },
  { 'app.scss': '@use "v";\na { b: -(v.$x); c: 3 - v.$x; $x: 2; d: $x; }\n' },
);

test(
  'a namespace that is taken or is no identifier gets another',
  becomes,
  {
    'app.scss': '@import "one/vars";\n@import "two/vars";\n@import "01-map";\na { b: $a $b map-get($c, d); }\n',
    'one/_vars.scss': '$a: 1;',
    'two/_vars.scss': '$b: 1;',
    '_01-map.scss': '$c: (d: e);',
  },
  {
    'app.scss':
      '@use "sass:map";\n\n@use "one/vars";\n@use "two/vars" as two-vars;\n@use "01-map" as local-map;\na { b: vars.$a two-vars.$b map.get(local-map.$c, d); }\n',
  },
);

test(
  'an index hides the first of two members with one name',
  becomes,
  {
    'app.scss': '@import "all";\n',
    '_all.scss': '@import "a";\n@import "b";\n',
    '_a.scss': '$x: 1;\na { b: $x; }',
    '_b.scss': '$x: 2;\nb { b: $x; }',
  },
  { 'app.scss': '@use "all";\n', '_all.scss': '@forward "a" hide $x;\n@forward "b";\n' },
);

test(
  'a late import moves up if it has no CSS, and else becomes load-css, as a nested one does',
  becomes,
  {
    'app.scss':
      'a { b: c; }\n\n// Tools\n@import "tools";\n\n@import "late";\nb {\n  @import "inner";\n  @include m;\n}\n',
    '_tools.scss': '@mixin m { d: e; }',
    '_late.scss': 'l { m: n; }',
    '_inner.scss': 'i { j: k; }',
  },
  {
    'app.scss':
      '@use "sass:meta";\n\n// Tools\n@use "tools";\n\na { b: c; }\n\n@include meta.load-css("late");\nb {\n  @include meta.load-css("inner");\n  @include tools.m;\n}\n',
  },
);

test(
  'the CSS of a file that is imported twice still comes twice',
  becomes,
  { 'app.scss': '@import "a";\n@import "a";\n', '_a.scss': 'a { b: c; }' },
  { 'app.scss': '@use "sass:meta";\n@use "a";\n@include meta.load-css("a");\n' },
);

test(
  'a plain CSS import stays, below the rules',
  becomes,
  { 'app.scss': '@import url(f.css);\n@import "a";\n', '_a.scss': 'a { b: c; }' },
  { 'app.scss': '@use "a";\n@import url(f.css);\n' },
);

test(
  'a private member that another file needs becomes public',
  becomes,
  {
    'app.scss': '@import "v";\na { b: $_x; @include -m; }\n',
    '_v.scss': '$_x: 1;\n$_y: 2;\n@mixin -m { c: $_x $_y; }\n',
  },
  { 'app.scss': '@use "v";\na { b: v.$x; @include v.m; }\n', '_v.scss': '$x: 1;\n$_y: 2;\n@mixin m { c: $x $_y; }\n' },
);

test(
  "a change of another file's variable names that file",
  becomes,
  {
    'app.scss': '@import "v";\n$n: 5;\n@import "count";\n',
    '_v.scss': '$n: 0;\n',
    '_count.scss': '@mixin up { $n: $n + 1 !global; }\n@include up;\na { b: $n; }\n',
  },
  {
    'app.scss': '@use "v";\nv.$n: 5;\n@use "count";\n',
    '_count.scss': '@use "v";\n\n@mixin up { v.$n: v.$n + 1; }\n@include up;\na { b: v.$n; }\n',
  },
);

test(
  'reflection is told which module to ask',
  becomes,
  {
    'app.scss':
      '@use "sass:meta";\n@import "v";\na { b: meta.mixin-exists(m) meta.variable-exists("x") meta.mixin-exists(no); }\n',
    '_v.scss': '$x: 0;\n@mixin m {}\n',
  },
  {
    'app.scss':
      '@use "sass:meta";\n@use "v";\na { b: meta.mixin-exists(m, $module: "v") meta.global-variable-exists("x", $module: "v") meta.mixin-exists(no); }\n',
  },
);

test(
  'a file loads the one whose selector it extends',
  becomes,
  { 'app.scss': '@import "a", "b";\n', '_a.scss': '.a { &-x { b: c; } }\n', '_b.scss': '.b { @extend .a-x; }\n' },
  { 'app.scss': '@use "a";\n@use "b";\n', '_b.scss': '@use "a";\n\n.b { @extend .a-x; }\n' },
);

test(
  "the entry repeats an @extend of a library that reached the project's rules",
  becomes,
  { ...KIT, 'app.scss': '@import "kit";\nh1 { c: d; }\n' },
  {
    'app.scss':
      '@use "kit";\nh1 { c: d; }\n\n// As in kit/_index.scss, whose @extend reaches only the modules that it loads.\n.h1 {\n  @extend h1;\n}\n',
  },
);

test(
  'the indented syntax and its line ends are kept',
  becomes,
  {
    'app.sass': '$c: red\r\n@import v, m\r\na\r\n  +m\r\n',
    '_v.sass': '$c: blue !default\r\n',
    '_m.sass': '=m\r\n  c: $c\r\n',
  },
  {
    'app.sass': '@use "v" with ($c: red)\r\n@use "m"\r\na\r\n  +m.m\r\n',
    '_m.sass': '@use "v"\r\n\r\n=m\r\n  c: v.$c\r\n',
  },
);

test(
  'a loop stays, within an index that becomes a module',
  isBlocked,
  {
    'app.scss': '@import "core";\n@import "a";\n',
    '_core.scss': '@import "f";\n@import "v";\n',
    '_f.scss': '@function f() { @return $a; }',
    '_v.scss': '$a: 1;\n$b: f();',
    '_a.scss': 'a { b: $b; }\n',
  },
  /1: "f" stays on @import: modules cannot load one another in a loop, and _f.scss needs \$a from _v.scss, and _v.scss needs f\(\) from _f.scss. Move/,
  { 'app.scss': '@use "core";\n@use "a";\n', '_a.scss': '@use "core";\n\na { b: core.$b; }\n' },
);

test(
  'a name that is computed keeps its candidates in one module',
  isBlocked,
  {
    'app.scss': '@use "sass:meta";\n@import "hooks";\n@each $n in a { b { c: meta.mixin-exists("hook-#{$n}"); } }\n',
    '_hooks.scss': '@mixin hook-a {}',
  },
  /mixin-exists\(\) in app.scss may look for the mixin hook-a of _hooks.scss/,
);

test(
  'an @extend that reaches a later file from within a condition is an obstacle',
  isBlocked,
  {
    'app.scss': '@import "a";\n@import "b";\n',
    '_a.scss': '@if true { .a { @extend .b; } }\n',
    '_b.scss': '.b { c: d; }\n',
  },
  /the @extend in _a.scss:1 also reaches .b in _b.scss/,
);

test(
  'a nested file that needs its parent selector stays',
  isBlocked,
  { 'app.scss': 'a { @import "b"; }\n', '_b.scss': '&-b { c: d; }\n' },
  /has & at its top level/,
);

test(
  'what only the proof finds keeps one file on @import, and the others move',
  isBlocked,
  {
    'app.scss': '@import "v";\n@import "a";\n$n: $n + 1;\n@import "a";\n',
    '_v.scss': '$n: 1;\n',
    '_a.scss': 'a { b: $n; }\n',
  },
  /"a" stays on @import: with _a.scss as a module, the CSS of app.scss would change, with "b: 1;" in place of "b: 2;"/,
  {
    'app.scss': '@use "v";\n@import "a";\nv.$n: v.$n + 1;\n@import "a";\n',
    '_a.scss': '@use "v";\n\na { b: v.$n; }\n',
  },
);

test(
  'a file that guards against a second import is loaded once',
  becomes,
  {
    'app.scss': '@import "a";\n@import "a";\n',
    '_a.scss': '$done: false !default;\n@if not $done { a { b: c; } }\n$done: true;\n',
  },
  { 'app.scss': '@use "a";\n' },
);
