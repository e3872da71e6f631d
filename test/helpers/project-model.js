// A generated project, random steps that change it, and the oracle: what a first build of its present files leaves.
import fs from 'node:fs';
import fc from 'fast-check';
import { Site } from './site.js';

const MODULES = ['m0', 'm1', 'm2', 'm3'];
/** The places where a module may lie. Some shadow others, and some make a load ambiguous. */
const PLACES = [
  'lib/_%.scss',
  'lib/%/_index.scss',
  'src/_%.scss',
  'src/sub/_%.scss',
  'src/%/_index.scss',
  'lib/%.scss',
  'vendor/_%.scss',
];
const ENTRIES = ['src/a.scss', 'src/b.scss', 'src/sub/c.scss', 'src/sub/new/d.scss'];
const LONG_AGO = new Date('2001-02-03');

export const OPTION_SETS = [
  { loadPaths: ['lib', 'vendor'] },
  { loadPaths: ['vendor', 'lib'] },
  { loadPaths: ['lib', 'vendor'], style: 'compressed' },
  { loadPaths: ['lib', 'vendor'], quietDeps: true, sourceMapIncludeSources: true },
  { loadPaths: ['lib', 'vendor'], fatalDeprecations: ['import'] },
  { loadPaths: ['lib', 'vendor'], sourceMap: false, errorCss: false },
];

const LOADS = {
  use: (name) => [`@use "${name}" as ${name};`, `.uses-${name} { z-index: ${name}.$${name}; }`],
  forward: (name) => [`@forward "${name}";`, ''],
  import: (name) => ['', `@import "${name}";`],
  computed: (name) => ['', `@include meta.load-css("m#{${name.slice(1)}}");`],
};
const EXTRAS = ['', '', '', '', '@warn "careful";', '@debug "here";', '.broken { gap: 1px + 1em; }', '.open {'];

/** Values have one digit, so that most edits keep a file's size. A module loads only later ones. */
function textOf(name, { value, loads, extra }) {
  const parts = loads
    .filter(([, loaded]) => !MODULES.includes(name) || loaded > name)
    .map(([kind, loaded]) => LOADS[kind](loaded));
  const [heads, bodies] = [0, 1].map((part) => parts.map((lines) => lines[part]).join('\n'));
  return `@use "sass:meta";\n${heads}\n$${name}: ${value};\n${bodies}\n.${name} { order: $${name}; }\n${extra}\n`;
}

const content = fc.record({
  value: fc.integer({ min: 1, max: 3 }),
  loads: fc.uniqueArray(fc.tuple(fc.constantFrom(...Object.keys(LOADS)), fc.constantFrom(...MODULES)), {
    maxLength: 2,
    selector: ([, name]) => name,
  }),
  extra: fc.constantFrom(...EXTRAS),
});

const step = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), pick: fc.nat(99), ...fields });
const moduleFields = { name: fc.constantFrom(...MODULES), place: fc.constantFrom(...PLACES), content };

export const SOURCE_STEPS = [
  step('bump'),
  step('bump'),
  step('bumpKeepingDate'),
  step('saveByRename'),
  step('writeModule', moduleFields),
  step('writeEntry', { content }),
  step('remove'),
  step('moveModule', moduleFields),
  step('renameEntry'),
  step('redate'),
  step('swapFolders'),
  step('options'),
  step('undo'),
];
export const ACCIDENTS = [step('damageCache'), step('removeOutput'), step('scribble')];

/** The text of each entry and of each module at the start. */
export const projects = fc.array(
  content.map((each) => ({ ...each, extra: each.extra.startsWith('.') ? '' : each.extra })),
  { minLength: 7, maxLength: 7 },
);

export class Model {
  options = OPTION_SETS[0];
  #history = [];

  constructor(contents) {
    this.site = new Site();
    MODULES.forEach((name, at) => this.site.write({ [`lib/_${name}.scss`]: textOf(name, contents[at]) }));
    ENTRIES.slice(0, 3).forEach((name, at) =>
      this.site.write({ [name]: textOf('entry', contents[MODULES.length + at]) }),
    );
    fs.mkdirSync(this.site.path('vendor'));
  }

  sources() {
    const inside = (folder) =>
      Object.entries(this.site.contents(folder)).map(([name, text]) => [`${folder}/${name}`, text]);
    return Object.fromEntries(['src', 'lib', 'vendor'].flatMap(inside));
  }

  apply({ kind, pick, name, place, content }) {
    const { site } = this;
    const choose = (list) => list[pick % list.length];
    const sources = this.sources();
    const file = choose(Object.keys(sources));
    const bumped = sources[file]?.replace(/(?<=: )\d(?=;)/, (digit) => (digit % 3) + 1);
    const actions = {
      bump: () => file && site.write({ [file]: bumped }),
      bumpKeepingDate() {
        if (!file) return;
        const { atime, mtime } = fs.statSync(site.path(file));
        site.write({ [file]: bumped });
        fs.utimesSync(site.path(file), atime, mtime);
      },
      saveByRename() {
        if (!file) return;
        site.write({ [`${file}.tmp`]: bumped });
        site.move(`${file}.tmp`, file);
      },
      writeModule: () => site.write({ [place.replace('%', name)]: textOf(name, content) }),
      writeEntry: () => site.write({ [choose(ENTRIES)]: textOf('entry', content) }),
      remove: () => file && site.remove(file),
      moveModule() {
        const from = Object.keys(sources).find((source) => source.includes(name));
        if (from) site.move(from, place.replace('%', name));
      },
      renameEntry() {
        const from = ENTRIES.find((entry) => entry in sources);
        if (from) site.move(from, choose(ENTRIES));
      },
      redate: () => file && fs.utimesSync(site.path(file), LONG_AGO, LONG_AGO),
      swapFolders() {
        site.move('lib', 'spare');
        site.move('vendor', 'lib');
        site.move('spare', 'vendor');
      },
      options: () => (this.options = choose(OPTION_SETS)),
      undo: () => this.#checkOut(choose(this.#history) ?? sources),
      damageCache() {
        const victim = choose(site.list('.cache'));
        const text = victim && site.read(`.cache/${victim}`);
        if (victim) site.write({ [`.cache/${victim}`]: pick % 2 ? text.slice(0, pick) : text.replace(/\d/g, '7') });
      },
      removeOutput: () => site.remove(`out/${choose(site.list('out')) ?? ''}`),
      scribble() {
        const victim = choose(site.list('out').filter((output) => output.endsWith('.css')));
        if (victim) site.write({ [`out/${victim}`]: site.read(`out/${victim}`).replace(/[a-z]/, 'X') });
      },
    };
    actions[kind]();
    this.#history.push(sources);
  }

  /** The results and outputs of a first build of a copy, in another place and with no cache. */
  async firstBuild() {
    const copy = new Site(this.sources());
    try {
      fs.mkdirSync(copy.path('src'), { recursive: true });
      const { ok, targets } = await copy.build({ options: this.options, cacheFolder: undefined });
      return { ok, targets: targets.map((target) => summaryOf(copy, target)), outputs: copy.contents('out') };
    } finally {
      await copy.dispose();
    }
  }

  #checkOut(files) {
    for (const name of Object.keys(this.sources())) this.site.remove(name);
    this.site.write(files);
  }
}

/** What a user is told of a target, apart from how it was come by. */
export function summaryOf(site, { output, failure, diagnostics, dependencies }) {
  const { files, edges } = dependencies();
  return JSON.parse(JSON.stringify({ output, failure, diagnostics, files, edges }).replaceAll(site.root, ''));
}
