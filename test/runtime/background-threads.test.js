import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import test from 'ava';
import { Folder, REPOSITORY } from '../helpers/command.js';

/** Enough to keep V8's background thread busy for longer than a process takes to end. */
const FUNCTIONS = 400;
const BODY = 'x = (x * 3 + y.length) % 7;'.repeat(60);
const BUNDLE = `module.exports = [${Array.from({ length: FUNCTIONS }, () => `(x, y) => { ${BODY} return x; }`)}];`;

/** Loads the bundle as a new kind of run, so that its code is saved. With `warm`, gives how many functions stay slow. */
async function run(folder, kind, warm) {
  const script = `
    import { createRequire } from 'node:module';
    import { setTimeout } from 'node:timers/promises';
    import { noteKindOfWork } from '#src/runtime/launcher-link.js';
    import { launch } from '#src/runtime/launcher.js';
    const module = { filename: '', path: ${JSON.stringify(folder.path('.'))}, require: createRequire(import.meta.url) };
    const functions = launch(module, {}, './bundle-a.cjs', '${'0'.repeat(20)}-api');
    noteKindOfWork('${kind}');
    if (!${warm}) process.exit();
    const interpreted = () => functions.filter((each) => %ActiveTierIsSparkplug(each) === false).length;
    for (let round = 0; round < 60 && interpreted() > ${FUNCTIONS / 10}; round++) {
      for (const each of functions) each(round, '');
      await setTimeout(20);
    }
    console.log(interpreted());`;
  const words = ['--allow-natives-syntax', '--input-type=module', '-e', script];
  const env = { ...process.env, SASSBUILD_CODE_CACHE: folder.path('code') };
  return Number((await promisify(execFile)(process.execPath, words, { cwd: REPOSITORY, env })).stdout);
}

test('code that a short run has cached still leaves the interpreter', async (t) => {
  let slow = FUNCTIONS;
  // The wait is bounded, so on a very busy machine one try may fail.
  for (let tries = 0; tries < 4 && slow > FUNCTIONS / 10; tries++) {
    const folder = new Folder(t, { 'bundle-a.cjs': BUNDLE });
    await run(folder, 'first', true);
    await run(folder, 'short', false);
    slow = await run(folder, 'last', true);
  }
  t.true(slow <= FUNCTIONS / 10, `${slow} functions are still interpreted`);
});
