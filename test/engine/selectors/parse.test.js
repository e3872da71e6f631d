import test from 'ava';
import { compilesTo, expandsTo, failsWith, matchesSass, warningsOf, warnsOf } from '../../helpers/compile.js';

const rule = (selector) => `${selector} {x: y}`;
const prints = test.macro((t, selector, text) => expandsTo.exec(t, rule(selector), `${text} {\n  x: y;\n}`));
const compresses = test.macro((t, selector, text) => compilesTo.exec(t, rule(selector), `${text}{x:y}`));

test('combinators get a space on each side', prints, 'a>b+c~d   e', 'a > b + c ~ d e');
test('combinators lose their spaces when compressed', compresses, 'a > b, c ~ d e', 'a>b,c~d e');
test('a line break between members is kept', prints, 'a,\n   b, c', 'a,\nb, c');
test('empty members are dropped', prints, 'a,, b,', 'a, b');
test('namespaces are kept', prints, 'n|a, *|*, |b, [n|c], [*|d], [e|=f]', 'n|a, *|*, |b, [n|c], [*|d], [e|=f]');
test('escapes take their normal form', prints, String.raw`.\61 b, .\31 x, .a\:b`, String.raw`.ab, .\31 x, .a\:b`);
test('a name may go beyond ASCII', expandsTo, rule('.aé'), '@charset "UTF-8";\n.aé {\n  x: y;\n}');
test('a value that is a name loses its quotes', prints, `[a="b"][ c ~= 'd' i]`, '[a=b][c~=d i]');
test('any other value is quoted', prints, `[a='1'][b=--c][d='"']`, `[a="1"][b="--c"][d='"']`);
test('a modifier follows a quote directly when compressed', compresses, '[a="b c" i]', '[a="b c"i]');
test(
  'An+B is normalised',
  prints,
  ':nth-child( 2N + 1  of a,b):nth-child(EVEN)',
  ':nth-child(2n+1 of a, b):nth-child(even)',
);
test('an unknown pseudo selector keeps its argument', prints, ':lang( a,b )', ':lang(a,b)');
test('a negated placeholder matches everything', compresses, ':not(%a), b:not(%a, c)', '*,b:not(c)');
test('a placeholder hides only its own member', compresses, '%a, b, :is(%c), :is(%d, e)', 'b,:is(e)');
test('a line break inside parentheses is indented', matchesSass, '@media a { :is(b,\nc),\nd {x: y} }');

test('a class needs a name', failsWith, rule('a.1'), /Expected a name/, '1:3');
test('an attribute needs an operator before its value', failsWith, rule('[a b]'), /operator/, '1:4');
test('An+B needs a number after its sign', failsWith, rule(':nth-child(2n+)'), /whole number/, '1:15');
test('& must come first in its compound', failsWith, 'a { b& {x: y} }', /must come first/, '1:6');
test('nesting of parentheses is bounded', failsWith, rule(`#{"${':not('.repeat(600)}a${')'.repeat(600)}"}`), /deep/);

test('plain CSS allows & anywhere', compilesTo, { 'input.css': 'a { b& {x: y} }' }, 'a{b&{x:y}}');
test('plain CSS has no placeholders', failsWith, { 'input.css': rule('a%b') }, /placeholder/, '1:2');
test('plain CSS has no suffixes', failsWith, { 'input.css': 'a { &-b {x: y} }' }, /suffix/);
test('plain CSS has no trailing combinators', failsWith, { 'input.css': rule('a >') }, /Expected a selector/);

test('adjacent compounds are set apart', prints, '[a]b', '[a] b');
test('adjacent compounds are deprecated', warnsOf, rule('[a]b'), 'adjacent-compounds');
test('bogus selectors are left out', compresses, 'a >, b > > c, :is(> d), > e, :has(> f)', '>e,:has(>f)');

test('each bogus member warns at its own place', (t) => {
  const warnings = warningsOf(rule('a, b >, > c, d + + e'));
  t.deepEqual(
    warnings.map(({ id, span }) => [id, span.text]),
    ['b >', '> c', 'd + + e'].map((text) => ['bogus-combinators', text]),
  );
});

test('a combinator that nesting completes does not warn', (t) => {
  t.deepEqual(warningsOf('a > { b {x: y} } c { + d {x: y} }'), []);
});

test('an escape of punctuation stays as written', prints, String.raw`.sm\:w-1\/2`, String.raw`.sm\:w-1\/2`);
