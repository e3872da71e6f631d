import test from 'ava';
import { Folder, REPOSITORY } from '../helpers/command.js';

const HALF = 'a { b: (6/2) }';
const PLAIN = { style: 'compressed', sourceMap: false, quiet: true };
const AT_2 = { env: { SASSBUILD_LANGUAGE: '2' } };

test('the flag outranks the config, which outranks the variable, and each is in the key of the cache', async (t) => {
  const folder = new Folder(t, { 'a.scss': HALF, 'sass.config.json': PLAIN });
  const build = async (flags, options) => {
    await folder.run(`${flags} a.scss:a.css`, options);
    return folder.read('a.css').trim();
  };
  t.is(await build(''), 'a{b:3}');
  t.is(await build('', AT_2), 'a{b:6/2}');
  folder.write({ 'sass.config.json': { ...PLAIN, language: '1.109' } });
  t.is(await build('', AT_2), 'a{b:3}');
  t.is(await build('--language=2'), 'a{b:6/2}');
});

test("a file has its project's level, wherever the build starts", async (t) => {
  const project = (language) => ({ language, targets: ['a.scss:a.css'] });
  const folder = new Folder(t, {
    'sass.config.json': { ...PLAIN, projects: ['old', 'new'] },
    '_shared.scss': HALF,
    'old/sass.config.json': { language: '1.109' },
    'old/_half.scss': HALF,
    'new/sass.config.json': project('2'),
    'new/a.scss': `@use "../shared"; @use "../old/half"; ${HALF}`,
  });
  await folder.run('', { cwd: 'new' });
  t.is(folder.read('new/a.css').trim(), 'a{b:3}a{b:3}a{b:6/2}');
  folder.write({ 'old/sass.config.json': { language: '2' } });
  await folder.run('');
  t.is(folder.read('new/a.css').trim(), 'a{b:3}a{b:6/2}a{b:6/2}');
});

test('the version is that of the level in force', async (t) => {
  const folder = new Folder(t, { 'sass.config.json': { language: '1.104' } });
  const program = `const sass = require(${JSON.stringify(REPOSITORY)});
    console.log(sass.info.split("\\t")[1], sass.deprecations.elseif.status, sass.compileString("${HALF}").css)`;
  const [configured, embedded, api] = await Promise.all([
    folder.run('--version'),
    folder.run('--embedded --version', AT_2),
    folder.run(['-e', program], { ...AT_2, command: [process.execPath] }),
  ]);
  t.regex(configured.stdout, /Dart Sass 1\.104\.1/);
  t.like(JSON.parse(embedded.stdout), { compilerVersion: '2.1.0', protocolVersion: '3.4.0' });
  t.regex(api.stdout, /^2\.1\.0 obsolete .*b: 6 \/ 2/s);
});

test('a wrong variable is named', async (t) => {
  const { code, stderr } = await new Folder(t, { 'a.scss': '' }).run('a.scss', { env: { SASSBUILD_LANGUAGE: '3' } });
  t.is(code, 64);
  t.regex(stderr, /SASSBUILD_LANGUAGE must be "1\.102"/);
});

test('the shell has the level', async (t) => {
  const { stdout } = await new Folder(t).run('-i --language=2', { input: '(6/2) 0 * -1\n' });
  t.regex(stdout, /\(6 \/ 2\) -0/);
});

test('at Sass 2, standard input finds files in the working folder only through a load path', async (t) => {
  const folder = new Folder(t, { '_a.scss': 'a { b: c }' });
  const run = (flags) => folder.run(`--stdin --language=2 ${flags}`, { input: '@use "a";' });
  const [without, withPath] = await Promise.all([run(''), run('-I .')]);
  t.is(without.code, 65);
  t.like(withPath, { code: 0, stderr: '' });
});

test('fatal deprecations take exclusions and dart-sass-2 from 1.107, and name that level below it', async (t) => {
  const folder = new Folder(t, { 'a.scss': 'a { b: if(c, d, e) }', 'b.scss': HALF });
  const [excluded, word, early, idle] = await Promise.all([
    folder.run('--language=1.107 --fatal-deprecation=1.100.0,-if-function a.scss'),
    folder.run('--language=1.107 --fatal-deprecation=dart-sass-2 b.scss'),
    folder.run('--fatal-deprecation=dart-sass-2 b.scss'),
    folder.run('--language=1.107 --fatal-deprecation=-import a.scss'),
  ]);
  t.deepEqual([excluded.code, word.code, early.code, idle.code], [0, 65, 64, 64]);
  t.regex(early.stderr, /--fatal-deprecation has "dart-sass-2", which needs --language=1\.107/);
  t.regex(idle.stderr, /excludes import/);
});

test('a config is told where it names a deprecation that its level lacks', async (t) => {
  const folder = new Folder(t, { 'a.scss': '', 'sass.config.json': '{\n"silenceDeprecations": ["color-opacity"] }' });
  t.regex((await folder.run('a.scss')).stderr, /sass\.config\.json:2:25: .*--language=1\.109/);
});
