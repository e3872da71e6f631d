// Which options keep two compiles from sharing recorded work.
import test from 'ava';
import { machineKey } from '#src/engine/evaluate/reuse/machine-key.js';
import { Compiler } from '#src/engine/index.js';
import { matchesFirstBuild, observe } from '../../../helpers/history.js';

test(
  'a quiet compile leaves the warnings of the next',
  matchesFirstBuild,
  { main: '@import "lib";', lib: '$x: (1/2);', options: { quiet: true } },
  {},
);

test(
  'quietDeps leaves the warnings of the next compile',
  matchesFirstBuild,
  { main: '@import "a";', 'lib/a': '$x: (1/2);', options: { loadPaths: ['/lib'], quietDeps: true } },
  { options: { loadPaths: ['/lib'] } },
);

test(
  'a deprecation is fatal only where that is asked',
  matchesFirstBuild,
  { main: '@import "lib";', lib: '$x: (1/2);' },
  { options: { fatalDeprecations: ['slash-div'] }, fails: true },
);

test(
  'a deprecation is silent only where that is asked',
  matchesFirstBuild,
  { main: '@import "lib";', lib: '$x: (1/2);' },
  { options: { silenceDeprecations: ['slash-div'] } },
);

test(
  'a URL with * is a glob only where that is asked',
  matchesFirstBuild,
  { main: '@import "lib";', lib: '@import "p/*";', 'p/*': 'a { b: c; }', 'p/d': 'd { e: f; }' },
  { options: { globImports: true } },
);

const hostFunction = (signature, pick) => ({ signature, run: (args) => args[pick] });

test(
  'host functions are those of the present compile',
  matchesFirstBuild,
  { main: 'a { b: f(1, 2); }' },
  { options: { functions: [hostFunction('f($a, $b)', 0)] } },
  { options: { functions: [hostFunction('f($a, $b)', 1)] } },
);

test('language levels and future deprecations are in the key', (t) => {
  const choices = [
    {},
    { language: '2' },
    { dependencyLanguage: '2' },
    { projectLanguages: [{ folder: '/a', language: '2' }] },
    { futureDeprecations: ['import'] },
  ];
  t.is(new Set(choices.map(machineKey)).size, choices.length);
});

test('a host function that compiles gets a machine of its own', (t) => {
  const compiler = new Compiler();
  const files = { '/main.scss': '$x: 1; a { b: f(0) $x; }', '/inner.scss': '$x: 2;' };
  const run = (args) => (observe(compiler, files, 'inner', { functions }), args[0]);
  const functions = [{ signature: 'f($a)', run }];
  observe(compiler, files, 'inner', { functions });
  t.is(observe(compiler, files, 'main', { functions }).outputs?.[1].css, 'a{b:0 1}');
});

test('a list of deprecations that its owner changes later does not change the machine', (t) => {
  const compiler = new Compiler();
  const files = { '/main.scss': '$x: (1/2);' };
  const silenceDeprecations = [];
  observe(compiler, files, 'main', { silenceDeprecations });
  silenceDeprecations.push('slash-div');
  files['/main.scss'] += ' ';
  t.is(observe(compiler, files, 'main', { silenceDeprecations: [] }).diagnostics.length, 1);
});

test('only a compile that drew a random number says so', (t) => {
  const compiler = new Compiler();
  const isRandom = (text) => compiler.compile({ kind: 'text', text, syntax: 'scss' }, { outputs: [] }).random;
  t.deepEqual(['$x: random();', '$x: random();', '$x: 1;'].map(isRandom), [true, true, false]);
});
