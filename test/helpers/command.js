// A throwaway folder in which a test runs the built command, as a user would from a shell.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const REPOSITORY = path.resolve(import.meta.dirname, '../..');
export const SASSBUILD = [process.execPath, path.join(REPOSITORY, 'dist/sassbuild.cjs')];
export const SASS = [process.execPath, path.join(REPOSITORY, 'node_modules/sass/sass.js')];

const {
  SASS_PATH: _a,
  SASSBUILD_CACHE_DIR: _b,
  NO_COLOR: _c,
  FORCE_COLOR: _d,
  SASSBUILD_LANGUAGE: _e,
  ...ENVIRONMENT
} = process.env;

export class Folder {
  /** A file that is given as an object is written as JSON. */
  constructor(t, files = {}) {
    this.root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sassbuild-command-')));
    // It is a repository, so that no config above it counts.
    fs.mkdirSync(this.path('.git'));
    t.teardown(() => fs.rmSync(this.root, { recursive: true, force: true }));
    this.write(files);
  }

  path = (name) => path.join(this.root, name);
  read = (name) => fs.readFileSync(this.path(name), 'utf8');
  has = (name) => fs.existsSync(this.path(name));

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      const isText = typeof content === 'string' || Buffer.isBuffer(content);
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), isText ? content : JSON.stringify(content, null, 2));
    }
  }

  /** Every file but the cache's, by name. */
  files() {
    const names = fs.readdirSync(this.root, { recursive: true }).sort();
    const isFile = (name) => !name.includes('.sassbuild-cache') && fs.statSync(this.path(name)).isFile();
    return Object.fromEntries(names.filter(isFile).map((name) => [name.replaceAll(path.sep, '/'), this.read(name)]));
  }

  /** The child has `ended`, a promise of its code and its text, and `says(pattern)`, which waits for standard output. */
  start(words, { command = SASSBUILD, cwd = '.', env } = {}) {
    const [file, ...head] = command;
    const child = spawn(file, [...head, ...words], { cwd: this.path(cwd), env: { ...ENVIRONMENT, ...env } });
    const text = { stdout: '', stderr: '' };
    for (const name of Object.keys(text)) child[name].setEncoding('utf8').on('data', (chunk) => (text[name] += chunk));
    // A command that reads no input may be gone before it is written.
    child.stdin.on('error', () => {});
    child.ended = new Promise((resolve, reject) => {
      child.on('error', reject).on('close', (code, signal) => resolve({ code: code ?? signal, ...text }));
    });
    child.says = (pattern) =>
      new Promise((resolve, reject) => {
        const look = () => pattern.test(text.stdout) && resolve(text.stdout);
        child.stdout.on('data', look);
        child.ended.then(() => reject(new Error(`It ended without saying ${pattern}: ${text.stderr}`)));
        look();
      });
    return child;
  }

  /** `line` is a list of words, or a string of them. */
  run(line, { input = '', ...options } = {}) {
    const child = this.start(Array.isArray(line) ? line : line.split(' ').filter(Boolean), options);
    child.stdin.end(input);
    return child.ended;
  }
}
