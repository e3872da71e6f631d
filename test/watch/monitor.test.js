// What an event makes the threads forget. Polling would hide most faults here, but only seconds later.
import test from 'ava';
import { Disk } from '#src/files/disk.js';
import { hashContent } from '#src/files/hash.js';
import { Observer } from '#src/graph/observer.js';
import { Recorder } from '#src/graph/recorder.js';
import { Monitor } from '#src/watch/monitor.js';
import { A_WHILE_MS, fakeFileSystem } from '../helpers/file-systems.js';
import { Site } from '../helpers/site.js';

/** A monitor of one file, behind a link, whose stamp is trusted although edits keep its stat. */
async function setUp(t) {
  const site = Site.for(t, { 'real/a.scss': 'old', 'other.scss': '' });
  site.link('src/a.scss', '../real/a.scss');
  const system = fakeFileSystem({ tick: 1e13 });
  const disk = new Disk(system, hashContent);
  const observer = new Observer(disk, site.root, site.root);
  const read = (name) => String(new Recorder(observer).read(site.path(name)));
  for (let count = 0; count < 2; count++) {
    disk.forgetAll();
    read('src/a.scss');
    system.advance(A_WHILE_MS);
  }
  const questions = observer.table.facts.map(({ question }) => question);

  const forgotten = [];
  const pool = { forget: (path) => forgotten.push(path === undefined ? 'all' : site.name(path)) };
  const watched = new Map();
  const watchFolder = async (folder, listener) => {
    watched.set(site.name(folder), listener);
    return async () => {};
  };
  let looked;
  const nextLook = () => new Promise((resolve) => (looked = resolve));
  const session = { workspace: { disk, settings: { root: site.root } }, pool };
  const monitor = new Monitor(session, {}, watchFolder, { look: () => looked?.(), isOutput: () => false });
  t.teardown(() => monitor.close());
  monitor.setQuestions(questions);
  await Promise.all([monitor.syncWatches(), nextLook()]);
  const hint = (folder, name, moved) => {
    watched.get(folder).hint(site.path(folder), name, moved);
    return nextLook();
  };
  forgotten.length = 0;
  return { site, monitor, questions, watched, forgotten, read, hint, nextLook };
}

test('an event makes every thread read the file again, whatever its stat says', async (t) => {
  const { site, forgotten, read, hint } = await setUp(t);
  site.write({ 'real/a.scss': 'new' });
  await hint('src', 'a.scss', false);
  t.is(read('src/a.scss'), 'new');
  t.deepEqual(forgotten, ['src/a.scss']);
});

test('an event for a stylesheet that no trace holds yet counts, and a new name changes its folder', async (t) => {
  const { forgotten, hint } = await setUp(t);
  await hint('src', 'new.scss', true);
  t.deepEqual(forgotten, ['src', 'src/new.scss']);
});

test('what a poll finds, the workers forget too', async (t) => {
  const { site, monitor, forgotten, nextLook } = await setUp(t);
  site.write({ 'real/a.scss': 'longer' });
  monitor.pollIn(0);
  await nextLook();
  t.true(forgotten.includes('src/a.scss'));
});

test('what is no longer watched is forgotten', async (t) => {
  const { site, monitor, questions, forgotten, read } = await setUp(t);
  read('other.scss');
  monitor.setQuestions(questions);
  site.write({ 'other.scss': 'new' });
  t.deepEqual([read('other.scss'), forgotten], ['new', ['all']]);
});

test('the folder behind a link is watched, and a folder that is replaced is watched anew', async (t) => {
  const { monitor, watched, hint } = await setUp(t);
  t.deepEqual([...watched.keys()].sort(), ['', 'real', 'src']);
  await hint('', 'real', true);
  watched.clear();
  await monitor.syncWatches();
  t.deepEqual([...watched.keys()], ['real']);
});

test('a change that sends no event is found by a later poll', async (t) => {
  const { site, read, nextLook } = await setUp(t);
  site.write({ 'real/a.scss': 'longer' });
  await nextLook();
  t.is(read('src/a.scss'), 'longer');
});
