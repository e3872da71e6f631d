// A module that is evaluated again keeps its identity only if nothing can tell the two apart.
import test from 'ava';
import { ModuleInterner } from '#src/engine/evaluate/reuse/module-interner.js';
import { matchesFirstBuild } from '../../../helpers/history.js';

const [A, B, RULE] = [{}, {}, {}];
const members = (entries = { a: A, b: B }) => new Map(Object.entries(entries));
const exportsWith = (fields) => ({ variables: members(), functions: members(), mixins: members(), ...fields });
const moduleWith = (fields) => ({
  exports: exportsWith(),
  hasCss: true,
  css: [A],
  sites: [],
  upstream: [A],
  comments: new Map([[A, [A]]]),
  forwards: [{ module: A, rule: RULE }],
  defaults: ['a'],
  ...fields,
});

function isKept(fields) {
  const interner = new ModuleInterner();
  return interner.intern(moduleWith()) === interner.intern(moduleWith(fields));
}

test('a module that is made alike is the same object', (t) => t.true(isKept({})));

test('a module that differs in any field is another', (t) => {
  const changes = [
    { hasCss: false },
    { css: [B] },
    { sites: [A] },
    { upstream: [B] },
    { comments: new Map([[A, [B]]]) },
    { forwards: [{ module: B, rule: RULE }] },
    { forwards: [{ module: A, rule: {} }] },
    { defaults: undefined },
  ];
  t.deepEqual(changes.filter(isKept), []);
});

test('exports that differ in a member, a name or their order are others', (t) => {
  const tables = [
    { a: A, b: A },
    { a: A, c: B },
    { b: B, a: A },
    { a: A, b: B, c: B },
  ].map(members);
  const changes = ['variables', 'functions', 'mixins', 'shadowed'].flatMap((kind) =>
    tables.map((table) => ({ exports: exportsWith({ [kind]: table }) })),
  );
  t.deepEqual(changes.filter(isKept), []);
});

test('equal exports are kept apart if they come from other forwarded modules', (t) => {
  const interner = new ModuleInterner();
  const { exports } = interner.intern(moduleWith());
  t.not(interner.intern(moduleWith({ forwards: [{ module: B, rule: RULE }] })).exports, exports);
});

test(
  'code that reads a changed variable of a module runs again',
  matchesFirstBuild,
  { main: '@use "lib";', lib: '@use "v" as *; a { b: $x; } c { d: $y; }', v: '$x: 1;\n$y: 1;\n' },
  { v: '$x: 1;\n$y: 2;\n', options: { reuse: 'all' } },
  { v: '$x: 1;\n$y: 3;\n', options: { reuse: 'all' } },
  { v: '$x: 2;\n$y: 3;\n', options: { reuse: 'all' } },
);
