// The guards of freshness: the inputs of plugins and PostCSS.
// scripts/guards/list.js describes the format.
const USER_CODE = 'test/plugins/user-code.test.js';
const INPUTS = 'test/plugins/postcss/inputs.test.js';

export default [
  {
    source: 'src/builder/compile/extensions.ts',
    test: USER_CODE,
    guards: {
      "a plugin's text is an input": { cut: 'code.dependOnModule(plugin, recorder);', put: ';' },
    },
  },
  {
    source: 'src/plugins/plugins.ts',
    test: USER_CODE,
    guards: {
      'a file that a plugin depends on is an input': {
        cut: 'code.dependOnData(toHostPath(path.resolve(target)), recorder);',
      },
      'the folder from which a plugin takes a relative path is an input': {
        cut: "recorder.dependOnSetting('processFolder');",
        put: ';',
      },
    },
  },
  {
    source: 'src/plugins/postcss/browserslist.ts',
    test: USER_CODE,
    guards: {
      'the variables of browserslist are inputs': { cut: 'recorder.dependOnSetting(`env:${name}`);', put: ';' },
      'the folder from which browserslist searches is an input': { cut: "recorder.dependOnSetting('processFolder');" },
      'the browserslist of the working folder is an input': { cut: ', toHostPath(process.cwd())]', put: ']' },
      'a browserslist that a variable names is an input': {
        cut: 'code.dependOnData(toHostPath(resolve(file)), recorder);',
        put: ';',
      },
    },
  },
  {
    source: 'src/plugins/postcss/reported-inputs.ts',
    test: USER_CODE,
    guards: {
      'a file that PostCSS reports is an input': { cut: 'recorder.dependOnFile(path);' },
      'an input that may have changed during a run is noticed': {
        cut: 'return isAsRead;',
        put: 'return true;',
        title: 'a run of PostCSS whose inputs keep changing under it is not cached',
      },
    },
  },
  {
    source: 'src/plugins/postcss/run.ts',
    test: USER_CODE,
    guards: {
      "what PostCSS's config imports is an input": {
        cut: 'context.code.dependOnModule(module, context.recorder);',
        put: ';',
      },
      'the browserslist beside the entry is an input': { cut: 'dependOnBrowserslist(entry, context);' },
      'a run of PostCSS whose inputs keep changing under it is not cached': { cut: 'recorder.volatile = true;' },
    },
  },
  {
    source: 'src/plugins/postcss/scanned-folder.ts',
    test: USER_CODE,
    guards: {
      'a file in a folder that PostCSS scans is an input': { cut: 'recorder.dependOnFile(file);', put: ';' },
      'a new file below a folder that PostCSS scans is an input': {
        cut: 'list(childPath(folder, name.slice(0, -1)), level + 1);',
        put: ';',
      },
    },
  },
  {
    source: 'src/plugins/user-code.ts',
    test: USER_CODE,
    guards: {
      'the text of a module is a fact': {
        cut: 'facts.add(this.pin(Ask.Read, path, bytes));',
        title: "a plugin's text is an input",
      },
      'what a plugin imports, at any depth, is an input': { cut: 'if (imported !== undefined) modules.add(imported);' },
      'the nearest package.json is an input': { cut: 'mean. this.nearestManifest(path, facts);', put: '\n' },
      'a file that would shadow an import is an input': { cut: 'this.addFile(path + each, facts));', put: 'false);' },
      'a package that would shadow another is an input': {
        cut: 'this.addFile(childPath(installed, file), facts)',
        put: 'this.addFile(childPath(installed, file), new Set())',
      },
      'where the link of a package leads is an input': { cut: 'facts.add(this.pin(Ask.RealPath, installed));' },
      'where the link of an import leads is an input': {
        cut: 'facts.add(this.pin(Ask.RealPath, path + ending));',
        put: ';',
      },
      'where the link of a plugin leads is an input': {
        cut: 'new Set([this.pin(Ask.RealPath, root)])',
        put: 'new Set()',
      },
      'a variable that a plugin reads is an input': {
        cut: "facts.add(observer.present(observer.table.question(Ask.Setting, '', `env:${name}`)));",
      },
      'a folder that a plugin depends on is an input': { cut: 'isFolder ? Ask.List : Ask.Read', put: 'Ask.Read' },
      'a plugin that depends on a device is not cached': {
        cut: "if (this.observer.disk.file(path).stat?.kind === 'other') recorder.volatile = true;",
      },
      'a plugin that is edited while it loads is not cached': { cut: 'loaded && disk.hash ?', put: 'false ?' },
      'a PostCSS that would shadow the one in use is an input': {
        cut: 'this.addResolution(parent, specifier, found, inputs); dependOn(inputs, recorder);',
      },
      "the map of Plug'n'Play is an input": {
        cut: 'for (const map of maps ?? []) this.addFile(map, facts);',
        test: INPUTS,
        title: "under Yarn's Plug'n'Play*",
        bundled: true,
      },
      'a plugin that is found by rules which we cannot see is not cached': {
        cut: 'if (!isSelf) inputs.isComplete = false;',
        test: INPUTS,
        bundled: true,
      },
      'where imports cannot be heard of, as under Bun, nothing is cached': {
        cut: 'isComplete: this.loads.hearsAll',
        put: 'isComplete: true',
        test: INPUTS,
        bundled: true,
      },
      'a worker whose plugin has changed gives way to another': {
        cut: 'if (this.observer.present(question) !== fact) return true;',
        put: ';',
      },
    },
  },
];
