import test from 'ava';
import { compilesTo, evaluatesTo, expandsTo, failsWith } from '../../helpers/compile.js';

/** The CSS of a property's value. */
const prints = test.macro((t, value, css) => expandsTo.exec(t, `a {b: ${value}}`, `a {\n  b: ${css};\n}`));

test('multiplication binds tighter than addition', evaluatesTo, '1 + 2 * 3 - 4', '3');
test('subtraction groups to the left', evaluatesTo, '10 - 3 - 2', '5');
test('"and" binds tighter than "or"', evaluatesTo, 'true or false and false', 'true');
test('an ordering binds tighter than an equality', evaluatesTo, '1 < 2 == 3 >= 3', 'true');
test('"not" takes one operand', evaluatesTo, 'not false == false', 'false');
test('a word that merely starts with an operator is a word', evaluatesTo, 'a android order', 'a android order');
test('spacing tells a minus sign from a subtraction', evaluatesTo, '(1-2, 1 - 2, 1 -2, a -b)', '-1, -1, 1 -2, a -b');
test('a unit stops before a subtraction', evaluatesTo, '3px-1px', '2px');
test('a unit may hold a hyphen', evaluatesTo, 'math.unit(1a-b)', '"a-b"');
test('a number may have an exponent, and a unit may start with e', evaluatesTo, '1e3 25E-1 1em', '1000 2.5 1em');
test('a long whole number is rounded once', evaluatesTo, '12345678901234567891 == 1.2345678901234567891e19', 'true');
test('a comma list may end with its comma', evaluatesTo, '(a,)', '(a,)');
test('brackets keep a list in parentheses as one item', evaluatesTo, 'list.length([(a b)]) list.length([a b])', '1 2');
test('a map may end with a comma', evaluatesTo, '(a: 1 2, b: (c: 3),)', '(a: 1 2, b: (c: 3))');
test('comments may stand between any tokens', evaluatesTo, '1 /* a */ + // b\n 2', '3');

test('a slash between numbers is kept', prints, '1/2/3', '1/2/3');
test('a slash beside arithmetic divides', prints, '1/2 + 1', '1.5');
test('a slash in parentheses divides', prints, '(1/2)', '0.5');
test('a slash in a list in parentheses is kept', prints, '(1/2 3)', '1/2 3');
test('a slash in a call in a list in parentheses is kept', prints, '(f(1/2) 3)', 'f(1/2) 3');
test('a percent sign with no right operand is a value', prints, 'f(c %) %', 'f(c %) %');
test('a lone equals sign is an operator among arguments', prints, 'alpha(opacity=50)', 'alpha(opacity=50)');
test('var() keeps an empty fallback', prints, 'var(--a,)', 'var(--a, )');
test('!important is normalised', prints, 'c ! IMPORTANT', 'c !important');
test('a hash that is not a colour is a word', prints, '#nav #abcde #abc', '#nav #abcde #abc');
test('a hex colour may have an alpha', prints, '#0003', 'rgba(0, 0, 0, 0.2)');
test('a unicode range is kept as written', prints, 'U+0-7F, u+4??', 'U+0-7F, u+4??');
test('escapes in a word are normalised', prints, '\\61 b \\31 a a\\.b', 'ab \\31 a a\\.b');
test('an escaped line break in a string is dropped', prints, '"a\\\r\nb"', '"ab"');
test('holes join a word', prints, '-#{a}b#{1 + 1}', '-ab2');
test('url() keeps what looks like a comment', prints, 'URL( //a.b/c#{1} )', 'url(//a.b/c1)');
test('url() may hold an expression', prints, 'url("a" + "b")', 'url("ab")');
test('a prefixed calc() is text', prints, '-moz-calc(1px + $a * #{2})', '-moz-calc(1px + $a * 2)');
test('element() and type() are text', prints, 'element(#a + 1) TYPE(<length>)', 'element(#a + 1) type(<length>)');
test('progid is text', prints, 'progid:A.b(c=1+2)', 'progid:A.b(c=1+2)');

test('if() with commas chooses an argument', prints, 'if(false, c, d)', 'd');
test('if() with commas may start with a CSS function', prints, 'if(media(a), c, d)', 'c');
test('if() decides its sass() conditions', prints, 'if(sass(1 > 2): c; not sass(false): d; else: e)', 'd');
test('if() keeps its CSS conditions', prints, 'if(media(print) AND (a()): c;)', 'if(media(print) and (a()): c)');
test('var() may stand for an operator in if()', prints, 'if(a() var(--or) b(): c)', 'if(a() var(--or) b(): c)');
test('var() cannot join a sass() condition', failsWith, 'a {b: if(sass(c) var(--d): e)}', /sass\(\)/, '1:18');
test('"and" and "or" do not mix in if()', failsWith, 'a {b: if(c() or d() and e(): f)}', /Expected ":"/, '1:21');

test(
  'arguments and parameters may end with a comma',
  compilesTo,
  '@function f($a, $b_c: 2, $d...,) {@return $a $b-c} a {b: f(1, $b-c: 3,)}',
  'a{b:1 3}',
);
test('an argument is named once', failsWith, 'a {b: f($a: 1, $a: 2)}', /\$a is passed twice/, '1:16');
test('named arguments come last', failsWith, 'a {b: f($a: 1, 2)}', /no name/, '1:16');
test('a parameter is declared once', failsWith, '@mixin m($a_b, $a-b) {}', /already a parameter/, '1:16');
test('a private member is out of reach', failsWith, 'a {b: c.-d()}', /private/, '1:9');
test('a namespace has no holes', failsWith, 'a {b: #{c}.d()}', /namespace/, '1:7');
test('an operator needs a right operand', failsWith, 'a {b: 1 +;}', 'Expected a value, but found ";".', '1:10');
test('a hole needs a value', failsWith, 'a {b: #{}}', /value must follow/, '1:7');
test('a colour has no five digits', failsWith, 'a {b: #12345}', /hex digit/, '1:13');
test('a string ends on its line', failsWith, 'a {b: "c\n"}', /close the string/, '1:9');
test('a code point has six digits at most', failsWith, 'a {b: U+1234567}', /at most 6/, '1:7');
