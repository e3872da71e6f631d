// The guards of freshness: the store, against damage and forgery.
// scripts/guards/list.js describes the format.
const DAMAGE = 'test/cache/damage.test.js';
const DISK_STORE = 'test/cache/disk-store.test.js';

export default [
  {
    source: 'src/cache/record-file.ts',
    test: 'test/cache/record-file.test.js',
    guards: {
      'a record under the name of another is a miss': { cut: '${key}', test: DISK_STORE },
      'a record that is cut short at any byte is a miss': {
        cut: "if (head.toString('latin1', 0, HASH_LENGTH) !== checksumOf(key, covered)) return undefined;",
        test: DISK_STORE,
      },
      'a large record that is changed, cut short or extended is a miss': {
        cut: 'return hashContent(read) ===',
        put: 'return read !==',
      },
      'damage that is found late removes the record, so that it is written again': { cut: 'onDamage();' },
    },
  },
  {
    source: 'src/cache/disk-store.ts',
    test: DAMAGE,
    guards: {
      'a blob with other content is a miss': { cut: '&& hashContent(bytes) === hash' },
      'a link in place of a blob is not followed': { cut: 'stats?.isFile() ?', put: 'stats ?' },
      'a hash that is a path removes nothing': {
        cut: 'if (isContentHash(hash)) this.removeFile(hash);',
        put: 'this.removeFile(hash);',
      },
    },
  },
  {
    source: 'src/cache/store.ts',
    test: DISK_STORE,
    guards: {
      'a key depends on its kind, its parts and where they divide': {
        cut: 'JSON.stringify(parts)',
        put: "parts.join('')",
      },
    },
  },
];
