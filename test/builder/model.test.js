// A build never depends on the builds before it, whatever happened in between.
import test from 'ava';
import fc from 'fast-check';
import { A_WHILE_MS, fakeFileSystem } from '../helpers/file-systems.js';
import { ACCIDENTS, Model, projects, SOURCE_STEPS, summaryOf } from '../helpers/project-model.js';

const runs = { seed: Number(process.env.SEED ?? 4), numRuns: Number(process.env.RUNS ?? 6), endOnFailure: true };
const steps = fc.array(fc.oneof(...SOURCE_STEPS, ...ACCIDENTS), { minLength: 12, maxLength: 20 });

async function buildsAsIfFirst(t, makeSystem) {
  const statuses = new Set();
  const property = fc.asyncProperty(projects, steps, async (contents, steps) => {
    const model = new Model(contents);
    const { site } = model;
    const system = makeSystem();
    let isCacheWhole = true;
    try {
      await site.build({ options: model.options }, system);
      for (const step of steps) {
        model.apply(step);
        isCacheWhole &&= step.kind !== 'damageCache';
        const { ok, targets } = await site.build({ options: model.options }, system);
        const expected = await model.firstBuild();
        // A single build leaves the outputs of entries that are gone, and a map that it no longer knows to be its own.
        const owned = targets.flatMap(({ output }) => [site.name(output), `${site.name(output)}.map`]);
        const counts = ([name]) =>
          owned.includes(`out/${name}`) && (isCacheWhole || name in expected.outputs || name.endsWith('.css'));
        const outputs = Object.fromEntries(Object.entries(site.contents('out')).filter(counts));
        t.deepEqual({ ok, targets: targets.map((target) => summaryOf(site, target)), outputs }, expected, step.kind);
        for (const { status } of targets) statuses.add(status);
      }
    } finally {
      await site.dispose();
    }
  });
  await fc.assert(property, runs);
  t.deepEqual([...statuses].sort(), ['compiled', 'failed', 'restored', 'unchanged']);
}

test.serial('each build leaves what a first build would', buildsAsIfFirst, () => undefined);

test.serial('so it does when files are old enough for their times to be trusted', buildsAsIfFirst, () => {
  const system = fakeFileSystem();
  system.advance(A_WHILE_MS);
  return system;
});

test.serial('so it does when times are rounded and hours behind', buildsAsIfFirst, () =>
  fakeFileSystem({ tick: 2000, skewHours: -5 }),
);
