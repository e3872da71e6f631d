// The JSON Schema of the config, made from the table of options. `npm run schema` writes it to schema.json.
import { DEPRECATIONS } from '../engine/diagnostics.js';
import { ALIASES, BUILD_OPTIONS, TARGET_OPTIONS } from './table.js';
import { describeOption, type Option, type ValueType } from './option.js';

type Schema = Readonly<Record<string, unknown>>;

const STRINGS: Schema = { type: 'array', items: { type: 'string' } };

function schemaOfType(type: ValueType): Schema {
  switch (type.kind) {
    case 'boolean':
      return { type: 'boolean' };
    case 'choice':
      return { enum: type.choices };
    case 'number':
      return { type: type.whole ? 'integer' : 'number', minimum: type.min, maximum: type.max };
    case 'text':
    case 'path':
    case 'extension':
      return { type: 'string' };
    case 'paths':
    case 'globs':
      return STRINGS;
    case 'deprecations': {
      const id = { $ref: '#/definitions/deprecation' };
      const version = { type: 'string', pattern: '^\\d+\\.\\d+\\.\\d+' };
      const selector = { type: 'string', pattern: '^(dart-sass-2|-[-a-z0-9]+)$' };
      return { type: 'array', items: type.versions ? { anyOf: [id, version, selector] } : id };
    }
  }
}

function propertiesOf(table: Readonly<Record<string, Option>>): Record<string, Schema> {
  const entries = Object.entries(table).map(([key, option]) => [
    key,
    { description: describeOption(option), ...schemaOfType(option.type) },
  ]);
  return Object.fromEntries(entries);
}

export function configSchema(): Schema {
  const options = propertiesOf(TARGET_OPTIONS);
  for (const [alias, key] of Object.entries(ALIASES)) options[alias] = options[key];
  const references = Object.fromEntries(Object.keys(options).map((key) => [key, { $ref: `#/properties/${key}` }]));
  const target = {
    type: 'object',
    required: ['in'],
    additionalProperties: false,
    properties: {
      in: { description: 'A file, a folder or a glob.', type: 'string' },
      out: { description: 'A file or a folder. Default: beside each source.', type: 'string' },
      ...references,
    },
  };
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'sass.config.json',
    allowComments: true,
    allowTrailingCommas: true,
    type: 'object',
    additionalProperties: false,
    properties: {
      $schema: { type: 'string' },
      targets: {
        description: 'What to build: mappings such as "src:dist", or objects with options of their own.',
        type: 'array',
        items: { anyOf: [{ type: 'string' }, target] },
      },
      projects: { description: 'Folders, or globs of folders, with a config of their own.', ...STRINGS },
      ...options,
      ...propertiesOf(BUILD_OPTIONS),
    },
    definitions: { deprecation: { enum: Object.keys(DEPRECATIONS) } },
  };
}
