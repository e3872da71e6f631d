import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import test from 'ava';
import { Folder, REPOSITORY, SASSBUILD } from '../helpers/command.js';

/** Runs `body` in a process of its own, where `differs()` tells whether V8 would now refuse cached code. */
function run(body, flags) {
  const script = `
    import v8 from 'node:v8';
    import { Script } from 'node:vm';
    import { withUsualFlags } from '#src/runtime/launcher-link.js';
    import { allowTuning, endTuning, reviewTuning, startTuning } from '#src/runtime/tuning.js';
    const hash = () => new Script('').createCachedData().toString('hex', 12, 16);
    const atStart = hash();
    const differs = () => hash() !== atStart;
    process.uptime = () => 0;
    console.log(JSON.stringify((() => { ${body} })()));`;
  const words = [...flags, '--input-type=module', '-e', script];
  return promisify(execFile)(process.execPath, words, { cwd: REPOSITORY });
}

async function observe(body, ...flags) {
  const { stdout, stderr } = await run(body, flags);
  return stderr || JSON.parse(stdout);
}

const onTunedNode = [20, 22, 24, 26].includes(parseInt(process.versions.node)) ? test : test.skip;

onTunedNode('the usual flags are restored exactly for a while, and then the tuning goes on', async (t) => {
  const answers = await observe('allowTuning(); startTuning(); return [differs(), withUsualFlags(differs), differs()]');
  t.deepEqual(answers, [true, false, true]);
});

onTunedNode('the young generation stops growing, and its flag is restored too', async (t) => {
  const [megabytes, differsAfter] = await observe(`
    allowTuning();
    startTuning();
    const kept = [];
    for (let round = 0; round < 200; round++) {
      for (let i = 0; i < 5000; i++) kept.push({ round, i });
      reviewTuning();
    }
    return [v8.getHeapSpaceStatistics().find((space) => space.space_name === 'new_space').space_size / 2 ** 20, withUsualFlags(differs)];`);
  // It has two halves. Node 26 counts only the pages in use, so there a start as small as this one takes a second step.
  t.true(megabytes > 6 && megabytes < (parseInt(process.versions.node) < 26 ? 20 : 40), `${megabytes} MB`);
  t.false(differsAfter);
});

/** V8's line on each full collection, while a tuned process makes garbage and keeps 60 kB of code and buffers each round. */
async function fullCollectionsFor(rounds, then = '') {
  const body = `
    allowTuning();
    startTuning();
    const kept = [];
    for (let round = 0; round < ${rounds}; round++) {
      for (let i = 0; i < 100; i++) globalThis.garbage = new Array(1000);
      for (const letter of 'yz') kept.push(new Script('x = "' + letter.repeat(10_000) + round + '"'));
      kept.push(Buffer.alloc(20_000));
      reviewTuning();
    }
    ${then}
    process.exit();`;
  const { stdout } = await run(body, ['--trace-gc']);
  return stdout.split('\n').filter((line) => line.includes('Mark-Compact'));
}

onTunedNode('a small heap has no full collection', async (t) => {
  t.deepEqual(await fullCollectionsFor(170), []);
});

// A background thread that is refused waits for a collection, and an exiting process waits for that thread.
onTunedNode('a large heap has full collections, and none because V8 refused memory', async (t) => {
  const collections = await fullCollectionsFor(3000);
  t.not(collections.length, 0);
  t.notRegex(collections.join('\n'), /allocation failure/);
});

onTunedNode("a heap far over V8's limit is collected before the tuning ends", async (t) => {
  t.not((await fullCollectionsFor(1400, 'endTuning();')).length, 0);
});

onTunedNode('garbage that has grown old is collected, and that changes no flag', async (t) => {
  const [megabytes, differsAfter] = await observe(`
    allowTuning();
    startTuning();
    const recent = [];
    let most = 0;
    for (let round = 0; round < 3000; round++) {
      recent[round % 160] = Array.from({ length: 16 }, () => new Array(1024).fill(round));
      most = Math.max(most, v8.getHeapStatistics().used_heap_size);
      reviewTuning();
    }
    return [most / 2 ** 20, withUsualFlags(differs)];`);
  t.true(megabytes < 200, `${megabytes} MB`);
  t.false(differsAfter);
});

test("a program's flags are left alone", async (t) => {
  t.false(await observe('startTuning(); return differs()'));
});

test('a user who gave Node such a flag keeps it', async (t) => {
  t.false(await observe('allowTuning(); startTuning(); return differs()', '--max-semi-space-size=8'));
});

test('tuning ends at once and for good, as before a worker starts', async (t) => {
  const steps = '[endTuning, startTuning].map((step) => (step(), differs()))';
  t.deepEqual(await observe(`allowTuning(); startTuning(); return ${steps}`), [false, false]);
});

test('a long run is not tuned', async (t) => {
  t.false(await observe('allowTuning(); process.uptime = () => 60; startTuning(); return differs()'));
});

test('a bundle that loads after the compile takes its cached code', async (t) => {
  const folder = new Folder(t, {
    'a.scss': 'a {b: c}',
    'spy.cjs': `
      const vm = require('node:vm');
      process.uptime = () => 0.1;
      vm.Script = class extends vm.Script {
        constructor(source, options) {
          super(source, options);
          if (options?.filename.includes('depfile')) console.log('rejected:', this.cachedDataRejected);
        }
      };`,
  });
  const [node, launcher] = SASSBUILD;
  const options = {
    command: [node, '-r', folder.path('spy.cjs'), launcher],
    env: { SASSBUILD_CODE_CACHE: folder.path('code') },
  };
  await folder.run('--force --depfile a.d a.scss:a.css', options);
  t.regex((await folder.run('--force --depfile a.d a.scss:a.css', options)).stdout, /rejected: false/);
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
