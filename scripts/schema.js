// Writes schema.json from the table of options. A test fails when the two differ.
import fs from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { configSchema } from '#src/options/schema.js';

const file = new URL('../schema.json', import.meta.url);
fs.writeFileSync(
  file,
  await format(JSON.stringify(configSchema()), { ...(await resolveConfig(file)), parser: 'json' }),
);
