import test from 'ava';
import { mediaQueryText, mergeMediaQueries } from '#src/engine/css/media.js';
import { parseMediaQueries } from '#src/engine/parser/media-query.js';

const merge = test.macro((t, outer, inner, text) => {
  const merged = mergeMediaQueries(parseMediaQueries(outer), parseMediaQueries(inner));
  t.is(merged?.map((query) => mediaQueryText(query)).join(', '), text);
});

test('conditions add up', merge, '(a)', '(b)', '(a) and (b)');
test('a type applies to all conditions', merge, '(a)', 'only screen and (b)', 'only screen and (a) and (b)');
test('the outer spelling of a type is kept', merge, 'SCREEN', 'only screen', 'only SCREEN');
test(
  'lists multiply, without what cannot match',
  merge,
  'screen, print',
  'print, (a)',
  'screen and (a), print, print and (a)',
);
test('two types never match', merge, 'screen', 'print', '');
test('all gives way to a type', merge, 'all and (a)', 'print', 'print and (a)');
test('all is dropped inside a query without it', merge, '(a)', 'all and (b)', '(a) and (b)');
test('a negation of another type adds nothing', merge, 'not print', 'screen', 'screen');
test('a query and its negation never match', merge, 'screen and (a) and (b)', 'not screen and (a)', '');
test('a partial negation has no one query', merge, 'screen', 'not screen and (a)', undefined);
test('neither of two types has no one query', merge, 'not screen', 'not print', undefined);
test('or has no one query', merge, '(a) or (b)', '(c)', undefined);
test('a negated condition gains parentheses', merge, 'not (a)', '(b)', '(not (a)) and (b)');
