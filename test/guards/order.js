// The guards of building an entry after the outputs that it loads, and of pruning. scripts/guards/list.js has the format.
const ORDER = 'test/builder/plan/order.test.js';
const AFTER = 'it is built after the output';

export default [
  {
    source: 'src/builder/plan/order.ts',
    test: ORDER,
    guards: {
      'a cached result waits for an output': { cut: 'ready.some(({ hit }) => hit)', put: 'false', title: AFTER },
    },
  },
  {
    source: 'src/builder/compile/runner.ts',
    test: ORDER,
    guards: { 'a compile waits for an output': { cut: 'waitsFor.length > 0', put: 'false', title: AFTER } },
  },
  {
    source: 'src/builder/pipeline.ts',
    test: ORDER,
    guards: { 'outputs are read anew': { cut: 'this.session.forgetOutputs(order.unfinished)', title: AFTER } },
  },
  {
    source: 'src/watch/loop.ts',
    test: ORDER,
    guards: { 'a watcher sees a loop close and open': { cut: 'this.markLoadersOfOutputs();' } },
  },
  {
    source: 'src/builder/prune.ts',
    test: 'test/builder/prune.test.js',
    guards: {
      'an output that was edited stays*': { cut: 'hashes?.css === hash || hashes?.map === hash', put: 'true' },
      'only the mappings of this build are pruned': {
        cut: 'specs.flatMap((spec) => mappedBy(spec, gone))',
        put: 'gone',
      },
    },
  },
  {
    source: 'src/engine/evaluate/reuse/machine-key.ts',
    test: 'test/cli/everyday.test.js',
    guards: { 'targets with other quiet paths share no remembered work': { cut: 'options.quietPaths?.key', put: '0' } },
  },
];
