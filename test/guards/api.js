// The guards of freshness: the JavaScript API, which keeps the contents of files between compiles.
// scripts/guards/list.js describes the format.
const HOST = 'test/api/job/host.test.js';

export default [
  {
    source: 'src/api/job/host.ts',
    test: HOST,
    guards: {
      'a passing error is not absence': {
        cut: 'if (holder.fault && isTransient(holder.fault)) throw unreadable(path, holder.fault);',
        title: 'a transient error is no answer*',
      },
      'each compile spells a path as its folders do then': {
        cut: 'this.spellings = undefined; return this;',
        put: 'return this;',
      },
    },
  },
  {
    source: 'src/files/content-cache.ts',
    test: HOST,
    guards: {
      'kept contents need an unchanged file': {
        cut: 'known && isUnchanged(known.stamp, stat)',
        put: 'known',
        title: 'where times are rounded, an edit that keeps them is seen*',
      },
      'kept contents need the same bytes': {
        cut: 'known?.bytes.equals(fresh)',
        put: 'known',
        title: 'where times are rounded, an edit that keeps them is seen*',
      },
    },
  },
];
