// Building on several threads.
import test from 'ava';
import { ENDLESS_LOOP, Site, SMALL_SITE } from '../../../helpers/site.js';
import { watchWorkers } from '../../../helpers/workers.js';

const statusesOf = ({ targets }) => targets.map(({ status }) => status);

test.serial('a lone entry starts no worker', async (t) => {
  const workers = watchWorkers(t);
  await Site.for(t, { 'src/a.scss': ENDLESS_LOOP }).build({ jobs: 4, timeout: 0.3 });
  t.is(workers.length, 0);
});

test.serial('an endless entry ends at its timeout, and brings workers for the others', async (t) => {
  const workers = watchWorkers(t);
  const site = Site.for(t, { ...SMALL_SITE, 'src/0.scss': ENDLESS_LOOP });
  const result = await site.build({ jobs: 2, timeout: 1 });
  t.deepEqual(statusesOf(result), ['failed', 'compiled', 'compiled']);
  t.regex(result.targets[0].failure.error.message, /more than 1 s/);
  t.is(workers.length, 1);
  t.deepEqual(
    site.eventsOf('target').map(({ result }) => site.name(result.input)),
    ['src/0.scss', 'src/a.scss', 'src/deep/b.scss'],
  );
});

test.serial('what a worker compiled is cached, with its warnings, and deep recursion has room there', async (t) => {
  const deep =
    '@function sum($n) { @if $n == 0 { @return 0; } @return $n + sum($n - 1); } a { order: sum(1990); } @warn "careful";';
  const site = Site.for(t, { ...SMALL_SITE, 'src/c.scss': deep });
  const first = await site.build({ workersOnly: true });
  const second = await site.build();
  t.regex(site.read('out/c.css'), /order: 1981045/);
  t.deepEqual(statusesOf(second), ['unchanged', 'unchanged', 'unchanged']);
  t.deepEqual(JSON.stringify(second.targets[1].diagnostics), JSON.stringify(first.targets[1].diagnostics));
});

test.serial('the entry that took longest last time is compiled first', async (t) => {
  const long = '@for $i from 1 through 20000 { a { order: $i; } }';
  const site = Site.for(t, { 'src/a.scss': '', 'src/b.scss': long });
  await site.build({ jobs: 1 });
  site.write({ 'src/a.scss': '// New.', 'src/b.scss': '// Short.' });
  const isReplaced = [];
  const onEvent = ({ type }) => type === 'progress' && isReplaced.push(!site.read('out/b.css').includes('order'));
  await site.build({ jobs: 1, onEvent });
  t.deepEqual(isReplaced, [true, true]);
});

test.serial('a worker that dies is replaced', async (t) => {
  const workers = watchWorkers(t, (worker, count) => count === 1 && worker.terminate());
  t.true((await Site.for(t, SMALL_SITE).build({ workersOnly: true })).ok);
  t.is(workers.length, 2);
});

test.serial('workers that always die fail their entries, and the build ends', async (t) => {
  watchWorkers(t, (worker) => worker.terminate());
  const { targets } = await Site.for(t, SMALL_SITE).build({ workersOnly: true });
  t.deepEqual(
    targets.map(({ failure }) => failure.kind),
    ['internal', 'internal'],
  );
});

test.serial('an abort ends a compile, and writes nothing for it', async (t) => {
  const controller = new AbortController();
  watchWorkers(t, (worker) => worker.once('online', () => controller.abort(new Error('enough'))));
  const site = Site.for(t, { 'src/a.scss': ENDLESS_LOOP });
  await t.throwsAsync(site.build({ workersOnly: true, signal: controller.signal }), { message: 'enough' });
  t.deepEqual(site.list('out'), []);
});

test.serial('after a failure under stopOnError nothing more is written, not even from the cache', async (t) => {
  const site = Site.for(t, { 'src/a.scss': '', 'src/b.scss': '', 'src/c.scss': '', 'src/d.scss': '' });
  await site.build({ options: { sourceMap: false } });
  site.remove('out');
  site.write({ 'src/b.scss': 'a {', 'src/d.scss': '// New.' });
  const result = await site.build({ stopOnError: true, options: { sourceMap: false } });
  t.deepEqual(statusesOf(result), ['restored', 'failed', 'skipped', 'skipped']);
  t.deepEqual(site.list('out'), ['a.css', 'b.css']);
});

test.serial('failOnWarning counts a cached warning', async (t) => {
  const site = Site.for(t, { 'src/a.scss': '@warn "careful";' });
  t.true((await site.build()).ok);
  t.false((await site.build({ failOnWarning: true })).ok);
});
