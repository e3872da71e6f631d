// A generated project in a temporary folder, which goes when the benchmark ends.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const COMMAND = path.join(import.meta.dirname, '../dist/sassbuild.cjs');

/** Files younger than this are read and not trusted by their times, which is not the usual state of a project. */
export const SETTLE_MS = 3500;

export function scratchProject(files) {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'sassbuild-bench-'));
  process.on('exit', () => fs.rmSync(root, { recursive: true, force: true }));
  const project = {
    root,
    path: (name) => path.join(root, name),
    /** Empty for a file that is not there, or that a watcher has just removed. */
    read(name) {
      try {
        return fs.readFileSync(project.path(name), 'utf8');
      } catch (error) {
        if (error.code === 'ENOENT') return '';
        throw error;
      }
    },
    remove: (name) => fs.rmSync(project.path(name), { recursive: true, force: true }),
    write(more) {
      for (const [name, text] of Object.entries(more)) {
        fs.mkdirSync(path.dirname(project.path(name)), { recursive: true });
        fs.writeFileSync(project.path(name), text);
      }
    },
  };
  project.write(files);
  return project;
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
