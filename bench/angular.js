// Times `ng build` of components that each load Angular Material: as Angular installs it, with native Dart Sass, and
// after `sassbuild --switch`. It installs Angular into a temporary folder, and needs a Node that Angular supports.
// Usage: node bench/angular.js [--components N] [--runs N]
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import { parseArgs } from 'node:util';
import { COMMAND, median, scratchProject } from './scratch-project.js';

const VERSIONS = {
  '@angular/build': '22.3.1',
  '@angular/cdk': '22.3.2',
  '@angular/cli': '22.3.1',
  '@angular/common': '22.3.4',
  '@angular/compiler': '22.3.4',
  '@angular/compiler-cli': '22.3.4',
  '@angular/core': '22.3.4',
  '@angular/forms': '22.3.4',
  '@angular/material': '22.3.2',
  '@angular/platform-browser': '22.3.4',
  rxjs: '7.8.2',
  tslib: '2.8.1',
  typescript: '6.0.3',
};

const BUILD = {
  builder: '@angular/build:application',
  options: {
    browser: 'src/main.ts',
    index: false,
    tsConfig: 'tsconfig.json',
    outputPath: 'dist',
    styles: ['src/styles.scss'],
    optimization: false,
    progress: false,
  },
};

const THEME = `@use "@angular/material" as mat;
html { @include mat.theme((color: mat.$violet-palette, typography: Roboto, density: 0)); }
`;

const stylesheet = (n) => `@use "@angular/material" as mat;

:host {
  @include mat.elevation(${n % 24});
  @include mat.card-overrides((elevated-container-shape: ${n}px));
}
`;

function program(numbers) {
  const declare = (n) =>
    `@Component({ selector: 'part-${n}', template: '${n}', styleUrl: './part-${n}.scss' })\nexport class Part${n} {}\n`;
  return `import { Component } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';

${numbers.map(declare).join('')}
@Component({
  selector: 'app-root',
  imports: [${numbers.map((n) => `Part${n}`)}],
  template: '${numbers.map((n) => `<part-${n} />`).join('')}',
})
export class App {}

bootstrapApplication(App);
`;
}

const { values } = parseArgs({
  options: { components: { type: 'string', default: '100' }, runs: { type: 'string', default: '1' } },
});
const numbers = Array.from({ length: Number(values.components) }, (_, i) => i + 1);

const project = scratchProject({
  'package.json': JSON.stringify({ private: true, devDependencies: VERSIONS }),
  'angular.json': JSON.stringify({
    version: 1,
    cli: { analytics: false, cache: { enabled: false } },
    projects: { app: { projectType: 'application', root: '', architect: { build: BUILD } } },
  }),
  'tsconfig.json': JSON.stringify({
    compilerOptions: { skipLibCheck: true, target: 'ES2022', module: 'preserve', experimentalDecorators: true },
    files: ['src/main.ts'],
  }),
  'src/main.ts': program(numbers),
  'src/styles.scss': THEME,
  ...Object.fromEntries(numbers.map((n) => [`src/part-${n}.scss`, stylesheet(n)])),
});

const env = { ...process.env, NG_CLI_ANALYTICS: 'false', NG_DISABLE_VERSION_CHECK: '1' };
const run = (file, ...args) =>
  execFileSync(file, args, { cwd: project.root, env, stdio: ['ignore', 'ignore', 'inherit'] });
const install = () => run('npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', '--ignore-scripts');

/** Prints the time, and gives what was built. The components' CSS is inside the script. */
function timeBuilds(label) {
  const seconds = Array.from({ length: Number(values.runs) }, () => {
    const started = performance.now();
    run(process.execPath, 'node_modules/@angular/cli/bin/ng.js', 'build');
    return (performance.now() - started) / 1000;
  });
  console.log(`${label.padEnd(10)} ${median(seconds).toFixed(2).padStart(7)} s`);
  return project.read('dist/browser/styles.css') + fs.readFileSync(project.path('dist/browser/main.js'), 'utf8');
}

console.log(`${numbers.length} components, ${os.availableParallelism()} cores, Node ${process.version}`);
install();
const before = timeBuilds('Dart Sass');
// A checkout that the project does not declare is switched to by its path.
run(process.execPath, COMMAND, '--switch');
install();
run(process.execPath, COMMAND, '--switch', '--check');
if (timeBuilds('sassbuild') !== before) {
  console.error('The compilers gave different CSS.');
  process.exitCode = 1;
}
