// A small site in a temporary folder, whose `sass` package is sassbuild or the real one.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';

export const REPOSITORY = path.join(import.meta.dirname, '../..');

/** Below AVA's own limit, which would leave the process running. */
const HUNG_AFTER_MS = 240_000;

const PACKAGES = { sassbuild: REPOSITORY, sass: path.join(REPOSITORY, 'node_modules/sass') };

const SITE = {
  'package.json': '{"type": "module"}',
  'main.js': 'import "./styles/main.scss";\nimport "./styles/print.sass";\n',
  'styles/main.scss': `@use "sass:color";
@use "tokens";
@use "kit" with ($radius: 3px);
.card { @include kit.rounded; color: color.scale(tokens.$brand, $lightness: 20%); &:hover { @extend %lifted; } }
%lifted { margin: tokens.$gap * -0.5; }
`,
  'styles/print.sass': '@use "tokens"\n@media print\n  .card\n    padding: tokens.$gap\n',
  'styles/_tokens.scss': '$brand: #036;\n$gap: 8px;\n',
  'node_modules/kit/package.json': '{"name": "kit", "version": "1.0.0", "sass": "_index.scss"}',
  'node_modules/kit/_index.scss': '@forward "shape";\n',
  'node_modules/kit/_shape.scss': '$radius: 0 !default;\n@mixin rounded { border-radius: $radius; }\n',
};

export function temporaryFolder(t, files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sassbuild-')));
  t.teardown(() => fs.rmSync(folder, { recursive: true, force: true }));
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  return folder;
}

export async function run(command, args, cwd, variables = {}) {
  const env = { ...process.env, ...variables };
  return (await promisify(execFile)(command, args, { cwd, env, timeout: HUNG_AFTER_MS })).stdout;
}

/**
 * What a script in `clients` prints, as JSON, for the site with `files` laid over it. It has a process of its own
 * because clients keep the first `sass` that they find, and so that it shows that the process can end.
 */
export async function runClient(t, client, compiler, files = {}) {
  const folder = temporaryFolder(t, { ...SITE, ...files });
  fs.symlinkSync(PACKAGES[compiler], path.join(folder, 'node_modules/sass'), 'junction');
  const printed = await run(process.execPath, [path.join(import.meta.dirname, 'clients', `${client}.js`)], folder);
  return JSON.parse(printed.replaceAll(folder, ''));
}
