// The process that runs some tests of one file, and tells the sandbox what became of each.
//
//   run-tests.js FILE [TITLE...]
import { pathToFileURL } from 'node:url';
import { escapeForRegExp } from './list.js';
import { file, runner, titles } from './quick-ava.js';

const patternsOf = (title) =>
  titles.filter((pattern) => new RegExp(`^${pattern.split('*').map(escapeForRegExp).join('.*')}$`, 's').test(title));

function messageOf({ formattedDetails = [], name, message }) {
  const details = formattedDetails.map(({ formatted }) => formatted).join(' ');
  return `${/ReferenceError/.test(details) ? 'ReferenceError' : name}: ${message} ${details}`.slice(0, 400);
}

runner.on('stateChange', ({ type, title, duration, err }) => {
  if (!['test-passed', 'test-failed', 'hook-failed'].includes(type)) return;
  const outcome = type === 'test-passed' ? { type: 'passed', duration } : { type: 'failed', message: messageOf(err) };
  const patterns = patternsOf(title);
  for (const pattern of patterns.length > 0 ? patterns : [title]) process.send({ ...outcome, title, pattern });
});
runner.on('finish', () => process.send({ type: 'finished' }));

await import(pathToFileURL(file));
process.send({ type: 'started' });
