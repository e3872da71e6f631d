// From mappings to targets.
import test from 'ava';
import { Site } from '../../helpers/site.js';

const siteWith = (t, files) => Site.for(t, Object.fromEntries(files.split(' ').map((name) => [name, ''])));

/** Builds twice, so that the first build's outputs are there to be mistaken for entries. */
const finds = test.macro(async (t, files, map, options, expected) => {
  const site = siteWith(t, files);
  await site.build({ map, options });
  const { targets } = await site.build({ map, options });
  t.is(targets.map(({ input, output }) => `${site.name(input)}:${site.name(output)}`).join(' '), expected);
});

const refuses = test.macro(async (t, files, mappings, message) => {
  const site = siteWith(t, files);
  await t.throwsAsync(site.build({ targets: mappings.map((mapping) => site.spec(mapping)) }), {
    name: 'BuildError',
    message,
  });
  t.deepEqual(site.list('.'), files.split(' ').sort());
});

test(
  'a folder gives its stylesheets but not its partials',
  finds,
  's/a.scss s/_p.scss s/_d/b.sass s/c.css s/x.txt',
  's:o',
  {},
  's/_d/b.sass:o/_d/b.css s/a.scss:o/a.css s/c.css:o/c.css',
);
test('in place, outputs are not entries', finds, 's/a.scss s/c.css', 's:s', {}, 's/a.scss:s/a.css');
test(
  'in place, nor are those with a longer extension',
  finds,
  's/a.scss',
  's:s',
  { extension: '.min.css' },
  's/a.scss:s/a.min.css',
);
test('an output folder inside the input is passed over', finds, 's/a.scss', 's:s/o', {}, 's/a.scss:s/o/a.css');
test('Sass in an output folder is still built', finds, 's/o/b.scss s/o/old.css', 's:s/o', {}, 's/o/b.scss:s/o/o/b.css');
test('Sass wins over CSS of the same name', finds, 's/a.css s/a.scss', 's:o', {}, 's/a.scss:o/a.css');
test(
  'a glob mirrors what lies below its fixed start',
  finds,
  's/u/a.scss s/u/_p.scss s/b.sass',
  's/**/*.scss:o',
  {},
  's/u/a.scss:o/u/a.css',
);
test(
  'a glob may have choices',
  finds,
  'x/a.scss y/a.scss z/a.scss',
  '{x,y}/*.scss:o',
  {},
  'x/a.scss:o/x/a.css y/a.scss:o/y/a.css',
);
test('a glob passes over node_modules', finds, 'a.scss node_modules/k/b.scss', '**/*.scss:o', {}, 'a.scss:o/a.css');

for (const pattern of ['s/old/**', 's/old', './s/old/', '**/old/**', '*/old/*.scss', 's/old/b.scss', '**/b.scss']) {
  for (const map of ['s:o', 's/**/*.scss:o']) {
    test(
      `${pattern} is excluded from ${map}`,
      finds,
      's/a.scss s/old/b.scss',
      map,
      { exclude: [pattern] },
      's/a.scss:o/a.css',
    );
  }
}

test(
  'an exclusion works in a folder whose name looks like a glob',
  finds,
  's(1)/a.scss s(1)/b.scss',
  's(1):o',
  { exclude: ['*/b.scss'] },
  's(1)/a.scss:o/a.css',
);

test(
  'two sources for one output are refused',
  refuses,
  'x/a.scss y/a.scss',
  ['x:o', 'y:o'],
  /x\/a\.scss and y\/a\.scss .* o\/a\.css/,
);
test('so are two syntaxes of one name', refuses, 's/a.sass s/a.scss', ['s:o'], /a\.sass and s\/a\.scss/);
test('a Sass file is never an output', refuses, 'a.scss b.scss', ['a.scss:b.scss'], /b\.scss is a source/);
test('nor is an entry that is CSS', refuses, 'a.scss b.css', ['a.scss:b.css', 'b.css:c.css'], /b\.css is a source/);
test(
  'an output may not be the map of another',
  refuses,
  'a.scss b.scss',
  ['a.scss:a.css', 'b.scss:a.css.map'],
  /a\.css\.map/,
);
test('a glob needs its fixed start', refuses, 'a.scss', ['nope/*.scss:o'], /nope: there is no such folder/);

test('a mapping that is given twice is built once', async (t) => {
  const site = siteWith(t, 's/a.scss');
  t.is((await site.build({ targets: [site.spec('s:o'), site.spec('s/a.scss:o/a.css')] })).targets.length, 1);
});

test('links to folders are followed, but not round a loop', async (t) => {
  const site = siteWith(t, 'src/a.scss other/b.scss');
  site.link('src/there', '../other');
  site.link('other/back', '../src');
  site.link('src/dangling.scss', 'nowhere');
  t.deepEqual(Object.keys(await site.statuses()), ['out/a.css', 'out/there/b.css']);
});

test('one entry with two styles is evaluated once', async (t) => {
  const site = Site.for(t, { 'src/a.scss': '@use "sass:string"; a { b: string.unique-id(); }' });
  await site.build({
    targets: [site.spec('src:out'), site.spec('src:out', { style: 'compressed', extension: '.min.css' })],
  });
  const [expanded, compressed] = ['out/a.css', 'out/a.min.css'].map((name) => /b: ?(\w+)/.exec(site.read(name))[1]);
  t.is(expanded, compressed);
});
