import fs from 'node:fs';
import test from 'ava';
import { BUILD_OPTIONS, TARGET_OPTIONS } from '#src/options/table.js';
import { configSchema } from '#src/options/schema.js';
import { FLAGS } from '#src/cli/flags.js';
import { REPOSITORY } from '../helpers/command.js';

const read = (name) => fs.readFileSync(`${REPOSITORY}/${name}`, 'utf8');

test('schema.json is what `npm run schema` would write', (t) => {
  t.deepEqual(JSON.parse(read('schema.json')), configSchema());
});

test('the docs name every key and every flag', (t) => {
  const [configuration, cli] = [read('docs/configuration.md'), read('docs/cli.md').replaceAll('[no-]', '')];
  t.deepEqual(
    Object.keys({ ...TARGET_OPTIONS, ...BUILD_OPTIONS }).filter((key) => !configuration.includes(`\`${key}\``)),
    [],
  );
  t.deepEqual(
    FLAGS.filter(({ name }) => !cli.includes(`--${name}`)),
    [],
  );
});
