// Reaches the worker threads that a test's builds start.

/** Gives the list to which each new worker is added until the test ends. Such a test must be serial. */
export function watchWorkers(t, onStart = () => {}) {
  const workers = [];
  const listener = (worker) => onStart(worker, workers.push(worker));
  process.on('worker', listener);
  t.teardown(() => process.off('worker', listener));
  return workers;
}
