import test from 'ava';
import { compilesTo, expandsTo, failsWith, warnsOf } from '../../helpers/compile.js';

const SASS = { syntax: 'indented' };

for (const lineBreak of ['\n', '\r\n', '\r', '\f']) {
  const source = ['a,', 'b', '\tc: d', '', '\te', '\t\tf: g', ''].join(lineBreak);
  test(`lines may end with ${JSON.stringify(lineBreak)}`, compilesTo, source, 'a,b{c:d}a e,b e{f:g}', SASS);
}

test('= defines and + includes', compilesTo, '=m($a)\n  b: $a\nc\n  +m(1)\n  + d\n    e: f', 'c{b:1}c+d{e:f}', SASS);
test('a line may end with a semicolon', compilesTo, 'a\n  b: c; // d\n  e: f;', 'a{b:c;e:f}', SASS);
test('brackets and operators carry a statement on', compilesTo, 'a\n  b: (1,\n2) 3 +\n 4', 'a{b:1,2 7}', SASS);
test('a word straight after a colon is a selector', compilesTo, 'a\n  b:hover\n    c: d', 'a b:hover{c:d}', SASS);
test('@else pairs by indentation', compilesTo, 'a\n  @if false\n    @if true\n  @else\n    b: c', 'a{b:c}', SASS);
test('a silent comment takes in deeper lines', compilesTo, '// a\n  b: {\nc\n  d: e', 'c{d:e}', SASS);
test('a loud comment is closed and given a margin', expandsTo, '/* a\n\n  b #{1}', '/* a\n *\n * b 1 */', SASS);
test('an import needs no quotes', compilesTo, { 'input.sass': '@import a', '_a.sass': 'b\n  c: d' }, 'b{c:d}');
test('a selector with no block is pointed out', warnsOf, 'a\nb\n  c: d', /gives no CSS/, SASS);

test('the first line is not indented', failsWith, '  a\n    b: c', /first line/, '1:1', SASS);
test('a block has one indentation', failsWith, 'a\n    b: c\n  d: e', /by 2, but .* by 4/, '3:1', SASS);
test('tabs and spaces do not mix', failsWith, 'a\n  b: c\nd\n\te: f', /with spaces, but here are tabs/, '4:1', SASS);
test('a line holds one statement', failsWith, 'a\n  b: c; d: e', /one statement a line/, '2:9', SASS);
test('a variable takes no block', failsWith, '$a: b\n  c: d', /takes no block/, '2:3', SASS);
test('no text follows a closed comment', failsWith, '/* a */ b', /ends its comment/, '1:9', SASS);
