import test from 'ava';
import { Compiler } from '#src/engine/index.js';
import { editProject, ENTRIES, hazardProject, MODULES, randomSource, seeds } from '../../../helpers/hazards.js';
import { observe } from '../../../helpers/history.js';

const SEEDS = seeds(40);
const STEPS = 14;

for (const modes of [['eager'], ['all'], ['files'], ['files', 'last']]) {
  test(`with reuse "${modes.join('" and "')}", any history of builds and edits gives what a first build gives`, (t) => {
    let built = 0;
    for (const seed of SEEDS) {
      const random = randomSource(seed);
      const files = hazardProject(random, { globs: true });
      const compiler = new Compiler();
      const options = {
        globImports: true,
        ...random.pick([{}, { verbose: true }, { silenceDeprecations: ['import'] }]),
      };
      for (let step = 0; step < STEPS; step++) {
        if (random.chance(0.4)) editProject(random, files);
        // A library's modules are entries too.
        const entry = random.pick(random.chance(0.25) ? MODULES : ENTRIES);
        const reuse = modes.length > 1 ? random.pick(modes) : modes[0];
        const expected = observe(new Compiler(), files, entry, { ...options, reuse: 'none' });
        t.deepEqual(observe(compiler, files, entry, { ...options, reuse }), expected, `seed ${seed}, step ${step}`);
        if (expected.ok) built++;
      }
    }
    t.true(built > (SEEDS.length * STEPS) / 2, `only ${built} of the generated entries compile`);
  });
}
