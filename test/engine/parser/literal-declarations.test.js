// A value that is read as literal text must give what the expression parser gives.
import test from 'ava';
import fc from 'fast-check';
import { parseStylesheet } from '#src/engine/parser/parse.js';
import { SourceFile } from '#src/engine/source/file.js';
import { compile, compilesTo, expandsTo, failsWith } from '../../helpers/compile.js';
import { runs } from '../../helpers/programs.js';

const USUAL = `a b-c -d Arial red null true 0 1px -2em .50 10% 1e #abc #aabbcc "e" 'f-g' !important`.split(' ');
const ODD = String.raw`and aNd or not not-h 1e3 1. 1px-2 #abcd #ab - -- + % / $v u+1 !default \9 "#{1}" ()`.split(' ');
const item = fc.oneof({ arbitrary: fc.constantFrom(...USUAL), weight: 6 }, fc.constantFrom(...ODD));
const gap = fc.constantFrom(' ', ' ', ' ', ', ', ', ', ',', '', '  ');
const value = fc.tuple(item, fc.array(fc.tuple(gap, item), { maxLength: 3 })).map((parts) => parts.flat(2).join(''));

const firstDeclaration = (text, syntax) =>
  parseStylesheet(new SourceFile(undefined, text), syntax).children[0].children[0];

function outcomeOf(text, options) {
  try {
    return compile(text, options).css;
  } catch (error) {
    return error.sassMessage;
  }
}

for (const [syntax, sheetOf] of [
  ['scss', (declaration) => `a {${declaration};}`],
  ['indented', (declaration) => `a\n  ${declaration}\n`],
]) {
  test(`a value means the same with and without the shortcut, in ${syntax} syntax`, (t) => {
    let literals = 0;
    const agrees = (text, language) => {
      // A second space after the colon leads to the expression parser.
      const [quick, slow] = [`b: ${text}`, `b:  ${text}`].map(sheetOf);
      const outcome = outcomeOf(quick, { syntax, language });
      t.is(outcome, outcomeOf(slow, { syntax, language }));
      if (outcome.startsWith('a {') && firstDeclaration(quick, syntax).literal !== undefined) literals++;
    };
    fc.assert(fc.property(value, fc.constantFrom('1.102', '2'), agrees), runs(400));
    t.true(literals > 50);
  });
}

test('the tree of a literal value has its place in the file', (t) => {
  const { literal, value } = firstDeclaration('a {b: 1px red;}', 'scss');
  t.is(literal, '1px red');
  t.deepEqual(
    value.items.map(({ start, end }) => [start, end]),
    [
      [6, 9],
      [10, 13],
    ],
  );
});

test(
  'a literal null leaves no declaration, however often it occurs',
  compilesTo,
  'a {b: null; c: null; d: e;}',
  'a{d:e}',
);
test(
  'each run of a literal takes the name around it',
  compilesTo,
  '@mixin m {b: c;} a {x: {@include m} @include m}',
  'a{x-b:c;b:c}',
);
test('a literal declaration needs a rule', failsWith, '@mixin m {b: c;} @include m;', /inside a style rule/, '1:11');
test('a literal may have nested properties', compilesTo, 'a\n  b: c\n    d: e\n', 'a{b:c;b-d:e}', {
  syntax: 'indented',
});
test('plain CSS has no literal null', expandsTo, 'a {b: null;}', 'a {\n  b: null;\n}', { syntax: 'css' });
