import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { build, watch } from '#src/api/index.js';
import { folderWith } from '../helpers/api.js';
import { writeFiles } from '../helpers/compile.js';

const SITE = {
  'sass.config.json': '{"targets": ["src:out"], "style": "compressed", "sourceMap": false}',
  'src/a.scss': '@use "size"; a {b: size.$n}',
  'src/b.scss': '@warn careful; b {c: d}',
  'src/_size.scss': '$n: 1;',
};

const statuses = ({ targets }) => targets.map(({ status }) => status);
const read = (cwd, name) => fs.readFileSync(path.join(cwd, name), 'utf8').trim();

test('a build follows the config, and the next redoes only what changed', async (t) => {
  const cwd = folderWith(t, SITE);
  t.deepEqual(statuses(await build({ cwd })), ['compiled', 'compiled']);
  writeFiles(cwd, { 'src/_size.scss': '$n: 2;' });
  const { ok, targets } = await build({ cwd });
  t.true(ok);
  t.like(targets[0], { reason: `${path.join('src', '_size.scss')} changed`, written: [path.join(cwd, 'out/a.css')] });
  t.like(targets[1], { status: 'unchanged', messages: [{ kind: 'warning', message: 'careful' }] });
  t.deepEqual(
    targets.map((target) => target.dependencies().includes('src/_size.scss')),
    [true, false],
  );
  t.is(read(cwd, 'out/a.css'), 'a{b:2}');
});

test('check reports stale outputs and writes none', async (t) => {
  const cwd = folderWith(t, SITE);
  t.like(await build({ cwd, check: true }), { ok: false, targets: [{ status: 'stale' }] });
  t.false(fs.existsSync(path.join(cwd, 'out')));
});

test('options outrank the config', async (t) => {
  const cwd = folderWith(t, SITE);
  await build({ cwd, targets: [{ in: 'src/a.scss', out: 'one.css' }], style: 'expanded', cache: false });
  t.is(read(cwd, 'one.css'), 'a {\n  b: 1;\n}');
  t.deepEqual(fs.readdirSync(cwd).sort(), ['one.css', 'sass.config.json', 'src']);
});

test('a broken stylesheet is a failed target, told as an event too', async (t) => {
  const cwd = folderWith(t, { ...SITE, 'src/_size.scss': '\n$n: $nope;' });
  const events = [];
  const result = await build({ cwd, onEvent: (event) => events.push(event) });
  t.like(result, { ok: false, targets: [{ error: { span: { text: '$nope', start: { line: 1 } } } }] });
  t.regex(result.targets[0].error.formatted, /^Error: [^]*_size\.scss 2:5/);
  t.deepEqual(
    events.map(({ type }) => type),
    ['start', 'target', 'target', 'end'],
  );
  t.is(events[1].result, result.targets[0]);
});

test('a misspelt option rejects', async (t) => {
  await t.throwsAsync(build({ cwd: folderWith(t, SITE), loadPath: [] }), { name: 'BuildError', message: /loadPaths/ });
});

test('aborting stops a build that would never end', async (t) => {
  const cwd = folderWith(t, { ...SITE, 'src/a.scss': '@while true {}' });
  const controller = new AbortController();
  const onEvent = () => setImmediate(() => controller.abort(new Error('enough')));
  await t.throwsAsync(build({ cwd, signal: controller.signal, onEvent }), { message: 'enough' });
});

test('a watcher rebuilds what a change affects, until its signal', async (t) => {
  const cwd = folderWith(t, SITE);
  const controller = new AbortController();
  let onEnd;
  const onEvent = (event) => event.type === 'end' && onEnd?.(event.result);
  const watcher = await watch({ cwd, signal: controller.signal, onEvent });
  t.is(read(cwd, 'out/a.css'), 'a{b:1}');
  const rebuilt = new Promise((resolve) => (onEnd = resolve));
  writeFiles(cwd, { 'src/_size.scss': '$n: 2;' });
  t.deepEqual(statuses(await rebuilt), ['compiled']);
  t.is(read(cwd, 'out/a.css'), 'a{b:2}');
  controller.abort();
  await watcher.closed;
});

test('a watcher whose targets are refused rejects', async (t) => {
  await t.throwsAsync(watch({ cwd: folderWith(t, {}), config: false }), { name: 'BuildError' });
});
