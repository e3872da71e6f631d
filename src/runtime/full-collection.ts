// While V8 is tuned, it may start no full collection by itself. This bounds the garbage meanwhile.

let aliveBytes = 0;

const usedBytes = (): number => process.getBuiltinModule('node:v8').getHeapStatistics().used_heap_size;

/** V8 gives its `gc` function to each context that is made while the flag is set. */
function collector(): () => void {
  if (globalThis.gc) return globalThis.gc;
  const v8 = process.getBuiltinModule('node:v8');
  v8.setFlagsFromString('--expose-gc');
  try {
    return process.getBuiltinModule('node:vm').runInNewContext('gc') as () => void;
  } finally {
    v8.setFlagsFromString('--no-expose-gc');
  }
}

/** Collects at once, if the heap has grown by more than `bytes` since this last did. */
export function collectIfGrownBy(bytes: number): void {
  if (usedBytes() - aliveBytes <= bytes) return;
  collector()();
  aliveBytes = usedBytes();
}
