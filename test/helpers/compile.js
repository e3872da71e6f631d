// Macros that make a test a sentence, an input and a result. An input is SCSS text, or files by name, of which
// `input.scss` (or `input.sass`, or `input.css`) is the entry. Each macro takes the API's options as a last argument.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import test from 'ava';
import * as sassbuild from '#src/api/index.js';

const MODULES = ['color', 'list', 'map', 'math', 'meta', 'selector', 'string'];
const PRELOAD = MODULES.map((name) => `@use "sass:${name}";`).join('');

/** The `sass` package, which takes half a second to load. */
export const oracle = () => createRequire(import.meta.url)('sass');

/** Writes `files` into `folder`. */
export function writeFiles(folder, files) {
  for (const [name, contents] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), contents);
  }
}

function compileWith(sass, source, options) {
  if (typeof source === 'string') return sass.compileString(source, { logger: sass.Logger.silent, ...options });
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sassbuild-')));
  try {
    writeFiles(folder, source);
    const entry = Object.keys(source).find((name) => /^input\.(s[ac]|c)ss$/.test(name));
    const loadPaths = options?.loadPaths?.map((name) => path.resolve(folder, name));
    return sass.compile(path.join(folder, entry), { logger: sass.Logger.silent, ...options, loadPaths });
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

/** The result of compiling an input. Load paths are relative to its files. Warnings are dropped unless logged. */
export const compile = (source, options) => compileWith(sassbuild, source, options);

/** The warnings of an input, each as `{message, id, span, stack}`. `id` is that of its deprecation, if any. */
export function warningsOf(source, options) {
  const warnings = [];
  const warn = (message, { deprecationType, span, stack }) =>
    warnings.push({ message, id: deprecationType?.id, span, stack });
  compile(source, { ...options, logger: { warn, debug() {} } });
  return warnings;
}

export const compilesTo = test.macro((t, source, css, options) => {
  t.is(compile(source, { style: 'compressed', ...options }).css, css);
});

export const expandsTo = test.macro((t, source, css, options) => {
  t.is(compile(source, options).css, css);
});

/** `text` is what `meta.inspect()` gives. Every `sass:` module is loaded. */
export const evaluatesTo = test.macro((t, expression, text, options) => {
  let inspected;
  const logger = { warn() {}, debug: (message) => (inspected = message) };
  compile(`${PRELOAD}\n$result: ${expression};\n@debug meta.inspect($result);`, { ...options, logger });
  t.is(inspected, text);
});

/** `message` is a pattern, or the whole text. `position` is `line:column`, counted from 1. */
export const failsWith = test.macro((t, source, message, position, options) => {
  const error = t.throws(() => compile(source, options), { instanceOf: sassbuild.Exception });
  if (typeof message === 'string') t.is(error.sassMessage, message);
  else t.regex(error.sassMessage, message);
  if (position !== undefined) t.is(`${error.span.start.line + 1}:${error.span.start.column + 1}`, position);
});

/** `id` is a deprecation's id, or a pattern for the message of any warning. */
export const warnsOf = test.macro((t, source, id, options) => {
  const warnings = warningsOf(source, options);
  const matches = (warning) => (typeof id === 'string' ? warning.id === id : id.test(warning.message));
  t.true(warnings.some(matches), `No warning of ${id} among ${JSON.stringify(warnings.map((w) => w.id ?? w.message))}`);
});

/** The same CSS as the `sass` package gives, in both of its styles. */
export const matchesSass = test.macro((t, source, options) => {
  for (const style of ['expanded', 'compressed']) {
    t.is(compile(source, { style, ...options }).css, compileWith(oracle(), source, { style, ...options }).css);
  }
});
