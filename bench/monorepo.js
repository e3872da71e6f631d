// Time and peak memory of whole builds of generated monorepos: cold, with nothing changed, and with one leaf edited.
//
//   node bench/monorepo.js [ENTRIES...]      500 and 5000 by default
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { COMMAND, median, scratchProject, SETTLE_MS } from './scratch-project.js';

const ENTRIES_PER_PACKAGE = 25;
const RUNS = 5;
const COLD_RUNS = 3;

const SHARED = {
  'sass.config.json': '{ "projects": ["packages/*"], "loadPaths": ["tokens"] }',
  'tokens/kit/_index.scss': '@forward "colors";\n@forward "sizes";\n@forward "mixins";\n',
  'tokens/kit/_colors.scss': '$colors: (primary: #0b5fff, danger: #d92d20, muted: #667085);\n',
  'tokens/kit/_sizes.scss': '$gap: 4px;\n$breakpoints: (small: 480px, medium: 768px, large: 1200px);\n',
  'tokens/kit/_mixins.scss': `@use "sass:color";
@use "colors";
@use "sizes";

@mixin variants {
  @each $name, $color in colors.$colors {
    &-#{$name} { color: $color; &:hover { color: color.scale($color, $lightness: -20%); } }
  }
}

@mixin padded($steps) {
  @each $name, $width in sizes.$breakpoints {
    @media (min-width: $width) { padding: sizes.$gap * $steps; }
  }
}
`,
  'peak.cjs': `process.on('exit', () => require('node:fs').writeSync(3, String(process.resourceUsage().maxRSS)));`,
};

const entry = (n, steps) =>
  `@use "kit";\n@use "theme";\n\n.part-${n} {\n  border-radius: theme.$radius;\n  @include kit.variants;\n  @include kit.padded(${steps});\n}\n`;

function generate(entries) {
  const files = { ...SHARED };
  for (let n = 0; n < entries; n++) {
    const folder = `packages/p${Math.floor(n / ENTRIES_PER_PACKAGE)}`;
    files[`${folder}/sass.config.json`] = '{ "targets": ["scss:dist"] }';
    files[`${folder}/scss/_theme.scss`] ??= `$radius: ${n}px;\n`;
    files[`${folder}/scss/part-${n}.scss`] = entry(n, n % 8);
  }
  return scratchProject(files);
}

function timeNode(args, cwd) {
  const start = performance.now();
  const options = { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit', 'pipe'], maxBuffer: Infinity };
  const { status, output } = spawnSync(process.execPath, args, options);
  assert.equal(status, 0);
  return {
    ms: performance.now() - start,
    mib: output[3] / 1024,
    compiled: output[1].match(/^Compiled/gm)?.length ?? 0,
  };
}

function measure(project, runs, expectedCompiles, prepare) {
  const results = Array.from({ length: runs }, (_, run) => {
    prepare(run);
    const result = timeNode(['--require', './peak.cjs', COMMAND, '--update'], project.root);
    assert.equal(result.compiled, expectedCompiles);
    return result;
  });
  return { ms: median(results.map(({ ms }) => ms)), mib: median(results.map(({ mib }) => mib)) };
}

async function measureAll(entries) {
  const project = generate(entries);
  await sleep(SETTLE_MS);
  const wipe = () => {
    project.remove('.sassbuild-cache');
    for (let n = 0; n * ENTRIES_PER_PACKAGE < entries; n++) project.remove(`packages/p${n}/dist`);
  };
  const edit = (run) => project.write({ 'packages/p0/scss/part-0.scss': entry(0, 10 + run) });
  return {
    cold: measure(project, COLD_RUNS, entries, wipe),
    'nothing changed': measure(project, RUNS, 0, () => {}),
    'one leaf edited': measure(project, RUNS, 1, edit),
  };
}

const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [500, 5000];
const figures = [];
for (const entries of sizes) figures.push(await measureAll(entries));
const bare = median(Array.from({ length: RUNS }, () => timeNode(['-e', '0']).ms));

const [first, last] = [figures[0], figures.at(-1)];
console.log(`| Build | ${sizes.map((entries) => `${entries} entries`).join(' | ')} | Growth in time, memory |`);
console.log(`|${' --- |'.repeat(sizes.length + 2)}`);
for (const name of Object.keys(first)) {
  const cells = figures.map((each) => `${each[name].ms.toFixed(0)} ms, ${each[name].mib.toFixed(0)} MiB`);
  const growth = ['ms', 'mib'].map((unit) => `${(last[name][unit] / first[name][unit]).toFixed(1)}x`);
  console.log(`| ${name} | ${cells.join(' | ')} | ${growth.join(', ')} |`);
}
const starts = (last['nothing changed'].ms / bare).toFixed(1);
console.log(
  `\nA bare start of Node takes ${bare.toFixed(0)} ms. With nothing changed, the largest takes ${starts} of them.`,
);
