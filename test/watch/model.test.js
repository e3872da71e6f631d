// A live watcher ends on what a first build would leave, whatever is done to the files.
import { isDeepStrictEqual } from 'node:util';
import test from 'ava';
import fc from 'fast-check';
import { fakeFileSystem } from '../helpers/file-systems.js';
import { Model, OPTION_SETS, projects, SOURCE_STEPS, summaryOf } from '../helpers/project-model.js';

const runs = { seed: Number(process.env.SEED ?? 5), numRuns: Number(process.env.RUNS ?? 2), endOnFailure: true };
/** The steps of a group follow one another without a wait, so that some land in the middle of a build. */
const groups = fc.array(fc.array(fc.oneof(...SOURCE_STEPS), { minLength: 1, maxLength: 3 }), {
  minLength: 8,
  maxLength: 10,
});

async function followsTheModel(t, request, makeSeams) {
  const property = fc.asyncProperty(projects, groups, async (contents, groups) => {
    const model = new Model(contents);
    const { site } = model;
    const saveConfig = () => site.write({ config: String(OPTION_SETS.indexOf(model.options)) });
    const reload = () => ({
      ok: true,
      targets: [site.spec('src:out', OPTION_SETS[site.read('config')])],
      paths: [site.path('config')],
    });
    try {
      saveConfig();
      await site.watch({ ...request, reload, jobs: 2 }, makeSeams());
      for (const group of groups) {
        for (const step of group) {
          model.apply(step);
          if (step.kind === 'options') saveConfig();
          await new Promise((resolve) => setTimeout(resolve, step.pick % 8));
        }
        const { targets, outputs } = await model.firstBuild();
        const state = () => {
          const latest = new Map(site.eventsOf('target').map(({ result }) => [`/${site.name(result.output)}`, result]));
          const told = targets.map(({ output }) => latest.has(output) && summaryOf(site, latest.get(output)));
          return { targets: told, outputs: site.contents('out') };
        };
        // A second look could meet the temporary file of a build that changes nothing.
        let seen;
        await site.until(() => isDeepStrictEqual((seen = state()), { targets, outputs }), 30_000).catch(() => {});
        t.deepEqual(seen, { targets, outputs }, JSON.stringify(group));
      }
    } finally {
      await site.dispose();
    }
  });
  await fc.assert(property, runs);
}

test('with native events', followsTheModel, {}, () => ({}));

test('with polling', followsTheModel, { poll: true, pollInterval: 20 }, () => ({}));

test(
  'with polling, where times are rounded and hours off and calls fail',
  followsTheModel,
  { poll: true, pollInterval: 20 },
  () => {
    let calls = 0;
    // Now and then several calls in a row fail, which outlasts the retries.
    const fail = () => (++calls % 7 === 0 ? 'ESTALE' : calls % 211 < 4 ? 'EIO' : undefined);
    return { system: fakeFileSystem({ tick: 2000, skewHours: -3, fail }) };
  },
);
