import test from 'ava';
import { compile, evaluatesTo, failsWith } from '../../helpers/compile.js';

test('quotes come and go', evaluatesTo, '(string.quote(a), string.unquote("b"))', '"a", b');
test('only ASCII changes case', evaluatesTo, '(string.to-upper-case("aé"), string.to-lower-case(AÉ))', '"Aé", aÉ');
test('length() counts code points', evaluatesTo, 'string.length("a😀é")', '3');
test('index() counts code points', evaluatesTo, '(string.index("😀😀b", b), string.index(a, b))', '3, null');
test('slice() counts code points', evaluatesTo, 'string.slice("a😀b😀c", 2, -2)', '"😀b😀"');
test('slice() stays inside', evaluatesTo, '(string.slice(abc, -9, 9), string.slice("abc", 3, 1))', 'abc, ""');
test('an index is whole', failsWith, 'a {b: str-slice(c, 1.5)}', /^\$start-at: Expected a whole number/);
test('an index has no units', failsWith, 'a {b: str-insert(c, d, 1px)}', /^\$index: .*without units/);
test(
  'inserted text ends up at the index',
  evaluatesTo,
  '(string.insert(a😀c, X, 3), string.insert(abc, X, -1), string.insert(abc, X, -9))',
  'a😀Xc, abcX, Xabc',
);
test('split() keeps empty pieces', evaluatesTo, 'string.split(",a,", ",")', '["", "a", ""]');
test('the limit of split() counts cuts', evaluatesTo, 'string.split(a-b-c, "-", 1)', '[a, b-c]');
test('no separator splits into code points', evaluatesTo, 'string.split("a😀", "")', '["a", "😀"]');
test('an empty string has no pieces', evaluatesTo, 'string.split("", ",")', '[]');

test('unique-id() never repeats', (t) => {
  const { css } = compile('@function id() {@return unique-id()} a {@for $i from 1 through 500 {b: id()}}');
  t.is(new Set(css.match(/\bu[0-9a-z]{6}\b/g)).size, 500);
});

test('a long text that is not all ASCII changes case whole', (t) => {
  const text = 'aZ@[`{é😀'.repeat(1000);
  const { css } = compile(`a {b: to-upper-case("${text}"); c: to-lower-case("${text}")}`);
  t.true(css.includes(`"${text.replaceAll('a', 'A')}"`) && css.includes(`"${text.replaceAll('Z', 'z')}"`));
});

test('slices of slices of a long string count code points', (t) => {
  let points = [...'a😀😀bc😀'.repeat(40)];
  const source = `$s: "${points.join('')}";
    a { @while str-length($s) > 0 { $s: str-slice($s, 3, -4); b: str-length($s) str-slice($s, 2, 2) str-index($s, c); } }`;
  const expected = [];
  while (points.length > 0) {
    points = points.slice(2, -3);
    expected.push(`${points.length} "${points[1] ?? ''}" ${points.indexOf('c') + 1 || ''}`.trim());
  }
  t.deepEqual(compile(source, { style: 'expanded' }).css.match(/(?<=b: ).*(?=;)/g), expected);
});
