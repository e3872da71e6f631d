import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import test from 'ava';
import { Folder, REPOSITORY, SASSBUILD } from '../helpers/command.js';

/** Runs `body` in a process of its own, where `differs()` tells whether V8 would now refuse cached code. */
async function observe(body, ...flags) {
  const script = `
    import v8 from 'node:v8';
    import { Script } from 'node:vm';
    import { allowTuning, endTuning, reviewTuning, tuned } from '#src/runtime/tuning.js';
    const hash = () => new Script('').createCachedData().toString('hex', 12, 16);
    const atStart = hash();
    const differs = () => hash() !== atStart;
    process.uptime = () => 0;
    console.log(JSON.stringify((() => { ${body} })()));`;
  const words = [...flags, '--input-type=module', '-e', script];
  const { stdout, stderr } = await promisify(execFile)(process.execPath, words, { cwd: REPOSITORY });
  return stderr || JSON.parse(stdout);
}

const onTunedNode = [20, 22, 24, 26].includes(parseInt(process.versions.node)) ? test : test.skip;

onTunedNode('flags hold while the work runs, and are restored exactly', async (t) => {
  t.deepEqual(await observe('allowTuning(); return [tuned(differs), differs(), tuned(differs)]'), [true, false, true]);
});

onTunedNode('the young generation stops growing, and its flag is restored too', async (t) => {
  const [megabytes, differsAfter] = await observe(`
    allowTuning();
    const kept = [];
    tuned(() => {
      for (let round = 0; round < 200; round++) {
        for (let i = 0; i < 5000; i++) kept.push({ round, i });
        reviewTuning();
      }
    });
    return [v8.getHeapSpaceStatistics().find((space) => space.space_name === 'new_space').space_size / 2 ** 20, differs()];`);
  // It has two halves. Node 26 counts only the pages in use, so there a start as small as this one takes a second step.
  t.true(megabytes > 6 && megabytes < (parseInt(process.versions.node) < 26 ? 20 : 40), `${megabytes} MB`);
  t.false(differsAfter);
});

test('flags are restored when the work throws', async (t) => {
  t.false(await observe('allowTuning(); try { tuned(() => { throw 1 }) } catch { return differs() }'));
});

test("a program's flags are left alone", async (t) => {
  t.false(await observe('return tuned(differs)'));
});

test('a user who gave Node such a flag keeps it', async (t) => {
  t.false(await observe('allowTuning(); return tuned(differs)', '--max-semi-space-size=8'));
});

test('tuning ends at once and for good, as before a worker starts', async (t) => {
  t.deepEqual(await observe('allowTuning(); return [tuned(() => (endTuning(), differs())), tuned(differs)]'), [
    false,
    false,
  ]);
});

test('a long run is not tuned', async (t) => {
  t.false(await observe('allowTuning(); process.uptime = () => 60; return tuned(differs)'));
});

test('a compile goes on unharmed when its tuning ends halfway', async (t) => {
  const rules = (name) =>
    `@for $i from 1 through 12000 { .${name}#{$i}, [b="c"] :not(.d, .e) { f, g { h: #abc "é€" 1 + $i; } } }`;
  const folder = new Folder(t, {
    'a.scss': `@import "one", "two";`,
    '_one.scss': rules('a'),
    '_two.scss': `// €\n${rules('z')}`,
    'late.cjs': 'let calls = 0; process.uptime = () => (++calls > 1 ? 60 : 0);',
  });
  const [node, launcher] = SASSBUILD;
  const late = await folder.run('-q a.scss', { command: [node, '-r', folder.path('late.cjs'), launcher] });
  t.is(late.code, 0);
  t.true(late.stdout === (await folder.run('-q a.scss')).stdout);
});
