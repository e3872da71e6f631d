// An entry that loads another target's output.
import test from 'ava';
import { Site } from '../../helpers/site.js';

const tokens = (gap) => ({ 'tokens.scss': `:root {--gap: ${gap}}` });
const requestFor = (site, mappings, rest) => ({ targets: mappings.map((mapping) => site.spec(mapping)), ...rest });
const CHAIN = ['all.scss:out/all.css', 'tokens.scss:gen/tokens.css'];

const follows = test.macro(async (t, load, mappings, rest) => {
  const site = Site.for(t, { 'all.scss': load, 'middle.scss': '@use "gen/tokens";' });
  site.link('node_modules/tokens', '..');
  // The last value has been seen before, so both results come from the cache.
  for (const gap of ['1px', '2px', '1px']) {
    site.write(tokens(gap));
    const { ok } = await site.build(requestFor(site, mappings, rest));
    t.true(ok);
    t.true(site.read('out/all.css').includes(gap));
  }
  site.remove('gen');
  const statuses = await site.statuses(requestFor(site, mappings, rest));
  t.is(statuses['out/all.css'], rest?.force ? 'compiled (forced)' : 'unchanged');
});

test('it is built after the output', follows, '@use "gen/tokens.css";', CHAIN);
test('it may leave out the extension', follows, '@import "gen/tokens";', CHAIN);
test('it may load an index', follows, '@use "gen";', [CHAIN[0], 'tokens.scss:gen/index.css']);
test('it may load through a link', follows, '@use "node_modules/tokens/gen/tokens";', CHAIN);
test('it may stand at the end of a chain', follows, '@use "out/middle";', [...CHAIN, 'middle.scss:out/middle.css']);
test('it waits on a worker too', follows, '@use "gen/tokens";', CHAIN, { workersOnly: true, jobs: 2 });
test('it waits when forced', follows, '@use "gen/tokens";', CHAIN, { force: true });
test('it waits under stopOnError', follows, '@use "gen/tokens";', CHAIN, { stopOnError: true });

test('entries that load one another as Sass do not wait', async (t) => {
  const site = Site.for(t, { 'src/a.scss': '@use "b";', 'src/b.scss': 'b {c: d}' });
  t.true((await site.build({ map: 'src' })).ok);
});

const LOOP = ['a.scss:a.out.css', 'b.scss:b.out.css', 'c.scss:c.out.css'];
const LOOP_MESSAGE =
  /^a\.scss loads b\.out\.css, the output of b\.scss, which loads a\.out\.css, the output of a\.scss/;
const OPEN_LOOP = { 'a.scss': '@use "b.out.css" as b;', 'b.scss': 'b {c: d}', 'c.scss': 'c {d: e}' };
const CLOSING_LOAD = { 'b.scss': '@use "a.out.css" as a;\nb {c: d}' };

test('a loop is an error, whether or not the outputs exist', async (t) => {
  for (const builtBefore of [false, true]) {
    const site = Site.for(t, OPEN_LOOP);
    if (builtBefore) await site.build(requestFor(site, LOOP));
    site.write(CLOSING_LOAD);
    const { targets } = await site.build(requestFor(site, LOOP));
    t.deepEqual(
      targets.map(({ status }) => status === 'failed'),
      [true, true, false],
    );
    t.regex(targets[0].failure.message, LOOP_MESSAGE);
  }
});

test('a watcher builds it after the output', async (t) => {
  const site = Site.for(t, { 'all.scss': '@use "gen/tokens";', ...tokens('1px') });
  await site.watch(requestFor(site, CHAIN));
  t.true(site.read('out/all.css').includes('1px'));
  site.write(tokens('2px'));
  await site.gets('out/all.css', '2px');
  t.true(site.eventsOf('end').every(({ result }) => result.ok));
});

test('a watcher sees a loop close and open', async (t) => {
  const site = Site.for(t, OPEN_LOOP);
  await site.watch(requestFor(site, LOOP));
  site.write(CLOSING_LOAD);
  await site.until(() => site.eventsOf('end').length > 1);
  t.regex(site.eventsOf('end')[1].result.targets[0].failure.message, LOOP_MESSAGE);
  site.write({ 'b.scss': 'b {c: mended}' });
  await site.gets('a.out.css', 'mended');
});
