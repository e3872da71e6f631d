// The guards that keep a resumed compile equal to a first build. scripts/guards/list.js describes the format.
const RESUME = 'test/engine/checkpoint/resume.test.js';
const EXTENDS = 'the rest may use, redefine and extend what an import defined';
const FOLLOWS = 'a restored rule follows whatever is now printed before it';
const GLOB = 'a new match of a glob is loaded';

const group = (name, guards) => ({ source: `src/engine/checkpoint/${name}.ts`, test: RESUME, guards });

export default [
  group('plan', {
    'a changed file that ran inside a rule ends the search': { cut: 'record.hash === known.hash', put: 'true' },
    'a file that has grown since its last statement is not skipped': { cut: 'if (ended.isChanged)', put: 'if (false)' },
    'an edit of the entry ends the search at that statement': { cut: 'return present === digest', put: 'return true' },
    'a later @use changes how an imported file began': { cut: 'topLevel.shape !== shape', put: 'false' },
    'the matches of a glob are compared as statements': { cut: '|| hasGlobs', title: GLOB },
  }),
  group('files', {
    'the same text in another syntax is another file': { cut: '${syntax} ' },
    'the same text at another language level is another file': { cut: '${file.level.key}' },
    'the same text is no longer on a quiet path': { cut: "${isQuiet ? ' quiet' : ''}" },
    'a file that is saved after its hash was taken*': { cut: 'this.store.hashOfFile(path) !== hash', put: 'false' },
  }),
  group('loads', {
    'the same text is no longer a dependency': {
      cut: 'files.addResolved(resolved) !== target',
      put: '!files.addResolved(resolved)',
    },
    'a glob must have the same matches': {
      cut: 'JSON.stringify(loader.expandGlob(url, from)) !== JSON.stringify(fields.data())',
      put: '!fields.data()',
      title: GLOB,
    },
    'a load by an absolute path is not stored': { cut: 'ABSOLUTE_PATH.test(load.url) ||' },
  }),
  group('top-level', {
    'a content block is part of its statement': { cut: 'if (loadedBy(last) !== undefined) return', put: 'return' },
  }),
  group('keys', {
    'other warning options are a miss': { cut: 'quiet: options.quiet,' },
    'a prelude is restored, and another is a miss': { cut: 'preludes: options.preludes,' },
    'another precision is a miss': { cut: "historyKey('', print)", put: '0' },
  }),
  group('driver', { 'no checkpoint follows a random number': { cut: '!vm.usedRandom', put: 'true' } }),
  group('write', {
    'a glob that an edit added to an index file is followed from then on': { cut: 'opening: again.opening,' },
    'the warnings of an edited index file replace the stored ones': {
      cut: 'driver.reopenings.get(position)',
      put: 'undefined',
    },
  }),
  group('checkpointer', {
    'a host function is called in every compile': { cut: 'options.functions?.length', put: 'false' },
    'an error after the checkpoint is that of a first build*': { cut: 'outcome?.result.ok !== true', put: '!outcome' },
    'a compile that falls back shows each warning once': { cut: ', onDiagnostic: undefined' },
  }),
  group('extension', {
    'extension runs if a new rule takes part': { cut: 'takesPart(site, targets())', put: 'false', title: EXTENDS },
    'a selector that is no longer extended is printed again': { cut: ', ...before.keys()', title: EXTENDS },
  }),
  group('print', {
    'a chunk with a changed selector is printed again': { cut: '!extension.isUnchanged(node) ||', title: EXTENDS },
    'a piece is copied only if the map is in the same state': {
      cut: '!this.continues(start, stored.start)',
      put: 'false',
      title: FOLLOWS,
    },
  }),
];
