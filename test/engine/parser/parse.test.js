import test from 'ava';
import fc from 'fast-check';
import { SassError } from '#src/engine/source/errors.js';
import { SourceFile } from '#src/engine/source/file.js';
import { MAX_NESTING } from '#src/engine/source/limits.js';
import { parseParameters, parseShellLine, parseSignature, parseStylesheet } from '#src/engine/parser/parse.js';

const parse = (text, syntax = 'scss') => parseStylesheet(new SourceFile(undefined, text), syntax);

const notes = test.macro((t, text, expected) => {
  const noted = parse(text).warnings.map(({ deprecation, span }) => `${deprecation} at ${span.start}`);
  t.deepEqual(noted, expected);
});

test('each imported Sass file is noted', notes, '@import "a", "b.css", "c";', ['import at 8', 'import at 22']);
test('@elseif is noted', notes, '@if a {} @elseif b {}', ['elseif at 9']);
test('@-moz-document is noted', notes, '@-moz-document domain(a) {}', ['moz-document at 0']);
test('an empty url-prefix() is not noted', notes, '@-moz-document url-prefix() {}', []);
test('a sign that hugs only its right side is noted', notes, '$a: 1 -$b, 1 - $b, 1-$b;', ['strict-unary at 4']);
test('so is one in what might have been a value', notes, 'a {b:nth-child(2n +1) {}}', ['strict-unary at 15']);
test('a repeated flag is noted', notes, '$a: b !global !global;', ['duplicate-var-flags at 14']);
test('arguments after a rest argument are noted once', notes, '$a: f(b..., c, d);', ['misplaced-rest at 12']);
test('an inner if() is noted first', notes, '$a: if(if(a, b, c), d, e);', ['if-function at 7', 'if-function at 4']);
test('a function named URL is noted', notes, '@function URL() {}', ['function-name at 10']);
test('a prefixed expression() with Sass is noted', notes, '$a: -a-expression($b);', ['function-name at 4']);
test('a prefixed expression() with CSS is not noted', notes, '$a: -a-expression(b(1px), [c]);', []);
test('a private configured variable is noted', notes, '@use "a" with ($_b: c);', ['with-private at 15']);
test('text that is read twice is noted once', notes, 'a {b:c#{if(d, e, f)} {}}', ['if-function at 8']);

test('a stylesheet lists the first !global assignment to each name', (t) => {
  const { globalAssignments } = parse('a {$b_c: 1 !global; $d: 2; $b-c: 3 !global}');
  t.deepEqual(
    globalAssignments.map(({ name, start }) => [name, start]),
    [['b-c', 3]],
  );
});

test('a stylesheet knows whether it has members below the top level', (t) => {
  t.false(parse('@mixin a {} @import "b"; c {@import "d.css"}').hasLocalMembers);
  t.true(parse('a {@mixin b {}}').hasLocalMembers);
  t.true(parse('a {@import "b"}').hasLocalMembers);
});

test('parameters and signatures are parsed on their own', (t) => {
  const { list, rest } = parseParameters('$a_b, $c: 1, $d...');
  t.deepEqual([list.map(({ name }) => name), rest], [['a-b', 'c'], 'd']);
  t.is(parseSignature('sum($a)').name, 'sum');
  t.throws(() => parseSignature('sum($a) b'), { instanceOf: SassError });
});

test('a line of the shell is a @use, an assignment or an expression', (t) => {
  const lines = ['@use "a"', '$a : 1', 'a.$b: 1;', '$a + 1', 'a.$b', 'a'];
  t.deepEqual(
    lines.map((line) => parseShellLine(new SourceFile(undefined, line)).kind),
    ['use', 'assignment', 'assignment', 'expression', 'expression', 'expression'],
  );
});

for (const [what, before, open, middle, close] of [
  ['blocks', '', 'a {', '', '}'],
  ['parentheses', '$a: ', '(', '1', ')'],
  ['brackets', '$a: ', '[', '1', ']'],
  ['calls', '$a: ', 'if(', '1', ')'],
  ['holes', '$a: ', '"#{', '1', '}"'],
  ['unary operators', '$a: ', '- not ', '1', ''],
  ['if() conditions', '$a: IF', '(', 'b()', ')'],
  ['media conditions', '@media ', '(', 'a', ')'],
  ['supports conditions', '@supports ', '(', 'a: b', ')'],
]) {
  test(`${what} past the nesting limit are an error`, (t) => {
    const count = MAX_NESTING * 20;
    const text = before + open.repeat(count) + middle + close.repeat(count);
    t.throws(() => parse(text), { instanceOf: SassError, message: /nested/ });
  });
}

test('nesting up to the limit is fine', (t) => {
  const count = MAX_NESTING - 1;
  t.is(parse(`$a: ${'f('.repeat(count)}1${')'.repeat(count)}`).children.length, 1);
});

test('ambiguities inside one another stop before they take for ever', (t) => {
  t.throws(() => parse(`$a: ${'url(#{'.repeat(60)}b${'} c)'.repeat(60)}`), {
    instanceOf: SassError,
    message: /nested/,
  });
});

test('a fault deep inside if() calls is reported as itself', (t) => {
  t.throws(() => parse(`$a: ${'if(sass(b): '.repeat(40)}1 +${')'.repeat(40)}`), { message: /Expected a value/ });
});

test('any text gives a tree, or an error at a place in it', (t) => {
  const tokens = [
    ...'a1 \n\t{}()[]:;,.-+*/%!&#$@"\\=',
    '#{',
    '//',
    '/*',
    '*/',
    'if(',
    'url(',
    '@if ',
    '@import ',
    '--',
  ];
  const texts = fc.array(fc.constantFrom(...tokens), { maxLength: 12 }).map((parts) => parts.join(''));
  const starts = fc.constantFrom('', 'a {b:', '$a: ', '@supports (', '@media ', 'a\n  ');
  const property = fc.property(starts, texts, fc.constantFrom('scss', 'indented', 'css'), (start, rest, syntax) => {
    const text = start + rest;
    try {
      return Array.isArray(parse(text, syntax).children);
    } catch (error) {
      return error instanceof SassError && error.span.start <= error.span.end && error.span.end <= text.length;
    }
  });
  t.notThrows(() => fc.assert(property, { seed: 1, numRuns: 5000 }));
});
