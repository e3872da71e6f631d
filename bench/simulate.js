// Records the jobs of real builds on one thread, and replays them through the scheduler for machines of 2 to 64 cores.
// The result is a simulation, not a measurement: simulation/replay.js says what it leaves out. Run nothing else meanwhile.
//
//   npm run build && node bench/simulate.js
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { components, themes } from './races/projects.js';
import { median, openWorkspace, PACKAGES } from './races/workspace.js';
import { COMMAND } from './scratch-project.js';
import { replay } from './simulation/replay.js';

const CORES = [2, 4, 8, 16, 32, 64];
const RUNS = 3;
const REPORT_CPU = `data:text/javascript,process.on('exit', () => {
  const { user, system } = process.cpuUsage();
  console.error((user + system) / 1e6 / process.uptime());
})`;

const workspace = openWorkspace({ runs: RUNS, withJs: false });

/** The time of each entry when they are compiled in this order, and the cores that the process kept busy. */
function record(entries) {
  const mappings = entries.map((entry) => `${entry}:out/${path.parse(entry).name}.css`);
  const words = ['--import', REPORT_CPU, COMMAND, '--no-config', '--force', '--json', '-q', '-j', '1', '-I', PACKAGES];
  const runs = Array.from({ length: RUNS }, () => {
    const options = { cwd: workspace.path('.'), encoding: 'utf8', maxBuffer: 2 ** 28 };
    const { status, stdout, stderr } = spawnSync(process.execPath, [...words, ...mappings], options);
    if (status !== 0) throw new Error(`The build failed: ${stderr}`);
    const lines = stdout.trim().split('\n').map(JSON.parse);
    return { times: lines.filter(({ type }) => type === 'target').map((line) => line.milliseconds), cores: +stderr };
  });
  return {
    times: entries.map((_, at) => median(runs.map(({ times }) => times[at]))),
    cores: median(runs.map(({ cores }) => cores)),
  };
}

/** Each entry runs late in one of two opposite orders, and there it shows its time on a warm thread. */
function workloadOf(files) {
  workspace.write(files);
  const entries = Object.keys(files).filter((name) => !path.basename(name).startsWith('_'));
  const forward = record(entries);
  const backward = record(entries.toReversed()).times.toReversed();
  const jobs = forward.times.map((time, at) => (at < entries.length / 2 ? backward[at] : time));
  const warmUp = forward.times.map((time, at) => Math.max(0, time - jobs[at]));
  return { jobs, warmUp, coresPerThread: Math.max(1, forward.cores) };
}

console.log(`| Simulated speed-up over one thread (threads) | ${CORES.map((cores) => `${cores} cores`).join(' | ')} |`);
console.log(`| --- |${' --: |'.repeat(CORES.length)}`);
for (const [label, files] of Object.entries({ 'Bootstrap themes': themes(), '100 components': components(100) })) {
  const workload = workloadOf(files);
  const alone = replay(workload, { cores: 1 }).milliseconds;
  const first = CORES.map((cores) => replay(workload, { cores }));
  const later = CORES.map((cores, at) => replay(workload, { cores, history: first[at].history }));
  for (const [when, results] of Object.entries({ 'no cache': first, 'with the last times': later })) {
    const cells = results.map(({ milliseconds, threads }) => `${(alone / milliseconds).toFixed(1)}x (${threads})`);
    console.log(`| ${label}, ${when} | ${cells.join(' | ')} |`);
  }
}
