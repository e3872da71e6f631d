// The page of `--graph html` in headless Chromium, opened as a file with the network off.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import test from 'ava';
import { Folder } from '../helpers/command.js';
import { PHONE, photograph, useChromium } from './chromium.js';

const BOOTSTRAP = path.join(import.meta.dirname, 'node_modules/bootstrap/scss');
const MARKUP = '<img src=x onerror=alert(1)>&amp;';
const SITE = {
  's/home.scss': '@use "kit"; .home { a: b }',
  's/print.scss': '@use "colors"; .print { a: b }',
  [`s/${MARKUP}.scss`]: '@error "<img>";',
  's/_kit.scss': '@use "colors"; @for $i from 1 through 20 { .kit-#{$i} { color: colors.$ink } }',
  's/_colors.scss': '$ink: #123;',
};

const openPage = useChromium(test);

async function openGraph(t, folder, line, options) {
  folder.write({ 'graph.html': (await folder.run(`--graph html --quiet --no-cache ${line}`)).stdout });
  const page = await openPage(t, pathToFileURL(folder.path('graph.html')).href, { offline: true, ...options });
  const titles = (locator) => locator.evaluateAll((all) => all.map(({ title }) => title));
  return {
    page,
    boxes: (selector = '') => titles(page.locator(`.box${selector}`)),
    listed: (name) => titles(page.getByRole('region', { name, exact: true }).locator('.row')),
    focused: () => page.evaluate(() => document.activeElement.title),
    async choose(query) {
      await page.keyboard.press('/');
      await page.getByRole('combobox').fill(query);
      await page.keyboard.press('Enter');
    },
  };
}

test.serial('choosing a file shows its loads, what an edit rebuilds, and its share of an output', async (t) => {
  const { page, boxes, listed, choose } = await openGraph(t, new Folder(t, SITE), 's:o');
  t.is((await boxes()).length, 5);
  await page.getByRole('combobox').pressSequentially('KIT');
  t.deepEqual(await boxes('.match'), ['s/_kit.scss']);
  await page.keyboard.press('Enter');
  t.deepEqual(await boxes(), ['s/home.scss', 's/_kit.scss', 's/_colors.scss']);
  t.deepEqual(await Promise.all(['An edit rebuilds', 'Loads', 'Loaded by'].map(listed)), [
    ['o/home.css'],
    ['s/_colors.scss'],
    ['s/home.scss'],
  ]);

  const [tile, treemap] = await Promise.all(
    ['.tile[aria-current]', '#treemap'].map((each) => page.locator(each).boundingBox()),
  );
  const share = Number(/(\d+)%$/.exec(await page.locator('.tile[aria-current]').getAttribute('title'))[1]) / 100;
  t.true(share > 0.8 && Math.abs((tile.width * tile.height) / (treemap.width * treemap.height) - share) < 0.02);

  await choose('colors');
  t.deepEqual(await listed('An edit rebuilds'), ['o/home.css', 'o/print.css']);
  await page.goBack();
  await page.getByRole('region', { name: 'Graph' }).getByRole('heading', { name: '_kit.scss' }).waitFor();
  await page.reload();
  t.deepEqual(await boxes('[aria-current]'), ['s/_kit.scss']);
});

test.serial('the graph and the treemap work by keyboard alone', async (t) => {
  const { page, boxes, focused, choose } = await openGraph(t, new Folder(t, SITE), 's:o');
  const tabTo = async (selector) => {
    for (let i = 0; i < 12 && !(await page.locator(`${selector}:focus`).count()); i++) await page.keyboard.press('Tab');
  };
  await choose('home');
  await tabTo('.box');
  t.is(await focused(), 's/home.scss');
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Enter');
  t.deepEqual([await boxes('[aria-current]'), await focused()], [['s/_kit.scss'], 's/_kit.scss']);

  await tabTo('.tile');
  t.regex(await focused(), /^s\/_kit\.scss: /);
  await page.keyboard.press('ArrowRight');
  t.notRegex(await focused(), /_kit/);
  await page.keyboard.press('Escape');
  await page.keyboard.press('Escape');
  t.is((await boxes()).length, 5);
});

test.serial('names and errors stay text, and the colours follow the system', async (t) => {
  const { page, choose } = await openGraph(t, new Folder(t, SITE), 's:o');
  await choose('onerror');
  t.is(await page.locator('#details h2').textContent(), `${MARKUP}.scss`);
  t.is(await page.locator('#problem').textContent(), '"<img>"');
  t.is(await page.locator('img').count(), 0);
  const background = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
  t.true((await background()) > 200);
  await page.emulateMedia({ colorScheme: 'dark' });
  t.true((await background()) < 50);
});

test.serial('Bootstrap fits any screen, and its treemap names the largest source', async (t) => {
  const folder = new Folder(t);
  fs.cpSync(BOOTSTRAP, folder.path('scss'), { recursive: true });
  const { page, listed } = await openGraph(t, folder, 'scss/bootstrap.scss:bootstrap.css', PHONE);
  await photograph(page, 'graph-phone');
  t.is((await listed('Sources of bootstrap.css'))[0], 'scss/mixins/_utilities.scss');
  for (const width of [PHONE.viewport.width, 800, 1100]) {
    await page.setViewportSize({ width, height: 700 });
    t.is(await page.evaluate(() => document.documentElement.scrollWidth), width);
    t.true((await page.locator('#graph').boundingBox()).height < 700);
  }
});

test.serial('5,000 entries make a small document, in which each can be reached', async (t) => {
  const files = { 'lib/_kit.scss': 'k { a: b }' };
  for (let n = 0; n < 5000; n++) files[`s/p${Math.floor(n / 25)}/part-${n}.scss`] = '@use "kit";';
  const { page, boxes, choose } = await openGraph(t, new Folder(t, files), '-I lib s:o');
  await choose('_kit');
  t.is(await page.getByRole('region', { name: 'An edit rebuilds' }).locator('.count').textContent(), '5,000');
  t.true((await page.locator('*').count()) < 1000);

  await page.getByRole('button', { name: 'Open 25 files in s/p1/' }).click();
  t.true((await boxes()).includes('s/p1/part-49.scss'));
  await choose('part-4999');
  t.deepEqual(await boxes(), ['s/p199/part-4999.scss', 'lib/_kit.scss']);
});
