// The guards that keep work done at one language level from serving another, and those of modules as values.
// scripts/guards/list.js describes the format.
const FILE_LEVELS = 'test/engine/load/file-levels.test.js';
const MODULES = 'test/engine/builtins/meta/modules.test.js';
const RECORDINGS = 'parsed files and recordings serve only their own level';
const CHECKPOINTS = 'checkpoints serve only their own level, and keep that of a function';

export default [
  {
    source: 'src/engine/load/sheet-cache.ts',
    test: FILE_LEVELS,
    guards: {
      'a parsed file serves one level': { cut: 'level === DEFAULT_LEVEL ?', put: 'true ?', title: RECORDINGS },
    },
  },
  {
    source: 'src/engine/load/file-levels.ts',
    test: FILE_LEVELS,
    guards: {
      'a package has the level of the place where it really lies': {
        cut: 'this.host.realPath(urlToPath(url))',
        put: 'urlToPath(url)',
      },
    },
  },
  {
    source: 'src/engine/checkpoint/files.ts',
    test: FILE_LEVELS,
    guards: {
      "a checkpoint's files have the same level": { cut: '${file.level.key}', title: CHECKPOINTS },
    },
  },
  {
    source: 'src/engine/checkpoint/values.ts',
    test: FILE_LEVELS,
    guards: {
      'a stored function keeps its level': {
        cut: 'value.level?.fileLanguage ?? null',
        put: 'null',
        title: CHECKPOINTS,
      },
    },
  },
  {
    source: 'src/engine/values/identical.ts',
    test: MODULES,
    guards: { 'a function tells modules apart': { cut: '&& a.reference === b.reference' } },
  },
  {
    source: 'src/engine/values/identical.ts',
    test: FILE_LEVELS,
    guards: { 'a remembered call tells the levels of a built-in function apart': { cut: '&& a.level === b.level' } },
  },
  {
    source: 'src/engine/builtins/meta/modules.ts',
    test: MODULES,
    guards: {
      'a function that loads a module loads it in every entry': { cut: 'vm.journal.markContextRead();' },
      'a module that is first loaded in @supports is the same as anywhere': {
        cut: 'vm.inSupportsDeclaration = false;',
      },
    },
  },
  {
    source: 'src/builder/plan/signature.ts',
    test: 'test/cli/languages.test.js',
    bundled: true,
    guards: {
      'a result depends on the levels of the other projects': {
        cut: 'evaluation.projectLanguages =',
        put: 'void',
        title: "a file has its project's level, wherever the build starts",
      },
    },
  },
];
