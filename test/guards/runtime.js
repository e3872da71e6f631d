// The guards of freshness: the code cache and the hash of the tool.
// scripts/guards/list.js describes the format.
const CODE_CACHE_FILE = 'test/runtime/code-cache-file.test.js';
const CODE_CACHE = 'test/runtime/code-cache.test.js';

export default [
  {
    source: 'src/runtime/code-cache.ts',
    test: CODE_CACHE_FILE,
    guards: {
      'code is not given for another source of the same length': { cut: '|| !holdsAt(file, HEAD_BYTES, source)' },
      'damaged code is not given': { cut: '|| !holdsAt(file, start + length, code)' },
      'code is not taken from a folder that others can write': { cut: '|| !(this.trusted ??= isTrusted(this.folder))' },
    },
  },
  {
    source: 'src/builder/record/tool-stamps.ts',
    test: 'test/builder/record/tool-stamps.test.js',
    guards: {
      'a patched file, and that of another copy, is hashed again': {
        cut: 'stamps.trustedHash(key, stat)',
        put: 'stamps.all().get(key)?.hash',
      },
    },
  },
  {
    source: 'src/runtime/tool-hash.ts',
    test: CODE_CACHE,
    guards: {
      'a patched install has another hash': {
        cut: "return TOOL_HASH + hashes.join('');",
        put: 'return TOOL_HASH;',
        title: 'a patch of equal length takes effect, and in no other copy',
        bundled: true,
      },
    },
  },
];
