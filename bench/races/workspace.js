// A scratch project beside the benchmark's own packages, and the commands that race in it.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const BENCH = path.resolve(import.meta.dirname, '..');
export const PACKAGES = path.join(BENCH, 'node_modules');
const NATIVE = path.join(PACKAGES, `sass-embedded-${process.platform}-${process.arch}/dart-sass/sass`);
const OPTIONS = [
  '-I',
  PACKAGES,
  '-I',
  path.join(PACKAGES, '@uswds/uswds/packages'),
  '--quiet-deps',
  '--silence-deprecation=import',
];
/** GNU time reports peak memory. Without it, only times are shown. */
const TIME = process.platform === 'linux' && fs.existsSync('/usr/bin/time') ? '/usr/bin/time' : undefined;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function isInstalled() {
  const { devDependencies } = JSON.parse(fs.readFileSync(path.join(BENCH, 'package.json'), 'utf8'));
  const folders = Object.keys(devDependencies).map((name) => path.join(PACKAGES, name));
  return [NATIVE, ...folders].every((file) => fs.existsSync(file));
}

export function openWorkspace({ runs, withJs }) {
  if (!isInstalled()) {
    execFileSync('npm', ['install', '--ignore-scripts', '--legacy-peer-deps'], { cwd: BENCH, stdio: ['ignore', 2, 2] });
  }
  const folder = fs.mkdtempSync(path.join(PACKAGES, '.race-'));
  process.on('exit', () => fs.rmSync(folder, { recursive: true, force: true }));
  const commands = {
    ours: [process.execPath, path.join(BENCH, '../dist/sassbuild.cjs')],
    native: [NATIVE],
    ...(withJs && { js: [process.execPath, path.join(BENCH, '../node_modules/sass/sass.js')] }),
  };
  // Extra certificates add some 30 ms to each start of Node, and have no part in a build.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, SASSBUILD_CACHE_DIR: path.join(folder, 'cache') };
  const commandLine = (side, args) => [
    ...commands[side],
    ...(side === 'ours' ? ['--no-config'] : []),
    ...OPTIONS,
    ...args,
  ];

  return {
    runs,
    sides: Object.keys(commands),
    path: (name) => path.join(folder, name),
    remove: (name) => fs.rmSync(path.join(folder, name), { recursive: true, force: true }),

    write(files) {
      for (const [name, text] of Object.entries(files)) {
        fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
        fs.writeFileSync(path.join(folder, name), text);
      }
    },

    /** Runs a side to its end. */
    build(side, args) {
      const report = path.join(folder, 'memory');
      const [file, ...rest] = [...(TIME ? [TIME, '-f', '%M', '-o', report] : []), ...commandLine(side, args)];
      const start = performance.now();
      const { status, stderr } = spawnSync(file, rest, { cwd: folder, env, encoding: 'utf8', maxBuffer: 2 ** 28 });
      const ms = performance.now() - start;
      if (status !== 0) throw new Error(`${side} failed: ${stderr}`);
      return { ms, mib: TIME && Number(fs.readFileSync(report, 'utf8')) / 1024 };
    },

    start(side, args) {
      const [file, ...rest] = commandLine(side, args);
      return spawn(file, rest, { cwd: folder, env, stdio: 'ignore' });
    },

    /** Each side writes to a folder of its name. */
    assertSameCss(label, sides) {
      const css = (side) =>
        fs
          .readdirSync(path.join(folder, side), { recursive: true })
          .filter((name) => name.endsWith('.css'))
          .sort()
          .map((name) => fs.readFileSync(path.join(folder, side, name), 'utf8'))
          .join();
      const odd = sides.find((side) => css(side) === '' || css(side) !== css('native'));
      if (odd) throw new Error(`${label}: ${odd} wrote other CSS than native Dart Sass, so the time does not count.`);
    },
  };
}
