// Arbitrary projects of a few files that use, forward, configure and import one another. Names are few, so that they
// often meet, and each value says which file and line made it.
import fc from 'fast-check';
import { code, pick, rarely, several, weighted } from './arbitraries.js';

const FILES = ['e', 'k', 'l', 'm', 'n'];

const variable = pick('a a a b p-a');
const callable = pick('f f p-f');
/** Replaced by the file's name and the line's number. */
const HERE = 'HERE';

const assignment = code`$${variable}: ${pick(`${HERE} ${HERE} ${HERE} null`)}${rarely(2, ' !default')};`;
const read = variable.map((name) => `@if variable-exists(${name}) { r { ${name}: $${name}; } }`);

const ownStatement = weighted(
  [4, assignment],
  [4, read],
  [1, code`$${variable}: ${HERE} !global;`],
  [1, code`@if true { ${assignment} }`],
  [1, code`@function ${callable}() { @return ${HERE}; }`],
  [1, code`@function ${callable}() { @return ${HERE} if(variable-exists(a), $a, none); }`],
  [1, code`@mixin ${callable} { ${read} $${variable}: ${HERE}${rarely(2, ' !global')}; x { y: ${HERE}; } }`],
  [2, code`r { call: ${callable}(); }`],
  [2, callable.map((name) => `@if mixin-exists(${name}) { @include ${name}; }`)],
  [1, variable.map((name) => `r { global: global-variable-exists(${name}); }`)],
  [
    1,
    fc.constantFrom(
      `/* ${HERE} */`,
      `.t { u: ${HERE}; }`,
      `.${HERE} { @extend .t !optional; }`,
      `@import "${HERE}.css";`,
    ),
  ],
);

const settings = (flag) =>
  fc
    .uniqueArray(variable, { minLength: 1, maxLength: 2 })
    .chain((names) => fc.tuple(...names.map((name) => code`$${name}: ${pick(`${HERE} ${HERE} null`)}${flag}`)))
    .map((items) => ` with (${items.join(', ')})`);

/** Every member of the module that a rule gave `namespace`, and an assignment to one of them. */
const throughNamespace = (namespace) =>
  fc.oneof(
    fc.constant(
      `r { all: inspect(meta.module-variables(${namespace})) inspect(meta.module-functions(${namespace})); }`,
    ),
    variable.map(
      (name) => `@if global-variable-exists(${name}, ${namespace}) { r { ${name}: ${namespace}.$${name}; } }`,
    ),
    variable.map((name) => `@if global-variable-exists(${name}, ${namespace}) { ${namespace}.$${name}: ${HERE}; }`),
    callable.map((name) => `@if function-exists(${name}, ${namespace}) { r { call: ${namespace}.${name}(); } }`),
  );

/** A file that may load those in `later`. */
function file(later) {
  if (later.length === 0) return several(ownStatement, '\n', 1, 5);
  const url = fc.constantFrom(...later);
  const filter = code` ${pick('show hide')} ${several(pick('$a $b $p-a $p-p-a f p-f'), ', ', 1, 2)}`;
  const header = weighted(
    [1, assignment],
    [1, fc.constant(`/* ${HERE} */`)],
    [2, code`@use "${url}" as *${rarely(8, settings(''))};`],
    [
      5,
      code`@forward "${url}"${rarely(3, ' as p-*')}${rarely(4, filter)}${rarely(8, settings(rarely(2, ' !default')))};`,
    ],
  );
  const simple = weighted([3, ownStatement], [1, code`@import "${url}";`]);
  const nestable = simple.filter((text) => !text.includes('.css'));
  const block = (inner) => code`${fc.constantFrom('s', 's', '@media (w)')} {\n${several(inner, '\n', 1, 5)}\n}`;
  const inBlock = weighted([4, nestable], [2, code`@import "${url}";`]);
  const statement = weighted([5, simple], [1, block(weighted([6, inBlock], [1, block(inBlock)]))]);
  const plain = code`${several(header, '\n', 0, 3)}\n${several(statement, '\n', 0, 6)}`;
  const loadCss = code`@include meta.load-css("${url}"${rarely(4, code`, (${variable}: ${HERE})`)});`;
  const withNamespace = weighted([4, statement], [4, throughNamespace('ns')], [1, loadCss]);
  const use = code`@use "sass:meta";\n@use "${url}" as ns${rarely(6, settings(''))};`;
  return fc.oneof(plain, plain, code`${several(header, '\n', 0, 2)}\n${use}\n${several(withNamespace, '\n', 1, 6)}`);
}

const numbered = (name, text) =>
  text
    .split('\n')
    .map((line, index) => line.replaceAll(HERE, `${name}${index + 1}`))
    .join('\n');

export const moduleProject = fc
  .tuple(...FILES.map((_, index) => file(FILES.slice(index + 1))))
  .map((texts) =>
    Object.fromEntries(texts.map((text, index) => [`${FILES[index]}.scss`, numbered(FILES[index], text)])),
  );
