// Headless Chromium, for the tests of pages and for the README's pictures.
import fs from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';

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

export function launchChromium() {
  const onPath = process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, 'chromium'));
  const executablePath = process.env.CHROMIUM ?? onPath.find(fs.existsSync);
  if (!executablePath) throw new Error('Put chromium on PATH, or its path in CHROMIUM.');
  return chromium.launch({ executablePath, args: FLAGS, timeout: PATIENCE_MS });
}

/** Gives the tests of a file one browser, and a function that opens a page. An error in a page fails its test. */
export function useChromium(test) {
  let browser;
  test.before(async () => void (browser = await launchChromium()));
  test.after.always(() => browser?.close());
  return async (t, url, options) => {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, ...options });
    const errors = [];
    t.teardown(async () => {
      await page.close();
      if (errors.length > 0) throw errors[0];
    });
    page.setDefaultTimeout(PATIENCE_MS);
    page.on('pageerror', (error) => errors.push(error));
    await page.goto(url);
    return page;
  };
}

export const PHONE = { viewport: { width: 360, height: 740 } };

/** Set SCREENSHOTS to a folder to keep pictures of the pages. */
export async function photograph(page, name) {
  const folder = process.env.SCREENSHOTS;
  if (folder) await page.screenshot({ path: path.join(folder, `${name}.png`), fullPage: true });
}
