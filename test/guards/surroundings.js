// The guards against what lies around a build: its own files in a scanned project, other people's files beside the code
// cache, and a host without workers. scripts/guards/list.js describes the format.
const INPUTS = 'test/plugins/postcss/inputs.test.js';
const CACHE_IS_NO_INPUT = 'the cache is no input, though a plugin reports it';
const SCANNED_OUTPUT = 'an output that a plugin only scans is replaced*';

export default [
  {
    source: 'src/graph/observer.ts',
    test: INPUTS,
    bundled: true,
    guards: { 'a listing leaves out the cache': { cut: '!isOwnName(name)', put: 'true', title: CACHE_IS_NO_INPUT } },
  },
  {
    source: 'src/plugins/postcss/reported-inputs.ts',
    test: INPUTS,
    bundled: true,
    guards: {
      [CACHE_IS_NO_INPUT]: { cut: '!isOwnPath(path, settings.root) &&' },
      'an output that a plugin imports is a source': { cut: '&& !hasCssFrom(path)', title: SCANNED_OUTPUT },
      'the folder above tells of a removal': {
        cut: 'foldersFrom(path)',
        put: '[path]',
        title: 'a file that leaves a folder after a plugin scanned it is seen',
      },
    },
  },
  {
    source: 'src/runtime/code-cache-folder.ts',
    test: 'test/runtime/code-cache.test.js',
    bundled: true,
    guards: {
      'trimming takes only folders with our names': {
        cut: '&& OWN_FOLDER.test(entry.name)',
        title: 'trimming removes*',
      },
      'trimming takes only folders with our files': {
        cut: 'OWN_FILE.test(name)',
        put: 'true',
        title: 'trimming removes*',
      },
    },
  },
  {
    source: 'src/api/async-pool/same-thread.ts',
    test: 'test/api/hosts.test.js',
    bundled: true,
    guards: {
      'a logged reply answers only the same question': {
        cut: '!isDeepStrictEqual(logged.questions, questions)',
        put: 'false',
        title: 'a callback that truly needs a worker says so',
      },
    },
  },
];
