// What people type either does what was meant, or says why not and writes nothing.
import test from 'ava';
import { Folder } from '../helpers/command.js';

const RULE = 'a {b: c}';
const SITE = { 'scss/main.scss': RULE, 'scss/old/gone.scss': RULE };
const ROUTES = ['(shop)', '[id]', '[...slug]', '[[...all]]', 'Old (copy)'];
const APP = Object.fromEntries(ROUTES.map((name, at) => [`app/${name}/page${at}.scss`, RULE]));

/** `command` is a command line, or else the settings of a config. */
async function run(t, command, files) {
  const isLine = typeof command === 'string' || Array.isArray(command);
  const folder = new Folder(t, isLine ? files : { ...files, 'sass.config.json': command });
  const before = folder.files();
  const result = await folder.run(isLine ? command : []);
  return { ...result, folder, written: Object.keys(folder.files()).filter((name) => !(name in before)) };
}

const writes = test.macro(async (t, command, outputs, files = SITE) => {
  const { code, stderr, written } = await run(t, command, files);
  const stylesheets = written.filter((name) => !name.endsWith('.map'));
  t.deepEqual({ code, stderr, stylesheets }, { code: 0, stderr: '', stylesheets: outputs });
});

const refuses = test.macro(async (t, command, message, files = SITE) => {
  const { code, stderr, written } = await run(t, command, files);
  t.deepEqual(written, []);
  t.not(code, 0);
  t.regex(stderr, message);
});

test('a file goes into a folder', writes, 'scss/main.scss:dist/', ['dist/main.css']);
test('a file goes into a folder without a colon', writes, 'scss/main.scss dist/', ['dist/main.css']);
test('a file goes into the working folder', writes, 'scss/main.scss:. --extension=-x.css', ['main-x.css']);
test('plain CSS goes into a folder', writes, 'a.css:dist/', ['dist/a.css'], { 'a.css': RULE });
test('a folder may be named like a file', writes, 'kit.css:dist/', ['dist/a.css'], { 'kit.css/a.scss': RULE });
test('standard input has no name for a folder', refuses, '--stdin dist/', /Name the file/);

test('blanks around a colon are dropped', writes, { targets: ['scss/old : css'] }, ['css/gone.css']);
test('a mapping split by a blank is named whole', refuses, 'scss: css', /Write "scss:css"/);
test('a colon that stands alone is too', refuses, 'scss : css', /Write "scss:css"/);

test('an extension gets its dot', writes, 'scss/old:css --extension=min.css', ['css/gone.min.css']);
test('a bare extension gets its dot', writes, 'scss/old:css --extension=css', ['css/gone.css']);

test('a glob is no output', refuses, 'scss/*.scss:css/*.css', /as in "scss\/\*\.scss:css\/"/);
test(
  'a glob is no output in a config',
  refuses,
  { targets: [{ in: 'scss', out: 'css/**' }] },
  /json:\d+:\d+.*"scss:css\/"/,
);
test('[name] is no output', refuses, 'scss:css/[name].css', /as in "scss:css\/"/);

test(
  'a config may part folders with backslashes',
  writes,
  { targets: [{ in: '.\\scss\\**\\*.scss', exclude: ['scss\\old\\**'], out: 'public\\css' }] },
  ['public/css/main.css'],
);
test(
  'so may its load paths and projects',
  writes,
  { loadPaths: ['lib\\kit'], projects: ['packages\\*'] },
  ['packages/a/css/a.css'],
  {
    'lib/kit/_kit.scss': RULE,
    'packages/a/src/a.scss': '@use "kit";',
    'packages/a/sass.config.json': { targets: ['src\\a.scss:css\\'] },
  },
);
test(
  'a backslash before a route parts folders',
  writes,
  { targets: ['app\\[id]\\*.scss:out'] },
  ['out/page1.css'],
  APP,
);
test('a bracket may be escaped', writes, { targets: ['app/\\[id\\]/*.scss:out'] }, ['out/page1.css'], APP);
test(
  'brackets are still a class',
  writes,
  'app/*/page[01].scss:out',
  ['out/(shop)/page0.css', 'out/[id]/page1.css'],
  APP,
);

for (const [at, name] of ROUTES.entries()) {
  test(`a glob starts in ${name}`, writes, [`app/${name}/*.scss:out`], [`out/page${at}.css`], APP);
  test(`a glob passes through ${name}`, writes, [`**/${name}/*.scss:out`], [`out/app/${name}/page${at}.css`], APP);
}

test('an exclusion names a route', writes, 'app:out --exclude=app/(shop) --exclude=app/[id]/**', [], {
  'app/(shop)/a.scss': RULE,
  'app/[id]/b.scss': RULE,
  'sass.config.json': { quiet: true },
});

test('a switch with a value names its other form', refuses, '--source-map=false scss:css', /Write --no-source-map\./);
test('a switch that is told true names itself', refuses, '--quiet=true scss:css', /Write --quiet\./);
test('a job has no other form', refuses, '--no-watch scss:css', /leave it out/);
test('a subcommand names its flag', refuses, 'watch scss:css', /Write --watch/);
test('a subcommand with no flag is left out', refuses, 'build', /Leave the word out/);
test('a flag is no setting', refuses, { watch: true }, /Give the command --watch/);

test('the mapping that a hint suggests works', async (t) => {
  for (const line of ['scss/main.scss scss/old', 'scss css']) {
    const { stderr, folder } = await run(t, line, SITE);
    t.like(await folder.run([/as in "(.*)"/.exec(stderr)[1]]), { code: 0, stderr: '' });
  }
});

test('a mapping with no entries is a warning', async (t) => {
  const { code, stderr, folder } = await run(t, 'scss/*.scs:css parts:css', { ...SITE, 'parts/_a.scss': RULE });
  t.is(code, 0);
  t.regex(stderr, /scss\/\*\.scs has no entries[^]*parts has no entries/);
  t.like(await folder.run('--fail-on-warning scss/*.scs:css'), { code: 65 });
  t.like(await folder.run('--quiet scss/*.scs:css'), { code: 0, stderr: '' });
});
