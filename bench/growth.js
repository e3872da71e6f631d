// Finds what grows faster than its job: compiles each shape at size N and 10N, and compares the processor time.
//
//   node bench/growth.js [WORD...] [--size N] [--sass]
//
// Words keep the shapes whose names hold one. `--sass` also checks the CSS at size N against the `sass` package.
import assert from 'node:assert/strict';
import { parseArgs } from 'node:util';
import * as sassbuild from '../dist/api.mjs';
import { SHAPES } from './growth/shapes.js';

/** Linear work gives 10 and quadratic work 100. The collector and the processor's caches account for some excess. */
const MAX_GROWTH = 30;
/** A shorter time is mostly noise, so it counts as this. */
const MIN_MS = 2;
const ROUNDS = 3;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { size: { type: 'string', default: '2000' }, sass: { type: 'boolean' } },
});
const size = Number(values.size);
const compile = (sass, source) => sass.compileString(source, { sourceMap: true, logger: { warn() {} } }).css;

/** A new compiler has no earlier work to reuse. */
function processorMs(source) {
  const before = process.cpuUsage();
  compile(sassbuild.initCompiler(), source);
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

/** A full collection of what earlier shapes left can land in any one round. */
const leastMs = (source) => Math.min(...Array.from({ length: ROUNDS }, () => processorMs(source)));

const isChosen = ({ name }) => positionals.length === 0 || positionals.some((word) => name.includes(word));

let slow = 0;
for (const { name, source, isKnown } of SHAPES.filter(isChosen)) {
  // At full size these would take minutes.
  const n = isKnown ? Math.ceil(size / 10) : size;
  const small = leastMs(source(n));
  const large = leastMs(source(10 * n));
  const growth = large / Math.max(small, MIN_MS);
  const verdict = growth <= MAX_GROWTH ? '' : isKnown ? 'known' : 'SLOW';
  if (verdict === 'SLOW') slow++;
  const figures = [small, large].map((ms) => `${ms.toFixed(0).padStart(6)} ms`).join('');
  console.log(`${name.padEnd(40)}${figures}${growth.toFixed(0).padStart(5)}x ${verdict}`.trimEnd());
  if (values.sass) assert.equal(compile(sassbuild, source(n)), compile(await import('sass'), source(n)), name);
}
console.log(`${slow} slow`);
process.exitCode = slow === 0 ? 0 : 1;
