import test from 'ava';
import * as sass from '#src/api/index.js';
import { importerOf } from '../helpers/api.js';
import { compile, compilesTo, warningsOf } from '../helpers/compile.js';

const { deprecations, Version } = sass;
const DEPRECATED = 'a { b: if(c, d, e); f: (6/2) }';
const SELECTORS = { language: '1.107' };

/** The deprecation that stops the compile, or else those that it warns of. Other warnings are given by their text. */
function outcome(options) {
  try {
    return warningsOf(DEPRECATED, options).map(({ id, message }) => id ?? message);
  } catch (error) {
    if (!(error instanceof sass.Exception)) throw error;
    return /the (\S+) deprecation was made fatal/.exec(error.message)[1];
  }
}

test('a lone value stands for a list', (t) => {
  t.is(outcome({ ...SELECTORS, fatalDeprecations: 'slash-div' }), 'slash-div');
  t.is(outcome({ ...SELECTORS, fatalDeprecations: Version.parse('1.40.0') }), 'slash-div');
  t.deepEqual(outcome({ ...SELECTORS, silenceDeprecations: deprecations['slash-div'] }), ['if-function']);
});

test('fatal deprecations can exclude some', (t) => {
  const include = Version.parse('1.100.0');
  t.is(outcome({ ...SELECTORS, fatalDeprecations: { include, exclude: 'if-function' } }), 'slash-div');
  t.is(
    outcome({ ...SELECTORS, fatalDeprecations: ['if-function', { include, exclude: ['if-function'] }] }),
    'if-function',
  );
  t.throws(() => outcome({ ...SELECTORS, fatalDeprecations: { include: 'import', exclude: 'elseif' } }), {
    message: /excludes elseif/,
  });
});

test('dartSass2 is what Sass 2 removes, and is not listed', (t) => {
  t.is(outcome({ ...SELECTORS, fatalDeprecations: [deprecations.dartSass2] }), 'slash-div');
  t.false(Object.keys(deprecations).includes('dartSass2'));
});

test('a version after the language warns from 1.107', (t) => {
  const options = { fatalDeprecations: [Version.parse('9.0.0')] };
  t.is(warningsOf('', { ...SELECTORS, ...options })[0].id, 'deprecation-version');
  t.deepEqual(warningsOf('', options), []);
});

test('below their level, the newer forms and ids name it', (t) => {
  t.throws(() => outcome({ fatalDeprecations: 'import' }), { instanceOf: TypeError, message: /1\.107/ });
  t.regex(outcome({ fatalDeprecations: [deprecations.dartSass2] })[0], /language option at 1\.107/);
  t.regex(outcome({ silenceDeprecations: ['removed-function'] })[0], /language option at 2/);
});

test('a deprecation of Sass 1 is obsolete only once no file can be at Sass 1', (t) => {
  const options = { language: '2', silenceDeprecations: ['slash-div', 'if-function'] };
  t.deepEqual(outcome(options), []);
  t.regex(outcome({ ...options, dependencyLanguage: '2' }).join(), /slash-div deprecation is obsolete/);
});

test('Sass 2 refuses relative URLs', (t) => {
  const importers = [{ canonicalize: () => new URL('u:a'), load: () => ({ contents: '', syntax: 'scss' }) }];
  t.is(compile('@use "a";', { language: '2', importers }).css, '');
  t.is(warningsOf('', { url: 'a.scss' })[0].id, 'compile-string-relative-url');
  t.throws(() => compile('', { language: '2', url: 'a.scss' }), { message: /url option is relative/ });
});

test("an importer's text has the level of the project", compilesTo, '@use "a";', 'a{b:6/2}', {
  language: '2',
  importers: [importerOf({ a: 'a { b: (6/2) }' })],
});

test("a program's function stands in where the level has no built-in of its name", (t) => {
  const functions = { 'darken($a, $b)': () => sass.sassTrue, 'load($a)': () => sass.sassTrue };
  t.is(compile('a { b: darken(red, 10%) }', { language: '2', functions, style: 'compressed' }).css, 'a{b:true}');
  t.is(compile('a { b: load(c) darken(red, 10%) }', { functions, style: 'compressed' }).css, 'a{b:true #c00}');
});

test('a compile inside a function leaves the level of the outer one alone', (t) => {
  const functions = { 'inner()': () => new sass.SassString(compile('a { b: -0 }', { style: 'compressed' }).css) };
  const { css } = compile('a { b: inner() -0 }', { language: '1.104', functions, style: 'compressed' });
  t.is(css, 'a{b:"a{b:0}" -0}');
});

test('a module passes through a function, in a worker too', async (t) => {
  const source = '@use "sass:meta"; $m: meta.load("sass:math"); a { b: pass($m) == $m }';
  const pass = ([module]) => {
    t.true(module instanceof sass.SassModule);
    t.is(String(module), 'get-module("math")');
    return module.assertModule();
  };
  const options = { language: '1.105', style: 'compressed', functions: { 'pass($m)': pass } };
  t.is(sass.compileString(source, options).css, 'a{b:true}');
  t.is((await sass.compileStringAsync(source, options)).css, 'a{b:true}');
  t.throws(() => sass.sassNull.assertModule('m'), { message: /\$m.*a module/ });
  t.throws(() => new sass.SassModule(), { message: /meta\.load/ });
});

test('the legacy API works at Sass 2', (t) => {
  const options = { data: 'a { b: (6/2) }', language: '2', outputStyle: 'compressed', logger: sass.Logger.silent };
  t.is(String(sass.renderSync(options).css).trim(), 'a{b:6/2}');
});
