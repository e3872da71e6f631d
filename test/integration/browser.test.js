// `sassbuild/browser` in headless Chromium.
import path from 'node:path';
import test from 'ava';
import * as sass from 'sass';
import { serveFolders } from '../../scripts/playground/serve.js';
import { useChromium } from './chromium.js';
import { REPOSITORY } from './project.js';

const BOOTSTRAP = path.join(import.meta.dirname, 'node_modules/bootstrap/scss');

const openPage = useChromium(test);

test.before(async (t) => {
  t.context.site = await serveFolders({
    '/dist/browser/': path.join(REPOSITORY, 'dist/browser'),
    '/bootstrap/': BOOTSTRAP,
  });
});

test.after.always((t) => void t.context.site?.server.close());

/** Any document of the site will do, as the tests bring their own code. */
const openSite = (t) => openPage(t, `${t.context.site.origin}/dist/browser/index.js`);

test.serial('Bootstrap, fetched on demand, compiles as in Dart Sass: directly and in a worker', async (t) => {
  const page = await openSite(t);
  const results = await page.evaluate(async () => {
    const { Compiler } = await import('/dist/browser/index.js');
    const compile = (worker) => new Compiler({ worker, baseUrl: '../../bootstrap' }).compile('bootstrap.scss');
    return (await Promise.all([compile(true), compile(false)])).map(({ css }) => css);
  });
  const { css } = sass.compile(path.join(BOOTSTRAP, 'bootstrap.scss'), { logger: sass.Logger.silent });
  t.true(results[0] === css && results[1] === css);
});

test.serial('workers compile at once, with importers of the page, and one can be ended', async (t) => {
  const page = await openSite(t);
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
