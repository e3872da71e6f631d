// Generated projects on `@import`: a few files that declare, override, change and read the same few names.
import fc from 'fast-check';

const FILES = 5;
const name = fc.constantFrom('a', 'b', '_c');
const number = fc.integer({ min: 1, max: 9 });

function statementIn(file) {
  const later = fc.integer({ min: Math.min(file + 1, FILES - 1), max: FILES - 1 }).map((at) => `"p${at}"`);
  const one = (write) => fc.tuple(name, name, number).map(([x, y, n]) => write(x, y, n));
  const plain = [
    one((x, _, n) => `$${x}: ${n};`),
    one((x, _, n) => `$${x}: ${n} !default;`),
    one((x, y) => `$${x}: 1 - $${y} !default;`),
    one((x, _, n) => `$${x}: $${x} + ${n};`),
    one((x, _, n) => `.r${n} { v: -$${x}; }`),
    one((x, y) => `@mixin ${x} { m: $${y}; }`),
    one((x, y, n) => `@mixin ${x} { $${y}: ${n} !global; }`),
    one((x, y) => `@function ${x}() { @return $${y}; }`),
    one((x, _, n) => `.r${n} { f: ${x}(); }`),
    one((x, _, n) => `.r${n} { @if mixin-exists(${x}) { @include ${x}; } }`),
    one((_, __, n) => `.e${file} { @extend .r${n} !optional; }`),
    fc.constantFrom('/* loud */', '// silent', '', `@import url(${file}.css);`),
  ];
  if (file === FILES - 1) return fc.oneof(...plain);
  const imports = fc.oneof(
    { weight: 6, arbitrary: later.map((url) => `@import ${url};`) },
    fc.tuple(later, later).map((urls) => `@import ${urls.join(', ')};`),
    later.map((url) => `.n { @import ${url}; }`),
  );
  return fc.oneof(...plain, { weight: file === 0 ? 12 : 3, arbitrary: imports });
}

/** `app.scss` first imports defaults for all variables, so that every project compiles. */
export const importProject = fc
  .tuple(...Array.from({ length: FILES }, (_, file) => fc.array(statementIn(file), { maxLength: file === 0 ? 7 : 4 })))
  .map(([entry, ...partials]) => ({
    'app.scss': ['@import "defaults";', ...entry, ''].join('\n'),
    '_defaults.scss': '$a: 0 !default;\n$b: 0 !default;\n$_c: 0 !default;\n',
    ...Object.fromEntries(partials.map((lines, at) => [`_p${at + 1}.scss`, [...lines, ''].join('\n')])),
  }));
