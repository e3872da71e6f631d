// A fresh checkout with only a remote cache, behind 50 ms of added latency: the 26 themes against native Dart Sass, and
// the requests and bytes for a monorepo.
//
//   node bench/remote.js [ENTRIES]      5000 by default
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { themes } from './races/projects.js';
import { median, openWorkspace } from './races/workspace.js';

const LATENCY_MS = 50;
const RUNS = 3;

const server = spawn(process.execPath, [path.join(import.meta.dirname, 'remote-server.js'), String(LATENCY_MS)]);
process.on('exit', () => server.kill());
const lines = createInterface({ input: server.stdout });
const [address] = await once(lines, 'line');
// The workspace takes its environment as it is now.
Object.assign(process.env, { TURBO_API: address, TURBO_TOKEN: 'bench', TURBO_TEAM: 'bench' });
const workspace = openWorkspace({ runs: RUNS, withJs: false });

/** Gives the time, and what the server saw. */
async function checkout(folder) {
  workspace.remove('ours');
  workspace.remove('cache');
  const { ms } = workspace.build('ours', ['--remote-cache=turborepo', `${folder}:ours`]);
  server.stdin.write('\n');
  return { ms, ...JSON.parse((await once(lines, 'line'))[0]) };
}

function show(label, { ms, requests, bytes }) {
  console.log(
    `${label.padEnd(32)} ${ms.toFixed(0).padStart(6)} ms  ${requests} requests, ${(bytes / 1e6).toFixed(1)} MB`,
  );
}

workspace.write(themes());
show('Themes, the first machine', await checkout('themes'));
const rounds = [];
for (let run = 0; run < RUNS; run++) {
  rounds.push({ ...(await checkout('themes')), native: workspace.build('native', ['themes:native']).ms });
}
workspace.assertSameCss('Themes', ['ours']);
const [ms, native] = ['ms', 'native'].map((key) => median(rounds.map((round) => round[key])));
show('Themes, a fresh checkout', { ...rounds[0], ms });
console.log(`Native Dart Sass took ${native.toFixed(0)} ms: ${(native / ms).toFixed(1)}x`);

const entries = Number(process.argv[2] ?? 5000);
const entry = (n) => [`many/p${n % 200}/part-${n}.scss`, `@use "../kit";\n.part-${n} { margin: kit.$gap * ${n}; }\n`];
workspace.write({
  'many/_kit.scss': '$gap: 4px;\n',
  ...Object.fromEntries(Array.from({ length: entries }, (_, n) => entry(n))),
});
show(`${entries} entries, the first machine`, await checkout('many'));
show(`${entries} entries, a fresh checkout`, await checkout('many'));
process.exit();
