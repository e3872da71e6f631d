// Each odd name is refused, or the real make and ninja read it rightly. A tool that is not installed is skipped.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import test from 'ava';
import { formatDepfile } from '#src/cli/commands/depfile-syntax.js';
import { Site } from '../../helpers/site.js';

const PUNCTUATION = [...' !"#$%&\'()*+,-:;<=>?@[\\]^`{|}~é'];
const NAMES = [
  ...PUNCTUATION.flatMap((mark) => [`a${mark}b.x`, `${mark}b.x`, `b${mark}`, `dir${mark}/b.x`]),
  ...['[id].x', '[my-slug]/b.x', '[[...all]].x', '(shop)/a (1).x', '$(b) #1.x', '%20%.x', '[a b]%.x', '[a]\\b.x'],
];
const [OLD, BUILT, NEW] = [1000, 2000, 3000];

const isInstalled = (tool) => !spawnSync(tool, ['--version']).error;
const forNinja = (name) => name.replace(/[$ :]/g, '$$$&');

/** Each gives whether it would build the one output. */
const TOOLS = {
  make(site) {
    // The last resort builds anything that has no recipe, and a rule from a depfile has none.
    site.write({ Makefile: 'include rules.d\n%.out:\n\t@echo built\n' });
    return (output) => spawnSync('make', ['-r', '--', output], { cwd: site.root, encoding: 'utf8' });
  },
  ninja(site, output) {
    const rule = 'rule r\n  command = echo built\n  depfile = rules.d\n  generator = 1\n';
    site.write({ 'build.ninja': `${rule}build ${forNinja(output)}: r\n` });
    return () => spawnSync('ninja', ['-n'], { cwd: site.root, encoding: 'utf8' });
  },
};

function spelling(rule, reader) {
  try {
    return formatDepfile([rule], reader);
  } catch (error) {
    if (error.name !== 'BuildError') throw error;
    return undefined;
  }
}

/** What the tool does when nothing has changed, when the partial has, and when that is gone. */
function verdicts(site, tool, isForMake, output, partial) {
  site.write({ [output]: '', [partial]: '', entry: '' });
  const text = spelling({ output, inputs: ['entry', partial] }, { isForMake, folder: site.root });
  if (text === undefined) return undefined;
  site.write({ 'rules.d': text });
  const run = TOOLS[tool](site, output);
  const date = (name, time) => fs.utimesSync(site.path(name), time, time);
  const verdict = () => {
    const { status, stdout } = run(output);
    return status !== 0 ? 'stops' : stdout.includes('built') ? 'builds' : 'rests';
  };
  date('entry', OLD);
  date(output, BUILT);
  const changes = [() => date(partial, OLD), () => date(partial, NEW), () => site.remove(partial)];
  return changes.map((change) => (change(), verdict())).join();
}

const readsRightly = test.macro((t, tool, isForMake) => {
  const site = Site.for(t);
  const cases = NAMES.flatMap((name) => [
    ['a.out', name],
    [`${name}.out`, 'partial'],
  ]);
  const wrong = cases.flatMap(([output, partial]) => {
    const found = verdicts(site, tool, isForMake, output, partial);
    for (const name of fs.readdirSync(site.root)) site.remove(name);
    return found === undefined || found === 'rests,builds,builds' ? [] : `${output} from ${partial}: ${found}`;
  });
  t.deepEqual(wrong, []);
});

const ifInstalled = (tool) => (isInstalled(tool) ? test : test.skip);
ifInstalled('make')('make reads each name that is written for it', readsRightly, 'make', true);
ifInstalled('make')('make reads each name that is written for any tool', readsRightly, 'make', false);
ifInstalled('ninja')('ninja reads each name that is written for any tool', readsRightly, 'ninja', false);

function refusedOf(t, isForMake, names, files) {
  const folder = Site.for(t, files).root;
  return names.filter((name) => !spelling({ output: 'a.css', inputs: ['a.scss', name] }, { isForMake, folder }));
}

test('only what cannot be written is refused', (t) => {
  const names = PUNCTUATION.map((mark) => `a${mark}b`);
  const marksOf = (refused) => refused.map((name) => name[1]).join('');
  t.is(marksOf(refusedOf(t, true, names)), ';=|');
  t.is(marksOf(refusedOf(t, false, names)), '"&\'*;<=>?^`|');
});

test('brackets that match another file are escaped for make, and otherwise refused', (t) => {
  const files = { 'i.scss': '', 'app/d/a.scss': '', 'app/d/c.scss': '' };
  const names = ['[id].scss', '[xy].scss', 'app/[id]/a.scss', 'app/[id]/b.scss', 'app/[my-slug]/c.scss', '[!a].scss'];
  t.deepEqual(refusedOf(t, false, names, files), ['[id].scss', 'app/[id]/a.scss', '[!a].scss']);
  t.is(spelling({ output: 'a.css', inputs: ['[id].scss'] }, { isForMake: true }), 'a.css: \\[id].scss\n');
});
