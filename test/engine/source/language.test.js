// One example for each change of the table, at the last level without it and the first with it. The expected results
// are those of the releases of Dart Sass that the levels stand for.
import test from 'ava';
import { CHANGES, LANGUAGES, levelOf } from '#src/engine/source/language.js';
import { Exception } from '#src/api/index.js';
import { compile, compilesTo, expandsTo, failsWith, warningsOf } from '../../helpers/compile.js';

const USES = ['color', 'list', 'math', 'meta', 'selector'].map((name) => `@use "sass:${name}";`).join('');
const ERROR = 'an error';

/** The CSS on one line, or the value if it is one declaration, and then the ids of the deprecations. */
function outcome(source, language) {
  const input = typeof source === 'string' ? USES + source : source;
  try {
    const css = compile(input, { language, charset: false }).css.replace(/\s*\n\s*/g, ' ');
    const ids = warningsOf(input, { language }).map(({ id }) => `[${id}]`);
    return [css.replace(/^a \{ b: ([^;]*); \}$/, '$1'), ...ids].join(' ').trim();
  } catch (error) {
    if (error instanceof Exception) return ERROR;
    throw error;
  }
}

const value = (expression) => `a { b: ${expression} }`;
const COMMENTED = {
  'input.scss': '/* x */ @use "m"; @use "d";',
  '_m.scss': 'm { a: b }',
  '_d.scss': '@use "m"; d { a: b }',
};
const PRIVATE = { 'input.scss': '@use "m" with ($-a: 1);', '_m.scss': '$-a: 0 !default; a { b: $-a }' };

// prettier-ignore
const EXAMPLES = {
  missingChannelSets: [value('color.to-space(lch(50% none none), lab)'), 'lab(50% 0 0)', 'lab(50% none none)'],
  negativeZero: [value('0px * -1'), '0px', '-0px'],
  plainChannels: [value('lab(1% 2 calc(NaN))'), 'lab(1% 2 calc(NaN))', 'lab(1% 2 0)'],
  commentsOnce: [COMMENTED, '/* x */ m { a: b; } /* x */ d { a: b; }', '/* x */ m { a: b; } d { a: b; }'],
  moduleValues: [value('meta.type-of(meta.load("sass:math"))'), ERROR, 'module'],
  noGlobalsInModules: [value('meta.function-exists("rgb", "math")'), 'true', 'false'],
  cssEscapes: ['a { --b: \\61 x; c: d\\0 }', 'a { --b: ax; c: d\\0 ; }', 'a { --b: \\61 x; c: d\uFFFD; }'],
  unescapedMemberNames: [`$a\\.b: 1; ${value('meta.variable-exists("a.b")')}`, 'false', 'true'],
  colorOpacityDeprecated: [value('color.alpha(red) alpha(red)'), '1 1 [global-builtin]', '1 1 [color-opacity] [color-opacity]'],
  metaEscapeDeprecated: [value('meta.function-exists("a.b")'), 'false', 'false [meta-escape]'],
  extendWithIs: [':has(> .a) { b: c } .x .y { @extend .a }', ':has(> .a, > .x .y) { b: c; }', ':has(> :is(.a, .x .y)) { b: c; }'],
  emptySlashItems: [value('list.append(list.append(c, #{" "}), d, slash)'), 'c /   / d', 'c / / d'],
  slashSeparator: [value('(6px/2) list.length(1 2/3 4)'), '3px 3 [slash-div]', '6px / 2 2'],
  listSlashDeprecated: [value('list.slash(1, 2)'), '1 / 2', '1 / 2 [list-slash]'],
  noLegacyFunctions: [value('red(#123)'), '17 [global-builtin] [color-functions]', 'red(#123) [removed-function]'],
  noFiltersInColorModule: [value('color.opacity(1)'), 'opacity(1) [color-module-compat]', ERROR],
  globalOpacityDeprecated: [value('opacity(red)'), '1 [global-builtin]', '1 [global-builtin] [color-opacity]'],
  unquotedNames: [value('meta.calc-name(calc(1px + 1%))'), '"calc"', 'calc'],
  strictUnits: [value('color.adjust(red, $alpha: -10%)'), 'rgba(255, 0, 0, 0) [function-units]', 'rgba(255, 0, 0, 0.9)'],
  absPercentIsCss: [value('abs(-10%)'), '10% [abs-percent]', 'abs(-10%)'],
  cssRandom: [value('random(1px, 2px)'), ERROR, 'random(1px, 2px)'],
  noCallByName: [value('meta.call("rgb", 1, 2, 3)'), 'rgb(1, 2, 3) [call-string]', ERROR],
  noElseif: ['@if false {} @elseif true { a { b: c } }', 'c [elseif]', '@elseif true { a { b: c; } }'],
  noMozDocument: ['@-moz-document a { b { c: d } }', ERROR, '@-moz-document a { b { c: d; } }'],
  noPrefixedSpecialFunctions: [value('-x-url(c)'), 'url(c)', '-x-url(c)'],
  reservedFunctionNames: ['@function URL() { @return 1 }', '[function-name]', ERROR],
  strictUnary: [`$c: 1; ${value('3 -$c')}`, '2 [strict-unary]', ERROR],
  noDuplicateFlags: ['$a: 1 !default !default;', '[duplicate-var-flags]', ERROR],
  noNewGlobals: ['a { $b: 1 !global }', '[new-global]', ERROR],
  restArgumentLast: [value('rgb((2, 3)..., 1)'), 'rgb(1, 2, 3) [misplaced-rest]', ERROR],
  noPrivateConfiguration: [PRIVATE, '1 [with-private]', ERROR],
  strictCombinators: ['> a { b: c }', '> a { b: c; } [bogus-combinators]', ERROR],
};

/** These do not show in the CSS. They are tested below, and in languages.test.js of test/api and test/cli. */
const TESTED_ELSEWHERE = [
  'trimmedIndentedSelectors',
  'deprecationSelectors',
  'noWorkingFolderLoads',
  'absoluteUrlsOnly',
];

test('every change has an example', (t) => {
  t.deepEqual([...Object.keys(EXAMPLES), ...TESTED_ELSEWHERE].sort(), Object.keys(CHANGES).sort());
});

for (const [id, [source, before, after]] of Object.entries(EXAMPLES)) {
  const { since, until, description } = CHANGES[id];
  test(`from ${since}: ${description}`, (t) => {
    t.is(outcome(source, LANGUAGES[LANGUAGES.indexOf(since) - 1]), before);
    t.is(outcome(source, since), after);
    if (until !== undefined) t.is(outcome(source, until), before);
  });
}

test('from 1.104, an indented selector that is one interpolation maps to the expression', (t) => {
  const mappings = (language) =>
    compile('#{a}\n  b: c', { language, syntax: 'indented', sourceMap: true }).sourceMap.mappings;
  t.is(mappings('1.103'), 'AAAA;EACE');
  t.is(mappings('1.104'), 'AAAE;EACA');
});

test('the default level has no change', (t) => {
  t.deepEqual(
    Object.keys(CHANGES).filter((id) => levelOf('1.102')[id]),
    [],
  );
});

test('a file takes the changes within Sass 1 from the compile, and those of Sass 2 from itself', (t) => {
  t.like(levelOf('2', '1.102'), { negativeZero: true, moduleValues: true, extendWithIs: true, slashSeparator: false });
  t.like(levelOf('1.102', '2'), { negativeZero: false, moduleValues: true, extendWithIs: false, slashSeparator: true });
  t.is(levelOf('1.109', '1.103'), levelOf('1.109'));
});

const NEWEST = { language: '1.109' };
const TWO = { language: '2' };

test('a lone \\0 is kept for Internet Explorer', compilesTo, 'a { b: 1 \\0 }', 'a{b:1 \\0 }', NEWEST);
test('two spellings of a name are one selector', compilesTo, '.\\-a { b: c } d { @extend .-a }', '.-a,d{b:c}', NEWEST);
test('an escaped attribute value is quoted', compilesTo, '[a=b\\.c] { d: e }', '[a="b.c"]{d:e}', NEWEST);
test("a property's escapes stay as written", compilesTo, 'a { \\62 #{c}\\64 : e }', 'a{\\62 c\\64 :e}', NEWEST);
test('rounding gives no negative zero', compilesTo, `${USES}a { b: math.round(-0.2) (-4 % 2) }`, 'a{b:0 0}', NEWEST);

test('/ binds more loosely than + and space', expandsTo, 'a { b: 1 + 2/3 + 4 c, d }', 'a {\n  b: 3 / 7 c, d;\n}', TWO);
test('/ divides in a calculation', compilesTo, 'a { b: calc(1 + 6/2*4/3 - 1) min(6px/2, 9px) }', 'a{b:4 3px}', TWO);
test(
  'a function named min gets a list',
  compilesTo,
  '@function min($a) { @return $a } a { b: min(6/2) }',
  'a{b:6/2}',
  TWO,
);
test('/ sets off alpha', compilesTo, 'a { b: rgb(1 2 3/0.5) }', 'a{b:rgba(1,2,3,.5)}', TWO);
test('/ may lead or be doubled', expandsTo, 'a { b: c, /d; e: f / / g }', 'a {\n  b: c, /d;\n  e: f / / g;\n}', TWO);
test('a list is no number', failsWith, 'a { b: (6px/2) * 3 }', /Cannot compute.*math\.div/, '1:8', TWO);
test('random() keeps the unit', compilesTo, `${USES}a { b: math.random(1px) }`, 'a{b:1px}', TWO);
test('a percentage needs its unit', failsWith, 'a { b: hsl(0 100 50) }', /\$saturation.*percentage/, '1:8', TWO);
test('an index has no unit', failsWith, `${USES}\na { b: list.nth(c d, 1px) }`, /\$n/, '2:8', TWO);
test('color.red() names its successor', failsWith, `${USES}\na { b: color.red(red) }`, /color\.channel/, '2:8', TWO);
test(
  'a removed member names the level that has it',
  failsWith,
  `${USES}\na { b: meta.feature-exists(c) }`,
  /--language=1\.109/,
  '2:8',
  TWO,
);

test('two combinators in a row are refused', failsWith, 'a + ~ b {}', /between the combinators/, '1:5', TWO);
test('so are two that nesting joins', failsWith, 'a > { > b {} }', /"a > > b"/, '1:7', TWO);
test('so is one that starts an :is()', failsWith, ':is(> a) { b: c }', /Expected a selector/, '1:5', TWO);
test('so is one at the end of an extender', failsWith, 'a { b: c } d > { @extend a }', /combinator/, '1:12', TWO);
test('a combinator may end a rule that only nests', compilesTo, 'a > { b { c: d } }', 'a>b{c:d}', TWO);
test(
  'selector.extend() refuses one',
  failsWith,
  `${USES}a { b: selector.extend("a", "a", "> b") }`,
  /\$extender/,
  undefined,
  TWO,
);

test(
  'each target inside :is() gets an :is() of its own',
  compilesTo,
  ':is(.a .b) { c: d } .x { @extend .a } .y { @extend .b }',
  ':is(:is(.a,.x) :is(.b,.y)){c:d}',
  TWO,
);
test(
  'an extended :is() of one compound is unwrapped',
  compilesTo,
  '.p:is(q.a) { c: d } .x { @extend .a }',
  'q.p:is(.a,.x){c:d}',
  TWO,
);
test(
  'what follows an unwrapped :is() is kept',
  compilesTo,
  ':is(.b.a):hover { c: d } .x { @extend .a }',
  '.b:is(.a,.x):hover{c:d}',
  TWO,
);
test(
  'an :is() that nothing extends stays',
  compilesTo,
  ':is(a) b { c: d } e { @extend b }',
  ':is(a) b,:is(a) e{c:d}',
  TWO,
);

test('a removed function is pointed out with what replaces it', (t) => {
  const [warning, ...others] = warningsOf('a { b: darken(red, 10%) }', TWO);
  t.like(warning, { id: 'removed-function', span: { text: 'darken(red, 10%)' } });
  t.regex(warning.message, /color\.adjust\(\$color, \$lightness: -\$amount\)/);
  t.deepEqual(others, []);
});

test('a call that is real CSS, or that has a definition, is not pointed out', (t) => {
  t.deepEqual(warningsOf('@function red($c) { @return 1 } a { b: saturate(2) red(c) }', TWO), []);
  t.deepEqual(warningsOf('a { b: darken(red, 10%) }', { ...TWO, syntax: 'css' }), []);
  t.deepEqual(warningsOf('a { b: darken(red, 10%) }', { ...TWO, silenceDeprecations: ['removed-function'] }), []);
  t.is(warningsOf('a { b: saturate(red, 10%) }', TWO)[0].id, 'removed-function');
});
