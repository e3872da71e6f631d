// Compiles one case, and says whether its CSS, and what tools read of its diagnostics, are as the suite expects.
import fs from 'node:fs';
import path from 'node:path';
import { compile, Exception } from 'sassbuild';

/** JavaScript's pow() and C's differ in the last bit, which only a large number with this many digits shows. */
const LONG_NUMBER = /([\d.]{14,})/;
const LARGE = 1000;
const RELATIVE_NOISE = 1e-10;

/** The suite's own runner also ignores blank lines, and the folder of the input. */
function comparable(text) {
  const lines = text.split(/\r?\n/).filter((line) => line !== '');
  return lines
    .join('\n')
    .replace(/[\w/-]+(?=input\.s[ac]ss)/g, '')
    .trimEnd();
}

function sameCss(expected, actual) {
  const [left, right] = [expected, actual].map((css) => comparable(css).split(LONG_NUMBER));
  const isNoise = (a, b) => a > LARGE && Math.abs(a - b) <= a * RELATIVE_NOISE;
  const agrees = (part, at) => part === right[at] || (at % 2 === 1 && isNoise(Number(part), Number(right[at])));
  return left.length === right.length && left.every(agrees);
}

/** Headings, trace lines and `@debug` lines. The wording of messages is each implementation's own. */
function skeleton(text) {
  const parsed =
    /^(?:Error|WARNING|DEPRECATION WARNING(?: \[[\w-]+\])?)(?=:| on )|^ +\S+\.(?:s[ac]ss|css) \d+:\d+ +.+|^\S+:\d+ DEBUG: .*/gm;
  return (comparable(text).match(parsed) ?? []).map((line) => line.trim().replace(/ +/g, ' ')).join('\n');
}

function expectation(stem, extension = '') {
  const file = [`${stem}-dart-sass${extension}`, stem + extension].find((name) => fs.existsSync(name));
  return file && fs.readFileSync(file, 'utf8');
}

function attempt(input, suite) {
  const { write } = process.stderr;
  const printed = [];
  process.stderr.write = (text) => printed.push(text) > 0;
  try {
    const { css } = compile(input, { loadPaths: [suite], verbose: true, alertAscii: true, alertColor: false });
    return { css, messages: printed.join('') };
  } catch (error) {
    return { error, messages: `${printed.join('')}Error: ${error.message}` };
  } finally {
    process.stderr.write = write;
  }
}

export function judge(suite, { name, input, marks }) {
  process.chdir(path.join(suite, name));
  const output = fs.existsSync('error-dart-sass') ? undefined : expectation('output', '.css');
  const { css, error, messages } = attempt(input, suite);
  const mustFail = output === undefined;
  if (!(mustFail ? error instanceof Exception : !error && sameCss(output, css)))
    return { css: false, diagnostics: false };
  const expected = expectation(mustFail ? 'error' : 'warning') ?? '';
  const excused = !mustFail && marks.includes('warning_todo');
  return { css: true, diagnostics: excused || skeleton(expected) === skeleton(messages) };
}
