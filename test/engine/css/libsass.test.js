import test from 'ava';
import { compile } from '../../helpers/compile.js';

const prints = test.macro((t, options, source, lines) => t.is(compile(source, options).css, lines.join('\n')));
const NESTED = { style: 'nested' };
const COMPACT = { style: 'compact' };

test('nested indents a rule below its parent', prints, NESTED, 'a {b: c; d {e: f}} g {h: i}', [
  'a {',
  '  b: c; }',
  '  a d {',
  '    e: f; }',
  '',
  'g {',
  '  h: i; }',
]);
test('nested skips a parent with nothing to show', prints, NESTED, 'a {b: c; d {e {f: g}}}', [
  'a {',
  '  b: c; }',
  '  a d e {',
  '    f: g; }',
]);
test('nested starts afresh in @media', prints, NESTED, 'a {b: c; @media d {e: f; g {h: i}}}', [
  'a {',
  '  b: c; }',
  '',
  '@media d {',
  '  a {',
  '    e: f; }',
  '    a g {',
  '      h: i; } }',
]);
test('nested indents @supports like a rule', prints, NESTED, 'a {b: c; @supports (d: e) {f: g}}', [
  'a {',
  '  b: c; }',
  '  @supports (d: e) {',
  '    a {',
  '      f: g; } }',
]);
test(
  'compact gives each rule a line',
  prints,
  COMPACT,
  '/* 1\n * 2 */ a,\nb {c: d; e: f} @media g {h {i: j} k {l: m}}',
  ['/* 1 2 */', 'a, b { c: d; e: f; }', '', '@media g { h { i: j; } k { l: m; } }'],
);
test('compact breaks between keyframes', prints, COMPACT, '@keyframes a {from {b: c} to {b: d}}', [
  '@keyframes a { from { b: c; }',
  '  to { b: d; } }',
]);
test('nested indents a property below one with a value', prints, NESTED, 'a {b: c {d: e} f: {g: h}}', [
  'a {',
  '  b: c;',
  '    b-d: e;',
  '  f-g: h; }',
]);
