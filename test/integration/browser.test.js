// `sassbuild/browser` and the playground in headless Chromium. Set SCREENSHOTS to a folder to keep pictures of the page.
import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { chromium } from 'playwright-core';
import * as sass from 'sass';
import { serveFolders } from '../../scripts/playground/serve.js';
import { REPOSITORY } from './project.js';

const BOOTSTRAP = path.join(import.meta.dirname, 'node_modules/bootstrap/scss');
const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
/** CI machines are slow and shared. */
const PATIENCE_MS = 120_000;

function findChromium() {
  const onPath = process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, 'chromium'));
  const found = process.env.CHROMIUM ?? onPath.find(fs.existsSync);
  if (!found) throw new Error('Put chromium on PATH, or its path in CHROMIUM.');
  return found;
}

test.before(async (t) => {
  t.context.site = await serveFolders({
    '/playground/': path.join(REPOSITORY, 'playground'),
    '/dist/browser/': path.join(REPOSITORY, 'dist/browser'),
    '/bootstrap/': BOOTSTRAP,
  });
  t.context.browser = await chromium.launch({ executablePath: findChromium(), args: FLAGS, timeout: PATIENCE_MS });
});

test.after.always(async (t) => {
  await t.context.browser?.close();
  t.context.site?.server.close();
});

async function openPlayground(t) {
  const page = await t.context.browser.newPage({ viewport: { width: 1280, height: 720 } });
  t.teardown(() => page.close());
  page.setDefaultTimeout(PATIENCE_MS);
  page.on('pageerror', (error) => t.fail(error.message));
  await page.goto(`${t.context.site.origin}/playground/`);
  await page.getByText('Compiled in').waitFor();
  return page;
}

async function photograph(page, name) {
  if (process.env.SCREENSHOTS) await page.screenshot({ path: path.join(process.env.SCREENSHOTS, `${name}.png`) });
}

test.serial('Bootstrap, fetched on demand, compiles as in Dart Sass: directly and in a worker', async (t) => {
  const page = await openPlayground(t);
  const results = await page.evaluate(async () => {
    const { Compiler } = await import('/dist/browser/index.js');
    const compile = (worker) => new Compiler({ worker, baseUrl: '../bootstrap' }).compile('bootstrap.scss');
    return (await Promise.all([compile(true), compile(false)])).map(({ css }) => css);
  });
  const { css } = sass.compile(path.join(BOOTSTRAP, 'bootstrap.scss'), { logger: sass.Logger.silent });
  t.true(results[0] === css && results[1] === css);
});

test.serial('workers compile at once, with importers of the page, and one can be ended', async (t) => {
  const page = await openPlayground(t);
  const outcome = await page.evaluate(async () => {
    const { Compiler, CompileError } = await import('/dist/browser/index.js');
    const busy = new Compiler({ worker: true });
    const endless = busy.compileString('@while true {}').catch(({ message }) => message);
    const other = new Compiler({ worker: true, importer: async (url) => ({ contents: `.${url} {b: c}` }) });
    const { css } = await other.compileString('@use "a";', { style: 'compressed' });
    const error = await other.compileString('a {\n  b: 1px + 1s }').catch((thrown) => thrown);
    const recursion = '@function f($n) {@return f($n + 1)} a {b: f(1)}';
    const overflow = await other.compileString(recursion).catch((thrown) => thrown);
    busy.dispose();
    const place = [error.file, error.line, error.column];
    return { css, place, typed: [error, overflow].map((each) => each instanceof CompileError), ended: await endless };
  });
  t.deepEqual(outcome, {
    css: '.a{b:c}',
    place: ['stdin', 2, 6],
    typed: [true, true],
    ended: 'This compiler was disposed of.',
  });
});

test.serial('the playground shows CSS and errors as one types', async (t) => {
  const page = await openPlayground(t);
  const [source, css] = [page.getByLabel('Source', { exact: true }), page.locator('#css')];
  t.regex(await css.textContent(), /\.card__title \{\n {2}color: #6b4fbb;/);
  await photograph(page, 'compiled');

  await page.getByLabel('New file').fill('_extra');
  await page.keyboard.press('Enter');
  await source.fill('$size: 2px;\n\n.extra {\n  top: $sise;\n}\n');
  await page.getByRole('button', { name: 'main.scss' }).click();
  await source.fill('@use "extra";');
  await page.locator('.error', { hasText: '_extra.scss 4:8' }).click();
  t.regex(await source.inputValue(), /\$sise/);
  await page.emulateMedia({ colorScheme: 'dark' });
  await photograph(page, 'failed');

  await source.fill('.extra { content: "<img>"; }');
  await page.getByLabel('Style').selectOption('compressed');
  await css.getByText('.extra{content:"<img>"}').waitFor();
  t.is(await page.locator('.error, img').count(), 0);
});
