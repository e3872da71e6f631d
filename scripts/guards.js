// Removes each guard of reuse and of freshness in turn, and checks that its test then fails. The guards are listed in
// test/guards, and scripts/guards/list.js describes the format. The source tree is never changed.
//
//   npm run guards -- [WORD...] [--check] [--search]
//
// WORD      Only the guards whose area, source file or name holds one of these.
// --check   Only check that the list still fits the source and the tests. `npm test` does that too.
// --search  Run each guard's whole test file, and print the tests that fail. This finds the title for a new guard.
import os from 'node:os';
import { parseArgs } from 'node:util';
import pLimit from 'p-limit';
import { faultOf, listGuards } from './guards/list.js';
import { Sandbox } from './guards/sandbox.js';

/** A test that waits for what a removed guard never brings has failed once it takes this much longer than usual. */
const PATIENCE_MS = 5000;
const PATIENCE_FACTOR = 3;
/** For tests that should pass, and for whole files. */
const LONG_PATIENCE_MS = 180_000;

const { values: flags, positionals: words } = parseArgs({
  options: { check: { type: 'boolean' }, search: { type: 'boolean' } },
  allowPositionals: true,
});

const isChosen = ({ area, source, name }) =>
  words.length === 0 || words.some((word) => `${area} ${source} ${name}`.includes(word));
const guards = (await listGuards()).filter(isChosen);
const counts = { caught: 0, SURVIVED: 0, BROKEN: 0 };

function report(verdict, guard, detail) {
  counts[verdict]++;
  console.log(`${verdict.padEnd(8)} ${guard.area}: ${guard.name}${detail ? `\n         ${detail}` : ''}`);
}

// Tests spend part of their time waiting, so one more than the cores keeps those busy.
const limit = pLimit(os.availableParallelism() + 1);
const idle = [];

function inSandbox(work) {
  return limit(async () => {
    const sandbox = idle.pop() ?? new Sandbox();
    try {
      return await work(sandbox);
    } finally {
      idle.push(sandbox);
    }
  });
}

/** A failure proves nothing unless the same test passes with the guard in place. */
async function tryGuardsOf(test, group) {
  const titles = [...new Set(group.map(({ title }) => title))];
  const intact = await inSandbox((sandbox) => sandbox.runTests(test, titles, LONG_PATIENCE_MS));
  const tries = group.map(async (guard) => {
    const usual = intact.passed.filter(({ pattern }) => pattern === guard.title);
    const problem = intact.failed.find(({ pattern }) => pattern === guard.title)?.message ?? intact.crash;
    if (usual.length === 0 || problem !== undefined) {
      return report('BROKEN', guard, `"${guard.title}" does not pass with the guard in place. ${problem ?? ''}`);
    }
    const patience = PATIENCE_MS + PATIENCE_FACTOR * usual.reduce((sum, { duration }) => sum + duration, 0);
    judge(guard, await inSandbox((sandbox) => sandbox.runWithout(guard, [guard.title], patience)));
  });
  await Promise.all(tries);
}

async function search(guard) {
  judge(guard, await inSandbox((sandbox) => sandbox.runWithout(guard, [], LONG_PATIENCE_MS)));
}

function judge(guard, { started, failed, crash }) {
  // An edit that leaves no working program would make any test fail.
  const mistake = started ? failed.find(({ message }) => message.startsWith('ReferenceError'))?.message : crash;
  if (mistake !== undefined) return report('BROKEN', guard, `The edit does not run. ${mistake}`);
  if (failed.length === 0 && crash === undefined) return report('SURVIVED', guard, `${guard.test} passes without it.`);
  report('caught', guard, flags.search ? failed.map(({ title }) => title).join('\n         ') || crash : undefined);
}

const fitting = guards.filter((guard) => {
  const fault = faultOf(guard, { withTitle: !flags.search });
  if (fault !== undefined) report('BROKEN', guard, fault);
  return fault === undefined;
});

if (flags.check) {
  console.log(`${fitting.length} of ${guards.length} guards fit the source.`);
} else {
  const groups = new Map();
  for (const guard of fitting) groups.set(guard.test, [...(groups.get(guard.test) ?? []), guard]);
  await Promise.all(flags.search ? fitting.map(search) : [...groups].map(([test, group]) => tryGuardsOf(test, group)));
  console.log(`${guards.length} guards: ${counts.caught} caught, ${counts.SURVIVED} survived, ${counts.BROKEN} broken`);
}
process.exitCode = guards.length > 0 && counts.SURVIVED + counts.BROKEN === 0 ? 0 : 1;
