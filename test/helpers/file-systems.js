// File systems to build on in place of the real one: slow, coarse, wrong about the time, failing, or counted.
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { realFileSystem } from '#src/files/file-system.js';

const HOUR_MS = 3_600_000;

/** The file that a system which ignores case would take `path` for. */
function inAnyCase(path) {
  let found = '';
  for (const name of path.split('/').slice(1)) {
    const names = fs.statSync(`${found}/`, { throwIfNoEntry: false })?.isDirectory() ? fs.readdirSync(`${found}/`) : [];
    found += `/${names.includes(name) ? name : (names.find((each) => each.toLowerCase() === name.toLowerCase()) ?? name)}`;
  }
  return found;
}

/**
 * `latency` is in milliseconds for each call. `tick` is what times are rounded to, and `skewHours` how far they are
 * from this machine's. `fail(call, path)` gives the code of an error to throw. `advance` moves this machine's clock.
 * `ignoresCase` is true as on Windows, or `'mounted'` as for a Windows drive under Linux.
 */
export function fakeFileSystem({
  latency = 0,
  tick = 0,
  skewHours = 0,
  ignoresCase = false,
  fail = () => undefined,
} = {}) {
  const blocker = new Int32Array(new SharedArrayBuffer(4));
  const time = (ms) => (tick ? Math.floor(ms / tick) * tick : ms) + skewHours * HOUR_MS;
  const distort = (stat) => stat && { ...stat, mtimeMs: time(stat.mtimeMs), ctimeMs: time(stat.ctimeMs) };
  let ahead = 0;
  let running = 0;
  const system = { calls: [], mostAtOnce: 0, now: () => Date.now() + ahead, advance: (ms) => (ahead += ms) };
  system.usuallyIgnoresCase = ignoresCase === true;
  system.pathsOf = (name) => system.calls.filter(([call]) => call === name).map(([, path]) => path);
  for (const name of ['stat', 'read', 'list', 'realPath']) {
    const call = (path) => {
      system.calls.push([name, path]);
      const code = fail(name, path);
      if (code) throw Object.assign(new Error(code), { code });
      const answer = realFileSystem[name](ignoresCase ? inAnyCase(path) : path, 0);
      return name === 'stat' ? distort(answer) : answer;
    };
    system[name] = (path) => {
      if (latency) Atomics.wait(blocker, 0, 0, latency);
      return call(path);
    };
    system[`${name}Async`] = async (path) => {
      system.mostAtOnce = Math.max(system.mostAtOnce, ++running);
      await sleep(latency);
      running--;
      return call(path);
    };
  }
  return system;
}

/** Longer than any file needs to settle. */
export const A_WHILE_MS = 10_000;
