// The guards of freshness: when a file counts as unchanged.
// scripts/guards/list.js describes the format.
const DISK = 'test/files/disk.test.js';
const FOLDER_ENTRIES = 'test/files/folder-entries.test.js';
const POLLER = 'test/files/poller.test.js';
const STAMPS = 'test/files/stamps.test.js';
const PREFETCH = 'test/files/prefetch.test.js';

export default [
  {
    source: 'src/files/disk.ts',
    test: DISK,
    guards: {
      'kept bytes need a trusted stamp': {
        cut: 'kept && kept.hash === this.stamps.trustedHash(path, stat)',
        put: 'kept',
        title: 'kept bytes are given again only while the file holds them',
      },
      'kept bytes need the same hash': {
        cut: 'kept?.hash === hash',
        put: 'kept',
        title: 'kept bytes are given again only while the file holds them',
      },
      'a file can be forgotten': {
        cut: 'if (state) state.valid = false; this.files.delete(path);',
        put: 'if (state) state.valid = false;',
        title: 'kept bytes are given again only while the file holds them',
      },
      'a file that cannot be read loses the hash that its stamp gave': { cut: 'else state.hash = undefined;' },
      'an output is examined anew each time': {
        cut: 'this.files.delete(path); if (state.bytes)',
        put: 'if (state.bytes)',
      },
      'a folder that is there, but whose listing says that something is absent, is not empty': {
        cut: "listing.fault = 'ENOENT';",
        put: ';',
        test: FOLDER_ENTRIES,
      },
      'answers about a forgotten file end': {
        cut: 'if (state) state.valid = false;',
        test: POLLER,
        title: 'a file whose stat changes is forgotten, and so are all real paths',
      },
      'answers about forgotten real paths end': {
        cut: 'this.routes.valid = false;',
        test: POLLER,
        title: 'a file whose stat changes is forgotten, and so are all real paths',
      },
      'answers about a forgotten folder end': {
        cut: 'if (listing) listing.valid = false;',
        test: POLLER,
        title: 'a file or a folder that has not settled is in doubt at every poll',
      },
      'a folder can be forgotten': {
        cut: 'this.listings.delete(path);',
        test: POLLER,
        title: 'a file or a folder that has not settled is in doubt at every poll',
      },
    },
  },
  {
    source: 'src/files/file-system.ts',
    test: STAMPS,
    guards: {
      'ctime is compared': { cut: 'a.ctimeMs === b.ctimeMs &&', title: 'stats differ by any one field' },
      'mtime is compared': { cut: '&& a.mtimeMs === b.mtimeMs', title: 'stats differ by any one field' },
      'size is compared': { cut: '&& a.size === b.size', title: 'stats differ by any one field' },
      'the inode is compared': { cut: '&& a.ino === b.ino', title: 'stats differ by any one field' },
      'the kind is compared': { cut: '&& a.kind === b.kind', title: 'stats differ by any one field' },
      'absence is compared': { cut: 'return a === b;', put: 'return true;', title: 'stats differ by any one field' },
      'a file that grew since its stat is read whole': { cut: 'length === size ?', put: 'true ?', test: DISK },
    },
  },
  {
    source: 'src/files/poller.ts',
    test: POLLER,
    guards: {
      'a poll compares stats': {
        cut: 'isSure && sameStat(stat, state.stat)',
        put: 'isSure',
        title: 'a file whose stat changes is forgotten, and so are all real paths',
      },
      'a poll forgets what changed': {
        cut: 'disk.forget(path);',
        put: ';',
        title: 'a file whose stat changes is forgotten, and so are all real paths',
      },
      'a poll forgets real paths': {
        cut: 'disk.forgetRoutes();',
        title: 'a file whose stat changes is forgotten, and so are all real paths',
      },
      'an unsettled file is in doubt': {
        cut: 'this.isSureOfFile(state) &&',
        title: 'a file or a folder that has not settled is in doubt at every poll',
      },
      'an unsettled folder is in doubt': {
        cut: '&& isUnchanged(stamp, stat)',
        title: 'a file or a folder that has not settled is in doubt at every poll',
      },
      'a file that could not be read is in doubt at every poll': { cut: 'if (fault) return false;' },
      'a folder that could not be listed is in doubt at every poll': {
        cut: "if (fault || stat?.kind !== 'folder') return !fault;",
        put: "if (stat?.kind !== 'folder') return true;",
      },
      'a folder is listed again now and then, though its times stay the same': { cut: '!relist &&' },
      'a folder is in doubt when a link in it loses its target': { cut: 'kindOfStat(stat) === kind', put: 'true' },
    },
  },
  {
    source: 'src/files/prefetch.ts',
    test: PREFETCH,
    guards: {
      'a late stat replaces nothing': {
        cut: 'disk.files.get(path) ?? disk.adoptStat(path, stat)',
        put: 'disk.adoptStat(path, stat)',
        title: 'an answer that was given during *can still be forgotten',
      },
      'a late listing replaces nothing': {
        cut: 'if (state.valid && !disk.listings.has(path))',
        title: 'an answer that was given during *can still be forgotten',
      },
      'late bytes replace nothing': {
        cut: 'if (state.valid && !state.bytes && !state.hash && !state.fault)',
        title: 'bytes that arrive late do not replace*',
      },
    },
  },
  {
    source: 'src/files/stamps.ts',
    test: STAMPS,
    guards: {
      'rounded times do not settle by age': {
        cut: '!hasRoundedTimes(stat) && readAt',
        put: 'readAt',
        title: 'a file has settled by its age only if both of its times are fine and old',
      },
      'a young ctime has not settled': {
        cut: 'Math.max(stat.ctimeMs, stat.mtimeMs)',
        put: 'stat.mtimeMs',
        title: 'a file has settled by its age only if both of its times are fine and old',
      },
      'a young mtime has not settled': {
        cut: 'Math.max(stat.ctimeMs, stat.mtimeMs)',
        put: 'stat.ctimeMs',
        title: 'a file has settled by its age only if both of its times are fine and old',
      },
      'a new stat starts the wait again': {
        cut: 'earlier && sameStat(earlier.stat, stat)',
        put: 'earlier',
        title: 'a file settles by being watched only while its stat and its content stay the same',
      },
      'new content starts the wait again': {
        cut: 'stamp?.hash === hash &&',
        put: 'stamp &&',
        title: 'a file settles by being watched only while its stat and its content stay the same',
      },
      'only a settled stamp is trusted': {
        cut: 'stamp.settled && sameStat(stamp.stat, stat)',
        put: 'sameStat(stamp.stat, stat)',
        title: 'a file settles by being watched only while its stat and its content stay the same',
      },
      'a stamp is trusted for the same stat': {
        cut: 'stamp.settled && sameStat(stamp.stat, stat)',
        put: 'stamp.settled',
        title: 'a settled stamp is trusted for the same stat alone, until an event names the file',
      },
      'a stamp can be distrusted': {
        cut: 'this.byPath.set(path, { ...stamp, settled: false });',
        put: ';',
        title: 'a settled stamp is trusted for the same stat alone, until an event names the file',
      },
      'a rounded time leaves more doubt': {
        cut: '(hasRoundedTimes(stat) ? SETTLED_AFTER_MS : CLOCK_TICK_MS)',
        put: 'CLOCK_TICK_MS',
        title: 'a change just before a time may have come after it, by as much as the clock is coarse',
      },
      'a fine time leaves a tick of doubt': {
        cut: ': CLOCK_TICK_MS)',
        put: ': 0)',
        title: 'a change just before a time may have come after it, by as much as the clock is coarse',
      },
    },
  },
];
