import test from 'ava';
import { Compiler } from '#src/engine/index.js';
import { compileFresh, compileWith } from '../../helpers/checkpoints.js';

const rooted = (files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [`/${name}`, text]));

function outcomeOf({ kind, after }) {
  return kind === 'resumed' ? `after ${after.replace(/^.*\//, '')}` : kind;
}

/**
 * Compiles `app.scss`, and again after each edit. An edit is the files that change, `null` for one that goes, and where
 * the compile must resume or why it must not. Each result must be that of a first build.
 */
const follows = test.macro((t, first, edits, options = {}) => {
  const files = rooted(first);
  const records = new Map();
  t.true(compileWith(records, files, '/app.scss', options).seen.ok);
  for (const [changes, expected, newOptions] of edits) {
    for (const [path, text] of Object.entries(rooted(changes))) {
      if (text === null) delete files[path];
      else files[path] = text;
    }
    const all = { ...options, ...newOptions };
    const { seen, resumption } = compileWith(records, files, '/app.scss', all);
    t.deepEqual(seen, compileFresh(files, '/app.scss', all));
    t.is(outcomeOf(resumption), expected);
  }
});

const IMPORTS = '@import "kit";\n@import "mine";';
const USES = '@use "kit";\n@use "mine";';
const KIT = `$gap: 1px !default;
@function twice($x) { @return $x * 2; }
@mixin pad { padding: twice($gap); }
%base { top: 0; }
.btn { color: red; &:hover { color: blue; } }
.link { @extend .btn; }`;
const withKit = (entry, kit = KIT) => ({ 'app.scss': entry, '_kit.scss': kit, '_mine.scss': '' });
const mine = (...texts) => texts.map((text) => [{ '_mine.scss': text }, 'after _kit.scss']);

test(
  'the rest may use, redefine and extend what an import defined',
  follows,
  withKit(IMPORTS),
  mine(
    'a { @include pad; b: $gap; }',
    'b { @extend .btn; }',
    'c { @extend %base; }',
    '$gap: 2px; @function twice($x) { @return $x; } d { @include pad; }',
    'e .btn { f: "é"; }',
    '',
  ),
);

test(
  'the rest may use, assign to and load again a module',
  follows,
  withKit(USES),
  mine(
    '@use "kit"; a { @include kit.pad; b: kit.$gap; }',
    '@forward "kit" as k-*; @use "kit" as *; $gap: 3px; b { @include pad; @extend .btn; }',
    '@use "sass:meta"; c { @include meta.load-css("kit"); }',
  ),
);

test(
  'a compile resumes after the last partial before the edit',
  follows,
  { 'app.scss': '@import "a", "b";\n@import "c";', '_a.scss': 'a{b:c}', '_b.scss': 'b{c:d}', '_c.scss': 'c{d:e}' },
  [
    [{ '_b.scss': 'x{y:z}' }, 'after _a.scss'],
    [{ '_c.scss': 'y{y:z}' }, 'after _b.scss'],
    [{ '_a.scss': '' }, 'changed-early'],
  ],
);

for (const rule of ['import', 'use', 'forward']) {
  test(
    `a compile resumes inside an index file that @${rule} loads`,
    follows,
    { ...withKit(`@${rule} "all";`), '_all.scss': `/* head */\n@${rule} "kit";\n@${rule} "mine";` },
    mine('a { b: c; }', 'b { c: d; }'),
  );
}

test(
  'a configuration reaches past the checkpoint, without what was taken',
  follows,
  {
    ...withKit('@use "all" with ($gap: 5px, $own: 6px);'),
    '_all.scss': '@forward "kit"; @forward "mine";',
    '_mine.scss': '$own: 0 !default;',
  },
  mine('@use "kit"; $own: 1 !default; a { b: $own kit.$gap; }'),
);

test(
  'a file that appears earlier in the search is loaded',
  follows,
  { 'app.scss': IMPORTS, 'lib/_kit.scss': KIT, '_mine.scss': '' },
  [[{ '_kit.scss': 'other { a: b; }' }, 'changed-early']],
  { loadPaths: ['/lib'] },
);

test(
  'the same text is no longer a dependency',
  follows,
  { 'app.scss': IMPORTS, 'lib/_kit.scss': 'a { b: nth(c, 1); }', '_mine.scss': '' },
  [[{ '_kit.scss': 'a { b: nth(c, 1); }' }, 'changed-early']],
  { loadPaths: ['/lib'], quietDeps: true },
);

test(
  'the same text in another syntax is another file',
  follows,
  { 'app.scss': IMPORTS, '_kit.scss': 'a { b { c: d } }', '_mine.scss': '' },
  [[{ '_kit.scss': null, '_kit.css': 'a { b { c: d } }' }, 'changed-early']],
);

test(
  'the same text at another language level is another file',
  follows,
  { 'app.scss': IMPORTS, 'node_modules/_kit.scss': 'a { b: (4 / 2) }', '_mine.scss': '' },
  [[{}, 'changed-early', { dependencyLanguage: '2' }]],
  { loadPaths: ['/node_modules'], language: '1.109' },
);

test(
  'a changed file that ran inside a rule ends the search',
  follows,
  { 'app.scss': '@import "kit";\na { @import "mine"; }\nb { c: d; }', '_kit.scss': KIT, '_mine.scss': 'x { y: z; }' },
  mine('y { z: a; }'),
);

test(
  'a file that has grown since its last statement is not skipped',
  follows,
  { ...withKit(`${IMPORTS}\nlast { a: b; }`), '_mine.scss': 'a { b: c; }' },
  mine('a { b: c; }\nd { e: f; }'),
);

test(
  'an edit of the entry ends the search at that statement',
  follows,
  withKit('@import "kit";\n@if 1 { a { b: c } }'),
  [
    [{ 'app.scss': '@import "kit";\n@if 0 == 1 { a { b: c } }' }, 'after _kit.scss'],
    [{ 'app.scss': '@import "kit";\n@if 0 == 1 { a { b: c } } @else { d { e: f } }' }, 'after _kit.scss'],
    [{ 'app.scss': '\n@import "kit";' }, 'changed-early'],
  ],
);

test(
  'a content block is part of its statement',
  follows,
  { 'app.scss': '@mixin m { a { @content; } }\n@include m { b: c; }' },
  [[{ 'app.scss': '@mixin m { a { @content; } }\n@include m { b: d; }' }, 'after app.scss']],
);

test(
  'a later @use changes how an imported file began',
  follows,
  {
    'app.scss': '@import "kit";\n@import "all";',
    '_kit.scss': 'a { b: c; }',
    '_all.scss': '/* moved */\n',
    '_m.scss': 'm { n: o; }',
  },
  [
    [{ '_all.scss': '/* moved */\n@use "m";' }, 'after _kit.scss'],
    [{ '_all.scss': '/* moved */\n@use "m";\n@forward "m";' }, 'after _kit.scss'],
  ],
);

test(
  'the warnings of an edited index file replace the stored ones',
  follows,
  { ...withKit('@import "all";\n@import "end";'), '_all.scss': '@import "kit";\n', '_end.scss': '' },
  [
    [{ '_all.scss': '@import "kit";\n@import "mine";' }, 'after _kit.scss'],
    [{ '_end.scss': 'a { b: c; }' }, 'after _all.scss'],
  ],
);

test(
  'a restored warning is not repeated by a restored mixin',
  follows,
  withKit(IMPORTS, '@mixin m { a { b: nth(c, 1); } } @include m; @warn "once";'),
  mine('@include m;'),
);

test(
  'a glob that an edit added to an index file is followed from then on',
  follows,
  {
    'app.scss': '@import "all";',
    '_all.scss': '@import "first";\nlast { a: b; }',
    '_first.scss': 'first { a: b; }',
    'p/_a.scss': 'a{b:c}',
  },
  [
    [{ '_all.scss': '@import "first";\n@import "p/*";\nlast { a: b; }' }, 'after _first.scss'],
    [{ 'p/_b.scss': 'b{c:d}' }, 'after _a.scss'],
  ],
  { globImports: true },
);

test(
  'a new match of a glob is loaded',
  follows,
  {
    'app.scss': '@import "all";\nz { @import "in/*"; }\nlast { a: b; }',
    '_all.scss': '@import "p/*";',
    'p/_a.scss': 'a{b:c}',
    'p/_c.scss': 'c{d:e}',
    'in/_x.scss': 'x { y: z; }',
  },
  [
    [{ 'p/_b.scss': 'b{c:d}' }, 'after _a.scss'],
    [{ 'p/_d.scss': 'd{e:f}' }, 'after _c.scss'],
    [{ 'in/_y.scss': 'y { z: a; }' }, 'after _all.scss'],
  ],
  { globImports: true },
);

test(
  'a prelude is restored, and another is a miss',
  follows,
  { 'app.scss': 'a { b: kit.$gap; }', '_kit.scss': KIT },
  [
    [{ 'app.scss': 'b { @include kit.pad; }' }, 'after app.scss'],
    [{}, 'nothing-stored', { preludes: ['@use "kit" with ($gap: 2px);'] }],
  ],
  { preludes: ['@use "kit";'] },
);

test(
  'the same text is no longer on a quiet path',
  follows,
  { 'app.scss': IMPORTS, 'old/_kit.scss': 'a { b: nth(c, 1); }', '_mine.scss': '' },
  [[{ 'new/_kit.scss': 'a { b: nth(c, 1); }' }, 'changed-early']],
  { loadPaths: ['/new', '/old'], quietPaths: { key: 'old', matches: (path) => path.startsWith('/old/') } },
);

test(
  'other warning options are a miss',
  follows,
  withKit(IMPORTS, '@warn "kit";'),
  [[{}, 'nothing-stored', { quiet: false }]],
  { quiet: true },
);

test(
  'another precision is a miss',
  follows,
  withKit(IMPORTS, 'a { b: 0.123456; }'),
  [[{}, 'nothing-stored', { outputs: [{ precision: 2 }] }]],
  { outputs: [{}] },
);

test(
  'styles whose text cannot be joined are printed from the stored nodes',
  follows,
  withKit(IMPORTS),
  mine('a { @extend .btn; b: c; }'),
  { outputs: [{ style: 'nested', sourceMap: true }, { sourceComments: String }] },
);

test(
  'a restored rule follows whatever is now printed before it',
  follows,
  {
    ...withKit(IMPORTS, '@import "a", "b", "c";'),
    '_a.scss': '%a { a: b; }',
    '_b.scss': 'b { c: d; }',
    '_c.scss': '.c { d: e; }\n%d { e: f; }\ne { f: g; }',
  },
  mine('x { @extend %a; }', '@import "top.css";', 'y { @extend %d; }', ''),
);

test('an error after the checkpoint is that of a first build, and the archive stays', follows, withKit(USES), [
  [{ '_mine.scss': '@use "kit" with ($gap: 1px);' }, 'fell-back'],
  [{ '_mine.scss': '@use "kit"; a { b: kit.twice(c d); }' }, 'fell-back'],
  [{ '_mine.scss': 'a { @extend .none; }' }, 'fell-back'],
  ...mine('a { b: c; }'),
]);

test(
  'no checkpoint follows a local function that is held as a value',
  follows,
  {
    ...withKit('@import "kit";\n@import "held";\n@import "mine";'),
    '_held.scss': 'a { $k: 1; @function k() { @return $k; } $f: get-function(k) !global; }',
  },
  mine('b { c: call($f); }'),
);

test('no checkpoint follows a random number', (t) => {
  const files = rooted({
    ...withKit('@import "kit";\n@import "id";\n@import "mine";'),
    '_id.scss': 'a { b: unique-id(); }',
  });
  const records = new Map();
  const [first, second] = [0, 1].map(() => compileWith(records, files, '/app.scss'));
  t.is(outcomeOf(second.resumption), 'after _kit.scss');
  t.not(second.seen.outputs[0].css, first.seen.outputs[0].css);
});

test('a host function is called in every compile', (t) => {
  let calls = 0;
  const functions = [{ signature: 'count($x)', run: ([x]) => (calls++, x) }];
  const records = new Map();
  const files = rooted(withKit(IMPORTS, 'a { b: count(c); }'));
  const results = [0, 1].map(() => compileWith(records, files, '/app.scss', { functions }));
  t.is(calls, 2);
  t.is(results[1].resumption.kind, 'host-functions');
});

test('an importer is asked again, and its new text counts', (t) => {
  let contents = 'a { b: c; }';
  const importers = [
    {
      kind: 'custom',
      nonCanonicalSchemes: [],
      canonicalize: () => 'db:kit',
      load: () => ({ contents, syntax: 'scss' }),
    },
  ];
  const [records, files] = [new Map(), rooted({ 'app.scss': IMPORTS, '_mine.scss': '' })];
  const compile = () => compileWith(records, files, '/app.scss', { importers });
  compile();
  t.is(compile().resumption.kind, 'resumed');
  contents = 'd { e: f; }';
  t.deepEqual(compile().seen, compileFresh(files, '/app.scss', { importers }));
});

test('entries that start alike share an archive', (t) => {
  const files = rooted({
    '_kit.scss': KIT,
    'x/a.scss': '@use "kit";\na { b: c; }',
    'x/b.scss': '@use "kit";\nb { @include kit.pad; }',
  });
  const [records, options] = [new Map(), { loadPaths: ['/'] }];
  compileWith(records, files, '/x/a.scss', options);
  const { seen, resumption } = compileWith(records, files, '/x/b.scss', options);
  t.is(outcomeOf(resumption), 'after _kit.scss');
  t.deepEqual(seen, compileFresh(files, '/x/b.scss', options));
});

test('an archive holds no path, and serves a project that has moved', (t) => {
  const at = (folder) =>
    Object.fromEntries(
      Object.entries(withKit(IMPORTS, `${KIT} @warn "w";`)).map(([name, text]) => [`/${folder}/${name}`, text]),
    );
  const records = new Map();
  compileWith(records, at('somewhere'), '/somewhere/app.scss');
  t.false([...records.values()].some((bytes) => Buffer.from(bytes).includes('somewhere')));
  const { seen, resumption } = compileWith(records, at('other'), '/other/app.scss');
  t.is(resumption.kind, 'resumed');
  t.deepEqual(seen, compileFresh(at('other'), '/other/app.scss'));
});

test('a load by an absolute path is not stored', (t) => {
  const records = new Map();
  compileWith(
    records,
    rooted({ 'app.scss': 'a { b: c; }\n@import "/somewhere/kit";', 'somewhere/_kit.scss': KIT }),
    '/app.scss',
  );
  t.true(records.size > 0);
  t.false([...records.values()].some((bytes) => Buffer.from(bytes).includes('somewhere')));
});

test('a file that is saved after its hash was taken is not mixed with stored work', (t) => {
  const files = rooted(withKit(IMPORTS));
  const records = new Map();
  compileWith(records, files, '/app.scss');
  files['/_mine.scss'] = 'a { @include pad; }';
  const saved = KIT.replace('* 2', '* 3').replace('red', 'tan');
  let reads = 0;
  Object.defineProperty(files, '/_kit.scss', { get: () => (reads++ === 0 ? KIT : saved) });
  const { seen } = compileWith(records, files, '/app.scss');
  t.deepEqual(seen.outputs, compileFresh(files, '/app.scss').outputs);
});

test('a compile that falls back shows each warning once', (t) => {
  const files = rooted(withKit(USES, '@warn "kit";'));
  const records = new Map();
  compileWith(records, files, '/app.scss');
  for (const text of ['a { b: c; }', '@error "stop";']) {
    const shown = [];
    files['/_mine.scss'] = text;
    compileWith(records, files, '/app.scss', { onDiagnostic: ({ message }) => shown.push(message) });
    t.deepEqual(shown, ['kit']);
  }
});

const heavy = (name, count = 1500) => `@for $i from 1 through ${count} { .${name}-#{$i} { a: $i; } }`;

/** Compiles without `eager`, and gives where it resumed and whether it stored an archive. */
function lazily(records, files, options) {
  const largestRecord = () =>
    [...records.values()].reduce(
      (largest, bytes) => (bytes.length > (largest?.length ?? 0) ? bytes : largest),
      undefined,
    );
  const before = largestRecord();
  const { resumption } = compileWith(records, files, '/app.scss', { eager: false, outputs: [{}], ...options });
  return `${resumption ? outcomeOf(resumption) : 'from memory'}${largestRecord() === before || largestRecord().length < 1000 ? '' : ', stored'}`;
}

test('little work is not stored', (t) => {
  const records = new Map();
  t.is(lazily(records, rooted(withKit(IMPORTS))), 'nothing-stored');
  t.is(records.size, 0);
});

test('the archive is not written again for each edit of the last partial', (t) => {
  const [records, files] = [new Map(), rooted(withKit(IMPORTS, heavy('kit')))];
  const outcomes = [1, 2, 3].map((n) => lazily(records, { ...files, '/_mine.scss': heavy(`mine${n}`) }));
  t.deepEqual(outcomes, ['nothing-stored, stored', 'after _kit.scss', 'after _kit.scss']);
});

test('work after a file that keeps changing is stored once that file rests', (t) => {
  const [records, files] = [new Map(), rooted(withKit(`@import "theme";\n${IMPORTS}`, heavy('kit')))];
  const build = (theme, own) =>
    lazily(records, { ...files, '/_theme.scss': `$a: ${theme};`, '/_mine.scss': `a { b: ${own}; }` });
  t.deepEqual(
    [build(1, 1), build(2, 1), build(3, 1), build(4, 1), build(4, 2), build(4, 3)],
    [
      'nothing-stored, stored',
      'changed-early, stored',
      'changed-early',
      'changed-early',
      'changed-early, stored',
      'after _kit.scss',
    ],
  );
});

test('a long-lived compiler resumes at first, and in the end keeps the work in memory', (t) => {
  const [records, files] = [new Map(), rooted(withKit(IMPORTS, heavy('kit')))];
  lazily(records, files);
  const options = { compiler: new Compiler(), reuse: 'all' };
  const outcomes = Array.from({ length: 30 }, (_, n) =>
    lazily(records, { ...files, '/_mine.scss': `a { b: ${n}; }` }, options),
  );
  t.deepEqual([...new Set(outcomes)], ['after _kit.scss', 'in-memory', 'from memory']);
});

test(
  'a stored function equals only those of the same import',
  follows,
  {
    ...withKit('@import "lib", "lib";\n@import "kit";\n@import "mine";', '$old: get-function(f); a { b: c; }'),
    '_lib.scss': '@function f() { @return 1; }',
  },
  mine(
    'a { b: $old == get-function(f); }',
    '@import "lib"; a { b: $old == get-function(f); }',
    '$x: 0; @import "lib", "lib"; $new: get-function(f); @import "lib"; a { b: $new == get-function(f); }',
  ),
);
