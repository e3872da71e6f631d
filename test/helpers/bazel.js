// The example workspace, made ready for a real Bazel that may use no network.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';

const REPOSITORY = path.resolve(import.meta.dirname, '../..');

/** Copies it into `home`. Gives its folder, and a function that runs `bazel build` there. */
export function bazelWorkspace(home) {
  const folder = path.join(home, 'workspace');
  const copy = (from, to) => fs.cpSync(path.join(REPOSITORY, from), path.join(folder, to), { recursive: true });
  copy('bazel/example', '.');
  for (const part of ['dist', 'bazel/sass.bzl']) copy(part, `node_modules/sassbuild/${part}`);
  fs.symlinkSync(process.execPath, path.join(folder, 'tools/node'));
  const start = ['--batch', `--output_user_root=${home}/out`, 'build', '--experimental_repository_disable_download'];
  return { folder, build: (...words) => promisify(execFile)('bazel', [...start, ...words], { cwd: folder }) };
}
