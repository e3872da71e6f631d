import path from 'node:path';
import test from 'ava';
import { Style } from '#src/cli/report/style.js';
import { TextReporter } from '#src/cli/report/text.js';

const ROOT = path.resolve('/site');

const warning = (message) => ({ kind: 'warning', message, trace: [] });

function target(name, fields) {
  const [input, output] = [`${name}.scss`, `${name}.css`].map((file) => path.join(ROOT, file));
  return { input, output, status: 'compiled', written: [output], diagnostics: [], milliseconds: 1, ...fields };
}

/** What a terminal that shows both channels is sent. */
function report(targets, options) {
  let text = '';
  const channel = { isTerminal: true, columns: 80, write: (more) => (text += more) };
  const style = new Style(ROOT, true);
  const styles = { stdout: style, stderr: style };
  const { onEvent } = new TextReporter({ stdout: channel, stderr: channel }, { styles, ...options });
  onEvent({ type: 'start', total: targets.length });
  for (const result of targets) onEvent({ type: 'target', result });
  onEvent({ type: 'end', result: { ok: true, targets, milliseconds: 1234 } });
  return text;
}

test('the progress line is wiped before the summary', (t) => {
  const text = report([target('a'), target('b', { status: 'unchanged' })], { live: true });
  t.is(text, '\r\x1b[KBuilding: 0 of 2 done\r\r\x1b[K1 compiled, 1 unchanged in 1.2 s\n');
});

test('an entry that repeats a warning shows each repeat', (t) => {
  const text = report([target('a', { diagnostics: [warning('x'), warning('x')] })]);
  t.is(text, 'WARNING: x\n\nWARNING: x\n\n');
});

test('an entry with two outputs warns once', (t) => {
  const diagnostics = [warning('x')];
  const minified = target('a', { diagnostics, output: path.join(ROOT, 'a.min.css') });
  t.is(report([target('a', { diagnostics }), minified]), 'WARNING: x\n\n');
});

test('errors are parted by a blank line', (t) => {
  const failed = (name) => target(name, { status: 'failed', failure: { kind: 'input', message: `No ${name}.` } });
  t.is(report([failed('a'), failed('b')]), 'Error: No a.\n\nError: No b.\n');
});

test('the stack of a fault is shown only with --trace', (t) => {
  const targets = [target('a', { status: 'failed', failure: { kind: 'internal', message: 'Oops.', stack: 'at x' } })];
  t.notRegex(report(targets), /at x/);
  t.regex(report(targets, { trace: true }), /at x/);
});
