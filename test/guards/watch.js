// The guards of freshness: the watcher.
// scripts/guards/list.js describes the format.
const TARGETS = 'test/watch/targets.test.js';
const WATCH = 'test/watch/watch.test.js';
const ORDER = 'test/builder/plan/order.test.js';
const MONITOR = 'test/watch/monitor.test.js';

export default [
  {
    source: 'src/builder/compile/pool/worker.ts',
    test: TARGETS,
    guards: {
      'a worker reads a file again after each edit': { cut: 'refresh(message);' },
    },
  },
  {
    source: 'src/watch/loop.ts',
    test: WATCH,
    guards: {
      'a broken fact makes its holders dirty': {
        cut: 'for (const watched of this.index.holdersOf(broken)) this.dirty.add(watched);',
        title: '*: an edit rebuilds its dependents alone*',
      },
      'the trace of each result is watched': {
        cut: 'if (trace.facts.length > 0) index.set(target, trace);',
        title: '*: an edit rebuilds its dependents alone*',
      },
      'an edit supersedes a compile': {
        cut: "this.pipeline?.supersede((target) => outdated.has(target) || outdated.has('config'));",
        title: 'so does an edit to a file that only that compile has read*',
      },
      'the loaders of an output join its build': {
        cut: 'this.markLoadersOfOutputs();',
        test: ORDER,
        title: 'a watcher sees a loop close and open',
      },
      'a new config searches for entries again': {
        cut: "dirty.add('inputs');",
        test: TARGETS,
        title: 'an edit of the config builds its targets with their new options',
      },
    },
  },
  {
    source: 'src/watch/monitor.ts',
    test: MONITOR,
    guards: {
      'an event overrules a stamp': {
        cut: 'disk.stamps.distrust(path);',
        title: 'an event makes every thread read the file again, whatever its stat says',
      },
      'an event makes the main thread forget': {
        cut: 'disk.forget(path);',
        title: 'an event makes every thread read the file again, whatever its stat says',
      },
      'an event makes the workers forget': {
        cut: 'disk.forget(path); this.session.pool?.forget(path);',
        put: 'disk.forget(path);',
        title: 'an event makes every thread read the file again, whatever its stat says',
      },
      'an event for a watched file counts': {
        cut: 'this.touched.add(path); if (watchedPaths.files',
        put: 'if (watchedPaths.files',
        title: 'an event makes every thread read the file again, whatever its stat says',
      },
      'an event for a new stylesheet counts': {
        cut: 'holds yet. this.touched.add(path);',
        put: '\n',
        title: 'an event for a stylesheet that no trace holds yet counts, and a new name changes its folder',
      },
      'a new name changes its folder': {
        cut: 'if (moved) this.touched.add(folder);',
        title: 'an event for a stylesheet that no trace holds yet counts, and a new name changes its folder',
      },
      'what a poll finds, the workers forget too': {
        cut: 'for (const path of doubtful) this.session.pool?.forget(path);',
      },
      'what is no longer watched is forgotten': { cut: 'disk.forgetAll((path) => watchedPaths.has(path));' },
      'the workers forget what is no longer watched': {
        cut: 'this.session.pool?.forget();',
        title: 'what is no longer watched is forgotten',
      },
      'polling goes on behind events': {
        cut: 'this.pollIn(this.burst.size > 0 ? FOLLOW_UP_MS : this.native ? pause : (this.request.pollInterval ?? pause));',
        title: 'a change that sends no event is found by a later poll',
      },
    },
  },
  {
    source: 'src/watch/native.ts',
    test: MONITOR,
    guards: {
      'a folder that is replaced is watched anew': {
        cut: 'watches.ino = undefined;',
        put: ';',
        title: 'the folder behind a link is watched, and a folder that is replaced is watched anew',
      },
    },
  },
  {
    source: 'src/watch/targets.ts',
    test: TARGETS,
    guards: {
      'the search for entries is watched': {
        cut: "this.index.set('inputs', expansion.trace);",
        test: WATCH,
        title: '*: an input that does not exist yet is waited for',
      },
      'the config is watched': {
        cut: 'this.traceConfig();',
        title: 'an edit of the config builds its targets with their new options',
      },
      'a target with new options is a new target': {
        cut: '&& JSON.stringify(old.options) === JSON.stringify(target.options)',
        title: 'an edit of the config builds its targets with their new options',
      },
    },
  },
  {
    source: 'src/watch/watched-paths.ts',
    test: MONITOR,
    guards: {
      'the folder behind a link is watched': {
        cut: 'this.addFolder(folderOf(real));',
        title: 'the folder behind a link is watched, and a folder that is replaced is watched anew',
      },
    },
  },
];
