import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import test from 'ava';
import * as sass from '#src/api/index.js';
import { folderWith, importerOf, stderrOf, testBoth } from '../helpers/api.js';
import { expandsTo, oracle, warningsOf, writeFiles } from '../helpers/compile.js';

const RULE = 'a {b: 0.123456}';

test('precision limits the digits', expandsTo, RULE, 'a {\n  b: 0.12;\n}', { precision: 2 });
test('indentation can be tabs', expandsTo, 'a {b: c}', 'a {\n\tb: c;\n}', { indentType: 'tab', indentWidth: 1 });
test('lines can end in CRLF', expandsTo, 'a {b: c}', 'a {\r\n  b: c;\r\n}', { linefeed: 'crlf' });
test('the charset can be left out', expandsTo, 'a {b: é}', 'a {\n  b: é;\n}', { charset: false });
test('text can be in the indented syntax', expandsTo, 'a\n  b: c', 'a {\n  b: c;\n}', { syntax: 'indented' });

testBoth('source comments name the line of each rule', async (t, compile) => {
  const { css } = await compile('\na {b: c}', { style: 'expanded', sourceComments: true });
  t.is(css, '/* line 2, stdin */\na {\n  b: c;\n}');
});

test('a result has what that of sass has', (t) => {
  const options = { sourceMap: true, sourceMapIncludeSources: true, importers: [importerOf({ x: 'x {y: "é#?"}' })] };
  const [ours, theirs] = [sass, oracle()].map((api) =>
    JSON.stringify(api.compileString('@use "x"; a {b: c}', options)),
  );
  t.is(ours, theirs);
});

test('sourceMapRoot goes into the map', (t) => {
  t.is(sass.compileString(RULE, { sourceMap: true, sourceMapRoot: '/src' }).sourceMap.sourceRoot, '/src');
});

test('loadedUrls has the entry, and then what it loaded', async (t) => {
  const folder = folderWith(t, { 'a.scss': '@use "b"; @use "sass:math";', 'lib/_b.scss': '' });
  const expected = ['a.scss', 'lib/_b.scss'].map((name) => pathToFileURL(path.join(folder, name)));
  for (const compile of [sass.compile, sass.compileAsync]) {
    const { loadedUrls } = await compile(path.join(folder, 'a.scss'), { loadPaths: [path.join(folder, 'lib')] });
    t.deepEqual(loadedUrls.map(String), expected.map(String));
  }
});

test('each compile sees files that changed, appeared or went since the last', (t) => {
  const folder = folderWith(t, { 'a.scss': '@use "b";', 'lib/_b.scss': 'b {c: 1}' });
  const options = { style: 'compressed', loadPaths: [path.join(folder, 'lib')] };
  const css = () => sass.compile(path.join(folder, 'a.scss'), options).css;
  t.is(css(), 'b{c:1}');
  const { atime, mtime } = fs.statSync(path.join(folder, 'lib/_b.scss'));
  writeFiles(folder, { 'lib/_b.scss': 'b {c: 2}' });
  fs.utimesSync(path.join(folder, 'lib/_b.scss'), atime, mtime);
  t.is(css(), 'b{c:2}');
  writeFiles(folder, { '_b.scss': 'b {c: 3}' });
  t.is(css(), 'b{c:3}');
  fs.rmSync(path.join(folder, '_b.scss'));
  t.is(css(), 'b{c:2}');
});

testBoth('an exception has the place and the trace', async (t, compile) => {
  const source = '@function f() {\n  @return $nope;\n}\na {b: f()}';
  const error = await t.throwsAsync(compile(source, { url: new URL('u:a') }), { instanceOf: sass.Exception });
  t.like(error.span, { start: { offset: 26, line: 1, column: 10 }, text: '$nope' });
  t.is(error.span.url.href, 'u:a');
  t.is(error.sassStack, 'u:a 2:11  f()\nu:a 4:7   root stylesheet\n');
  t.true(String(error).startsWith(error.sassMessage) && error.message.includes('@return $nope;'));
});

test('a missing entry is a plain error that names it', async (t) => {
  const message = /no-such\.scss/;
  t.is(t.throws(() => sass.compile('no-such.scss'), { message }).constructor, Error);
  t.is((await t.throwsAsync(sass.compileAsync('no-such.scss'), { message })).constructor, Error);
});

test('a span without a URL has null there', (t) => {
  t.is(t.throws(() => sass.compileString('a {')).span.url, null);
});

test('an absolute file: URL loads only where there is a load path', (t) => {
  const other = pathToFileURL(path.join(folderWith(t, { 'other.scss': '' }), 'other.scss'));
  const source = `@use "${other}";`;
  const url = new URL('entry.scss', other);
  t.throws(() => sass.compileString(source, { url }), { instanceOf: sass.Exception, message: /load path/ });
  t.deepEqual(sass.compileString(source, { url, loadPaths: ['elsewhere'] }).loadedUrls, [url, other]);
});

for (const [option, value] of [
  ['style', 'tight'],
  ['syntax', 'sass'],
  ['loadPaths', 'lib'],
  ['precision', 1.5],
  ['indentWidth', -1],
  ['linefeed', '\n'],
  ['silenceDeprecations', 'import'],
]) {
  testBoth(`a wrong ${option} is refused by name`, async (t, compile) => {
    await t.throwsAsync(compile(RULE, { [option]: value }), { instanceOf: TypeError, message: new RegExp(option) });
  });
}

testBoth('a logger gets warnings and @debug in order', async (t, compile) => {
  const seen = [];
  const logger = {
    warn: (message, { deprecationType, span }) => seen.push(deprecationType ? [deprecationType, span.text] : message),
    debug: (message, { span }) => seen.push([message, span.start.line]),
  };
  await compile('@warn one;\n@debug two;\n$a: 1; b {c: $a/2}', { logger });
  t.deepEqual(seen, ['one', ['two', 1], [sass.deprecations['slash-div'], '$a/2']]);
});

testBoth('what a logger throws reaches the caller as it is', async (t, compile) => {
  const thrown = new Error('no warnings, please');
  const warn = () => {
    throw thrown;
  };
  await t.throwsAsync(compile('@warn a', { logger: { warn } }), { is: thrown });
});

test('what a logger has no method for goes to standard error', (t) => {
  const text = stderrOf(() => sass.compileString('@warn a; @debug b', { logger: { warn() {} }, alertColor: false }));
  t.is(text, '-:1 DEBUG: b\n');
});

test('a version makes fatal the deprecations up to it', (t) => {
  const compile = (version) =>
    sass.compileString('$a: 1; b {c: $a/2}', {
      fatalDeprecations: [sass.Version.parse(version)],
      logger: sass.Logger.silent,
    });
  t.throws(() => compile('1.33.0'), { instanceOf: sass.Exception });
  t.notThrows(() => compile('1.32.9'));
});

test('a deprecation option that can have no effect gives one warning', (t) => {
  for (const options of [
    { silenceDeprecations: ['imprt'] },
    { silenceDeprecations: [sass.deprecations['mixed-decls']] },
    { futureDeprecations: ['import'] },
    { fatalDeprecations: ['import'], silenceDeprecations: ['import'] },
  ]) {
    t.is(warningsOf(RULE, options).length, 1);
  }
});

test('the deprecations are those of sass', (t) => {
  const facts = (api) =>
    Object.values(api.deprecations).map((d) => `${d.id} ${d.status} ${d.deprecatedIn} ${d.obsoleteIn}`);
  t.deepEqual(facts(sass), facts(oracle()));
});

test('all of the modern API is exported', (t) => {
  const legacy = /^(load|render|renderSync|types|NULL|TRUE|FALSE|.*_)$/;
  t.deepEqual(
    Object.keys(oracle()).filter((name) => !legacy.test(name) && !(name in sass)),
    [],
  );
});

test('info starts as clients expect, and names sassbuild', (t) => {
  t.regex(sass.info, /^dart-sass\t1\.102\.0\t.*\nsassbuild\t\d/);
});

test('a compiler works until it is disposed of', (t) => {
  const compiler = sass.initCompiler();
  t.is(compiler.compileString('a {b: c}', { style: 'compressed' }).css, 'a{b:c}');
  compiler.dispose();
  t.throws(() => compiler.compileString(''), { message: /disposed/ });
  t.throws(() => new sass.Compiler(), { message: /initCompiler/ });
});

test('toScss converts, and reports a syntax error as an exception', (t) => {
  t.is(sass.toScss('a\n  b: c // why\n'), 'a {\n  b: c; // why\n}\n');
  const error = t.throws(() => sass.toScss('a\n  b: (c'), { instanceOf: sass.Exception });
  t.regex(error.sassStack, /^- 2:\d+ {2}root stylesheet\n$/);
});

test('a warning that is no deprecation has a null deprecationType', (t) => {
  const seen = [];
  sass.compileString('@warn a;', { logger: { warn: (_, { deprecationType }) => seen.push(deprecationType) } });
  t.deepEqual(seen, [null]);
});
