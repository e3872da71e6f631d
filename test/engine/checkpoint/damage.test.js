// A store's checksum catches accidents. These archives are past that check, as one that someone has forged would be.
import test from 'ava';
import { readArchive } from '#src/engine/checkpoint/archive.js';
import { allLoaded, ItemReader, ItemWriter } from '#src/engine/checkpoint/items.js';
import { compileFresh, compileWith } from '../../helpers/checkpoints.js';
import { editHistory, FAMILIES } from '../../helpers/edit-histories.js';
import { randomSource, seeds } from '../../helpers/hazards.js';

const OPTIONS = { globImports: true };
const ODD_FIELDS = [null, true, -1, 0, 1, 2, 0.5, 2 ** 31, 2 ** 53, '', '__proto__', '../x', [], [[]], [0, 0], {}];

/** An archive, and an edited project that resumes from it. `compile` runs that with other bytes in its place. */
function stored(family, firstSeed) {
  for (let seed = firstSeed; ; seed += 1000) {
    const { files, entries, edit } = editHistory(family, seed);
    const records = new Map();
    compileWith(records, files, entries[0], OPTIONS);
    edit();
    const [key, archive] = [...records].sort((a, b) => b[1].length - a[1].length)[0] ?? [];
    const compile = (bytes, isDamaged, records = new Map([[key, bytes]])) =>
      compileWith(records, files, entries[0], { ...OPTIONS, isDamaged });
    if (archive && compile(archive).resumption.kind === 'resumed')
      return { key, archive, compile, fresh: compileFresh(files, entries[0], OPTIONS) };
  }
}

/** Changes, drops or repeats one field, at any depth. A number may become that of another item, or of its own. */
function mutate(random, fields, itemCount) {
  const at = random.below(fields.length);
  if (Array.isArray(fields[at]) && fields[at].length > 0 && random.chance(0.8))
    return mutate(random, fields[at], itemCount);
  const replacements = random.pick([
    [random.pick(ODD_FIELDS)],
    [random.below(itemCount)],
    [],
    [fields[at], fields[at]],
  ]);
  fields.splice(at, 1, ...replacements);
}

function forge(random, archive) {
  const reader = new ItemReader(allLoaded(archive));
  const { prints } = readArchive(allLoaded(archive));
  const texts = prints.map((id) => reader.open(id).fields[1]);
  const items = Array.from({ length: reader.count }, (_, id) => (texts.includes(id) ? [] : reader.open(id).fields));
  for (let left = 1 + random.below(4); left > 0; left--)
    mutate(random, random.chance(0.2) ? items.at(-1) : random.pick(items), items.length);
  const writer = new ItemWriter();
  items.forEach((item, id) => (texts.includes(id) ? writer.addText(reader.text(id)) : writer.add(item)));
  return writer.toBytes();
}

test('an archive that is cut short anywhere is a miss', (t) => {
  const { archive, compile, fresh } = stored('extension', 1);
  for (let length = 0; length < archive.length; length += 1 + Math.floor(length / 8))
    t.deepEqual(compile(archive.subarray(0, length)).seen, fresh, `at ${length}`);
});

test('damage that shows only when an item is read is a miss, and a new archive is stored', (t) => {
  const { key, archive, compile, fresh } = stored('extension', 1);
  for (let at = 0; at < archive.length; at += 1 + Math.floor(archive.length / 40)) {
    const records = new Map([[key, archive]]);
    let wasMet = false;
    const isDamaged = (start, end) => start <= at && at < end && (wasMet = true);
    t.deepEqual(compile(archive, isDamaged, records).seen, fresh, `at ${at}`);
    if (wasMet) t.not(records.get(key), archive, `at ${at}`);
  }
});

for (const family of Object.keys(FAMILIES)) {
  test(`a forged archive causes no crash and no error that a first build lacks: ${family}`, (t) => {
    for (const seed of seeds(3)) {
      const random = randomSource(seed);
      const { archive, compile, fresh } = stored(family, seed);
      for (let turn = 0; turn < 40; turn++) {
        const flipped = () => archive.map((byte) => (random.below(archive.length) < 2 ? random.below(256) : byte));
        const { seen } = compile(turn % 4 === 0 ? flipped() : forge(random, archive));
        t.true(seen.ok, `seed ${seed}, turn ${turn}`);
        t.is(seen.outputs.length, fresh.outputs.length);
        t.true(seen.outputs.every(({ css, map }) => typeof css === 'string' && typeof map.mappings === 'string'));
      }
    }
  });
}
