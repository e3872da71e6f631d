import test from 'ava';
import { projectOf, runMigration } from '../helpers/migration.js';

async function gains(t, head, expected, name = 'app.scss') {
  const folder = projectOf(t, { [name]: `${head}$x: (1/2)`, '_math.scss': '', '_lib.scss': '$a: 0 !default;' });
  t.deepEqual((await runMigration(folder)).leftovers, []);
  t.is(folder.read(name).replace(/\$x: (?:math\.div.*)?/, ''), expected);
}

test('the rule goes above a comment that belongs to the code', gains, '// Half\n', '@use "sass:math";\n\n// Half\n');
test('below a heading', gains, '/* A\n\n B */\n\n// Half\n', '/* A\n\n B */\n\n@use "sass:math";\n\n// Half\n');
test(
  'below a heading that follows a note to a linter',
  gains,
  '// stylelint-disable\n\n// A\n\n',
  '// stylelint-disable\n\n// A\n\n@use "sass:math";\n\n',
);
test('below @charset, with its quotes', gains, "@charset 'utf-8';\n", "@charset 'utf-8';\n@use 'sass:math';\n\n");
test(
  'in order among its kin',
  gains,
  '@use "sass:map"; // m\n@use "lib";\n',
  '@use "sass:map"; // m\n@use "sass:math";\n@use "lib";\n',
);
test(
  'above a configuration that needs it',
  gains,
  '@use "lib" with ($a: 1/4);\n@use "sass:map";\n',
  '@use "sass:math";\n@use "lib" with ($a: math.div(1, 4));\n@use "sass:map";\n',
);
test('an alias is used', gains, '@use "sass:math" as m;\n', '@use "sass:math" as m;\nm.div(1, 2)');
test(
  'a namespace that is taken is avoided',
  gains,
  '@use "math";\n',
  '@use "sass:math" as sass-math;\n@use "math";\nsass-math.div(1, 2)',
);
test(
  'the indented syntax gets no semicolon',
  gains,
  '// A\n\n  B\n\n',
  '// A\n\n  B\n\n@use "sass:math"\n\n',
  'app.sass',
);
test('nor after a loud comment', gains, '/* A\n\n', '/* A\n\n@use "sass:math"\n\n', 'app.sass');
test('CRLF is kept', gains, '// A\r\n\r\n', '// A\r\n\r\n@use "sass:math";\r\n\r\n');
