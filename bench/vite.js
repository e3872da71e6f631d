// Times a Vite build of component stylesheets that each load Angular Material, with sassbuild, sass and sass-embedded.
// Each build is a whole process. Usage: npm ci --prefix bench && node bench/vite.js [--components N] [--runs N] [NAME...]
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';

const installed = (name) => path.join(import.meta.dirname, 'node_modules', name);

/** The name under which Vite must find each compiler, and where it is. */
const COMPILERS = {
  sassbuild: ['sass', path.join(import.meta.dirname, '..')],
  'sass-embedded': ['sass-embedded', installed('embedded')],
  sass: ['sass', path.join(import.meta.dirname, '../node_modules/sass')],
};

const TOKENS = `@use "@angular/material" as mat;
$brand: mat.m2-define-palette(mat.$m2-teal-palette);
$gap: 4px;
`;

const component = (n) => `@use "sass:math";
@use "@angular/material" as mat;
@use "tokens";

.part-${n} {
  @include mat.elevation(${n % 24});
  padding: math.div(tokens.$gap * ${n}, 8);

  &:hover { color: mat.m2-get-color-from-palette(tokens.$brand, ${100 * (1 + (n % 9))}); }
}
`;

function writeProject(folder, compiler, count) {
  const numbers = Array.from({ length: count }, (_, i) => i + 1);
  const write = (name, text) => fs.writeFileSync(path.join(folder, name), text);
  fs.mkdirSync(path.join(folder, 'node_modules'), { recursive: true });
  const [name, location] = COMPILERS[compiler];
  fs.symlinkSync(location, path.join(folder, 'node_modules', name), 'junction');
  fs.symlinkSync(installed('@angular'), path.join(folder, 'node_modules/@angular'), 'junction');
  write('index.html', '<script type="module" src="./main.js"></script>\n');
  write('main.js', numbers.map((n) => `import './part-${n}.scss';\n`).join(''));
  write('_tokens.scss', TOKENS);
  for (const n of numbers) write(`part-${n}.scss`, component(n));
}

function timeBuild(folder) {
  const started = performance.now();
  const args = [installed('vite/bin/vite.js'), 'build', '--logLevel=error', '--minify=false'];
  execFileSync(process.execPath, args, { cwd: folder, stdio: 'inherit' });
  return (performance.now() - started) / 1000;
}

function builtCss(folder) {
  const assets = path.join(folder, 'dist/assets');
  const name = fs.readdirSync(assets).find((file) => file.endsWith('.css'));
  return fs.readFileSync(path.join(assets, name), 'utf8');
}

const { values, positionals } = parseArgs({
  options: { components: { type: 'string', default: '100' }, runs: { type: 'string', default: '1' } },
  allowPositionals: true,
});
const compilers = positionals.length > 0 ? positionals : Object.keys(COMPILERS);
if (!fs.existsSync(installed('vite')) || !compilers.every((name) => Object.hasOwn(COMPILERS, name))) {
  console.error(`Run npm ci --prefix bench first, and name any of: ${Object.keys(COMPILERS).join(', ')}.`);
  process.exit(64);
}

const root = fs.mkdtempSync(path.join(os.tmpdir(), 'sassbuild-bench-'));
const outputs = new Set();
try {
  console.log(`${values.components} components, ${os.availableParallelism()} cores, Node ${process.version}`);
  for (const compiler of compilers) {
    const folder = path.join(root, compiler);
    writeProject(folder, compiler, Number(values.components));
    const times = Array.from({ length: Number(values.runs) }, () => timeBuild(folder)).sort((a, b) => a - b);
    outputs.add(builtCss(folder));
    console.log(`${compiler.padEnd(14)} ${times[times.length >> 1].toFixed(2).padStart(7)} s`);
  }
} finally {
  fs.rmSync(root, { recursive: true });
}
if (outputs.size > 1) {
  console.error('The compilers gave different CSS.');
  process.exitCode = 1;
}
