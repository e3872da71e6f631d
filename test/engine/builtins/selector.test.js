import test from 'ava';
import { evaluatesTo, failsWith, warnsOf } from '../../helpers/compile.js';

const call = (text) => `@use "sass:selector"; a {b: selector.${text}}`;
const covers = test.macro((t, wide, narrow, answer) =>
  evaluatesTo.exec(t, `selector.is-superselector("${wide}", "${narrow}")`, String(answer)),
);

test('parse gives a list of lists', evaluatesTo, 'list.nth(selector.parse("a>b.c, d"), 1) == (a ">" "b.c")', 'true');
test('a list is a selector too', evaluatesTo, 'selector.parse((a b, c))', 'a b, c');
test('nest resolves &', evaluatesTo, 'selector.nest("a, b", "&.c", "d")', 'a.c d, b.c d');
test('append joins without a space', evaluatesTo, 'selector.append(".a", "-b, .c")', '.a-b, .a.c');
test('extend needs all of a compound target', evaluatesTo, 'selector.extend(".a.b, .a", ".a.b", "c")', '.a.b, c, .a');
test('replace drops the target', evaluatesTo, 'selector.replace("a .b, c", ".b", ".d")', 'a .d, c');
test('unify merges subjects', evaluatesTo, 'selector.unify("a .b", "c .d")', 'a c .b.d, c a .b.d');
test('unify gives null for a conflict', evaluatesTo, 'selector.unify("::before", "::after")', 'null');
test('simple-selectors splits a compound', evaluatesTo, 'selector.simple-selectors("a.b:not(c)")', 'a, .b, :not(c)');

test('fewer classes cover more', covers, '.a', '.a.b', true);
test('more classes do not cover fewer', covers, '.a.b', '.a', false);
test('a descendant covers a child', covers, 'a b', 'a > b', true);
test('a child does not cover a descendant', covers, 'a > b', 'a c b', false);
test('a later sibling covers a run of siblings', covers, 'a ~ b', 'a + c + b', true);
test('an element does not cover its pseudo-element', covers, 'a', 'a::before', false);
test('both spellings of a pseudo-element are one', covers, ':before', '::before', true);
test(':is() covers its members', covers, ':is(a b, c)', 'a b', true);
test(':not() covers what excludes its argument', covers, ':not(a)', 'b', true);
test('any namespace covers one', covers, '*|a', 'n|a', true);

test('a number is not a selector', failsWith, call('parse(1)'), /^\$selector: 1 is not a selector/);
test('bad text names its argument', failsWith, call('unify(a, "[")'), /^\$selector2: "\[" is not a selector/);
test('nest needs a selector', failsWith, call('nest()'), /at least one/);
test('append refuses a combinator', failsWith, call('append(a, "> b")'), /cannot continue/);
test('a target must be compound', failsWith, call('extend(a, "b c", d)'), /^\$extendee:/);
test('a stray combinator is deprecated', warnsOf, call('unify("> a", ".b")'), 'bogus-combinators');
test('the global names are deprecated', warnsOf, 'a {b: selector-nest(c, d)}', 'global-builtin');
