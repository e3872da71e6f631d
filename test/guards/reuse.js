// The guards of reuse inside the evaluator. scripts/guards/list.js describes the format.
const CALL_MEMO = 'test/engine/evaluate/reuse/call-memo.test.js';
const JOURNAL = 'test/engine/evaluate/reuse/journal.test.js';
const MACHINE_KEY = 'test/engine/evaluate/reuse/machine-key.test.js';
const GRAINS = 'test/engine/evaluate/reuse/grains.test.js';
const INCLUSION_MEMO = 'test/engine/evaluate/reuse/inclusion-memo.test.js';
const DECLARATION_MEMO = 'test/engine/evaluate/reuse/declaration-memo.test.js';
const TURN_MEMO = 'test/engine/evaluate/reuse/turn-memo.test.js';
const STATEMENT_MEMO = 'test/engine/evaluate/reuse/statement-memo.test.js';
const MODULES = 'test/engine/evaluate/reuse/modules.test.js';
const INTERNER = 'test/engine/evaluate/reuse/module-interner.test.js';
const ANY_FIELD = 'a module that differs in any field is another';
const ANY_MEMBER = 'exports that differ in a member, a name or their order are others';

export default [
  {
    source: 'src/engine/evaluate/calls/declare.ts',
    test: STATEMENT_MEMO,
    guards: {
      'a function or a mixin equals only those of the same import': {
        cut: 'journal.write(taken, callable, undefined);',
        put: ';',
      },
    },
  },
  {
    source: 'src/engine/evaluate/reuse/module-interner.ts',
    test: INTERNER,
    guards: {
      'exports are kept only if they are the same': {
        cut: '&& sameExports(earlier, module.exports)',
        title: ANY_MEMBER,
      },
      'equal exports are kept apart if they come from other forwarded modules': {
        cut: 'sameItems(this.forwards, module.forwards, sameForward)',
        put: 'true',
      },
      'kept exports have the same names': { cut: 'name !== other[0] ||', title: ANY_MEMBER },
      'kept exports have the same members': { cut: '|| member !== other[1]', title: ANY_MEMBER },
      'kept exports have no fewer members': { cut: '|| a.size !== b.size', title: ANY_MEMBER },
      'a module is kept only if it is the same': { cut: '|| !sameModules(this.module, present)', title: ANY_FIELD },
      'a module with rules is never kept': { cut: 'if (present.sites.length > 0) return present;', title: ANY_FIELD },
    },
  },
  {
    source: 'src/engine/builtins/meta/reflection.ts',
    test: CALL_MEMO,
    guards: {
      'a local mixin that is applied as a value sees the present value of a local variable': {
        cut: "escaping(assertMixin(args[0], 'mixin').callable as Callable, site)",
        put: "assertMixin(args[0], 'mixin').callable",
      },
    },
  },
  {
    source: 'src/engine/builtins/meta/reflection.ts',
    test: CALL_MEMO,
    guards: {
      'a local callable that is held as a value is volatile': {
        cut: 'site.scope.vm.journal.markVolatile();',
        put: ';',
        title: 'a local function that is called as a value sees the present value of a local variable',
      },
      'a local function that is called as a value sees the present value of a local variable': {
        cut: 'callValue(escaping(callable as Callable, site),',
        put: 'callValue(callable,',
      },
      'each run makes its local functions anew': { cut: 'return escaping(found, site);', put: 'return found;' },
      'a call depends on the variables of a module that it listed': {
        cut: 'site.scope.vm.journal.read(cell)',
        put: "cell['value']",
      },
    },
  },
  {
    source: 'src/engine/compiler.ts',
    test: JOURNAL,
    guards: {
      'a map holds the present text of a file whose old version was replayed': {
        cut: "(url === entry.url ? entry : loader.loaded(url ?? ''))?.sheet.file.text ??",
      },
      'a map holds the present text of a prelude': {
        cut: 'options.preludes?.find((_, at) => preludeUrl(at) === url)',
        put: 'undefined',
      },
      'a host function that compiles gets a machine of its own': {
        cut: 'if (isShared) this.machines.delete(key);',
        test: MACHINE_KEY,
      },
    },
  },
  {
    source: 'src/engine/evaluate/calls/call-site.ts',
    test: CALL_MEMO,
    guards: {
      'a built-in can discard open recordings': {
        cut: 'this.scope.vm.journal.markVolatile();',
        title: 'a call that draws a random number is not replayed',
      },
      'a random number marks the result': {
        cut: 'this.scope.vm.usedRandom = true;',
        test: MACHINE_KEY,
        title: 'only a compile that drew a random number says so',
      },
    },
  },
  {
    source: 'src/engine/evaluate/calls/function-call.ts',
    test: CALL_MEMO,
    guards: {
      'a call is bound again when its name means another function': {
        cut: 'callee !== linked',
        put: 'linked === null',
        title: 'a call depends on the functions that it called',
      },
    },
  },
  {
    source: 'src/engine/evaluate/calls/host-callable.ts',
    test: GRAINS,
    guards: {
      'a host function is called in every compile': { cut: 'site.scope.vm.journal.markVolatile();' },
    },
  },
  {
    source: 'src/engine/evaluate/calls/include.ts',
    test: INCLUSION_MEMO,
    guards: {
      'an include is bound again when its name means another mixin': {
        cut: 'mixin !== linked',
        put: 'linked === null',
      },
    },
  },
  {
    source: 'src/engine/evaluate/calls/library.ts',
    test: MACHINE_KEY,
    guards: {
      'host functions are those of the present compile': {
        cut: 'site.scope.vm.options.functions![at]',
        put: 'hostFunctions[at]',
      },
    },
  },
  {
    source: 'src/engine/evaluate/calls/native.ts',
    test: STATEMENT_MEMO,
    guards: {
      'a deprecated built-in warns in each recording': {
        cut: 'this.warnedAt !== vm.journal.clock',
        put: 'this.warnedAt === 0',
      },
    },
  },
  {
    source: 'src/engine/evaluate/calls/routine.ts',
    test: CALL_MEMO,
    guards: {
      'a local function sees the present value of a local variable': {
        cut: 'stride === 1 && outer.isRoot',
        put: 'stride === 1',
      },
      'a function that may write a global is told apart by all its arguments': {
        cut: 'stride === 1 && outer.isRoot',
        put: 'outer.isRoot',
      },
      'a local mixin sees the present value of a local variable': {
        cut: 'isMixin && outer.isRoot &&',
        put: 'isMixin &&',
        test: INCLUSION_MEMO,
      },
    },
  },
  {
    source: 'src/engine/evaluate/calls/user.ts',
    test: INCLUSION_MEMO,
    guards: {
      'an inclusion inside a rule is not replayed': { cut: '(isOutsideRules(vm.out))', put: '(true)' },
      'an inclusion with a content block is not replayed': { cut: 'content !== undefined ||' },
    },
  },
  {
    source: 'src/engine/evaluate/css/at-root.ts',
    test: INCLUSION_MEMO,
    guards: {
      'CSS after an @at-root does not join a recorded block': { cut: 'out.hasLeftBlocks = true;' },
    },
  },
  {
    source: 'src/engine/evaluate/css/blocks.ts',
    test: STATEMENT_MEMO,
    guards: {
      'a new rule is marked as placed': {
        cut: 'placedIn: out.vm.compileCount',
        put: 'placedIn: 0',
        title: 'a file that is imported twice is extended twice',
      },
    },
  },
  {
    source: 'src/engine/evaluate/css/extend-origins.ts',
    test: STATEMENT_MEMO,
    guards: {
      'the calls that led to an @extend are logged': {
        cut: "vm.journal.log({ kind: 'extend', site, stack }, 0);",
        title: 'a replayed @extend that proves wrong has the present trace',
      },
    },
  },
  {
    source: 'src/engine/evaluate/css/output.ts',
    test: INCLUSION_MEMO,
    guards: {
      'the CSS of a nested import counts as having left the blocks around it': {
        cut: 'outer !== undefined && (outer.hasLeftBlocks || outer.parent !== outer.root)',
        put: 'false',
      },
    },
  },
  {
    source: 'src/engine/evaluate/css/selector-cache.ts',
    test: STATEMENT_MEMO,
    guards: {
      'a selector that warns is parsed each time': { cut: '&& this.noted === undefined' },
      'a selector that was parsed for a rule is parsed anew for @extend': {
        cut: 'allowParent && !plainCss',
        put: '!plainCss',
      },
    },
  },
  {
    source: 'src/engine/evaluate/expressions/expression.ts',
    test: CALL_MEMO,
    guards: {
      'a call that reads & is not replayed': { cut: 'vm.journal.markContextRead();' },
    },
  },
  {
    source: 'src/engine/evaluate/expressions/interpolation.ts',
    test: STATEMENT_MEMO,
    guards: {
      'a query with holes is parsed anew for other text': { cut: 'text === lastText', put: 'lastText !== undefined' },
    },
  },
  {
    source: 'src/engine/evaluate/machine.ts',
    test: STATEMENT_MEMO,
    guards: {
      'the journal is reset': {
        cut: 'this.journal.reset();',
        test: JOURNAL,
        title: 'a variable that is no longer defined is noticed',
      },
      'edges are forgotten': {
        cut: 'this.configuration = NO_CONFIGURATION; this.edges = [];',
        put: 'this.configuration = NO_CONFIGURATION;',
        title: 'a replay reports the files that it loaded',
      },
      'an entry that failed leaves no file marked as loading': { cut: 'this.loading.clear();' },
      'the call stack is emptied': {
        cut: 'this.depth = this.steps',
        put: 'this.steps',
        title: 'an entry that failed leaves no calls, configuration or @supports open',
      },
      'the configuration is emptied': {
        cut: 'this.configuration = NO_CONFIGURATION;',
        title: 'an entry that failed leaves no calls, configuration or @supports open',
      },
      'the mark of @supports is cleared': {
        cut: 'this.inSupportsDeclaration = this.usedRandom',
        put: 'this.usedRandom',
        title: 'an entry that failed leaves no calls, configuration or @supports open',
      },
      'the header is emptied': {
        cut: 'this.header = new ModuleHeader();',
        title: "an entry does not have the last one's CSS or modules",
      },
      'the output is emptied': {
        cut: 'this.out = new Output(this, this.sources.entryState);',
        title: "an entry does not have the last one's CSS or modules",
      },
      'a list of deprecations that its owner changes later does not change the machine': {
        cut: 'silenceDeprecations?.slice()',
        put: 'silenceDeprecations',
        test: MACHINE_KEY,
      },
      'only a compile that drew a random number says so': {
        cut: 'this.inSupportsDeclaration = this.usedRandom = false',
        put: 'this.inSupportsDeclaration = false',
        test: MACHINE_KEY,
      },
    },
  },
  {
    source: 'src/engine/evaluate/entry.ts',
    test: MODULES,
    guards: { 'an entry that was loaded as a module still has its preludes': { cut: '&& !options.preludes?.length' } },
  },
  {
    source: 'src/engine/evaluate/modules/import.ts',
    test: STATEMENT_MEMO,
    guards: {
      'a glob import sees a new match': { cut: 'vm.journal.markVolatile();' },
      'a nested import is not replayed': {
        cut: 'nested === undefined && vm.configuration.values.size === 0',
        put: 'vm.configuration.values.size === 0',
      },
      'a file that a configured module imports takes the configuration': {
        cut: '&& vm.configuration.values.size === 0',
        test: MODULES,
      },
    },
  },
  {
    source: 'src/engine/evaluate/modules/load.ts',
    test: MODULES,
    guards: {
      'a module depends on its configuration': { cut: '&& sameItems(this.given, given, sameConfigured)' },
      'a module depends on where it was configured': {
        cut: '&& sameOrigin(a.origin, b.origin)',
        title: 'a module depends on its configuration',
      },
      'a replayed module takes its configuration': {
        cut: 'if (isConfigured) for (const name of defaults!) configuration.take(name);',
        title: 'a module depends on its configuration',
      },
      'a configured module is not replayed with its header': {
        cut: 'vm.depth === 1 && configuration.values.size === 0',
        put: 'vm.depth === 1',
        title: 'a module depends on its configuration',
      },
      'a module depends on the values that configure it': { cut: 'identical(a.value, b.value) &&' },
      'a module has the present CSS of those that it uses': {
        cut: 'upstream: sameItems(a.upstream, b.upstream, Object.is),',
      },
      'a module has the present members of those that it forwards': {
        cut: 'forwarded: a.forwarded === b.forwarded, upstream: sameItems(a.upstream, b.upstream, Object.is), forwards: sameItems(a.forwards, b.forwards, sameModule),',
        put: 'upstream: sameItems(a.upstream, b.upstream, Object.is),',
      },
      'a module has the present comments above its @use rules': {
        cut: 'comments: sameComments(a.comments, b.comments),',
      },
      'a module has the present comments that stay in its header': {
        cut: 'sameItems(this.nodes, nodes, Object.is) &&',
      },
      'a library is not replayed whole once a part of it is loaded': {
        cut: 'vm.journal.read(state.module)',
        put: "state.module['value']",
      },
      'a module without CSS counts as having some below moved comments': {
        cut: '|| vm.journal.read(vm.commentGroup) === undefined',
        put: "|| vm.commentGroup['value'] === undefined",
      },
    },
  },
  {
    source: 'src/engine/evaluate/modules/module.ts',
    test: MODULES,
    guards: {
      'exports are listed through the journal': {
        cut: 'journal.list(members.variables)',
        put: "members.variables['written']",
        title: 'a module exports a variable that is no longer set in another',
      },
    },
  },
  {
    source: 'src/engine/evaluate/modules/program.ts',
    test: STATEMENT_MEMO,
    guards: {
      'the statements of a nested import are not replayed': {
        cut: '!vm.expectsMoreCompiles || this.site !== undefined',
        put: '!vm.expectsMoreCompiles',
        title: 'a nested import is not replayed',
      },
      'a file has other code in each module that imports it': {
        cut: '&& env.members === members && env.uses === uses',
      },
      'the defaults of a module that imports are unknown': {
        cut: 'if (this.imports) return undefined;',
        test: MODULES,
        title: 'a file that a configured module imports takes the configuration',
      },
      'a variable is configured in every compile': { cut: 'case StatementKind.Assignment:', test: MODULES },
    },
  },
  {
    source: 'src/engine/evaluate/modules/sources.ts',
    test: STATEMENT_MEMO,
    guards: {
      'a load is logged': { cut: 'vm.journal.log(load, 0);', title: 'a replay checks the files that it loaded' },
      'a load gives the same version': {
        cut: 'return vm.sources.of(vm.loader.load(resolved)) === load.target;',
        put: 'return true;',
        title: 'a replay checks the files that it loaded',
      },
      'a changed file is a new source': {
        cut: 'source?.sheet !== loaded.sheet',
        put: 'source === undefined',
        title: 'a replay checks the files that it loaded',
      },
      'a load of a new version is a new load': {
        cut: 'if (load?.target !== target) {',
        put: 'if (load === undefined) {',
        title: 'a replay checks the files that it loaded',
      },
      'a rule looks again at what it loaded last': {
        cut: 'load?.target !== target || load.deprecation',
        put: 'load === undefined || load.deprecation',
        title: 'a replay checks the files that it loaded',
      },
      'a replay fails to load a file that is gone': {
        cut: 'reports it with its trace. return false;',
        put: '\nreturn true;',
      },
      'a replay does not hide a loop of loads': { cut: 'if (vm.loading.has(load.edge.to)) return false;' },
      'a file that is loaded again after another took its place is listed once': {
        cut: ' ${resolved.url} ${target.isDependency} ${deprecation?.id}`',
        put: '`',
      },
      'a file is own or a dependency as the present load finds it': {
        cut: 'loaded.isDependency ? this.dependencies : this.own',
        put: 'this.own',
      },
      'a source is loaded as the present compile loads it': {
        cut: 'source.loaded = loaded;',
        title: 'a load is repeated from where the entry now lies, and warns as it now must',
      },
      'a load has the same deprecation': {
        cut: 'if (resolved.deprecation?.id !== load.deprecation?.id) return false;',
        title: 'a load is repeated from where the entry now lies, and warns as it now must',
      },
    },
  },
  {
    source: 'src/engine/evaluate/modules/upstream.ts',
    test: MODULES,
    guards: {
      'comments above a @use depend on the comments of the file that loads it': {
        cut: 'journal.read(state!.comments)',
        put: "state!.comments['value']",
      },
    },
  },
  {
    source: 'src/engine/evaluate/modules/use.ts',
    test: MODULES,
    guards: {
      'an import that uses a module "as *" clashes with a new variable': {
        cut: 'journal.read(own.cell(name))',
        put: "own.cell(name)['value']",
      },
    },
  },
  {
    source: 'src/engine/evaluate/reporter.ts',
    test: STATEMENT_MEMO,
    guards: {
      'a replayed warning takes the present stack': {
        cut: 'stack = stack.concat(recordedStack.slice(recordedDepth))',
        put: 'stack = recordedStack',
        title: 'a replayed file warns again, with the present trace',
      },
      'a warning is logged': {
        cut: 'vm.journal.log(report, stamp);',
        title: 'a replayed file warns again, with the present trace',
      },
      'a warning that was a repeat when it was recorded is shown when it is the first': {
        cut: 'stamp > 0 && stamp >= vm.journal.start',
        put: 'stamp > 0',
      },
      'places that warned are forgotten': {
        cut: 'this.stamps.clear();',
        title: 'warnings are counted afresh in each compile',
      },
      'counts of deprecations are forgotten': {
        cut: 'this.counts.clear();',
        title: 'warnings are counted afresh in each compile',
      },
      'the count of omitted warnings is forgotten': {
        cut: 'this.counts.clear(); this.omitted = 0;',
        put: 'this.counts.clear();',
        title: 'warnings are counted afresh in each compile',
      },
    },
  },
  {
    source: 'src/engine/evaluate/reuse/call-memo.ts',
    test: CALL_MEMO,
    guards: {
      'arguments that are equal but print differently are different calls': {
        cut: '!sameArguments(known.args, frame) ||',
      },
      'a call depends on the variables that it read': { cut: '|| !vm.journal.isUnchanged(known.recording, false)' },
      'a replayed call passes its reads to its caller': { cut: 'vm.journal.replay(recording);' },
      'a replayed call warns again': { cut: 'vm.reporter.replay(recording.effects[at] as Report, known.depth);' },
      'only pure calls are recorded': { cut: '&& journal.isPure(mark)', title: 'a call that reads & is not replayed' },
      'a call in @supports keeps its calculations as written': {
        cut: 'if (vm.inSupportsDeclaration) return routine.result(frame);',
      },
    },
  },
  {
    source: 'src/engine/evaluate/reuse/mixin-arguments.ts',
    test: INCLUSION_MEMO,
    guards: {
      'an inclusion depends on its arguments': {
        cut: 'if (a !== b && (a === undefined || b === undefined || !identical(a, b))) return false;',
      },
      'an inclusion depends on where its arguments were written': {
        cut: '!sameOrigin(slots[at + 1] as Span | undefined, others[at + 1] as Span | undefined)',
        put: 'false',
      },
    },
  },
  {
    source: 'src/engine/evaluate/reuse/declaration-memo.ts',
    test: DECLARATION_MEMO,
    guards: {
      'declarations depend on the arguments': { cut: '!sameArguments(known.slots, slots) ||' },
      'declarations depend on globals and their origins': {
        cut: 'isUnchanged(known.recording, true)',
        put: 'isUnchanged(known.recording, false)',
      },
      'what replayed declarations read is read by the file around them': { cut: 'vm.journal.replay(recording);' },
      'replayed declarations warn again': {
        cut: 'vm.reporter.replay(recording.effects[at] as Report, depth);',
        put: ';',
      },
      'a mixin that adds a rule or extends is evaluated': { cut: '&& addedNothingElse' },
      'a mixin that reads & is evaluated': { cut: '&& journal.isPure(mark)' },
      'declarations are not replayed in a nested property': { cut: '&& property === undefined' },
      'replayed declarations count towards the limit on output': {
        cut: 'vm.outputSize + known.nodes.length < MAX_OUTPUT_NODES',
        put: 'true',
      },
    },
  },
  {
    source: 'src/engine/evaluate/css/at-root.ts',
    test: DECLARATION_MEMO,
    guards: { 'a mixin with @at-root is evaluated': { cut: 'out.vm.journal.markContextRead();' } },
  },
  {
    source: 'src/engine/evaluate/css/blocks.ts',
    test: DECLARATION_MEMO,
    guards: { 'a mixin whose @media was left out is evaluated': { cut: 'out.vm.journal.markContextRead()' } },
  },
  {
    source: 'src/engine/evaluate/reuse/turn-memo.ts',
    test: TURN_MEMO,
    guards: {
      'a turn depends on the variables of its loop': { cut: 'new InclusionKey(read(),', put: 'new InclusionKey([],' },
      'a replayed turn leaves its variables to the next': {
        cut: 'slots.forEach((slot, at) => (frame[slot] = after[at]));',
      },
      'a loop inside a block is evaluated': { cut: '&& scope.parent!.isRoot' },
    },
  },
  {
    source: 'src/engine/evaluate/css/selector-cache.ts',
    test: STATEMENT_MEMO,
    guards: {
      'a kept selector is nested anew under @at-root': {
        cut: 'implicitParent ? this.nested : this.nestedAtRoot',
        put: 'this.nested',
        title: 'a selector is nested anew under @at-root',
      },
    },
  },
  {
    source: 'src/engine/evaluate/reuse/inclusion-memo.ts',
    test: INCLUSION_MEMO,
    guards: {
      'an inclusion depends on the media queries around it': { cut: 'media: out.media?.text,' },
      'two modules do not share the rules of one inclusion': { cut: 'owner: out.owner,' },
      'an inclusion in a @media that other CSS has followed is not replayed': {
        cut: '&& out.root.children.at(-1) === parent',
      },
      'an inclusion in a block other than @media is not replayed': {
        cut: 'return parent.kind === CssKind.Root || (parent.kind === CssKind.Media && out.root.children.at(-1) === parent);',
        put: 'return true;',
      },
      'no inclusion is recorded where & has a value': {
        cut: 'out.enclosingRule !== undefined ||',
        title: 'only a place with nothing open around it is outside rules',
      },
      'no inclusion is recorded in a nested property': {
        cut: 'out.property !== undefined ||',
        title: 'only a place with nothing open around it is outside rules',
      },
      'no inclusion is recorded in keyframes': {
        cut: 'out.inKeyframes ||',
        title: 'only a place with nothing open around it is outside rules',
      },
      'no inclusion is recorded in an unknown at-rule': {
        cut: '|| out.inUnknownRule',
        title: 'only a place with nothing open around it is outside rules',
      },
      'no inclusion is recorded while blocks that were left are open': {
        cut: 'if (out.hasLeftBlocks) return false;',
        title: 'only a place with nothing open around it is outside rules',
      },
    },
  },
  {
    source: 'src/engine/evaluate/reuse/journal.ts',
    test: JOURNAL,
    guards: {
      'a read is logged': {
        cut: "if (cell['seen'] < this.start) this.logRead(cell); return cell['value'];",
        put: "return cell['value'];",
        title: 'a variable that was read is checked',
      },
      'a test for a variable is logged': {
        cut: 'if (seen >= this.start) return isDefined;',
        put: 'return isDefined;',
        test: MODULES,
        title: 'an assignment depends on whether its variable was defined',
      },
      'an assignment depends on whether its variable was defined': {
        cut: "if (cell['value'] === undefined) return false;",
        test: MODULES,
      },
      'a value that is read after the test for its variable is checked': { cut: "cell['seen'] = seen;", test: MODULES },
      'a recording has the tests for variables of those replayed inside it': {
        cut: 'this.isDefined(reads.cells[at]);',
        put: ';',
        test: MODULES,
      },
      'values are compared': {
        cut: "if (cell['value'] !== values[at] && !sameVariable(cell, values[at])) return false;",
        title: 'a variable that was read is checked',
      },
      'origins are compared': {
        cut: "withOrigins && cell['origin'] !== origins[at]",
        put: 'false',
        title: 'a variable that has moved is mapped to its new place',
      },
      'cells are emptied between compiles': {
        cut: "cell['value'] = cell['origin'] = undefined;",
        title: 'a variable that is no longer defined is noticed',
      },
      'an empty cell is not compared as a value': {
        cut: "cell['origin'] !== undefined &&",
        title: 'a variable that is no longer defined is noticed',
      },
      'a variable that is now defined is noticed': { cut: 'recorded !== undefined &&' },
      'a write is logged': {
        cut: "if (cell['lastWritten'] < this.start) {",
        put: 'if (false) {',
        title: 'writes are replayed',
      },
      'reads pass to the enclosing recording': {
        cut: 'this.readCount = kept;',
        put: 'this.readCount = mark.reads;',
        title: 'a recording has the reads and writes of those inside it',
      },
      'writes pass to the enclosing recording': {
        cut: 'this.writeCount = keepOlder(this.writeCells, this.writeStamps, mark.writes, this.writeCount, start);',
        put: 'this.writeCount = mark.writes;',
        title: 'a recording has the reads and writes of those inside it',
      },
      'a recording has the reads of those replayed inside it': { cut: 'this.read(reads.cells[at]);', put: ';' },
      'a recording has the effects of those inside it': {
        cut: 'kept = keepOlder(this.effects, this.effectStamps, mark.effects, this.effects.length, start);',
        put: 'kept = mark.effects;',
      },
      'a read of an origin is logged': {
        cut: "if (cell['seen'] < this.start) this.logRead(cell); return cell['origin'];",
        put: "return cell['origin'];",
      },
      'a replay logs its listings': {
        cut: 'this.listed.push(listings[at].table);',
        put: ';',
        title: 'a listing depends on the names that were there before, also through a replay',
      },
      'listings are compared in order': {
        cut: '&& cells.every((cell, at) => cell === written[at])',
        title: 'a listing depends on the order of names, and on whether each is still defined',
      },
      'a listing reads its cells': {
        cut: 'this.read(cell) !== undefined',
        put: "cell['value'] !== undefined",
        title: 'a listing depends on the order of names, and on whether each is still defined',
      },
      'tables are emptied between compiles': {
        cut: "cell.table['written'] = [];",
        put: ';',
        title: 'a listing depends on the order of names, and on whether each is still defined',
      },
      'recordings that an error left open are dropped': { cut: 'this.start = this.readCount = this.writeCount = 0;' },
      'origins have the same offsets': {
        cut: '|| a.start !== b.start || a.end !== b.end',
        title: 'two origins are the same only if their files agree up to the end of the line',
      },
      'origins have the same URL': {
        cut: 'a.file.url !== b.file.url ||',
        title: 'two origins are the same only if their files agree up to the end of the line',
      },
      'origins have the same language level': {
        cut: '|| a.file.level !== b.file.level',
        title: 'two origins are the same only if their files agree up to the end of the line',
      },
      'origins have the same text before them': {
        cut: '&& b.file.text.startsWith(a.file.text.slice(0, lineEnd + 1))',
        title: 'two origins are the same only if their files agree up to the end of the line',
      },
      'an origin on the last line is not compared by its prefix': {
        cut: 'lineEnd >= 0 &&',
        title: 'two origins are the same only if their files agree up to the end of the line',
      },
      'a read of & makes a call impure': {
        cut: '&& this.contextAt < this.start',
        test: CALL_MEMO,
        title: 'a call that reads & is not replayed',
      },
      'a call that writes a global is not replayed': { cut: 'this.writeCount === mark.writes &&', test: CALL_MEMO },
      'a volatile recording is discarded': {
        cut: 'if (this.volatileAt >= this.start) return undefined;',
        test: CALL_MEMO,
        title: 'a local function that is called as a value sees the present value of a local variable',
      },
      'a listing is logged': {
        cut: 'if (this.start > 0) this.listed.push(table);',
        title: 'a listing depends on the order of names, and on whether each is still defined',
      },
      'listings are compared': {
        cut: 'listings.length === 0 || listings.every(hasSameCells)',
        put: 'true',
        title: 'a listing depends on the order of names, and on whether each is still defined',
      },
      'an import that forwards is configured by the present variables': { cut: 'this.markVolatile();', test: MODULES },
    },
  },
  {
    source: 'src/engine/evaluate/reuse/machine-key.ts',
    test: MACHINE_KEY,
    guards: {
      'a quiet compile leaves the warnings of the next': { cut: 'quiet: options.quiet,' },
      'quietDeps leaves the warnings of the next compile': { cut: 'quietDeps: options.quietDeps,' },
      'a deprecation is fatal only where that is asked': { cut: 'fatalDeprecations: options.fatalDeprecations,' },
      'a deprecation is silent only where that is asked': { cut: 'silenceDeprecations: options.silenceDeprecations,' },
      'a URL with * is a glob only where that is asked': { cut: 'globImports: options.globImports,' },
      'the signatures of host functions are in the key': {
        cut: 'functions: options.functions?.map(({ signature }) => signature),',
        title: 'host functions are those of the present compile',
      },
      'language levels are in the key': {
        cut: 'language: languageKey(options),',
        title: 'language levels and future deprecations are in the key',
      },
      'future deprecations are in the key': {
        cut: 'futureDeprecations: options.futureDeprecations,',
        title: 'language levels and future deprecations are in the key',
      },
    },
  },
  {
    source: 'src/engine/evaluate/reuse/statement-memo.ts',
    test: STATEMENT_MEMO,
    guards: {
      'statements check their reads': {
        cut: '!vm.journal.isUnchanged(run.recording, true) ||',
        test: JOURNAL,
        title: 'a variable that was read is checked',
      },
      'writes are replayed': { cut: 'vm.journal.replay(run.recording);', test: JOURNAL },
      'an inclusion whose CSS leaves its @media is not replayed': { cut: '|| hasBubbled', test: INCLUSION_MEMO },
      'a replay brings its selectors': {
        cut: 'out.sites.push(site);',
        title: 'replayed rules can be extended, and can extend',
      },
      'a replay counts its extends': {
        cut: 'out.extendCount += run.extendCount;',
        title: 'replayed rules can be extended, and can extend',
      },
      'a file that is imported twice is extended twice': { cut: '|| isInOutputAlready(run.sites, vm.compileCount)' },
      'a replay marks its rules as placed': {
        cut: "if (site.kind === 'selector') site.placedIn = vm.compileCount;",
        title: 'a file that is imported twice is extended twice',
      },
      'a replayed file warns again, with the present trace': { cut: 'else vm.reporter.replay(effect, run.depth);' },
      'a replayed @extend that proves wrong has the present trace': {
        cut: 'noteExtendOrigin(vm, effect.site, effect.stack.slice(run.depth));',
        put: ';',
      },
      'a replay reports the files that it loaded': { cut: 'noteLoad(vm, effect);', put: ';' },
      'a replay checks the files that it loaded': {
        cut: "if (!run.recording.effects.every((effect) => effect.kind !== 'load' || stillLoads(vm, effect))) continue;",
      },
      'replayed CSS counts towards the limit on output': { cut: 'vm.outputSize += run.size;' },
      'a replay stops short of the limit on output': {
        cut: 'if (vm.outputSize + run.size > MAX_OUTPUT_NODES) continue;',
        title: 'replayed CSS counts towards the limit on output',
      },
      'keys are compared': {
        cut: 'if (key !== undefined && !key.matches(run.key!)) continue;',
        test: MODULES,
        title: 'a module depends on its configuration',
      },
    },
  },
  {
    source: 'src/engine/evaluate/scope/callables.ts',
    test: MODULES,
    guards: {
      'a function is looked up again in a new module': {
        cut: 'this.env.vm.journal.read(this.used) !== this.module',
        put: 'this.module === null',
        title: 'a module has the present members of those that it forwards',
      },
      'the namespace of a function is read': {
        cut: 'this.env.vm.journal.read(this.used)',
        put: "this.used['value']",
        title: 'a namespace is read even where its member is already known',
      },
    },
  },
  {
    source: 'src/engine/evaluate/scope/globals.ts',
    test: MODULES,
    guards: {
      'a call depends on a variable that it read through "as *"': {
        cut: 'cell && journal.read(cell)',
        put: "cell?.['value']",
        test: CALL_MEMO,
      },
      'a call depends on the functions that it called': {
        cut: 'this.journal.read(this.own) ??',
        put: "this.own['value'] ??",
        test: CALL_MEMO,
      },
      'a statement depends on the module that it asks about': {
        cut: 'env.vm.journal.read(env.uses.namespaces.cell(namespace))',
        put: "env.uses.namespaces.cell(namespace)['value']",
      },
      'a statement depends on the modules that are used "as *"': {
        cut: 'this.journal.read(this.starredCell)',
        put: "this.starredCell['value']",
      },
      'a name is looked up again when the modules used "as *" change': {
        cut: '|| starred !== this.starred',
        put: '|| this.starred === undefined',
        title: 'a statement depends on the modules that are used "as *"',
      },
      'a statement depends on the modules that imports forward': {
        cut: 'this.journal.read(this.importedCell)',
        put: "this.importedCell['value']",
      },
      'a name is looked up again when the imported modules change': {
        cut: 'imported !== this.imported ||',
        put: 'this.imported === undefined ||',
        title: 'a statement depends on the modules that imports forward',
      },
      'an assignment depends on whether a module has the variable': {
        cut: 'journal.read(env.uses.starred) !== undefined',
        put: "env.uses.starred['value'] !== undefined",
      },
      'an assignment in control flow depends on whether the global exists': {
        cut: 'journal.read(this.own) !== undefined) return true;',
        put: "this.own['value'] !== undefined) return true;",
      },
      'an assignment depends on whether an import forwards the variable': {
        cut: 'journal.read(env.members.imported) !== undefined',
        put: "env.members.imported['value'] !== undefined",
      },
      'an assignment in control flow depends on whether the top level has assigned to the name': {
        cut: 'journal.read(this.assignedFlag)',
        put: "this.assignedFlag['value']",
      },
    },
  },
  {
    source: 'src/engine/evaluate/scope/variables.ts',
    test: MODULES,
    guards: {
      'a call depends on a variable that it read through a namespace': {
        cut: 'journal.read(member() ?? fail(scope, node))',
        put: "(member() ?? fail(scope, node))['value']",
        test: CALL_MEMO,
      },
      'a variable is looked up again in a new module': {
        cut: 'journal.read(used) !== module',
        put: 'module === null',
        title: 'a statement depends on the module that a namespace names',
      },
      'the namespace of a variable is read': {
        cut: 'journal.read(used) !== module',
        put: "used['value'] !== module",
        title: 'a namespace is read even where its member is already known',
      },
    },
  },
  {
    source: 'src/engine/evaluate/statements/assignment.ts',
    test: MODULES,
    guards: {
      'a !default depends on the present value': { cut: 'journal.read(present)', put: "present['value']" },
    },
  },
  {
    source: 'src/engine/evaluate/statements/declaration.ts',
    test: MODULES,
    guards: {
      'a comment with interpolation is made anew': {
        cut: '&& node.text.plain !== undefined',
        title: 'a module has the present comments above its @use rules',
      },
    },
  },
  {
    source: 'src/engine/evaluate/statements/style-rule.ts',
    test: STATEMENT_MEMO,
    guards: {
      'a selector is nested anew under another parent': { cut: 'parent === lastParent &&' },
      'a selector is nested anew under @at-root': { cut: '&& implicit === lastImplicit' },
      'a selector with holes is nested anew for other text': {
        cut: 'isSamePlace && text === lastOwn',
        put: 'isSamePlace && lastOwn',
      },
      'a parsed selector is nested anew for other text': {
        cut: 'isSamePlace && own === lastOwn',
        put: 'isSamePlace && lastOwn',
        title: 'a selector with holes is nested anew for other text',
      },
    },
  },
];
