// Listings that go wrong for one name, and other errors that must not pass for absence.
import fs from 'node:fs';
import test from 'ava';
import { requestFromOptions } from '#src/config/resolve.js';
import { errorWithCode } from '#src/files/errors.js';
import { realFileSystem } from '#src/files/file-system.js';
import { fakeFileSystem } from '../helpers/file-systems.js';
import { Site, SMALL_SITE } from '../helpers/site.js';

/** Other systems refuse to make a name that is not UTF-8. */
const onLinux = process.platform === 'linux' ? test.serial : test.skip;
const inLatin1 = (site, name) => Buffer.from(site.path(name), 'latin1');

/** As Node behaves where entries have no types and one name vanishes while each is examined. */
function loseOneName(t) {
  const { readdirSync } = fs;
  t.teardown(() => (fs.readdirSync = readdirSync));
  fs.readdirSync = (path, options) => {
    if (options?.withFileTypes && !options.recursive) throw errorWithCode('ENOENT');
    return options === 'buffer'
      ? [...readdirSync(path, options), Buffer.from('gone.scss')]
      : readdirSync(path, options);
  };
}

test.serial('a name that vanishes from a folder without types leaves the others', async (t) => {
  const site = Site.for(t, SMALL_SITE);
  loseOneName(t);
  t.true((await site.build({ options: { sourceMap: false } })).ok);
  t.deepEqual(site.list('out'), ['a.css', 'deep/b.css']);
});

for (const projects of ['packages/*', 'packages/**']) {
  test.serial(`the projects in ${projects} are found in a folder without types`, async (t) => {
    const site = Site.for(t, {
      'sass.config.json': JSON.stringify({ projects: [projects] }),
      'packages/one/sass.config.json': JSON.stringify({ targets: ['a.scss:a.css'] }),
    });
    loseOneName(t);
    const request = await requestFromOptions({ cwd: site.root });
    t.like(request.targets, [{ output: site.path('packages/one/a.css') }]);
  });
}

for (const [where, prepare] of Object.entries({ 'with types': () => {}, 'without types': loseOneName })) {
  onLinux(`in a folder ${where}, a name that is not UTF-8 matters only if it leads to an entry`, async (t) => {
    const site = Site.for(t, { 'src/a.scss': 'a{b:c}' });
    fs.mkdirSync(inLatin1(site, 'src/café'));
    for (const name of ['src/é.png', 'src/café/b.png']) fs.writeFileSync(inLatin1(site, name), '');
    prepare(t);
    t.true((await site.build()).ok);
    for (const name of ['src/é.scss', 'src/café/b.scss']) fs.writeFileSync(inLatin1(site, name), '');
    const [built, ...others] = (await site.build()).targets;
    t.is(built.status, 'unchanged');
    t.deepEqual(
      others.map(({ failure }) => /not valid UTF-8/.test(failure.message)),
      [true, true],
    );
  });
}

test('a name that really holds U+FFFD is built', async (t) => {
  t.true((await Site.for(t, { 'src/\uFFFD/\uFFFD.scss': 'a{b:c}' }).build()).ok);
});

const failing = (name, path, code) =>
  fakeFileSystem({ fail: (call, asked) => (call === name && asked.endsWith(path) ? code : undefined) });

test('a folder that is there, but whose listing says that something is absent, is not empty', async (t) => {
  const site = Site.for(t, SMALL_SITE);
  await t.throwsAsync(site.build({}, failing('list', '/deep', 'ENOENT')), { message: /^Cannot read src\/deep: / });
});

test('an input folder that may not be examined is not called missing', async (t) => {
  const build = Site.for(t, SMALL_SITE).build({ map: 'src/*.scss:out' }, failing('stat', '/src', 'EACCES'));
  await t.throwsAsync(build, { message: /^Cannot read src: permission is denied/ });
});

test('an entry behind a link that may not be followed fails, and is not left out', async (t) => {
  const site = Site.for(t, { 'closed/a.scss': '' });
  site.link('src/a.scss', '../closed/a.scss');
  const { targets } = await site.build({}, failing('stat', '/src/a.scss', 'EACCES'));
  t.regex(targets[0].failure.message, /^Cannot read src\/a\.scss: permission is denied/);
});

test('a glob import fails on a folder that it cannot list', async (t) => {
  const site = Site.for(t, { 'a.scss': '@import "parts/**";', 'parts/_b.scss': '', 'parts/closed/_c.scss': '' });
  const request = { map: 'a.scss:a.css', options: { globImports: true } };
  const { targets } = await site.build(request, failing('list', '/closed', 'EACCES'));
  t.regex(targets[0].failure.error.message, /^Cannot read parts\/closed: permission is denied/);
});

test.serial('a config that cannot be examined for now does not pass for absent', async (t) => {
  const site = Site.for(t, { 'sass.config.json': '{}' });
  const { stat } = realFileSystem;
  t.teardown(() => (realFileSystem.stat = stat));
  realFileSystem.stat = () => {
    throw errorWithCode('EIO');
  };
  await t.throwsAsync(requestFromOptions({ cwd: site.root }), { message: /sass\.config\.json: .*\(EIO\)/ });
});
