// Runs a checkout of https://github.com/sass/sass-spec through the package's compile(), after `npm run build`.
//
//   npm run conformance -- DIR [PREFIX...] [--eager | --resume]
//
// With --eager all work is recorded, and each case must also pass a second time, when it is replayed. With --resume
// each case stores checkpoints, and must pass a second time, when it is restored from the last of them.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { listCases, unpack } from './conformance/suite.js';

const resumes = process.argv.includes('--resume');
const eager = resumes || process.argv.includes('--eager');
if (eager) process.env.SASSBUILD_REUSE = 'eager';
const { judge } = await import('./conformance/judge.js');

const [given, ...prefixes] = process.argv.slice(2).filter((word) => !word.startsWith('--'));
const checkout = given && path.resolve(process.env.INIT_CWD ?? '.', given);
if (!checkout || !fs.existsSync(checkout)) {
  console.error(
    'Usage: npm run conformance -- DIR [PREFIX...] [--eager | --resume], where DIR is a checkout of sass-spec.',
  );
  process.exit(64);
}

const suite = fs.existsSync(path.join(checkout, 'spec')) ? path.join(checkout, 'spec') : checkout;
const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sass-spec-')));
if (resumes) process.env.SASSBUILD_CACHE_DIR = path.join(folder, '.cache');
else delete process.env.SASSBUILD_CACHE_DIR;
try {
  const chosen = ({ name }) => prefixes.length === 0 || prefixes.some((prefix) => name.startsWith(prefix));
  const cases = listCases(folder, unpack(suite, folder)).filter(chosen);
  const passed = { css: 0, diagnostics: 0 };
  for (const found of cases) {
    const first = judge(folder, found);
    const { css, diagnostics } = eager && first.diagnostics ? judge(folder, found) : first;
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
