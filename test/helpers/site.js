// A project in a temporary folder, built and watched through the build layer itself.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { runBuild } from '#src/builder/build.js';
import { runWatch } from '#src/watch/watch.js';

const PATIENCE_MS = 60_000;

export class Site {
  /** Every event of every build and watcher so far. */
  events = [];
  #listeners = new Set();
  #watchers = [];

  constructor(files = {}) {
    this.home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sassbuild-')));
    this.root = path.join(this.home, 'site');
    fs.mkdirSync(this.root);
    this.write(files);
  }

  /** A site that goes when the test ends. */
  static for(t, files) {
    const site = new Site(files);
    t.teardown(() => site.dispose());
    return site;
  }

  path = (name) => path.join(this.root, name);
  name = (file) => path.relative(this.root, file).replaceAll(path.sep, '/');
  remove = (name) => fs.rmSync(this.path(name), { recursive: true, force: true });

  /** Undefined for a missing file, which a worker may have removed this very moment. */
  read(name) {
    try {
      return fs.readFileSync(this.path(name), 'utf8');
    } catch (error) {
      if (error.code === 'ENOENT' || error.code === 'ENOTDIR') return undefined;
      throw error;
    }
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), content);
    }
  }

  move(from, to) {
    fs.mkdirSync(path.dirname(this.path(to)), { recursive: true });
    fs.renameSync(this.path(from), this.path(to));
  }

  link(name, target) {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.rmSync(this.path(name), { force: true });
    fs.symlinkSync(target, this.path(name));
  }

  /** The files below a folder, sorted. */
  list(folder) {
    if (!fs.existsSync(this.path(folder))) return [];
    return fs
      .readdirSync(this.path(folder), { recursive: true, withFileTypes: true })
      .filter((entry) => !entry.isDirectory())
      .map((entry) =>
        path.relative(this.path(folder), path.join(entry.parentPath, entry.name)).replaceAll(path.sep, '/'),
      )
      .sort();
  }

  contents(folder) {
    return Object.fromEntries(this.list(folder).map((name) => [name, this.read(`${folder}/${name}`)]));
  }

  /** Changes whenever the file is written or replaced. */
  version(name) {
    const { ino, ctimeNs } = fs.statSync(this.path(name), { bigint: true });
    return `${ino}:${ctimeNs}`;
  }

  /** `input:output` as on the command line. Load paths are relative to the site. */
  spec(mapping, { extension, exclude, loadPaths, ...options } = {}) {
    const [from, to] = mapping.split(':');
    return {
      input: from.includes('*')
        ? { kind: 'glob', base: this.root, pattern: from }
        : { kind: 'path', path: this.path(from) },
      output: to && this.path(to),
      extension,
      exclude: exclude?.map((pattern) => ({ base: this.root, pattern })),
      options: { ...options, loadPaths: loadPaths?.map(this.path) },
    };
  }

  /** `map` and `options` are short for one target. */
  request({ map = 'src:out', options, ...rest } = {}) {
    const onEvent = (event) => {
      this.events.push(event);
      for (const listener of this.#listeners) listener();
    };
    const places = { root: this.root, workingFolder: this.root, cacheFolder: this.path('.cache') };
    return { targets: [this.spec(map, options)], ...places, jobs: 1, onEvent, ...rest };
  }

  build = (request, system) => runBuild(this.request(request), system);

  /** Builds, and gives each output's status, with its reason if there is one. */
  async statuses(request, system) {
    const { targets } = await this.build(request, system);
    const why = ({ kind, path, option }) => ` (${[kind, path ? this.name(path) : option].join(' ').trim()})`;
    return Object.fromEntries(
      targets.map(({ output, status, reason }) => [this.name(output), status + (reason ? why(reason) : '')]),
    );
  }

  startWatching(request, seams) {
    const watcher = runWatch(this.request(request), seams);
    this.#watchers.push(watcher);
    return watcher;
  }

  async watch(request, seams) {
    const watcher = this.startWatching(request, seams);
    await watcher.ready;
    return watcher;
  }

  eventsOf = (type) => this.events.filter((event) => event.type === type);

  /** Resolves once `holds` does. It is tried now and after each event. */
  until(holds, patience = PATIENCE_MS) {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => end(reject, new Error(`This never came to hold: ${holds}`)), patience);
      const listener = () => holds() && end(resolve);
      const end = (settle, value) => {
        clearTimeout(timer);
        this.#listeners.delete(listener);
        settle(value);
      };
      this.#listeners.add(listener);
      listener();
    });
  }

  /** Resolves once an output holds some text, and the build that wrote it has ended. */
  gets(name, text) {
    return this.until(
      () => this.read(name)?.includes(text) && this.eventsOf('start').length === this.eventsOf('end').length,
    );
  }

  async dispose() {
    await Promise.all(this.#watchers.map((watcher) => watcher.close()));
    fs.rmSync(this.home, { recursive: true, force: true });
  }
}

/** Two entries, of which one loads a partial. */
export const SMALL_SITE = {
  'src/_size.scss': '$gap: 11px;\n',
  'src/a.scss': '@use "size";\n.a { gap: size.$gap; }\n',
  'src/deep/b.scss': '.b { gap: 0; }\n',
};

export const ENDLESS_LOOP = '$i: 1;\n@while $i > 0 { $i: $i + 1; }\n';
