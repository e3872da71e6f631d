// The guards of reuse under the legacy API's importers. scripts/guards/list.js describes the format.
export default [
  {
    source: 'src/api/job/runner.ts',
    test: 'test/api/legacy/callbacks.test.js',
    guards: {
      'no file is replayed beside a legacy importer': {
        cut: "isLegacy ? 'calls' :",
        title: 'an importer is asked once at each load, in every compile, and may change its answer',
      },
    },
  },
];
