// Runs a checkout of https://github.com/sass/sass-spec through the package's compile(), after `npm run build`.
//
//   npm run conformance -- DIR [PREFIX...]
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { judge } from './conformance/judge.js';
import { listCases, unpack } from './conformance/suite.js';

const [given, ...prefixes] = process.argv.slice(2);
const checkout = given && path.resolve(process.env.INIT_CWD ?? '.', given);
if (!checkout || !fs.existsSync(checkout)) {
  console.error('Usage: npm run conformance -- DIR [PREFIX...], where DIR is a checkout of sass-spec.');
  process.exit(64);
}

const suite = fs.existsSync(path.join(checkout, 'spec')) ? path.join(checkout, 'spec') : checkout;
const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sass-spec-')));
try {
  const chosen = ({ name }) => prefixes.length === 0 || prefixes.some((prefix) => name.startsWith(prefix));
  const cases = listCases(folder, unpack(suite, folder)).filter(chosen);
  const passed = { css: 0, diagnostics: 0 };
  for (const found of cases) {
    const { css, diagnostics } = judge(folder, found);
    if (!diagnostics) console.log(`${css ? 'Diagnostics differ' : 'CSS differs'}: ${found.name}`);
    passed.css += css;
    passed.diagnostics += diagnostics;
  }
  console.log(`CSS: ${passed.css} of ${cases.length}`);
  console.log(`CSS and diagnostics: ${passed.diagnostics} of ${cases.length}`);
  process.exitCode = cases.length > 0 && passed.diagnostics === cases.length ? 0 : 1;
} finally {
  process.chdir(os.tmpdir());
  fs.rmSync(folder, { recursive: true, force: true });
}
