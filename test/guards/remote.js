// The guards of the remote cache. scripts/guards/list.js describes the format.
const SHARING = 'test/builder/remote/remote-cache.test.js';
const NO_MACHINE_PATH = 'nothing that is stored holds a path of the machine';
const ALTERED = 'a body that was altered, or moved to another key, is a miss';

export default [
  {
    source: 'src/cache/remote/remote-store.ts',
    test: 'test/cache/remote/remote-store.test.js',
    guards: {
      'a body is verified': {
        cut: "&& timingSafeEqual(body.subarray(0, MAC_BYTES), this.macOf('body', key, packed))",
        title: ALTERED,
      },
      'with a key, a body that it did not sign is a miss': { cut: "${this.signingKey ?? ''}" },
    },
  },
  {
    source: 'src/builder/remote/remote-cache.ts',
    test: SHARING,
    guards: {
      'a result is keyed by its facts': {
        cut: 'root, this.format.hashOf(facts))',
        put: 'root)',
        title: 'branches stay side by side on a server that *',
      },
      'a result is keyed by its options': {
        cut: 'name as string, signature.result',
        put: 'name',
        title: 'other options*',
      },
      'a random result is not shared': { cut: '|| !repeatable', title: 'other options*' },
      'absolute map URLs are not shared': { cut: "&& options.sourceMapUrls !== 'absolute'", title: NO_MACHINE_PATH },
    },
  },
  {
    source: 'src/builder/pipeline.ts',
    test: SHARING,
    guards: {
      'a result that loads an output is used only once that output is final': {
        cut: '|| this.order.holdsBack(missed.target, hit.record.trace)',
      },
    },
  },
];
