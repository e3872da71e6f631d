// An application moves to modules around Bootstrap, which stays on @import.
import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import * as sass from 'sass-1.109';
import { REPOSITORY, run, temporaryFolder } from './project.js';

const BOOTSTRAP = path.join(import.meta.dirname, 'node_modules/bootstrap/scss');

test('a project that sets $primary and imports Bootstrap becomes modules, with the same CSS', async (t) => {
  const folder = temporaryFolder(t, {
    'sass.config.json': JSON.stringify({ loadPaths: ['node_modules'], targets: ['app.scss:app.css'] }),
    'app.scss': '$primary: #639;\n@import "bootstrap/scss/bootstrap";\n@import "card";\n',
    '_card.scss': '.tile { @extend .card; color: tint-color($primary, 20%); gap: map-get($spacers, 2); }\n',
  });
  fs.cpSync(BOOTSTRAP, path.join(folder, 'node_modules/bootstrap/scss'), { recursive: true });
  const read = (name) => fs.readFileSync(path.join(folder, name), 'utf8');
  const options = { loadPaths: [path.join(folder, 'node_modules')], logger: sass.Logger.silent };
  const compile = () => sass.compile(path.join(folder, 'app.scss'), options).css;
  const before = compile();

  await run(process.execPath, [path.join(REPOSITORY, 'dist/sassbuild.cjs'), '--migrate', 'modules'], folder);
  t.is(read('app.scss'), '@use "bootstrap/scss/bootstrap" with ($primary: #639);\n@use "card";\n');
  t.is(
    read('_card.scss'),
    '@use "sass:map";\n@use "bootstrap/scss/bootstrap";\n\n.tile { @extend .card; ' +
      'color: bootstrap.tint-color(bootstrap.$primary, 20%); gap: map.get(bootstrap.$spacers, 2); }\n',
  );
  const library = fs.readFileSync(path.join(BOOTSTRAP, 'bootstrap.scss'), 'utf8');
  t.is(read('node_modules/bootstrap/scss/bootstrap.scss'), library);
  t.is(compile(), before);
});
