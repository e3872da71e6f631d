// The rules and the example workspace, under a real Bazel.
import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { bazelWorkspace } from '../helpers/bazel.js';
import { temporaryFolder } from './project.js';

test('a sandboxed worker and a plain action give the same files', async (t) => {
  const { folder, build } = bazelWorkspace(temporaryFolder(t));
  const read = (name) => fs.readFileSync(path.join(folder, 'bazel-bin/styles', name), 'utf8');
  const outputs = () => ['site.css', 'site.css.map', 'print.css'].map(read);

  t.regex((await build('--strategy=Sass=worker', '--worker_sandboxing', '//styles:all')).stderr, /2 worker/);
  const byWorker = outputs();
  t.regex(byWorker[0], /padding: 16px/);
  t.false(byWorker[1].includes(folder));

  for (const name of ['site.css', 'print.css']) fs.rmSync(path.join(folder, 'bazel-bin/styles', name));
  t.regex((await build('--strategy=Sass=sandboxed,local', '//styles:all')).stderr, /2 (\S*sandbox|local)/);
  t.deepEqual(outputs(), byWorker);
});
