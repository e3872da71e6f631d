// ESLint keeps the layers. Each case adds one import to a file of src.
import test from 'ava';
import { ESLint } from 'eslint';
import { REPOSITORY } from '../helpers/command.js';

const eslint = new ESLint({ cwd: REPOSITORY, ruleFilter: ({ ruleId }) => ruleId.startsWith('architecture/') });

async function complaints(file, line) {
  const [{ messages }] = await eslint.lintText(line, { filePath: `src/${file}` });
  return messages.map(({ message }) => message).join('\n');
}

const refuses = test.macro(async (t, file, line, message) => t.regex(await complaints(file, line), message));

test('an import along the arrows passes', async (t) => {
  t.is(await complaints('builder/new.ts', "import '../engine/host.js';"), '');
});
test('a layer cannot import one above it', refuses, 'graph/new.ts', "import '../builder/build.js';", /may not import/);
test('the engine has only its ways in', refuses, 'cli/new.ts', "import '../engine/css/print.js';", /Enter the engine/);
test('files cannot load one another', refuses, 'options/option.ts', "import './table.js';", /Import cycle/);
test(
  'folders cannot name one another, even for a type',
  refuses,
  'builder/record/new.ts',
  "import type { Plan } from '../plan/planner.js';",
  /builder\/record > builder\/plan > builder\/record/,
);
