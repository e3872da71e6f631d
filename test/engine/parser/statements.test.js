import test from 'ava';
import { compilesTo, expandsTo, failsWith } from '../../helpers/compile.js';

test('a word after a colon and before a block is a selector', compilesTo, 'a {b:hover {c: d}}', 'a b:hover{c:d}');
test('so is one that is no expression', compilesTo, 'a {b:not(#{".c"}, [d="e"]) {f: g}}', 'a b:not(.c,[d=e]){f:g}');
test('without a block it is a value', compilesTo, 'a {b:hover; c:url(d{e)}', 'a{b:hover;c:url(d{e)}');
test('after a space it has nested properties', compilesTo, 'a {b: c {d: {e: f}}}', 'a{b:c;b-d-e:f}');
test('a bad value is not taken for a selector', failsWith, 'a {b:c(.d);}', /digit/, '1:9');
test('browser hacks are kept', compilesTo, 'a {*zoom: 1; b/**/: c}', 'a{*zoom:1;b/**/:c}');
test('a custom property is text', expandsTo, 'a {--b: {c: $d;} #{1 + 1} //e;}', 'a {\n  --b: {c: $d;} 2 //e;\n}');
test('a custom property is not nested', failsWith, 'a {b: {--c: d}}', /custom property/, '1:8');
test('the result of a CSS function is text', compilesTo, '@function --a() {result:$b}', '@function --a(){result:$b}');
test('an unknown at-rule loses silent comments', compilesTo, '@a b//c\n #{1 + 1} url(//d);', '@a b\n 2 url(//d)');
test('@charset and a byte order mark leave nothing', compilesTo, '\ufeff@charset "x"; a {b: c}', 'a{b:c}');
test('comments may stand before @else', compilesTo, '@if false {} /* a */ @else if true {b {c: d}}', 'b{c:d}');
test('"to" ends the start of a loop', compilesTo, '@for $i from 0 + 1 to 3 {a {b: $i}}', 'a{b:1}a{b:2}');
test('each kind of line break in a comment becomes LF', expandsTo, '/* a\r\nb\rc\fd */', '/* a\nb\nc\nd */');

test(
  'a media query is normalised',
  expandsTo,
  '@media only screen AND (a:1+1),(1px<b<=2px)OR (NOT (c)) {d {e: f}}',
  '@media only screen and (a: 2), (1px < b <= 2px) or (not (c)) {\n  d {\n    e: f;\n  }\n}',
);
test(
  'a supports condition may be any tokens after a word',
  expandsTo,
  '@supports (a: 1 + 1) and (not (b !c)) and d(e; f) {g {h: i}}',
  '@supports (a: 2) and (not (b !c)) and d(e; f) {\n  g {\n    h: i;\n  }\n}',
);
test(
  'an import with modifiers is left to the browser',
  expandsTo,
  '@import "a" layer(b) supports(c: 1 + 1) print, (d:e); @import "f.css", url(g), "//h/i";',
  '@import "a" layer(b) supports(c: 2) print, (d: e);\n@import "f.css";\n@import url(g);\n@import "//h/i";',
);

test('a missing semicolon is placed on its own line', failsWith, '@include a\n\n$b: c;', /Expected ";"/, '1:11');
test('a block must be closed', failsWith, 'a {b: c;', /"}"/, '1:9');
test('a comment must be closed', failsWith, '/* a', /close the comment/, '1:5');
test('a stray brace is reported', failsWith, 'a {}}', /closes nothing/, '1:5');
test('@use comes first', failsWith, 'a {} @use "b";', /top of the file/, '1:6');
test('a namespace is an identifier', failsWith, '@use "1a";', /"1a" is not an identifier/, '1:1');
test('a variable is configured once', failsWith, '@use "a" with ($b: 1, $b: 2);', /configured twice/, '1:23');
test('there are two flags', failsWith, '$a: b !defualt;', /no !defualt flag/, '1:7');
test('a function holds no CSS', failsWith, '@function f() {a: b}', /cannot hold CSS/, '1:16');
test('a function includes no mixin', failsWith, '@function f() {@include a}', /inside a function/, '1:16');
test('a function is not named after an operator', failsWith, '@function not() {}', /never be called/, '1:11');
test('a mixin is not defined in a loop', failsWith, '@each $a in b {@mixin c {}}', /a loop/, '1:16');
test('a mixin imports no Sass', failsWith, '@mixin a {@import "b"}', /load-css/, '1:11');
test('@content needs a mixin', failsWith, 'a {@content}', /inside a @mixin/, '1:4');
test('@else needs an @if', failsWith, '@else {}', /@if/, '1:1');
