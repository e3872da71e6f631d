// 100 Angular Material components under a real Bazel, with and without the worker. Each time includes Bazel's own start.
//
//   node bench/bazel.js
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { bazelWorkspace } from '../test/helpers/bazel.js';
import { components } from './races/projects.js';
import { openWorkspace, PACKAGES } from './races/workspace.js';

const COUNT = 100;
if (spawnSync('bazel', ['--version']).error) {
  console.log('Bazel is not on the PATH, so it is not timed.');
  process.exit();
}
const workspace = openWorkspace({ runs: 1, withJs: false });
const { folder, build } = bazelWorkspace(workspace.path('.'));

for (const name of ['material', 'cdk']) {
  const filter = (file) => file.endsWith('.scss') || fs.statSync(file).isDirectory();
  fs.cpSync(path.join(PACKAGES, '@angular', name), path.join(folder, 'components/vendor/@angular', name), {
    recursive: true,
    filter,
  });
}
const rules = `load("//:node_modules/sassbuild/bazel/sass.bzl", "sass_binary", "sass_library")
sass_library(name = "kit", srcs = glob(["vendor/**", "_brand.scss"]), load_paths = ["vendor"])
[sass_binary(name = src[:-5], src = src, deps = [":kit"], flags = ["--quiet-deps"]) for src in glob(["card-*.scss"])]
`;
const files = Object.entries({ ...components(COUNT), 'components/BUILD': rules });
workspace.write(Object.fromEntries(files.map(([name, text]) => [`workspace/${name}`, text])));

async function time(label, ...words) {
  const start = performance.now();
  await build(...words);
  console.log(`${label.padEnd(20)} ${((performance.now() - start) / 1000).toFixed(1)} s`);
}

await build('//styles:all');
await time('Nothing to do', '//styles:all');
for (const strategy of ['worker', 'local']) {
  fs.rmSync(path.join(folder, 'bazel-bin/components'), { recursive: true, force: true });
  await time(`Strategy ${strategy}`, `--strategy=Sass=${strategy}`, '//components:all');
}
