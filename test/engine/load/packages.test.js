import test from 'ava';
import { failsToResolve, resolvesTo, startLoading } from '../../helpers/loading.js';

const KIT = '/node_modules/kit';
const PKG = { importers: [{ kind: 'package', entryFolder: '/' }] };
const BARE = { resolveNodeModules: true };

function kit(manifest, ...names) {
  const files = Object.fromEntries(names.map((name) => [`${KIT}/${name}`, '']));
  return { ...files, [`${KIT}/package.json`]: typeof manifest === 'string' ? manifest : JSON.stringify(manifest) };
}

const finds = test.macro((t, url, manifest, name, options = PKG) => {
  t.is(startLoading(kit(manifest, name, 'decoy.scss'), options).resolve(url).url, `file://${KIT}/${name}`);
});

test('a package is its index', finds, 'pkg:kit', {}, '_index.scss');
test('the sass field comes before style', finds, 'pkg:kit', { style: 'decoy.scss', sass: 'a.scss' }, 'a.scss');
test('exports come before fields', finds, 'pkg:kit', { sass: 'decoy.scss', exports: { sass: './a.scss' } }, 'a.scss');
test(
  'conditions for scripts are ignored',
  finds,
  'pkg:kit',
  { exports: { import: './a.js', style: './a.css' } },
  'a.css',
);
test('an export may be a partial', finds, 'pkg:kit/a', { exports: { './_a.scss': './src/b.scss' } }, 'src/b.scss');
test('an export may be an index', finds, 'pkg:kit/a', { exports: { './a/index.scss': './b.scss' } }, 'b.scss');
test('a pattern leads to the file that exists', finds, 'pkg:kit/a', { exports: { './*': './src/*' } }, 'src/_a.scss');
test('what is not exported is a path', finds, 'pkg:kit/x/a', { exports: { sass: './decoy.scss' } }, 'x/_a.scss');

const NEAR = { ...kit({}, 'index.scss'), '/app/node_modules/kit/package.json': '{"sass": "a.scss"}' };
test('the nearest package wins', resolvesTo, 'pkg:kit', NEAR, '/app/node_modules/kit/a.scss', PKG);

const TWICE = kit({ exports: { './a.scss': './a.scss', './a.css': './a.css' } });
test('two exports are ambiguous', failsToResolve, 'pkg:kit/a', TWICE, /several exports/, PKG);
test('an export must be a stylesheet', failsToResolve, 'pkg:kit', kit({ exports: './a.js' }), /not a stylesheet/, PKG);
test('an export must be relative', failsToResolve, 'pkg:kit', kit({ exports: 'a.scss' }), /start with "\.\/"/, PKG);
test('exports must be of one kind', failsToResolve, 'pkg:kit', kit({ exports: { '.': '', sass: '' } }), /mixes/, PKG);
test('a broken manifest is named', failsToResolve, 'pkg:kit', kit('{'), /Cannot read .*package\.json/, PKG);
test('a missing package is said to be so', failsToResolve, 'pkg:kit', [], /is installed/, PKG);
test('a pkg: URL has no root', failsToResolve, 'pkg:/kit', [], /no "\/"/, PKG);
test('a pkg: URL has no query', failsToResolve, 'pkg:kit?a', [], /no query/, PKG);

test('~ names a package', finds, '~kit/a', {}, '_a.scss', BARE);
test('a bare name is the stylesheet of a package', finds, 'kit', { exports: './a.js', sass: 'a.scss' }, 'a.scss', BARE);
test('a bare name may be an export', finds, 'kit/a', { exports: { './a': { sass: './b.scss' } } }, 'b.scss', BARE);

test('a linked package finds its own dependencies', (t) => {
  const store = '/store/kit@1/node_modules';
  const links = { '/app/node_modules/kit': `${store}/kit` };
  const { loader, resolve } = startLoading([`${store}/kit/a.scss`, `${store}/@x/base/b.scss`], { ...BARE, links });
  t.like(resolve('@x/base/b', loader.load(resolve('~kit/a'))), {
    url: `file://${store}/@x/base/b.scss`,
    isDependency: true,
  });
});
