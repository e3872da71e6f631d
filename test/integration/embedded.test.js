// `--embedded` under real hosts: the `sass-embedded` package, and Hugo.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import test from 'ava';
import * as sass from 'sass';
import { REPOSITORY, run, temporaryFolder } from './project.js';

const COMMAND = [process.execPath, path.join(REPOSITORY, 'dist/sassbuild.cjs')];
const BOOTSTRAP = path.join(import.meta.dirname, 'node_modules/bootstrap/scss');
const UNPACKED_HUGO = path.join(REPOSITORY, '.tools/hugo/usr/bin/hugo');

// It is installed under another name, or the clients of the other tests would prefer it to `sass`.
const require = createRequire(import.meta.url);
const host = require('embedded-host');
// The host has no option for another compiler.
const { compilerCommand } = require(path.join(path.dirname(require.resolve('embedded-host')), 'src/compiler-path.js'));
compilerCommand.splice(0, Infinity, ...COMMAND);

/** `use` gets the API, and must give the same under the host as with the `sass` package. */
const agrees = test.macro(async (t, use) => t.deepEqual(await use(host), await use(sass)));

test.serial('Bootstrap, with a source map', agrees, (api) => {
  const options = { sourceMap: true, logger: api.Logger.silent };
  const { css, sourceMap, loadedUrls } = api.compile(path.join(BOOTSTRAP, 'bootstrap-grid.scss'), options);
  return { css, sources: sourceMap.sources, urls: loadedUrls.map(String) };
});

test.serial('every kind of value, to a function and back', agrees, (api) => {
  const values = `1.5px, math.div(1px, 2s), "é", word, true, null, [a b], list.slash(1, 2), (a: (b: c)), oklch(50% none 20deg),
    rgba(1, 2, 3, 0.5), calc(1px + 2% * var(--a)), meta.get-function("rgb"), meta.get-mixin("m")`;
  const source = `@use "sass:list"; @use "sass:math"; @use "sass:meta"; @mixin m {}
    @each $value in (${values}) { a { b: meta.inspect(same($value)) } }
    c { d: named($x: 1); e: meta.call(adder(), 2) }`;
  const functions = {
    'same($value)': ([value]) => value,
    'named($args...)': ([args]) => args.keywords.get('x'),
    'adder()': () => new api.SassFunction('add($n)', ([n]) => new api.SassNumber(n.value + 1)),
  };
  return api.compileString(source, { functions }).css;
});

test.serial('compilations at once, each with its importer, its warnings and its error', agrees, async (api) => {
  const compiler = await api.initAsyncCompiler();
  const compile = async (n) => {
    const warnings = [];
    const options = {
      importers: [
        { canonicalize: (url) => new URL(url), load: async () => ({ contents: `$n: ${n};`, syntax: 'scss' }) },
      ],
      logger: { warn: (message, { stack }) => warnings.push([message, stack]) },
    };
    const source = '@use "db:size"; @warn "n is #{size.$n}";\n@if size.$n == 3 { @error "three"; } a { b: size.$n }';
    const facts = ({ sassMessage, span }) => [sassMessage, span.text, span.start.line];
    return [await compiler.compileStringAsync(source, options).then(({ css }) => css, facts), warnings];
  };
  return Promise.all([1, 2, 3, 4, 5, 6].map(compile)).finally(() => compiler.dispose());
});

test.serial('a Hugo site builds Bootstrap to the CSS of Dart Sass', async (t) => {
  const source = '$primary: #6b4fbb;\n@import "bootstrap";\n';
  const toCss = (name, options) =>
    `{{ (resources.Get "${name}.scss" | toCSS (dict "transpiler" "dartsass" ${options})).RelPermalink }}\n`;
  const site = temporaryFolder(t, {
    'hugo.toml': 'baseURL = "/"\ndisableKinds = ["taxonomy", "term", "rss", "sitemap"]\n',
    // The first is served by Hugo's importer, file by file. The second is found on a load path.
    'assets/mounted.scss': source.replace('"bootstrap"', '"vendor/bootstrap"'),
    'assets/included.scss': source,
    'layouts/index.html':
      toCss('mounted', '') + toCss('included', '"includePaths" (slice "kit") "outputStyle" "compressed"'),
    'bin/sass': `#!/bin/sh\nexec ${COMMAND.map((word) => `'${word}'`).join(' ')} "$@"\n`,
  });
  fs.chmodSync(path.join(site, 'bin/sass'), 0o755);
  for (const folder of ['assets/vendor', 'kit']) fs.cpSync(BOOTSTRAP, path.join(site, folder), { recursive: true });

  const hugo = process.env.HUGO ?? UNPACKED_HUGO;
  t.true(fs.existsSync(hugo), 'Run .ci/install-hugo, or put the path of Hugo 0.131 or later in HUGO.');
  await run('env', [`PATH=${site}/bin:${process.env.PATH}`, hugo, '--quiet', `--cacheDir=${site}/cache`], site);
  for (const [name, style] of [
    ['mounted', 'expanded'],
    ['included', 'compressed'],
  ]) {
    const { css } = sass.compileString(source, {
      style,
      loadPaths: [BOOTSTRAP],
      charset: false,
      logger: sass.Logger.silent,
    });
    t.true(fs.readFileSync(path.join(site, `public/${name}.css`), 'utf8') === css, name);
  }
});
