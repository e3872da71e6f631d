// The playground: files on one side, and their CSS and messages on the other.
import { CompileError, Compiler } from '../dist/browser/index.js';
import { element, paint } from './paint.js';
import { SAMPLE } from './sample.js';

/** A half-typed `@while` may never end. */
const TIMEOUT_SECONDS = 5;
const [ENTRY] = Object.keys(SAMPLE);

const byId = (id) => document.getElementById(id);
const source = byId('source');
const compiler = new Compiler({ worker: true });
let current = ENTRY;
let isCompiling = false;
let isOutdated = false;

function showTabs() {
  const tabs = [ENTRY, ...compiler.listFiles().filter((path) => path !== ENTRY)].map((path) => {
    const tab = element('span', { className: 'tab', ariaCurrent: String(path === current) });
    tab.append(element('button', { onclick: () => open(path) }, path));
    const removal = { className: 'remove', ariaLabel: `Remove ${path}`, onclick: () => remove(path) };
    if (path !== ENTRY) tab.append(element('button', removal, '×'));
    return tab;
  });
  byId('tabs').replaceChildren(...tabs);
}

function showSource() {
  const lines = source.value.split('\n');
  byId('numbers').textContent = lines.map((_, at) => at + 1).join('\n');
  paint(byId('painted'), source.value);
  followScroll();
}

function followScroll() {
  byId('numbers').scrollTop = source.scrollTop;
  byId('painted').scrollTo(source.scrollLeft, source.scrollTop);
}

function open(path, line = 1, column = 1) {
  if (compiler.readFile(path) === undefined) return;
  current = path;
  source.value = compiler.readFile(path);
  const before = source.value.split('\n').slice(0, line - 1);
  const offset = before.reduce((sum, text) => sum + text.length + 1, column - 1);
  source.setSelectionRange(offset, offset);
  source.focus();
  showTabs();
  showSource();
}

function remove(path) {
  if (compiler.readFile(path) !== '' && !confirm(`Remove ${path}?`)) return;
  compiler.removeFile(path);
  open(path === current ? ENTRY : current);
  void update();
}

function messageButton({ formatted, file, line, column }, className) {
  return element('button', { className, onclick: () => file && open(file, line, column) }, formatted);
}

async function compile() {
  const options = { style: byId('style').value, sourceComments: byId('comments').checked, timeout: TIMEOUT_SECONDS };
  const start = performance.now();
  let result;
  try {
    result = await compiler.compile(ENTRY, options);
  } catch (error) {
    result = error instanceof CompileError ? error : { formatted: String(error), warnings: [] };
  }
  const failed = result.css === undefined;
  const warnings = result.warnings.map((warning) => messageButton(warning, 'warning'));
  byId('messages').replaceChildren(...(failed ? [messageButton(result, 'error')] : []), ...warnings);
  document.body.classList.toggle('failed', failed);
  byId('status').value = failed ? 'Failed' : `Compiled in ${Math.ceil(performance.now() - start)} ms`;
  if (!failed) paint(byId('css'), result.css);
}

/** Keys that are typed during a compile cause one more, not one each. */
async function update() {
  isOutdated = true;
  if (isCompiling) return;
  isCompiling = true;
  while (isOutdated) {
    isOutdated = false;
    await compile();
  }
  isCompiling = false;
}

source.addEventListener('scroll', followScroll);
source.addEventListener('input', () => {
  compiler.writeFile(current, source.value);
  showSource();
  void update();
});
byId('new-file').addEventListener('submit', (event) => {
  event.preventDefault();
  const name = event.target.elements.path.value.trim();
  const path = /\.(s[ac]|c)ss$/.test(name) ? name : `${name}.scss`;
  compiler.writeFile(path, compiler.readFile(path) ?? '');
  event.target.reset();
  open(path);
  void update();
});
for (const id of ['style', 'comments']) byId(id).addEventListener('change', update);

for (const [path, text] of Object.entries(SAMPLE)) compiler.writeFile(path, text);
open(ENTRY);
void update();
