import test from 'ava';
import { becomes, isBlocked } from '../../helpers/modules-migration.js';

test(
  'global functions get their module, and its name for them',
  becomes,
  { 'app.scss': 'a { b: map-get((c: d), c) str-length("a") unitless(1) adjust-color(red, $blue: 1); }\n' },
  {
    'app.scss':
      '@use "sass:color";\n@use "sass:map";\n@use "sass:math";\n@use "sass:string";\n\na { b: map.get((c: d), c) string.length("a") math.is-unitless(1) color.adjust(red, $blue: 1); }\n',
  },
);

test(
  'CSS functions of the same names stay',
  becomes,
  { 'app.scss': '$n: 1;\na { filter: invert($n) grayscale(50%) alpha(opacity=50); b: min(1px, 2vw) round(1.5); }\n' },
  {},
);

test(
  'a function that the project defines is not a built-in',
  becomes,
  { 'app.scss': '@import "f";\na { b: nth(1); }\n', '_f.scss': '@function nth($n) { @return $n; }' },
  { 'app.scss': '@use "f";\na { b: f.nth(1); }\n' },
);

test(
  'a slash that a calculation divided still divides',
  becomes,
  { 'app.scss': '$a: 7px;\na { b: round($a / 2); }\n' },
  { 'app.scss': '@use "sass:math";\n\n$a: 7px;\na { b: math.round(calc($a / 2)); }\n' },
);

test(
  'get-function() of a global function asks the module',
  becomes,
  { 'app.scss': 'a { b: call(get-function("str-length"), "a"); }\n' },
  {
    'app.scss':
      '@use "sass:meta";\n@use "sass:string";\n\na { b: meta.call(meta.get-function("length", $module: "string"), "a"); }\n',
  },
);

test(
  'a call that nothing ran is left if it could be a filter',
  isBlocked,
  { 'app.scss': '@function f($x) { @return invert($x); }\n' },
  /1: No target runs this invert\(\)/,
);

test(
  'a function of a module that is used as * is not a global one',
  becomes,
  { 'app.scss': '@use "sass:string" as *;\n@function f($s) { @return length($s); }\n' },
  {},
);
