// A built copy of the project in a temporary folder, in which one guard at a time is removed.
import { execFile, fork } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { buildSync, transform } from 'esbuild';
import { REPOSITORY, withoutGuard } from './list.js';

const NOT_COPIED = new Set(['node_modules', '.git', '.tools', 'coverage', '.sassbuild-cache']);
/** Loading a test file and the source takes about a second on an idle machine. */
const START_PATIENCE_MS = 60_000;

const tsconfigRaw = fs.readFileSync(path.join(REPOSITORY, 'tsconfig.json'), 'utf8');
const toJavaScript = async (text) =>
  (await transform(text, { loader: 'ts', format: 'esm', platform: 'node', target: 'node20.19', tsconfigRaw })).code;

/** Exit handlers, which remove the copies, do not run on a signal unless it is handled. */
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

export class Sandbox {
  #home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sassbuild-guards-')));
  #root = path.join(this.#home, 'project');
  #stopTests = () => {};

  constructor() {
    process.setMaxListeners(process.getMaxListeners() + 1);
    process.on('exit', () => {
      this.#stopTests();
      fs.rmSync(this.#home, { recursive: true, force: true, maxRetries: 3 });
    });
    const filter = (file) => !NOT_COPIED.has(path.basename(file));
    fs.cpSync(REPOSITORY, this.#root, { recursive: true, filter });
    fs.symlinkSync(path.join(REPOSITORY, 'node_modules'), this.#path('node_modules'), 'junction');
    fs.mkdirSync(path.join(this.#home, 'tmp'));
    // Tests find this `ava` before the real one.
    const ava = this.#path('test/node_modules/ava');
    fs.mkdirSync(ava, { recursive: true });
    fs.writeFileSync(path.join(ava, 'package.json'), '{ "type": "module", "exports": "./index.js" }');
    fs.writeFileSync(path.join(ava, 'index.js'), "export { default } from '../../../scripts/guards/quick-ava.js';");
    // As one file it loads in a third of the time.
    buildSync({
      entryPoints: [path.join(REPOSITORY, 'scripts/guards/quick-ava.js')],
      outfile: this.#path('scripts/guards/quick-ava.js'),
      bundle: true,
      format: 'esm',
      platform: 'node',
      banner: { js: "const require = process.getBuiltinModule('module').createRequire(import.meta.url);" },
    });
  }

  #path(name) {
    return path.join(this.#root, name);
  }

  /** Moves files or folders out of the way, and gives the function that puts them back. */
  #setAside(names) {
    const aside = (at) => path.join(this.#home, `aside-${at}`);
    names.forEach((name, at) => fs.renameSync(this.#path(name), aside(at)));
    return () =>
      names.forEach((name, at) => {
        fs.rmSync(this.#path(name), { recursive: true, force: true });
        fs.renameSync(aside(at), this.#path(name));
      });
  }

  async runWithout(guard, titles, patience) {
    const source = fs.readFileSync(this.#path(guard.source), 'utf8');
    const built = guard.source.replace(/^src\//, '.build/').replace(/\.ts$/, '.js');
    // A file into which the build puts constants comes out differently when it is compiled alone.
    const isAlone = !guard.bundled && (await toJavaScript(source)) === fs.readFileSync(this.#path(built), 'utf8');
    const putBack = this.#setAside(isAlone ? [built] : [guard.source, '.build', 'dist']);
    try {
      if (isAlone) {
        fs.writeFileSync(this.#path(built), await toJavaScript(withoutGuard(source, guard)));
      } else {
        fs.writeFileSync(this.#path(guard.source), withoutGuard(source, guard));
        await promisify(execFile)(process.execPath, ['scripts/build.js'], { cwd: this.#root });
      }
      return await this.runTests(guard.test, titles, patience);
    } catch (error) {
      return { started: false, passed: [], failed: [], crash: error.message };
    } finally {
      putBack();
    }
  }

  /** Runs the tests that have one of `titles`, or all if there is none. `patience` counts from the first test's start. */
  runTests(file, titles, patience) {
    const child = fork(this.#path('scripts/guards/run-tests.js'), [file, ...titles], {
      cwd: this.#root,
      // What a test leaves behind when it is stopped goes with the sandbox.
      env: { ...process.env, TMPDIR: path.join(this.#home, 'tmp'), XDG_CACHE_HOME: path.join(this.#home, 'cache') },
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
      detached: true,
    });
    this.#stopTests = () => stopGroup(child);
    const outcome = { started: false, passed: [], failed: [], crash: undefined };
    let errors = '';
    let isFinished = false;
    const giveUp = () => {
      outcome.crash = 'It did not end in time.';
      stopGroup(child);
    };
    let timer = setTimeout(giveUp, START_PATIENCE_MS);
    child.stderr.on('data', (chunk) => (errors += chunk));
    child.on('message', (event) => {
      if (event.type === 'started') {
        outcome.started = true;
        clearTimeout(timer);
        timer = setTimeout(giveUp, patience);
      } else if (event.type === 'finished') {
        isFinished = true;
        stopGroup(child);
      } else {
        outcome[event.type].push(event);
      }
    });
    child.on('exit', () => stopGroup(child));
    return new Promise((resolve) => {
      child.on('close', () => {
        clearTimeout(timer);
        this.#stopTests = () => {};
        if (!isFinished) outcome.crash ??= /^\w*Error.*/m.exec(errors)?.[0] ?? 'It ended early.';
        resolve(outcome);
      });
    });
  }
}

/** Also ends the commands that a test started. */
function stopGroup(child) {
  try {
    process.kill(-child.pid, 'SIGKILL');
  } catch {
    // It has ended already, or this system has no process groups.
    child.kill('SIGKILL');
  }
}
