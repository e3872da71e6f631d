// Each way of asking about the world makes a fact, which breaks when the answer changes.
import test from 'ava';
import { Disk } from '#src/files/disk.js';
import { hashContent } from '#src/files/hash.js';
import { Observer } from '#src/graph/observer.js';
import { Recorder } from '#src/graph/recorder.js';
import { A_WHILE_MS, fakeFileSystem } from '../helpers/file-systems.js';
import { Site } from '../helpers/site.js';

function setUp(t, traits) {
  const site = Site.for(t, { 'src/_a.scss': 'old', 'one/b': '', 'two/b': '' });
  site.link('link', 'one');
  const system = fakeFileSystem(traits);
  const observer = new Observer(new Disk(system, hashContent), site.root, site.root);
  return { site, system, observer, recorder: new Recorder(observer) };
}

const breaks = test.macro((t, ask, change, traits) => {
  const { site, observer, recorder } = setUp(t, traits);
  ask(recorder, site);
  const trace = recorder.trace();
  observer.disk.forgetAll();
  t.is(observer.firstBroken(trace), undefined);
  change(site);
  observer.disk.forgetAll();
  t.truthy(observer.firstBroken(trace));
});

const edit = (site) => site.write({ 'src/_a.scss': 'new' });
const addFile = (site) => site.write({ 'src/a.sass': '' });

test('an edit breaks a read', breaks, (host, site) => host.read(site.path('src/_a.scss')), edit);

test(
  'an edit breaks a dependency on a file',
  breaks,
  (host, site) => host.dependOnFile(site.path('src/_a.scss')),
  edit,
);

test('an edit breaks a hash', breaks, (host, site) => host.hashOf(site.path('src/_a.scss')), edit);

test('a new candidate breaks a search', breaks, (host, site) => host.find(site.path('src'), 'a', 'sass'), addFile);

test('a new name breaks a listing', breaks, (host, site) => host.list(site.path('src')), addFile);

test(
  'a new folder breaks the answer that there is none',
  breaks,
  (host, site) => host.isFolder(site.path('new')),
  (site) => site.write({ 'new/a': '' }),
);

test(
  'a link that is pointed elsewhere breaks a real path',
  breaks,
  (host, site) => host.realPath(site.path('link/b')),
  (site) => site.link('link', 'two'),
);

test(
  'a new spelling breaks a true case',
  breaks,
  (host, site) => host.trueCase(site.path('SRC/_a.scss')),
  (site) => site.move('src', 'Src'),
  { ignoresCase: true },
);

test('a fact that was had earlier and no longer holds breaks the trace from the start', (t) => {
  const { site, observer, recorder } = setUp(t);
  recorder.dependOnFile(site.path('src/_a.scss'));
  const [fact] = observer.table.facts;
  edit(site);
  observer.disk.forgetAll();
  const later = new Recorder(observer);
  later.dependOnFact(fact);
  t.is(observer.firstBroken(later.trace()), fact);
});

test('a trace holds the hash of the bytes that were read, and not that of a stamp', (t) => {
  const { site, system, observer, recorder } = setUp(t, { tick: 1e13 });
  const path = site.path('src/_a.scss');
  for (let count = 0; count < 2; count++) {
    observer.disk.hashOfOutput(path);
    system.advance(A_WHILE_MS);
  }
  edit(site);
  t.is(new Recorder(observer).hashOf(path), hashContent('old'));
  t.is(String(recorder.read(path)), 'new');
  t.is(observer.findFact(recorder.trace(), () => true).answer, hashContent('new'));
});

test('a device makes a result unrepeatable', (t) => {
  const { recorder } = setUp(t);
  recorder.read('/dev/null');
  t.true(recorder.volatile);
});

test('a passing error is never taken for an answer', (t) => {
  const questions = {
    stat: (host, site) => host.isFolder(site.path('src')),
    read: (host, site) => host.dependOnFile(site.path('src/_a.scss')),
    list: (host, site) => host.find(site.path('src'), 'a', 'sass'),
    realPath: (host, site) => host.realPath(site.path('link')),
  };
  for (const [failing, ask] of Object.entries(questions)) {
    const { site, recorder } = setUp(t, { fail: (call) => (call === failing ? 'EIO' : undefined) });
    ask(recorder, site);
    t.is(recorder.transientFault?.answer, '!EIO', failing);
  }
  const { site, recorder } = setUp(t, { fail: (_, path) => (path.endsWith('link') ? 'EIO' : undefined) });
  recorder.list(site.root);
  t.truthy(recorder.transientFault);
});
