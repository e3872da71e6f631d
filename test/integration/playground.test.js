// The playground in headless Chromium.
import test from 'ava';
import { buildPlayground } from '../../scripts/playground/build.js';
import { serveFolders } from '../../scripts/playground/serve.js';
import { PHONE, photograph, useChromium } from './chromium.js';

const openPage = useChromium(test);

test.before(async (t) => void (t.context.site = await serveFolders({ '/playground/': await buildPlayground() })));
test.after.always((t) => void t.context.site?.server.close());

async function openPlayground(t, { url = `${t.context.site.origin}/`, ...options } = {}) {
  const page = await openPage(t, url, options);
  await page.getByText(/Compiled in|Failed/).waitFor();
  const source = page.getByLabel('Source', { exact: true });
  return {
    page,
    source,
    lines: () => source.locator('.cm-line').allTextContents(),
    tab: (name) => page.getByRole('button', { name, exact: true }),
    showsCss: (text) => page.getByLabel('Compiled CSS').getByText(text).first().waitFor(),
    async write(text) {
      await source.press('ControlOrMeta+a');
      await page.keyboard.press('Delete');
      await page.keyboard.insertText(text);
    },
  };
}

test.serial('/ leads to the playground, where an error is marked at its line in its file', async (t) => {
  const { page, source, tab, write, showsCss } = await openPlayground(t);
  t.is(new URL(page.url()).pathname, '/playground/');
  await showsCss('#6b4fbb');
  await photograph(page, 'playground');

  await page.getByLabel('New file').fill('_extra');
  await page.keyboard.press('Enter');
  await write('$size: 2px;\n\n.extra {\n  top: $sise;\n}\n');
  await tab('main.scss').click();
  await write('@use "extra";');
  await page.locator('#messages .error', { hasText: '_extra.scss 4:8' }).click();
  t.is(await page.locator('.tab.error [aria-current]').textContent(), '_extra.scss');
  t.is(await source.locator('.cm-activeLine .cm-lintRange-error').textContent(), '$sise');
  await page.emulateMedia({ colorScheme: 'dark' });
  await photograph(page, 'playground-failed');

  await write('.extra { content: "<img>"; }');
  await page.getByLabel('Style').selectOption('compressed');
  await showsCss('.extra{content:"<img>"}');
  t.is(await page.locator('.error, .cm-lintRange, img:not(.cm-widgetBuffer)').count(), 0);
});

test.serial('the editor indents, keeps a history for each file, and can be left by keyboard', async (t) => {
  const { page, source, lines, tab, write } = await openPlayground(t);
  await write('');
  await page.keyboard.type('a {\nb: c;');
  t.deepEqual(await lines(), ['a {', '  b: c;', '}']);
  await page.keyboard.press('Tab');
  t.is((await lines())[1], '    b: c;');

  await tab('_tokens.scss').click();
  await tab('main.scss').click();
  await page.keyboard.press('ControlOrMeta+z');
  t.is((await lines())[1], '  b: c;');
  await page.keyboard.press('Escape');
  await page.keyboard.press('Tab');
  t.false(await source.evaluate((editor) => editor === document.activeElement));
});

test.serial('the entry can have either syntax, and the language can be chosen', async (t) => {
  const { page, lines, tab, write, showsCss } = await openPlayground(t);
  await page.getByLabel('Syntax').selectOption('sass');
  await page.getByLabel('Style').selectOption('compressed');
  await showsCss('.card{padding:16px');
  t.true((await lines()).includes('.card'));
  t.true(await tab('main.sass').isVisible());

  await write('$n: 6');
  await page.keyboard.type('\na\nc: null\nb: ($n/2)');
  const typed = ['$n: 6', 'a', '  c: null', '  b: ($n/2)'];
  t.deepEqual(await lines(), typed);
  await showsCss('a{b:3}');
  await page.getByLabel('Language').selectOption('2');
  await showsCss('a{b:6/2}');
  await page.getByLabel('Syntax').selectOption('scss');
  t.deepEqual(await lines(), typed);
});

test.serial('edits outlive a reload, travel in a link, and come back after a reset', async (t) => {
  const { page, lines, tab, write, showsCss } = await openPlayground(t, {
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  await page.getByLabel('Style').selectOption('compressed');
  await write('a { b: "é😀" }');
  await page.reload();
  await showsCss('a{b:"é😀"}');

  await tab('Copy link').click();
  await tab('Copied').waitFor();
  const shared = await openPlayground(t, { url: await page.evaluate(() => navigator.clipboard.readText()) });
  await shared.showsCss('a{b:"é😀"}');

  await tab('Reset').click();
  await showsCss('.card');
  await page.goBack();
  await showsCss('a{b:"é😀"}');
  t.deepEqual(await lines(), ['a { b: "é😀" }']);
});

test.serial('a damaged link says so, and a wrong name makes no file', async (t) => {
  const { page } = await openPlayground(t, { url: `${t.context.site.origin}/#eJyrVkrLz` });
  t.regex(await page.getByRole('alert').textContent(), /link is damaged/);
  for (const name of ['../a', 'main.sass', '_tokens', ' ']) {
    await page.getByLabel('New file').fill(name);
    await page.keyboard.press('Enter');
  }
  t.is(await page.locator('.tab').count(), 3);
});

test.serial('on a phone every tab is in sight', async (t) => {
  const { page, write } = await openPlayground(t, PHONE);
  await page.getByLabel('New file').fill('parts/_navigation');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'main.scss' }).click();
  await write('a {\n  b: $c;\n}');
  await page.getByText('Failed').waitFor();
  await photograph(page, 'playground-phone');
  const rightEdges = await page.$$eval('.tab, label, button', (all) =>
    all.map((each) => each.getBoundingClientRect().right),
  );
  t.true(rightEdges.every((right) => right <= PHONE.viewport.width));
});
