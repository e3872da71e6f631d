import test from 'ava';
import { becomes, isBlocked, KIT } from '../../helpers/modules-migration.js';

test(
  'overrides move into the with, with their comments',
  becomes,
  {
    ...KIT,
    'app.scss':
      '// Site\n\n// Brand\n$primary: red; // ours\n\n$fonts: a, b;\n@import "kit";\na { b: tint($primary); @include pad; }\n',
  },
  {
    'app.scss':
      '// Site\n\n@use "kit" with (\n  // Brand\n  $primary: red, // ours\n\n  $fonts: (a, b)\n);\na { b: kit.tint(kit.$primary); @include kit.pad; }\n',
  },
);

test(
  'an override that another one reads keeps its declaration',
  becomes,
  { ...KIT, 'app.scss': '$primary: red;\n$light: $primary;\n@import "kit";\n' },
  { 'app.scss': '$primary: red;\n@use "kit" with (\n  $primary: $primary,\n  $light: $primary\n);\n' },
);

test(
  'overrides in a file of their own are passed on, and mixins that need the library wait for it',
  becomes,
  {
    ...KIT,
    'app.scss': '@import "vars";\n@import "mixins";\n@import "kit";\na { @include m; }\n',
    '_vars.scss': '$primary: red;\n',
    '_mixins.scss': '@mixin m { a: $primary $light; }\n',
  },
  {
    'app.scss':
      '@use "vars";\n@use "kit" with ($primary: vars.$primary);\n@use "mixins";\n\na { @include mixins.m; }\n',
    '_mixins.scss': '@use "vars";\n@use "kit";\n\n@mixin m { a: vars.$primary kit.$light; }\n',
  },
);

test(
  'a setting passes through an index',
  becomes,
  {
    'app.scss': '$c: red;\n@import "all";\n',
    '_all.scss': '@import "v";\n@import "a";\n',
    '_v.scss': '$c: blue !default;',
    '_a.scss': 'a { b: $c; }\n',
  },
  {
    'app.scss': '@use "all" with ($c: red);\n',
    '_all.scss': '@forward "v";\n@forward "a";\n',
    '_a.scss': '@use "v";\n\na { b: v.$c; }\n',
  },
);

test(
  'a partial that only happens to import the variables first does not forward them',
  becomes,
  {
    'app.scss': '$c: red;\n@import "a";\n',
    '_v.scss': '$c: blue !default;',
    '_a.scss': '@import "v";\na { b: $c; }\n',
  },
  { 'app.scss': '@use "v" with ($c: red);\n@use "a";\n', '_a.scss': '@use "v";\na { b: v.$c; }\n' },
);

test(
  'a partial that several entries give a variable declares it',
  becomes,
  {
    'sass.config.json': { targets: ['light.scss:light.css', 'dark.scss:dark.css'] },
    'light.scss': '$bg: white;\n@import "a";\n',
    'dark.scss': '$bg: black;\n@import "a";\n',
    '_a.scss': 'a { b: $bg; }\n',
  },
  {
    'light.scss': '@use "a" with ($bg: white);\n',
    'dark.scss': '@use "a" with ($bg: black);\n',
    '_a.scss': '$bg: null !default;\n\na { b: $bg; }\n',
  },
);

test(
  'a library that is made of modules is configured under its prefix',
  becomes,
  {
    'app.scss': '$m-size: 2px;\n@import "m";\n',
    'node_modules/m/_index.scss': '@forward "v" as m-*;',
    'node_modules/m/_v.scss': '$size: 1px !default;\na { b: $size; }',
  },
  { 'app.scss': '@use "m" with ($m-size: 2px);\n' },
);

test(
  'a library that is imported in pieces stays',
  isBlocked,
  { ...KIT, 'app.scss': '@import "kit/functions";\n$primary: red;\n@import "kit/variables";\na { b: $light; }\n' },
  /1: "kit\/functions" stays on @import: kit\/_\w+.scss is not the project.s own, and needs .* Import the library as a whole/,
);

test(
  'so does one whose private member is needed',
  isBlocked,
  { ...KIT, 'app.scss': '@import "kit";\na { b: $_own; }\n' },
  /needs \$_own, which is private to kit\/_variables.scss/,
);
