// Takes the README's pictures of the built command: the graph page of Bootstrap, and a terminal with an error.
// It needs Chromium, and the packages of the integration tests: `npm ci --prefix test/integration`.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchChromium } from '../test/integration/chromium.js';

const REPOSITORY = path.join(import.meta.dirname, '..');
const BOOTSTRAP = path.join(REPOSITORY, 'test/integration/node_modules/bootstrap/scss');
/** Sharp on a dense screen, and still under 100 kB. */
const [SCALE, QUALITY] = [1.5, 60];

const BROKEN_SITE = {
  'styles/app.scss': '@use "card";\n',
  'styles/admin.scss': '@use "tokens";\n.toolbar { gap: tokens.$gap; }\n',
  'styles/_tokens.scss': '$gap: 8px;\n$radius: 6px;\n',
  'styles/_card.scss': '@use "tokens";\n\n.card {\n  padding: tokens.$gap * 2;\n  border-radius: tokens.$raduis;\n}\n',
};

const TERMINAL_STYLE = `
  body { margin: 0; }
  pre { width: 720px; margin: 0; padding: 44px 22px 20px; border-radius: 10px; background: #1e1b26; color: #e7e3f1;
    font: 14px/16px ui-monospace, Menlo, "DejaVu Sans Mono", monospace; }
  pre::before { position: absolute; top: 15px; left: 22px; width: 11px; height: 11px; border-radius: 50%; content: "";
    background: #4a435c; box-shadow: 18px 0 #4a435c, 36px 0 #4a435c; }
  .sgr-1 { font-weight: bold; } .sgr-2, .sgr-90 { color: #9b93ae; }
  .sgr-31 { color: #ff8f9a; } .sgr-32 { color: #7bd6a3; } .sgr-33 { color: #f0bd6b; } .sgr-34, .sgr-36 { color: #8db9ff; }`;

/** Gives all that the command printed, in order. */
function sassbuild(folder, words) {
  const log = path.join(folder, 'printed.txt');
  const descriptor = fs.openSync(log, 'w');
  const command = path.join(REPOSITORY, 'dist/sassbuild.cjs');
  spawnSync(process.execPath, [command, ...words], { cwd: folder, stdio: ['ignore', descriptor, descriptor] });
  fs.closeSync(descriptor);
  return fs.readFileSync(log, 'utf8');
}

/** A terminal's colour codes as spans. A code that sets nothing we draw is taken to end the styles. */
function toHtml(text) {
  let classes = [];
  const [plain, ...styled] = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').split('\x1b[');
  const spans = styled.map((piece) => {
    const [, codes, rest] = /^([\d;]*)m([^]*)/.exec(piece);
    for (const name of codes.split(';').map((code) => `sgr-${code}`)) {
      classes = TERMINAL_STYLE.includes(`.${name} `) || TERMINAL_STYLE.includes(`.${name},`) ? [...classes, name] : [];
    }
    return `<span class="${classes.join(' ')}">${rest}</span>`;
  });
  return plain + spans.join('');
}

/** Playwright itself writes only PNG and JPEG, which are several times the size. */
async function save(page, name, selector) {
  const session = await page.context().newCDPSession(page);
  await session.send('Emulation.setDefaultBackgroundColorOverride', { color: { r: 0, g: 0, b: 0, a: 0 } });
  const clip = { ...(await page.locator(selector).boundingBox()), scale: SCALE };
  const { data } = await session.send('Page.captureScreenshot', { format: 'webp', quality: QUALITY, clip });
  fs.writeFileSync(path.join(REPOSITORY, 'docs', name), data, 'base64');
}

async function pictureOfGraph(page, folder) {
  fs.cpSync(BOOTSTRAP, path.join(folder, 'scss'), { recursive: true });
  const file = path.join(folder, 'graph.html');
  fs.writeFileSync(file, sassbuild(folder, ['--graph=html', '--quiet', 'scss:css']));
  await page.goto(`${pathToFileURL(file)}#file=scss/mixins/_grid.scss`);
  await save(page, 'graph.webp', 'body');
}

async function pictureOfError(page, folder) {
  fs.mkdirSync(path.join(folder, 'styles'), { recursive: true });
  for (const [name, text] of Object.entries(BROKEN_SITE)) fs.writeFileSync(path.join(folder, name), text);
  const words = ['--update', 'styles:css'];
  const printed = `\x1b[2m$\x1b[0m sassbuild ${words.join(' ')}\n${sassbuild(folder, [...words, '--color']).trimEnd()}`;
  await page.setContent(`<!doctype html><style>${TERMINAL_STYLE}</style><pre>${toHtml(printed)}</pre>`);
  await save(page, 'error.webp', 'pre');
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'sassbuild-pictures-'));
const browser = await launchChromium();
try {
  const newPage = () => browser.newPage({ viewport: { width: 1200, height: 680 } });
  await pictureOfGraph(await newPage(), path.join(scratch, 'bootstrap'));
  await pictureOfError(await newPage(), path.join(scratch, 'site'));
} finally {
  await browser.close();
  fs.rmSync(scratch, { recursive: true, force: true });
}
