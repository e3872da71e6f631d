import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import architecture from './scripts/eslint/architecture.js';

const BELOW_BUILDER = ['config', 'plugins', 'graph', 'cache', 'options', 'files', 'interop', 'runtime', 'engine'];

/** Each folder of src, and those that it may import. docs/architecture.md draws this. */
const LAYERS = {
  cli: ['graph-page', 'embedded', 'switch', 'watch', 'migrate', 'builder', ...BELOW_BUILDER],
  embedded: ['api', 'interop', 'options', 'files', 'runtime', 'engine'],
  api: ['watch', 'builder', ...BELOW_BUILDER],
  'graph-page': [],
  switch: ['config', 'files'],
  browser: ['options', 'engine'],
  watch: ['builder', ...BELOW_BUILDER],
  migrate: ['builder', ...BELOW_BUILDER],
  builder: BELOW_BUILDER,
  config: ['options', 'files', 'engine'],
  plugins: ['config', 'graph', 'files', 'interop', 'runtime', 'engine'],
  graph: ['files', 'engine'],
  cache: ['files', 'runtime'],
  options: ['engine'],
  files: ['runtime', 'engine'],
  interop: ['files', 'runtime', 'engine'],
  runtime: [],
  engine: [],
};

/** Each stands on those before it. */
const ENGINE_FOLDERS = [
  'source',
  'ast',
  'parser',
  'convert',
  'values',
  'selectors',
  'css',
  'load',
  'evaluate',
  'builtins',
  'checkpoint',
];

/** The language is recursive: a call runs statements, which hold expressions, which hold calls. */
const RECURSIVE_FOLDERS = ['engine/evaluate'];

const NODE_GLOBALS = ['process', 'Buffer', 'require', 'global', '__dirname', '__filename', 'setImmediate'];
const IN_BROWSERS = 'This code runs in a browser as it is. Ask the Host.';

export default defineConfig(
  globalIgnores(['dist', '.build', '.tools', 'coverage']),
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, linterOptions: { noInlineConfig: true } },
  {
    files: ['test/integration/{browser,graph-page,playground}.test.js'],
    languageOptions: { globals: globals.browser },
  },
  { rules: { 'no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }] } },
  {
    files: ['**/*.ts', '**/*.cts', '**/*.mts'],
    extends: [typescript.configs.recommended],
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }] },
  },
  {
    files: ['src/interop/values/immutable.ts'],
    rules: { '@typescript-eslint/no-require-imports': ['error', { allow: ['^immutable$'] }] },
  },
  {
    files: ['src/**/*.ts'],
    plugins: { architecture },
    rules: {
      'architecture/layers': ['error', { layers: LAYERS, engine: ENGINE_FOLDERS }],
      'architecture/no-cycles': 'error',
      'architecture/no-folder-cycles': ['error', { exceptIn: RECURSIVE_FOLDERS }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-import-type-side-effects': 'error',
      '@typescript-eslint/no-namespace': ['error', { allowDeclarations: true }],
      'max-lines': ['error', 500],
      'no-restricted-syntax': [
        'error',
        {
          selector: 'ExportNamedDeclaration > VariableDeclaration[kind="let"]',
          message: 'Bundles import one another as constants, so a later assignment would not be seen.',
        },
      ],
    },
  },
  {
    // Brackets would reach the private value of a cell, which only the journal may read.
    files: ['src/engine/**/*.ts'],
    ignores: ['src/engine/evaluate/reuse/journal.ts'],
    rules: { 'dot-notation': 'error' },
  },
  {
    files: ['src/{engine,options,browser,graph-page}/**/*.ts'],
    rules: {
      'no-restricted-globals': ['error', ...NODE_GLOBALS.map((name) => ({ name, message: IN_BROWSERS }))],
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: `^(node:.*|${builtinModules.join('|')})$`, message: IN_BROWSERS }] },
      ],
    },
  },
);
