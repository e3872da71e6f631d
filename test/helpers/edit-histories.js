// Generates projects, and edits of them, for checkpoints. A history has `files`, which `edit()` changes in place, and
// `entries`. All must be compiled with `globImports`.
import { editProject, hazardProject, randomSource } from './hazards.js';
import { SelectorPrograms } from './selector-programs.js';

/** The state of the evaluator: modules, configuration, global writes, reflection and warnings. */
function hazards(random) {
  const files = hazardProject(random, { globs: true });
  const isIndexed = random.chance(0.3);
  if (isIndexed) files['/index.scss'] = `@${random.pick(['use', 'forward', 'import'])} "e0";`;
  return { files, entries: [isIndexed ? '/index.scss' : '/e0.scss'], edit: () => editProject(random, files) };
}

/** `@extend` between restored rules and new ones, in modules and in imported files. */
function extension(random) {
  const programs = new SelectorPrograms(random.below(2 ** 30));
  const rules = () => {
    const all = programs.program()['input.scss'].replace(/^@use.*\n?/gm, '');
    // Selectors that extend one another grow exponentially, so a file keeps one `@extend` at most.
    let left = random.chance(0.7) ? 1 : 0;
    return all.replace(/@extend [^;]*;/g, (extend) => (left-- > 0 ? extend : ''));
  };
  const rule = random.pick(['use', 'import']);
  const loads = (count) => ['a', 'b', 'c'].slice(0, count).filter(() => random.chance(0.5));
  const partial = (at) => [...loads(at).map((name) => `@use "${name}";`), rules()].join('\n');
  const make = {
    '/_a.scss': () => partial(0),
    '/_b.scss': () => partial(1),
    '/_c.scss': () => partial(2),
    '/app.scss': () => `@${rule} "a";\n@${rule} "b";\n@${rule} "c";\n${random.chance(0.5) ? rules() : ''}`,
  };
  return edited(random, make, ['/app.scss'], ['/_b.scss', '/_c.scss', '/_c.scss', '/app.scss']);
}

const VALUES = [
  ...['1px', '-0', '1/2', '1e21', 'math.div(1px, 3)', 'math.div(1, 0) * 1px', 'null', 'true', '"é"', '"\\1F600"'],
  ...['a b', '(a, b c)', '[a]', '#F00', 'rgb(1 2 3 / 0.5)', 'lab(50 none 3)', 'hsl(10 20% 30%)', 'math.$pi'],
  ...['calc(1px + 2% * 3)', 'clamp(1px, 2vw, 3em)', 'list.slash(1, 2)', 'url(a.png)', '!important'],
];
/** These cannot be printed, only inspected. */
const OPAQUE_VALUES = [
  ...['()', '(a: 1, b: (c: 2px * 1em))', 'map.remove((a: 1), a)', 'rest(1, 2, $k: 3)', 'meta.get-function(rest)'],
  ...['meta.get-function(nth)', 'meta.get-function(floor, $module: math)', 'meta.get-function(x, $css: true)'],
  ...['meta.get-mixin(box)', 'meta.get-mixin(apply, $module: meta)'],
];
const BUILT_INS = '@use "sass:list"; @use "sass:map"; @use "sass:math"; @use "sass:meta";\n';
const TOOLS = `${BUILT_INS}$v: 0 !default;
$w: 0 !default;
@function rest($args...) { $_: meta.keywords($args); @return $args; }
@mixin box($x: $v) { box: $x; @content; }
`;

/** What printing depends on: comments, plain imports, groups, source maps, and every kind of node and value. */
function printing(random) {
  const { pick, chance, below } = random;
  const statement = () =>
    pick([
      () => `$v: ${pick(VALUES)};`,
      () => `$w: ${pick(OPAQUE_VALUES)};`,
      () => `.a${below(3)} { v: $v; w: meta.inspect($w) ($w == meta.get-function(rest)); }`,
      () => `.b { v: ${pick(VALUES)}; /* in */ .c, &-d:not(.a0) { @include box; } u: v; }`,
      () => `%p${below(2)} { @include box(${pick(VALUES)}) { n: { o: p; } } }`,
      () => `.e { @extend ${pick(['%p0', '%p1', '.a0', '.a1', '.c'])} !optional; }`,
      () => pick(['/* one */', '/*! two\n   lines é */', '/*# sourceMappingURL=a.map */', '/* #{1 + 1} */']),
      () => `@import ${pick(['url(a.css)', '"b.css" print'])};`,
      () => `@media screen and (min-width: 1px), not print { .m { @media (a: b) { v: $v; } } }`,
      () => `@supports (a: b) { .s { --x: {\n  y: z\n}; } }`,
      () => `@keyframes k { from, 50% { v: $v; } }`,
      () => pick(['@layer a, b;', '@font-face { a: b; }', '@unknown {}', '.empty {}']),
      () => pick(['@warn "w";', '@debug $v;', '.g { v: nth(a b, 1); }']),
    ])();
  const some = (most) =>
    Array.from({ length: below(most + 1) }, () => statement() + pick(['\n', '\n', ' ', '\r\n'])).join('');
  const imports = (names) =>
    chance(0.3)
      ? `@import ${names.map((name) => `"${name}"`).join(', ')};\n`
      : names.map((name) => `@import "${name}";${pick(['\n', ' '])}${some(1)}`).join('');
  const make = {
    '/_tools.scss': () => TOOLS,
    '/_old.sass': () => `=old($x)\n  old: $x\n.o\n  +old(${below(9)})\n`,
    '/_plain.css': () => `/* plain */ .p { .q { a: ${below(9)} } }`,
    '/_p0.scss': () => BUILT_INS + some(4),
    '/_p1.scss': () => some(4),
    '/_p2.scss': () => `${some(3)}.n { @include old($v); }`,
    '/_all.scss': () => imports(['p1', 'plain', 'p2']),
    '/_last.scss': () => some(3),
    '/app.scss': () => `${BUILT_INS}@import "tools", "old";\n${imports(['p0', 'all', 'last'])}`,
  };
  const history = edited(random, make, ['/app.scss', '/twin.scss'], ['/_p1.scss', '/_p2.scss', '/_last.scss']);
  history.files['/twin.scss'] = `${BUILT_INS}@import "tools", "old", "p0";\n.twin { @include box; }`;
  return history;
}

/** An edit makes a file anew or adds to its end. The `favourites` are edited more often. */
function edited(random, make, entries, favourites) {
  const files = Object.fromEntries(Object.entries(make).map(([path, text]) => [path, text()]));
  const edit = () => {
    const path = random.pick([...Object.keys(make), ...favourites]);
    const text = make[path]();
    const mayAdd = path.endsWith('.scss') && (text === files[path] || random.chance(0.3));
    files[path] = mayAdd ? `${files[path]}\n.added { a: ${random.below(1000)}; }` : text;
  };
  return { files, entries, edit };
}

export const FAMILIES = { hazards, extension, printing };

export function editHistory(family, seed) {
  return FAMILIES[family](randomSource(seed));
}
