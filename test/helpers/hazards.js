// Generates small projects that are full of what could make reused work show: global writes, configuration, load
// order, `&`, redefinition, reflection, glob imports, assignments between `@use` rules, warnings, extends, and values
// that are equal yet print differently.

/** A small seeded generator, so that one number names a whole history of edits. */
export function randomSource(seed) {
  let state = seed >>> 0;
  const next = () => {
    state = (state + 0x6d2b79f5) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (count) => Math.floor(next() * count);
  return { below, chance: (odds) => next() < odds, pick: (items) => items[below(items.length)] };
}

/** The seeds of `count` histories. `SEED=7 RUNS=5000 npx ava FILE` starts elsewhere and goes on longer. */
export function seeds(count) {
  const first = Number(process.env.SEED ?? 1);
  return Array.from({ length: Number(process.env.RUNS ?? count) }, (_, at) => first + at);
}

export const MODULES = ['m0', 'm1', 'm2', 'm3'];
export const PARTS = ['p0', 'p1', 'p2'];
export const ENTRIES = ['e0', 'e1', 'e2'];

/** The first is always there, so that the glob has a match. Edits add and remove the others. */
const GLOBBED = ['/glob/_b.scss', '/glob/_a.scss', '/glob/_c.scss'];

const LITERALS = [
  '1px',
  '1.0px',
  '96px',
  '1in',
  '0',
  'a',
  '"a"',
  'red',
  '#f00',
  'RED',
  '(1 2)',
  '(1, 2)',
  '[1 2]',
  '(1/2 3)',
];

/** Writes one file. `own` is the suffix of its members, and `scopes` are the prefixes by which it reaches members. */
function statements(random, own, scopes, loadable) {
  const { pick, chance, below } = random;
  const member = (form) => pick(scopes).replace('?', form);
  const variable = () => member(`$${pick(['a', 'b'])}`);
  const namespaces = scopes.filter((scope) => scope.includes('.')).map((scope) => scope.split('.')[0]);
  const reflection = (namespace) =>
    pick([
      `meta.inspect(meta.module-variables(${namespace}))`,
      `meta.inspect(meta.module-functions(${namespace}))`,
      `meta.inspect(meta.module-mixins(${namespace}))`,
      `meta.global-variable-exists(early, ${namespace}) meta.function-exists(late, ${namespace})`,
      `meta.call(meta.get-function(f-${namespace}, $module: ${namespace}), ${pick(LITERALS)})`,
    ]);
  const expression = (depth, locals) =>
    pick([
      () => pick(LITERALS),
      () => variable(),
      () => pick([...locals, variable()]),
      () => `meta.variable-exists(late) meta.function-exists(late) meta.mixin-exists(late)`,
      () => `meta.global-variable-exists(late)`,
      () => `if(meta.global-variable-exists(early), $early, none)`,
      () => (namespaces.length > 0 ? reflection(pick(namespaces)) : 'f'),
      () => (depth > 0 ? `${member(pick(['pure', 'f', 'f']))}(${expression(depth - 1, locals)})` : 'b'),
      () => (depth > 0 ? `${member('f')}(${pick(LITERALS)})` : 'c'),
      () => (depth > 0 ? `"<#{${expression(depth - 1, locals)}}>"` : 'd'),
      () => (depth > 0 ? `meta.call(meta.get-function(pure${own}), ${pick(LITERALS)})` : 'e'),
    ])();
  const functionBody = () =>
    pick([
      `@return $x ${variable()};`,
      `@return ${expression(0, ['$x'])};`,
      `$n${own}: $n${own} + 1 !global; @return $n${own};`,
      `$a${own}: $x !global; @return done;`,
      `@warn "saw #{$x}"; @return $x;`,
      `@debug $x; @return ${variable()};`,
      `@return meta.inspect(&) $x;`,
      `@return nth($x, 1) ($n${own} / 2);`,
      `@return if($x == ${pick(LITERALS)}, $x, ${member('pure')}($x));`,
    ]);
  const inRule = (locals) =>
    pick([
      () => `v: ${expression(2, locals)};`,
      () => `w: ${pick([...locals, variable()])};`,
      () => `@extend ${pick(['.x', '.y', '%z'])} !optional;`,
      () => `&:hover { v: ${expression(2, locals)}; }`,
      () => `@media print { v: ${expression(1, locals)}; }`,
      () => `$b${own}: ${expression(1, locals)} !global;`,
      () => `@supports (a: ${member('pure')}(calc(1px + 2px))) { v: w; }`,
    ])();
  const rule = () => `${pick(['.x', '.y', '%z', '.x .y', 'p'])} { ${inRule([])} ${inRule([])} }`;
  const topLevel = () =>
    pick([
      rule,
      rule,
      () => `${variable()}: ${expression(1, [])};`,
      () => `$late: 1;`,
      () => `$early: ${pick(LITERALS)}${pick(['', ' !default'])};`,
      () => `@include meta.apply(meta.get-mixin(rules${own}), ${pick(LITERALS)});`,
      // A local function, held as a value, reads a variable that changes between two calls.
      () =>
        `l { $k: 1; @function k() { @return $k; } $f: meta.get-function(k); v: run${own}($f); $k: 2; w: run${own}($f); }`,
      () => (loadable.glob ? `@import "glob/*";` : ''),
      () => `@function late() { @return 1; }`,
      () => `@mixin late { v: w; }`,
      () => `@function f${own}($x) { ${functionBody()} }`,
      () => `q { @include ${member('m')}(${expression(1, [])}) { ${inRule([])} } }`,
      () => `@include ${member('rules')}(${expression(0, [])});`,
      () =>
        `@media ${pick(['print', 'screen'])} { @include ${member('rules')}(${pick(['a', '"a"'])}); ${pick(['', rule()])} }`,
      () => `@warn "top #{${expression(1, [])}}";`,
      () => `/* note ${below(3)} */`,
      () => `@import "plain${below(2)}.css";`,
      () => `${pick(['.x', 'p'])} { ${inRule([])} @include ${member('plain')}(${expression(0, [])}); ${inRule([])} }`,
      () => `@media ${pick(['print', 'screen'])} { .y { @include ${member('plain')}(a); } }`,
      () => `$kept: 0 !default; @each $i in 1, ${variable()}, 2 { .y { ${inRule(['$i', '$kept'])} } $kept: $i; }`,
      () => `@each $i in ${variable()}, 1 { @if meta.variable-exists(last) { p { v: $last; } } $last: $i; }`,
      () => `@each $i in 1, 1 { r { v: ${member('f')}($i); } }`,
      () => (loadable.modules.length > 0 ? `s { @include meta.load-css("${pick(loadable.modules)}"); }` : ''),
      () => (loadable.parts.length > 0 ? `@import "${pick(loadable.parts)}";` : ''),
      () => (loadable.parts.length > 0 ? `@import "${pick(loadable.parts)}";` : ''),
      () => (loadable.parts.length > 0 && chance(0.3) ? `t { @import "${pick(loadable.parts)}"; }` : ''),
    ])();
  return [
    `$a${own}: ${pick(LITERALS)} !default;`,
    `$b${own}: ${pick(LITERALS)}${chance(0.5) ? ' !default' : ''};`,
    `$n${own}: 0 !default;`,
    `@function pure${own}($x) { @return $x ${chance(0.5) ? `$b${own}` : 'p'}; }`,
    `@function f${own}($x) { ${functionBody()} }`,
    `@function run${own}($f) { @return meta.call($f); }`,
    `@mixin m${own}($x) { ${inRule(['$x'])} @content; }`,
    `@mixin plain${own}($x) { ${inRule(['$x'])} ${pick(['', '/* in */', '@at-root (without: media) { v: w; }'])} }`,
    `@mixin rules${own}($x) { ${pick(['', '/* own */', '@at-root (without: media) { u { v: $x; } }'])} .y { ${inRule(['$x'])} } }`,
    ...Array.from({ length: 1 + below(5) }, topLevel),
  ];
}

/** A file loads only modules and parts that come before it in their lists, so there are no loops. */
function hazardFile(random, name, globs) {
  const { chance, pick } = random;
  const isPart = PARTS.includes(name);
  const modules = MODULES.includes(name) ? MODULES.slice(0, MODULES.indexOf(name)) : MODULES;
  const parts = isPart ? PARTS.slice(0, PARTS.indexOf(name)) : ENTRIES.includes(name) ? PARTS : [];
  const own = `-${isPart || ENTRIES.includes(name) ? 'top' : name}`;
  const scopes = [`?${own}`];
  const header = chance(0.3) ? ['/* licence */'] : [];
  // A part without a header shares the `sass:meta` of its importer.
  if (!isPart || chance(0.4)) {
    header.push('@use "sass:meta";');
    const used = modules.filter(() => chance(0.4));
    if (chance(0.3)) used.reverse();
    used.forEach((module, at) => {
      const configured =
        at === 0 && ENTRIES.includes(name) && chance(0.4) ? ` with ($a-${module}: ${pick(LITERALS)})` : '';
      const isStarred = chance(0.3);
      header.push(`@use "${module}"${isStarred ? ' as *' : ''}${configured};`);
      if (chance(0.3)) header.push(`@forward "${module}";`);
      // This sets the variable of a module that is used `as *`, if one has it, and else makes one here.
      if (chance(0.2)) header.push(`$early: ${pick(LITERALS)};`);
      if (chance(0.1)) header.push(`${isStarred ? '' : `${module}.`}$b-${module}: ${pick(LITERALS)};`);
      scopes.push(`${isStarred ? '' : `${module}.`}?-${module}`);
    });
  }
  return [...header, ...statements(random, own, scopes, { modules, parts, glob: globs && chance(0.7) })].join('\n');
}

/** With `globs`, which Dart Sass lacks, the project must be compiled with `globImports`. */
export function hazardProject(random, { globs = false } = {}) {
  const files = [...MODULES, ...PARTS, ...ENTRIES].map((name) => [`/${name}.scss`, hazardFile(random, name, globs)]);
  return Object.fromEntries(globs ? [...files, [GLOBBED[0], globbedFile(random)]] : files);
}

function globbedFile({ pick }) {
  return pick([`.x { globbed: ${pick(LITERALS)}; }`, `$late: ${pick(LITERALS)};`, '']);
}

/** Rewrites a file, changes one line of it and leaves the rest where it is, or adds or deletes a match of the glob. */
export function editProject(random, files) {
  const globs = GLOBBED[0] in files;
  if (globs && random.chance(0.15)) {
    const path = random.pick(GLOBBED);
    if (path !== GLOBBED[0] && path in files) delete files[path];
    else files[path] = globbedFile(random);
    return;
  }
  const name = random.pick([...MODULES, ...PARTS, ...ENTRIES]);
  const path = `/${name}.scss`;
  files[path] = random.pick([
    () => hazardFile(random, name, globs),
    () => `\n${files[path]}`,
    () => (/^\$early:/m.test(files[path]) ? files[path].replace(/^\$early:.*/gm, '') : `${files[path]}\n$early: 0;`),
    () => `${files[path]}\n.x { added: ${random.below(9)}; }`,
    () => files[path].replace(/(\$[ab]-\w+): [^!;)]+ !default/, `$1: ${random.pick(LITERALS)} !default`),
  ])();
}
