// --interactive: evaluates lines as they are typed. As in Dart Sass, results and errors go to standard output, and lines
// that come from a pipe are echoed, so that a transcript reads the same either way.
import { createInterface } from 'node:readline';
import type { Resolution } from '../../config/resolve.js';
import { openShell } from '../../builder/shell.js';
import { type Diagnostic, displayWidth, harmless } from '../../engine/diagnostics.js';
import { ExitCode } from '../exit-codes.js';
import { Style } from '../report/style.js';
import type { Terminal } from '../terminal.js';

const PROMPT = '>> ';
const HISTORY_LINES = 500;

/** A fault in the line itself is underlined where it stands. */
function errorText(error: Diagnostic, line: string, style: Style): string {
  const { excerpt, message } = error;
  if (!excerpt || excerpt.url !== undefined) return style.diagnostic(error);
  const widthTo = (column: number): number => displayWidth(harmless(line.slice(0, column)));
  const start = widthTo(excerpt.start.column);
  const marks = '^'.repeat(Math.max(1, widthTo(excerpt.end.column) - start));
  return `${' '.repeat(PROMPT.length + start)}${style.paint('red', marks)}\n${style.error(message)}`;
}

export async function runShell(
  { request, settings, options }: Resolution,
  { stdout, stderr }: Terminal,
): Promise<ExitCode> {
  const style = await Style.of(stdout, settings, request.workingFolder);
  const warningStyle = await Style.of(stderr, settings, request.workingFolder);
  const evaluate = await openShell(options, request.workingFolder);
  const isTyped = process.stdin.isTTY && stdout.isTerminal;
  const output = isTyped ? process.stdout : undefined;
  const lines = createInterface({
    input: process.stdin,
    output,
    prompt: PROMPT,
    historySize: HISTORY_LINES,
    crlfDelay: Infinity,
  });
  let isOpen = true;
  lines.on('close', () => (isOpen = false));
  if (isTyped) lines.prompt();
  for await (const line of lines) {
    if (!isTyped) stdout.write(`${PROMPT}${harmless(line)}\n`);
    // In raw mode Ctrl-C is a key like any other, which could not end an endless loop.
    if (isTyped) process.stdin.setRawMode(false);
    const result = line.trim() === '' ? undefined : evaluate(line);
    for (const diagnostic of result?.diagnostics ?? []) stderr.write(`${warningStyle.diagnostic(diagnostic)}\n`);
    if (result?.ok === false) stdout.write(`${errorText(result.error, line, style)}\n`);
    else if (result?.text !== undefined) stdout.write(`${harmless(result.text)}\n`);
    if (isTyped && isOpen) {
      process.stdin.setRawMode(true);
      lines.prompt();
    }
  }
  if (isTyped) stdout.write('\n');
  return ExitCode.Ok;
}
