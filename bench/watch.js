// What a watcher costs while idle and over many edits, and whether it keeps up with git. It reads /proc, so Linux only.
//
//   node bench/watch.js [idle] [edits] [memory] [checkouts] [--packages DIR] [--edits N]
//
// `edits` needs Bootstrap in DIR, which is bench/node_modules by default. `--edits` is for `memory`.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { COMMAND, median, scratchProject, SETTLE_MS } from './scratch-project.js';

const IDLE_SECONDS = 40;
const PATIENCE_MS = 60_000;
const CLOCK_TICKS_PER_SECOND = 100;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    packages: { type: 'string', default: path.join(import.meta.dirname, 'node_modules') },
    edits: { type: 'string', default: '200' },
  },
});

const range = (length) => Array.from({ length }, (_, n) => n);

async function until(holds, message) {
  for (const deadline = Date.now() + PATIENCE_MS; !holds(); await sleep(1)) assert.ok(Date.now() < deadline, message);
}

async function startWatcher(project, args) {
  const options = { cwd: project.root, stdio: ['pipe', 'pipe', 'inherit'] };
  const child = spawn(process.execPath, [COMMAND, '--watch', '--exit-on-stdin-close', ...args], options);
  const watcher = {
    log: '',
    cpuSeconds() {
      const fields = fs.readFileSync(`/proc/${child.pid}/stat`, 'utf8').split(') ')[1].split(' ');
      return (Number(fields[11]) + Number(fields[12])) / CLOCK_TICKS_PER_SECOND;
    },
    mib: () => Math.round(/VmRSS:\s*(\d+)/.exec(fs.readFileSync(`/proc/${child.pid}/status`, 'utf8'))[1] / 1024),
    stop: () => new Promise((resolve) => child.on('close', resolve).stdin.end()),
  };
  child.stdout.on('data', (chunk) => (watcher.log += chunk));
  await until(() => watcher.log.includes('watching'), 'the watcher never started');
  return watcher;
}

/** Each entry loads partials of its own, which all hold `value`. */
function manySources(entries, partials, value) {
  const filesOf = (n) => [
    [
      `src/e${n}.scss`,
      range(partials)
        .map((p) => `@use "parts${n}/p${p}";\n`)
        .join(''),
    ],
    ...range(partials).map((p) => [`src/parts${n}/_p${p}.scss`, `.e${n}-${p} { order: ${value}; }\n`]),
  ];
  return Object.fromEntries(range(entries).flatMap(filesOf));
}

async function idle() {
  const project = scratchProject(manySources(100, 19, 0));
  for (const flags of [['--poll'], []]) {
    const watcher = await startWatcher(project, [...flags, 'src:out']);
    await sleep(2 * SETTLE_MS);
    const before = watcher.cpuSeconds();
    await sleep(IDLE_SECONDS * 1000);
    const share = (100 * (watcher.cpuSeconds() - before)) / IDLE_SECONDS;
    console.log(`Idle over 2,000 sources, ${flags[0] ?? 'native'}: ${share.toFixed(1)}% of a core`);
    await watcher.stop();
  }
}

async function edits() {
  const packages = path.resolve(values.packages);
  assert.ok(
    fs.existsSync(path.join(packages, 'bootstrap')),
    `Bootstrap is not in ${packages}. Name a folder with --packages.`,
  );
  const project = scratchProject({
    'app.scss': '@import "variables";\n@import "bootstrap/scss/bootstrap";\n@import "mine";\n',
    '_variables.scss': '',
    '_mine.scss': '',
  });
  const watcher = await startWatcher(project, [
    '--quiet-deps',
    '--silence-deprecation=import',
    '-I',
    packages,
    'app.scss:app.css',
  ]);
  const times = { '_mine.scss': [], '_variables.scss': [] };
  const memory = [];
  for (const n of range(500)) {
    // One edit in ten is above the framework, so that all of it is evaluated again.
    const [file, text] =
      n % 10 === 0 ? ['_variables.scss', '$zindex-modal: %;'] : ['_mine.scss', '.mine { z-index: %; }'];
    const mark = String(7_000_000 + n);
    const told = watcher.log.length;
    const start = performance.now();
    project.write({ [file]: text.replace('%', mark) });
    await until(
      () => watcher.log.includes('Compiled', told) && project.read('app.css').includes(mark),
      'an edit was missed',
    );
    times[file].push(performance.now() - start);
    if ([50, 250, 500].includes(n + 1)) memory.push(`${watcher.mib()} MiB after ${n + 1}`);
    await sleep(100);
  }
  await watcher.stop();
  const [below, above] = Object.values(times).map((each) => median(each).toFixed(0));
  console.log(`Edits of a Bootstrap project: ${memory.join(', ')}`);
  console.log(`From a save to its line: ${below} ms below the framework, ${above} ms above it`);
}

/** A map of design tokens of 500 kB, whose first entry holds `mark`. */
function tokens(mark) {
  const entry = (n) =>
    `  "token-${n}": (color: #${(0x100000 + n * 1511).toString(16)}, size: ${n % 97}px, name: "Token ${n}"),\n`;
  return `$tokens: (\n  mark: ${mark},\n${range(7500).map(entry).join('')});\n`;
}

async function memory() {
  const entry = (n, mark) => `@use "sass:map";
@use "tokens" as *;
.e${n} { color: map.get($tokens, "token-${n}", color); order: map.get($tokens, mark); z-index: ${mark}; }
`;
  const entries = Object.fromEntries(range(100).map((n) => [`src/e${n}.scss`, entry(n, 0)]));
  const project = scratchProject({ ...entries, 'src/_tokens.scss': tokens(0) });
  const watcher = await startWatcher(project, ['src:out']);
  const figures = [`${watcher.mib()} MiB at first`];
  let highest = 0;
  for (const n of range(Number(values.edits))) {
    // One edit in five is of the map, so that all entries are built again.
    const mark = String(7_000_000 + n);
    const built = n % 5 === 0 ? range(100) : [n % 100];
    project.write(
      n % 5 === 0 ? { 'src/_tokens.scss': tokens(mark) } : { [`src/e${n % 100}.scss`]: entry(n % 100, mark) },
    );
    for (const each of built) await until(() => project.read(`out/e${each}.css`).includes(mark), 'an edit was missed');
    await sleep(50);
    highest = Math.max(highest, watcher.mib());
  }
  figures.push(`${watcher.mib()} MiB after ${values.edits} edits`, `at most ${highest} MiB after any`);
  await watcher.stop();
  console.log(`A watcher of 100 entries that share a map of 500 kB: ${figures.join(', ')}`);
}

async function checkouts() {
  const project = scratchProject({ '.gitignore': 'out\nfresh\n' });
  const identity = ['-c', 'user.name=bench', '-c', 'user.email=bench@example.invalid'];
  const git = (...args) => execFileSync('git', [...identity, ...args], { cwd: project.root, stdio: 'pipe' });
  const outputs = (folder) => {
    const names = fs.readdirSync(project.path(folder)).sort();
    return names.map((name) => name + project.read(`${folder}/${name}`)).join();
  };
  git('init');
  const expected = {};
  for (const [branch, entries] of [
    ['one', 20],
    ['two', 25],
  ]) {
    git('checkout', '-b', branch);
    project.write(manySources(entries, 5, entries));
    git('add', '.');
    git('commit', '-m', branch);
    execFileSync(process.execPath, [COMMAND, '--no-cache', 'src:fresh'], { cwd: project.root });
    expected[branch] = outputs('fresh');
  }
  for (const flags of [[], ['--poll']]) {
    const watcher = await startWatcher(project, [...flags, 'src:out']);
    for (const n of range(20)) {
      const branch = n % 2 === 0 ? 'one' : 'two';
      git('checkout', branch);
      // Some checkouts land on a quiet watcher, and the others in the middle of a build.
      if (n % 5 === 4) await until(() => outputs('out') === expected[branch], `wrong CSS after checkout ${n + 1}`);
      else await sleep((n * 37) % 400);
    }
    await watcher.stop();
    console.log(`20 git checkouts, ${flags[0] ?? 'native'}: the outputs end equal to a fresh build's`);
  }
}

const parts = { idle, edits, memory, checkouts };
for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) await parts[name]();
