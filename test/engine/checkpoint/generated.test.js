import test from 'ava';
import { compileFresh, compileWith } from '../../helpers/checkpoints.js';
import { editHistory, FAMILIES } from '../../helpers/edit-histories.js';
import { seeds } from '../../helpers/hazards.js';

const STEPS = 8;
const OPTIONS = { globImports: true };

/** A file's globs are expanded before its first statement runs, so a compile may list a folder and then fail before the glob. */
function withoutEarlyListings(seen, fresh) {
  const asked = seen.asked.filter((question) => !question.startsWith('list ') || fresh.asked.includes(question));
  return { ...seen, asked };
}

for (const family of Object.keys(FAMILIES)) {
  test(`generated edits give what a first build gives: ${family}`, (t) => {
    const kinds = [];
    for (const seed of seeds(15)) {
      const { files, entries, edit } = editHistory(family, seed);
      const records = new Map();
      for (let step = 0; step < STEPS; step++) {
        edit();
        const entry = step % 4 === 3 ? entries.at(-1) : entries[0];
        const { seen, resumption } = compileWith(records, files, entry, OPTIONS);
        const fresh = compileFresh(files, entry, OPTIONS);
        t.deepEqual(seen.ok ? seen : withoutEarlyListings(seen, fresh), fresh, `seed ${seed}, step ${step}`);
        if (seen.ok) kinds.push(resumption.kind);
      }
    }
    // Falling back would hide any fault that throws.
    t.false(kinds.includes('fell-back'));
    t.true(kinds.filter((kind) => kind === 'resumed').length > kinds.length / 2);
  });
}
