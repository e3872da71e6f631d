import test from 'ava';
import { compilesTo, evaluatesTo, expandsTo, failsWith } from '../../helpers/compile.js';

test('single quotes spare an escape', compilesTo, `a {b: "\\"" "'" "\\"'"}`, `a{b:'"' "'" "\\"'"}`);
test('a backslash is doubled', compilesTo, 'a {b: "\\\\"}', 'a{b:"\\\\"}');
test('an escape is ended only where it must be', compilesTo, 'a {b: "\\a g\\a f\\7f"}', 'a{b:"\\ag\\a f\\7f"}');
test('private-use characters are escaped', expandsTo, 'a {b: "\ue000a\u{f0000}"}', 'a {\n  b: "\\e000 a\\f0000";\n}');
test('compressed output keeps them', compilesTo, 'a {b: "\ue000"}', '\ufeffa{b:"\ue000"}');
test('an unquoted line break becomes a space', compilesTo, 'a {b: unquote("c\\a    d")}', 'a{b:c d}');

test('blank items are left out of CSS', compilesTo, 'a {b: (c, null, unquote(""), (null null), [])}', 'a{b:c,[]}');
test('a map is not CSS', failsWith, 'a {b: (c: d)}', /The map \(c: d\) cannot be written as CSS/, '1:7');
test('an empty list is not CSS', failsWith, 'a {b: ()}', /empty list/, '1:7');
test('inspection groups nested lists', evaluatesTo, '((a, b), (c d) e, [f, g])', '(a, b), (c d) e, [f, g]');
test('inspection shows the separator of one item', evaluatesTo, '((a,) [b,] append((), c, slash))', '(a,) [b,] (c/)');
test('inspection groups lists in maps', evaluatesTo, '((a, b): (c, d), e: f g)', '((a, b): (c, d), e: f g)');

test('a sum has the quotes of its first string', evaluatesTo, '("a" + b, a + "b", 1 + "b")', '"ab", ab, "1b"');
test('other operators join text', evaluatesTo, '(a - "b", a / 1, -(a), +(a))', 'a-"b", a/1, -a, +a');
test('text does not multiply', failsWith, 'a {b: c * 2}', /Cannot compute c \* 2/, '1:7');
test('colors do not add', failsWith, 'a {b: red + 1}', /sass:color/);
test('a calculation adds only inside calc()', failsWith, 'a {b: calc(1px + 1%) + 1}', /inside calc\(\)/);
test('a calculation takes no sign', failsWith, '$c: calc(1px + 1%); a {b: -$c}', /takes no sign/);

test('a string that keeps doubling is an error', failsWith, '$s: a; @while true {$s: $s + $s}', /grown past/);
test(
  'a list too large to print is an error',
  failsWith,
  `$l: ${'a'.repeat(999)}; @for $i from 1 through 60 {$l: $l $l} a {b: $l}`,
  /grown past/,
);
