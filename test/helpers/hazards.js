// Generates small projects that are full of what could make reused work show: global writes, configuration, load
// order, `&`, redefinition, existence tests, warnings, extends, and values that are equal yet print differently.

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

export const MODULES = ['m0', 'm1', 'm2', 'm3'];
export const PARTS = ['p0', 'p1', 'p2'];
export const ENTRIES = ['e0', 'e1', 'e2'];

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
  const expression = (depth, locals) =>
    pick([
      () => pick(LITERALS),
      () => variable(),
      () => pick([...locals, variable()]),
      () => `meta.variable-exists(late) meta.function-exists(late) meta.mixin-exists(late)`,
      () => `meta.global-variable-exists(late)`,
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
    `@mixin m${own}($x) { ${inRule(['$x'])} @content; }`,
    `@mixin rules${own}($x) { ${pick(['', '/* own */', '@at-root (without: media) { u { v: $x; } }'])} .y { ${inRule(['$x'])} } }`,
    ...Array.from({ length: 1 + below(5) }, topLevel),
  ];
}

/** A file loads only modules and parts that come before it in their lists, so there are no loops. */
export function hazardFile(random, name) {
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
      scopes.push(`${isStarred ? '' : `${module}.`}?-${module}`);
    });
  }
  return [...header, ...statements(random, own, scopes, { modules, parts })].join('\n');
}

export function hazardProject(random) {
  return Object.fromEntries(
    [...MODULES, ...PARTS, ...ENTRIES].map((name) => [`/${name}.scss`, hazardFile(random, name)]),
  );
}

/** Rewrites a file, or changes one line of it and leaves the rest where it is. */
export function editProject(random, files) {
  const name = random.pick([...MODULES, ...PARTS, ...ENTRIES]);
  const path = `/${name}.scss`;
  files[path] = random.pick([
    () => hazardFile(random, name),
    () => `\n${files[path]}`,
    () => `${files[path]}\n.x { added: ${random.below(9)}; }`,
    () => files[path].replace(/(\$[ab]-\w+): [^!;)]+ !default/, `$1: ${random.pick(LITERALS)} !default`),
  ])();
}
