// Bootstrap 5.3 does not compile under Dart Sass 2. Here a project at Sass 2 uses it all the same.
import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import * as sass109 from 'sass-1.109';
import { REPOSITORY, run, temporaryFolder } from './project.js';

const BOOTSTRAP = path.join(import.meta.dirname, 'node_modules/bootstrap');
const THEME = '$primary: #639;\n@import "bootstrap/scss/bootstrap";\n.brand { color: tint-color($primary, 20%); }\n';

test('a project at Sass 2 builds Bootstrap 5.3.9 from node_modules to the CSS of 1.109', async (t) => {
  t.is(JSON.parse(fs.readFileSync(path.join(BOOTSTRAP, 'package.json'), 'utf8')).version, '5.3.9');
  const config = { language: '2', loadPaths: ['node_modules'], quiet: true, sourceMap: false };
  const folder = temporaryFolder(t, {
    'sass.config.json': JSON.stringify({ ...config, targets: ['theme.scss:theme.css'] }),
    'theme.scss': `${THEME}$row: 4;\n.own { grid-row: $row / 2; }\n`,
  });
  fs.cpSync(path.join(BOOTSTRAP, 'scss'), path.join(folder, 'node_modules/bootstrap/scss'), { recursive: true });
  const build = (...flags) => run(process.execPath, [path.join(REPOSITORY, 'dist/sassbuild.cjs'), ...flags], folder);

  await build();
  const loadPaths = [path.join(folder, 'node_modules')];
  const { css } = sass109.compileString(THEME, { loadPaths, logger: sass109.Logger.silent });
  t.is(fs.readFileSync(path.join(folder, 'theme.css'), 'utf8'), `${css}\n\n.own {\n  grid-row: 4 / 2;\n}\n`);
  await t.throwsAsync(build('--dependency-language=2'), { code: 65 });
});

test('a project that sets $primary and imports its own copy of Bootstrap migrates to Sass 2', async (t) => {
  const folder = temporaryFolder(t, {
    'theme.scss': `${THEME}.own { color: darken($primary, 5%); top: $spacer / 2; }\n`,
  });
  fs.cpSync(path.join(BOOTSTRAP, 'scss'), path.join(folder, 'bootstrap/scss'), { recursive: true });
  const command = (...flags) => run(process.execPath, [path.join(REPOSITORY, 'dist/sassbuild.cjs'), ...flags], folder);
  const options = { style: 'compressed', logger: sass109.Logger.silent };
  const before = sass109.compile(path.join(folder, 'theme.scss'), options).css;

  await command('--migrate', 'sass-2', 'theme.scss');
  await command('--language=2', '--style=compressed', '--no-source-map', '--quiet', 'theme.scss:theme.css');
  const tight = (css) => css.replaceAll(' / ', '/').trimEnd();
  t.is(tight(fs.readFileSync(path.join(folder, 'theme.css'), 'utf8')), tight(before));
});
