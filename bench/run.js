// Races sassbuild against native Dart Sass and the `sass` package, as whole processes taken in turn.
//
//   npm run bench -- [RACE...] [--runs N] [--no-js] [--chart FILE]
//
// RACE is cold, others, library, themes, components, noop, checkout, rebuild, edit, retheme, growth, remote, bazel or
// memory. The default is all.
// A time counts only if every side wrote the same CSS. Run nothing else meanwhile.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { drawChart } from './races/chart.js';
import { RACES } from './races/races.js';
import { openWorkspace } from './races/workspace.js';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '3' }, 'no-js': { type: 'boolean' }, chart: { type: 'string' } },
});
/** Each is a script of this folder, with its arguments. It prints a report of its own. */
const SCRIPTS = { remote: ['remote.js'], bazel: ['bazel.js'], memory: ['watch.js', 'memory'] };
const known = [...Object.keys(RACES), ...Object.keys(SCRIPTS)];
const names = positionals.length > 0 ? positionals : known;
const unknown = names.find((name) => !known.includes(name));
if (unknown) {
  console.error(`There is no race "${unknown}". Choose from: ${known.join(', ')}.`);
  process.exit(64);
}

const workspace = openWorkspace({ runs: Number(flags.runs), withJs: !flags['no-js'] });
const cell = (side) => (side ? `${Math.round(side.ms)} ms${side.mib ? `, ${Math.round(side.mib)} MiB` : ''}` : '');
const speedup = ({ ours }, peer) => (peer ? `${(peer.ms / ours.ms).toFixed(1)}x` : '');

console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.version}\n`);
console.log(
  '| Race | sassbuild | Native | Speed-up | `sass` package | Speed-up |\n| --- | --: | --: | --: | --: | --: |',
);
const rows = [];
for (const name of names.filter((name) => name in RACES)) {
  for await (const row of RACES[name](workspace)) {
    const { label, ours, native, js } = row;
    console.log(
      `| ${[label, cell(ours), cell(native), speedup(row, native), cell(js), speedup(row, js)].join(' | ')} |`,
    );
    rows.push(row);
  }
}
if (flags.chart) fs.writeFileSync(flags.chart, drawChart(rows.filter((row) => row.headline)));
for (const name of names.filter((name) => name in SCRIPTS)) {
  console.log();
  const [script, ...args] = SCRIPTS[name];
  const { status } = spawnSync(process.execPath, [path.join(import.meta.dirname, script), ...args], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
