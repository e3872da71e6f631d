// Checks that resuming from checkpoints changes nothing, over generated edits, after `npm run build`.
//
//   npm run check-resuming -- [--edits N] [--seed N]
//
// Each step edits many small projects once. One new process of the command then builds them all from the cache, with
// SASSBUILD_REUSE=eager, and another builds them with no cache. Their outputs, messages and exit codes must be equal.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { editHistory } from '../test/helpers/edit-histories.js';

const COMMAND = path.join(import.meta.dirname, '../dist/sassbuild.cjs');
const FAMILY_TURNS = ['hazards', 'extension', 'printing', 'extension', 'printing'];
/** Enough projects that starting a process is a small part of a step. */
const PROJECTS = 250;
const STEPS = 8;
/** Each batch of projects has one of these. */
const FLAGS = [
  [],
  ['--style=compressed'],
  ['--verbose', '--embed-sources'],
  ['--style=compact', '--linefeed=crlf', '--silence-deprecation=import'],
  ['--style=nested', '--quiet'],
  ['--no-source-map'],
];

const { values } = parseArgs({
  options: { edits: { type: 'string', default: '10000' }, seed: { type: 'string', default: '1' } },
});
const totals = { edits: 0, compiled: 0, resumed: 0, differences: 0 };

/** Writes only what changed, and gives whether anything did. */
function save(folder, { name, files, saved }) {
  const paths = [...new Set([...Object.keys(files), ...saved.keys()])].filter(
    (file) => files[file] !== saved.get(file),
  );
  for (const file of paths) {
    const place = path.join(folder, name, file);
    fs.mkdirSync(path.dirname(place), { recursive: true });
    if (file in files) fs.writeFileSync(place, files[file]);
    else fs.rmSync(place);
    saved.set(file, files[file]);
  }
  return paths.length > 0;
}

function build(folder, outputs, out, flags, env) {
  const mappings = outputs.map(({ entry, css }) => `${entry}:${out}/${css}`);
  const args = [COMMAND, '--no-config', '--glob-imports', '--jobs=1', ...flags, ...mappings];
  const options = { cwd: folder, env: { ...process.env, ...env }, encoding: 'utf8', maxBuffer: 2 ** 30 };
  return spawnSync(process.execPath, args, options);
}

function readIfPresent(file) {
  return fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : undefined;
}

/** Builds both ways, and gives what `--explain` said. */
function compare(folder, outputs, flags, label) {
  const env = { SASSBUILD_REUSE: 'eager', SASSBUILD_CACHE_DIR: path.join(folder, 'cache') };
  const cached = build(folder, outputs, 'cached', [...flags, '--explain'], env);
  fs.rmSync(path.join(folder, 'fresh'), { recursive: true, force: true });
  const fresh = build(folder, outputs, 'fresh', [...flags, '--no-cache'], { SASSBUILD_REUSE: undefined });
  if (fresh.status !== 0 && fresh.status !== 65) throw new Error(`The command failed: ${fresh.stderr.slice(0, 2000)}`);
  const differing = outputs
    .flatMap(({ css }) => [css, `${css}.map`])
    .filter((file) => readIfPresent(`${folder}/cached/${file}`) !== readIfPresent(`${folder}/fresh/${file}`));
  if (cached.stderr !== fresh.stderr) differing.push('the messages');
  if (cached.status !== fresh.status) differing.push('the exit code');
  for (const what of differing) console.log(`${label}: ${what} differs`);
  totals.differences += differing.length;
  return cached.stdout;
}

function runBatch(folder, batch) {
  const projects = Array.from({ length: PROJECTS }, (_, at) => {
    const [family, seed] = [FAMILY_TURNS[at % FAMILY_TURNS.length], batch * PROJECTS + at];
    return { ...editHistory(family, seed), name: `${family}-${seed}`, saved: new Map() };
  });
  const outputs = projects.flatMap(({ name, entries }) =>
    entries.map((entry) => ({ entry: name + entry, css: name + entry.replace(/scss$/, 'css') })),
  );
  const flags = FLAGS[batch % FLAGS.length];
  for (const project of projects) save(folder, project);
  compare(folder, outputs, flags, `Seed ${batch}, first build`);
  for (let step = 1; step <= STEPS && totals.edits < Number(values.edits) && totals.differences === 0; step++) {
    for (const project of projects) {
      do project.edit();
      while (!save(folder, project));
    }
    const explained = compare(folder, outputs, flags, `Seed ${batch}, step ${step}`);
    totals.edits += PROJECTS;
    totals.compiled += explained.match(/^(?:Resumed|Did not resume) /gm)?.length ?? 0;
    totals.resumed += explained.match(/^Resumed /gm)?.length ?? 0;
    const { edits, compiled, resumed, differences } = totals;
    const share = Math.round((100 * resumed) / compiled);
    console.log(`${edits} edits, ${compiled} compiles, ${resumed} resumed (${share}%), ${differences} differences`);
  }
}

for (let batch = Number(values.seed); totals.edits < Number(values.edits) && totals.differences === 0; batch++) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sassbuild-resuming-')));
  runBatch(folder, batch);
  if (totals.differences > 0) console.log(`The projects are kept in ${folder}.`);
  else fs.rmSync(folder, { recursive: true });
}
process.exitCode = totals.differences === 0 && totals.resumed > 0 ? 0 : 1;
