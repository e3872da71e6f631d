// Each race yields rows: a label and, for each side, its median time and peak memory.
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  APPS,
  components,
  FRAMEWORKS,
  GROWTHS,
  LIBRARIES,
  OTHER_FRAMEWORKS,
  THEMED_APPS,
  themes,
  USES,
} from './projects.js';
import { median, PACKAGES } from './workspace.js';

const EDITS = 5;
/** Longer than any watcher's debounce, so that each edit stands alone. */
const BETWEEN_EDITS_MS = 1200;
const PATIENCE_MS = 120_000;

function wipe(workspace, side) {
  workspace.remove(side);
  if (side === 'ours') workspace.remove('cache');
}

/** Times `args(side)` on each side in turn, each time after `prepare(side)`. */
function race(workspace, label, args, prepare = (side) => wipe(workspace, side)) {
  const { sides } = workspace;
  const rounds = Array.from({ length: workspace.runs }, () =>
    sides.map((side) => {
      prepare(side);
      return workspace.build(side, args(side));
    }),
  );
  workspace.assertSameCss(label, sides);
  const middle = (at, key) => median(rounds.map((round) => round[at][key]));
  return {
    label,
    ...Object.fromEntries(sides.map((side, at) => [side, { ms: middle(at, 'ms'), mib: middle(at, 'mib') }])),
  };
}

function single(workspace, label, text) {
  workspace.write({ 'entry.scss': text });
  return race(workspace, label, (side) => [`entry.scss:${side}/entry.css`]);
}

function update(workspace, label, prepare) {
  const args = (side) => ['--update', `themes:${side}`];
  workspace.write(themes());
  for (const side of workspace.sides) {
    wipe(workspace, side);
    workspace.build(side, args(side));
  }
  return race(workspace, label, args, prepare);
}

/** The first build is not timed. Each timed one follows an edit that is new, and the first of them stores the work. */
function rebuild(workspace, name, text) {
  const args = (side) => [`app/app.scss:${side}/app.css`];
  const edits = new Map();
  const edit = (side) => {
    edits.set(side, (edits.get(side) ?? 0) + 1);
    workspace.write({ 'app/_mine.scss': `${USES[name] ?? ''}\n.mine { order: ${edits.get(side)}; }\n` });
  };
  workspace.write({ 'app/app.scss': `${text}\n@import "mine";\n` });
  for (const side of workspace.sides) {
    wipe(workspace, side);
    edit(side);
    workspace.build(side, args(side));
  }
  return race(workspace, `A new process after ${name}`, args, edit);
}

function geometricMean(label, rows, sides) {
  const mean = (side) => Math.exp(rows.reduce((sum, row) => sum + Math.log(row[side].ms), 0) / rows.length);
  return { label, headline: true, ...Object.fromEntries(sides.map((side) => [side, { ms: mean(side) }])) };
}

function* eachAlone(workspace, frameworks, meanLabel) {
  const rows = [];
  for (const [name, text] of Object.entries(frameworks)) {
    rows.push(single(workspace, name, text));
    yield rows.at(-1);
  }
  yield geometricMean(meanLabel, rows, workspace.sides);
}

async function appears(file, text) {
  let seen;
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(2)) {
    const stat = fs.statSync(file, { throwIfNoEntry: false });
    const version = stat && `${stat.ino} ${stat.ctimeMs} ${stat.size}`;
    if (version !== seen && stat && fs.readFileSync(file, 'utf8').includes(text)) return;
    seen = version;
  }
  throw new Error(`${file} never got "${text}".`);
}

async function editLatency(workspace, side, entry) {
  const save = (n) => workspace.write({ 'app/_mine.scss': `$mine: #${700_000 + n};\n.mine { color: $mine; }\n` });
  const arrives = (n) => appears(workspace.path(`${side}/app.css`), `color: #${700_000 + n};`);
  wipe(workspace, side);
  workspace.write({ 'app/app.scss': entry });
  save(0);
  const watcher = workspace.start(side, ['--watch', `app/app.scss:${side}/app.css`]);
  try {
    await arrives(0);
    const times = [];
    for (let n = 1; n <= EDITS; n++) {
      await sleep(BETWEEN_EDITS_MS);
      const start = performance.now();
      save(n);
      await arrives(n);
      times.push(performance.now() - start);
    }
    await sleep(BETWEEN_EDITS_MS);
    return { ms: median(times) };
  } finally {
    watcher.kill('SIGKILL');
    await once(watcher, 'close');
  }
}

async function* edits(workspace, apps, labelStart, meanLabel) {
  const rows = [];
  for (const [name, entry] of Object.entries(apps)) {
    const row = { label: `${labelStart} ${name}` };
    for (const side of workspace.sides) row[side] = await editLatency(workspace, side, entry);
    workspace.assertSameCss(row.label, workspace.sides);
    rows.push(row);
    yield row;
  }
  yield geometricMean(meanLabel, rows, workspace.sides);
}

export const RACES = {
  cold: (workspace) => eachAlone(workspace, FRAMEWORKS, 'One framework (mean)'),

  others: (workspace) => eachAlone(workspace, OTHER_FRAMEWORKS, 'Another framework (mean)'),

  *library(workspace) {
    // A package also ships what it built.
    const isSource = (file) => !/\.css(\.map)?$/.test(file);
    const rows = [];
    for (const [name, folder] of Object.entries(LIBRARIES)) {
      fs.cpSync(path.join(PACKAGES, folder), workspace.path(`libraries/${name}`), {
        recursive: true,
        filter: isSource,
      });
      rows.push(race(workspace, `All entries of ${name}`, (side) => [`libraries/${name}:${side}`]));
      yield rows.at(-1);
    }
    yield geometricMean("A library's own build (mean)", rows, workspace.sides);
  },

  *themes(workspace) {
    workspace.write(themes());
    yield { ...race(workspace, '26 Bootstrap themes', (side) => [`themes:${side}`]), headline: true };
  },

  *components(workspace) {
    workspace.write(components(100));
    yield { ...race(workspace, '100 Material components', (side) => [`components:${side}`]), headline: true };
  },

  *noop(workspace) {
    yield { ...update(workspace, 'Themes, nothing changed', () => {}), headline: true };
  },

  *checkout(workspace) {
    const checkOut = (side) => {
      workspace.remove(side);
      workspace.remove('themes');
      workspace.write(themes());
    };
    yield { ...update(workspace, 'Themes, CI with a cache', checkOut), headline: true };
  },

  *rebuild(workspace) {
    const rows = [];
    for (const [name, text] of Object.entries(FRAMEWORKS)) {
      rows.push(rebuild(workspace, name, text));
      yield rows.at(-1);
    }
    yield geometricMean('An edit, in a new process (mean)', rows, workspace.sides);
  },

  edit: (workspace) => edits(workspace, APPS, 'An edit after', 'An edit under --watch (mean)'),

  retheme: (workspace) => edits(workspace, THEMED_APPS, 'A new colour for', 'A new theme colour (mean)'),

  *growth(workspace) {
    // The `sass` package takes minutes over the larger map.
    const brief = { ...workspace, runs: 1, sides: ['ours', 'native'] };
    for (const [name, make] of Object.entries(GROWTHS)) {
      for (const count of [1000, 10_000]) yield single(brief, `${count.toLocaleString('en')} ${name}`, make(count));
    }
  },
};
