import test from 'ava';
import { TextError } from '#src/engine/source/errors.js';
import { parseAtRootQuery } from '#src/engine/parser/at-root-query.js';
import { colorByName, nameOfColor } from '#src/engine/parser/color-names.js';
import { parseKeyframeSelectors } from '#src/engine/parser/keyframe-selectors.js';
import { parseMediaQueries } from '#src/engine/parser/media-query.js';

const failsAt = test.macro((t, parse, text, offset) => {
  t.is(t.throws(() => parse(text), { instanceOf: TextError }).start, offset);
});

test('a media query has a modifier, a type and conditions', (t) => {
  t.deepEqual(parseMediaQueries('ONLY screen and (a:  b) and (c), (d) or (e), not (f)'), [
    { modifier: 'ONLY', type: 'screen', conditions: ['(a: b)', '(c)'], conjunction: true },
    { modifier: undefined, type: undefined, conditions: ['(d)', '(e)'], conjunction: false },
    { modifier: undefined, type: undefined, conditions: ['(not (f))'], conjunction: true },
  ]);
});
test('a media query does not mix "and" and "or"', failsAt, parseMediaQueries, '(a) and (b) or (c)', 12);
test('a media condition has balanced brackets', failsAt, parseMediaQueries, '(a [b)', 5);

test('an @at-root query names rules in lower case', (t) => {
  t.deepEqual(parseAtRootQuery('(without: MEDIA rule)'), { include: false, names: new Set(['media', 'rule']) });
});
test('an @at-root query starts with "with" or "without"', failsAt, parseAtRootQuery, '(within: a)', 1);

test('keyframe selectors are normalised', (t) => {
  t.deepEqual(parseKeyframeSelectors('FROM, +1.5E1% ,to'), ['from', '+1.5e1%', 'to']);
});
test('a keyframe selector is no other word', failsAt, parseKeyframeSelectors, '1%, middle', 4);

test('a colour with two names is printed with the first in the alphabet', (t) => {
  t.is(nameOfColor(colorByName('cyan')), 'aqua');
  t.is(colorByName('constructor'), undefined);
});
