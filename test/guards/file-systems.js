// Guards against what file systems and other tools do differently: listings, letter case, owners, links and odd names.
const LISTINGS = 'test/files/folder-entries.test.js';
const CASE = 'test/files/letter-case.test.js';
const OUTPUTS = 'test/builder/write/outputs.test.js';
const API_HOST = 'test/api/job/host.test.js';
const NOT_UTF8 = 'in a folder *, a name that is not UTF-8 matters only if it leads to an entry';
const REFUSED = '* is refused only where case is ignored';

export default [
  {
    source: 'src/files/folder-entries.ts',
    test: LISTINGS,
    guards: {
      'a name that vanishes from a folder without types leaves the others': {
        cut: 'return listNameByName(Buffer.from(folder));',
        put: 'return [];',
      },
      'a folder whose name is not UTF-8 is entered': {
        cut: 'names.find((bytes) => bytes.toString() === name) ??',
        title: NOT_UTF8,
      },
    },
  },
  {
    source: 'src/files/disk.ts',
    test: LISTINGS,
    guards: {
      'a folder that is there, but whose listing says that something is absent, is not empty': {
        cut: "listing.fault = 'ENOENT';",
        put: ';',
      },
      'an entry behind a link that may not be followed fails, and is not left out': {
        cut: "holder.fault ? 'unknown' :",
      },
    },
  },
  {
    source: 'src/graph/recorder.ts',
    test: LISTINGS,
    guards: {
      'a glob import fails on a folder that it cannot list': { cut: 'fault && mustBeReadable', put: 'false' },
      'a map follows a folder whose name changes only in case': {
        cut: 'this.askForPath(Ask.TrueCase, path)',
        put: "this.observer.present(this.observer.table.question(Ask.TrueCase, path, '')).answer",
        test: CASE,
      },
    },
  },
  {
    source: 'src/config/look-up.ts',
    test: LISTINGS,
    guards: {
      'a config that cannot be examined for now does not pass for absent': {
        cut: 'holder.fault && isFatal(holder.fault)',
        put: 'false',
      },
    },
  },
  {
    source: 'src/graph/asks.ts',
    test: 'test/graph/transfer.test.js',
    guards: { 'a kind of question that this version does not know is refused': { cut: '&& stored in ASK_TRAITS' } },
  },
  {
    source: 'src/files/content-cache.ts',
    test: API_HOST,
    guards: {
      'the API reads a file again until it has settled': {
        cut: 'isUnchanged(known.stamp, stat)',
        put: 'isUnchanged({ ...known.stamp, settled: true }, stat)',
        title: 'where times are rounded, an edit that keeps them is seen although the file looks hours old',
      },
    },
  },
  {
    source: 'src/api/job/host.ts',
    test: API_HOST,
    guards: {
      'a transient error is no answer, while a closed folder holds nothing': {
        cut: 'if (holder.fault && isTransient(holder.fault)) throw unreadable(path, holder.fault);',
      },
      'each compile spells a path as its folders do then': { cut: 'this.spellings = undefined;' },
    },
  },
  {
    source: 'src/engine/load/locations.ts',
    test: CASE,
    guards: {
      'a file under two spellings is one module': {
        cut: 'this.inTrueCase(stem.last)',
        put: 'stem.last',
        title: '* is the same module as theme/p',
      },
    },
  },
  {
    source: 'src/engine/load/loader.ts',
    test: CASE,
    guards: { 'the entry has one spelling too': { cut: 'this.finder.inTrueCase' } },
  },
  {
    source: 'src/graph/observer.ts',
    test: CASE,
    guards: { 'a file in another case makes a load ambiguous': { cut: '&& !this.disk.system.usuallyIgnoresCase' } },
  },
  {
    source: 'src/files/letter-case.ts',
    test: CASE,
    guards: {
      'two spellings of a path are one key': {
        cut: 'isSamePath(this.disk, each.path, path)',
        put: 'each.path === path',
        title: REFUSED,
      },
      'each folder says for itself whether it ignores case': {
        cut: 'probeCase(new Disk(disk.system, undefined), folder)',
        put: 'disk.system.usuallyIgnoresCase',
        title: REFUSED,
      },
    },
  },
  {
    source: 'src/builder/shared/sources.ts',
    test: CASE,
    guards: {
      'a Sass extension in any case names a source': {
        cut: 'ignoresCase(disk, folderOf(path))',
        put: 'false',
        title: REFUSED,
      },
    },
  },
  {
    source: 'src/builder/plan/expand.ts',
    test: CASE,
    guards: {
      'a folder that is compiled to another spelling of itself is compiled in place': {
        cut: 'isSamePath(this.observer.disk, toHostPath(output), folder)',
        put: 'toHostPath(output) === folder',
        title: '* does not compile earlier outputs',
      },
    },
  },
  {
    source: 'src/graph/css-loads.ts',
    test: CASE,
    guards: {
      'an entry waits for an output that it loads in another case': {
        cut: 'this.byName.get(foldCase(name))',
        put: 'this.byName.get(name)',
      },
    },
  },
  {
    source: 'src/watch/targets.ts',
    test: CASE,
    guards: {
      'a watcher does not remove an output that a new entry has in another case': {
        cut: 'pathSetOf(this.session.workspace.disk,',
        put: 'new Set(',
      },
    },
  },
  {
    source: 'src/builder/write/writer.ts',
    test: OUTPUTS,
    guards: {
      'loaded CSS is not overwritten where each spelling has its own inode and real path': {
        cut: '&& stat?.size !== stats.size',
        test: CASE,
      },
      'a source is not overwritten through a second mount of its folder': {
        cut: 'stats.nlink === 1 && stats.ino !== 0',
        put: 'false',
      },
      'a hard link to a loaded file is not written in place': {
        cut: '!this.isLinkedToSource(destination)',
        put: 'true',
        title: 'an output that is a hard link to * gets a file of its own',
      },
    },
  },
  {
    source: 'src/builder/write/hard-links.ts',
    test: OUTPUTS,
    guards: {
      'two outputs that were merged into one file part again when one changes': {
        cut: 'replaceWithCopy(output);',
        put: ';',
      },
      'a hard link to another entry is not written in place': {
        cut: '.concat(target.input ?? [])',
        title: 'an output that is a hard link to * gets a file of its own',
      },
    },
  },
  {
    source: 'src/files/overwrite.ts',
    test: 'test/files/overwrite.test.js',
    guards: {
      'a hard link to an output gets the new CSS, whether that is compiled or restored': {
        cut: 'stats.nlink <= 1 &&',
        test: OUTPUTS,
      },
      'a file in a read-only folder is written in place': { cut: "'EROFS'," },
      'a file that is mounted by itself is written in place': { cut: 'fs.ftruncateSync(descriptor, bytes.length);' },
    },
  },
  {
    source: 'src/builder/digest.ts',
    test: 'test/builder/digest.test.js',
    guards: {
      'the digest covers the files that are read': {
        cut: 'isHeld[id] && question.ask === Ask.Read',
        put: 'false',
        title: 'it changes with *',
      },
      'the digest covers the options': { cut: 'record.signature,', title: 'it changes with *' },
      'it changes when the same files are loaded to another effect': { cut: 'record.hashes.css,' },
      'a result that cannot be cached has no digest that repeats': {
        cut: 'if (!record?.hashes) return uniqueHash();',
        put: 'if (!record?.hashes) continue;',
        title: 'it never repeats for *',
      },
      'an entry that loads outputs is seen as a build would see it': { cut: 'outdated.size === 0', put: 'true' },
    },
  },
  {
    source: 'src/cli/commands/depfile-syntax.ts',
    test: 'test/cli/commands/depfile-syntax.test.js',
    guards: {
      'brackets that match another file are escaped for make, and otherwise refused': {
        cut: 'matchesAnother(path, folder))',
        put: 'false)',
      },
    },
  },
];
