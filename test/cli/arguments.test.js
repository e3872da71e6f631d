import path from 'node:path';
import test from 'ava';
import { parseCommandLine } from '#src/cli/arguments.js';
import { refuseFlagCombinations, refuseTargetCombinations } from '#src/cli/combinations.js';
import { helpText } from '#src/cli/commands/help.js';
import { FLAGS } from '#src/cli/flags.js';
import { targetsOf } from '#src/cli/paths.js';
import { REPOSITORY } from '../helpers/command.js';

const here = (name) => path.join(REPOSITORY, name);

function read(text) {
  const line = parseCommandLine(text.split(' '), REPOSITORY);
  refuseFlagCombinations(line);
  const targets = targetsOf(line);
  refuseTargetCombinations(line, targets ?? []);
  return { ...line, targets };
}

const isRefused = test.macro({
  exec: (t, text, message) => t.is(t.throws(() => read(text), { message }).kind, 'usage'),
  title: (_title, text) => `${text} is refused`,
});

test(isRefused, '--stile=compressed', /no flag "--stile".*"--style"/);
test(isRefused, '--no-sourcemap', /"--no-source-map"/);
test(isRefused, '--include-path x', /"--load-path"/);
test(isRefused, '--no-update', /no flag/);
test(isRefused, '--constructor', /no flag/);
test(isRefused, '--style=compresed', /--style must be .*Did you mean "compressed"/);
test(isRefused, '--quiet=true', /takes no value/);
test(isRefused, '-I', /-I needs a value/);
test(isRefused, '--jobs=0', /--jobs must be a whole number/);
test(isRefused, '--timeout=soon', /--timeout must be a number/);
test(isRefused, '--extension=../x.css', /--extension must be an ending/);
test(isRefused, '--fatal-deprecation=slashdiv', /"slash-div"/);
test(isRefused, '--fatal-deprecation=1.200.0', /up to 1\.109\.0/);
test(isRefused, '--silence-deprecation=1.80.0', /must be a deprecation's id, not/);
test(isRefused, 'a.scss b.css c.css', /only an input and an output/);
test(isRefused, '--stdin a.css b.css', /at most one path/);
test(isRefused, '--stdin a.scss:a.css', /one output file/);
test(isRefused, 'a.scss b.scss:b.css', /cannot stand alone/);
test(isRefused, 'src out', /"src:out"/);
test(isRefused, 'a.scss:a.css a.scss:b.css', /an input twice/);
test(isRefused, 'one:two:three', /more than one/);
test(isRefused, '--watch a.scss', /needs an output file/);
test(isRefused, '--watch -:a.css', /cannot be watched/);
test(isRefused, '--update --stdin a.css', /--stdin cannot be used with --update/);
test(isRefused, '--no-poll a.scss:a.css', /Add --watch/);
test(isRefused, '--source-map a.scss', /--embed-source-map/);
test(isRefused, '--embed-sources a.scss', /--embed-source-map/);
test(isRefused, '--source-map-urls=relative --embed-source-map a.scss', /relative to/);
test(isRefused, '--no-source-map --no-embed-sources a.scss a.css', /--embed-sources cannot be used/);
test(isRefused, '-i --no-source-map', /--source-map cannot be used with --interactive/);
test(isRefused, '--check --watch', /cannot be used with/);

test('short flags group, lists gather, and the last of a value wins', (t) => {
  const { options, build } = read('-qc -Ione -I two -scompressed -s expanded --no-unicode -j 3').overrides;
  t.deepEqual(options, { quiet: true, loadPaths: [here('one'), here('two')], style: 'expanded' });
  t.deepEqual(build, { alertColor: true, alertAscii: true, jobs: 3 });
});

test('a version stands for the active deprecations up to it', (t) => {
  const { fatalDeprecations } = read('--fatal-deprecation=1.7.2,import').overrides.options;
  t.deepEqual(fatalDeprecations, ['call-string', 'elseif', 'moz-document', 'import']);
});

test('folders that stand alone are compiled in place', (t) => {
  t.like(read('src test').targets, [
    { input: { kind: 'folder', path: here('src') }, output: undefined },
    { input: { kind: 'folder', path: here('test') }, output: undefined },
  ]);
});

test('after -- a word is a path', (t) => {
  t.like(read('-- --odd.scss').targets, [{ input: { kind: 'file', path: here('--odd.scss') } }]);
});

test('the help has every flag, within 100 columns', (t) => {
  const help = helpText();
  t.deepEqual(
    FLAGS.filter(({ flag }) => !help.includes(flag.replace(/^-\w /, ''))),
    [],
  );
  t.deepEqual(
    help.split('\n').filter((line) => line.length > 100),
    [],
  );
});
