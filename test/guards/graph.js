// The guards of freshness: what a trace holds, and how it is checked.
// scripts/guards/list.js describes the format.
const RECORDER = 'test/graph/recorder.test.js';
const FRESHNESS = 'test/builder/freshness.test.js';

export default [
  {
    source: 'src/files/disk.ts',
    test: RECORDER,
    guards: {
      'forgetting everything forgets real paths': {
        cut: 'this.forget(path); this.forgetRoutes();',
        put: 'this.forget(path);',
        title: 'a link that is pointed elsewhere breaks a real path',
      },
      'an error at a link spoils the listing': {
        cut: 'if (holder.fault && isTransient(holder.fault)) listing.fault = holder.fault;',
        title: 'a passing error is never taken for an answer',
      },
    },
  },
  {
    source: 'src/graph/observer.ts',
    test: RECORDER,
    guards: {
      'an answer lasts only while its observation does': {
        cut: 'question.observation?.valid',
        put: 'question.observation',
        title: 'an edit breaks a read',
      },
      'each fact of a trace is checked': {
        cut: 'if (this.present(fact.question) !== fact) return fact;',
        title: 'an edit breaks a read',
      },
      'a new spelling breaks a true case': { cut: 'trueCaseOf(disk, question.path, holder)', put: 'question.path' },
      'a device has no lasting answer': {
        cut: "if (state.stat?.kind === 'other') return VOLATILE;",
        title: 'a device makes a result unrepeatable',
      },
      'an error is not the absence of a folder': {
        cut: 'fault && !stat ? FAULT + fault :',
        title: 'a passing error is never taken for an answer',
      },
      'an error is not the absence of a file': {
        cut: 'state.fault ? FAULT + state.fault :',
        title: 'a passing error is never taken for an answer',
      },
      'an error is not the absence of candidates': {
        cut: '(!candidates || isTransient(listing.fault))',
        put: '!candidates',
        title: 'a passing error is never taken for an answer',
      },
      'an error is not a real path': {
        cut: 'holder.fault && isTransient(holder.fault) ? FAULT + holder.fault : path',
        put: 'path',
        title: 'a passing error is never taken for an answer',
      },
    },
  },
  {
    source: 'src/graph/recorder.ts',
    test: RECORDER,
    guards: {
      'an edit breaks a read': {
        cut: 'const { answer } = this.note(question);',
        put: 'const { answer } = this.observer.present(question);',
      },
      'an edit breaks a dependency on a file': {
        cut: "void { this.note(this.observer.table.question(Ask.Read, path, '')); }",
        put: 'void {}',
      },
      'an edit breaks a hash': {
        cut: "const { answer } = this.note(this.observer.table.question(Ask.Read, path, ''));",
        put: "const { answer } = this.observer.present(this.observer.table.question(Ask.Read, path, ''));",
      },
      'a new candidate breaks a search': {
        cut: 'this.note(question); return question.names;',
        put: 'this.observer.present(question); return question.names;',
      },
      'a new name breaks a listing': {
        cut: 'faultOf(this.note(question))',
        put: 'faultOf(this.observer.present(question))',
      },
      'a new folder breaks the answer that there is none': {
        cut: 'this.note(this.observer.table.question(Ask.IsFolder',
        put: 'this.observer.present(this.observer.table.question(Ask.IsFolder',
      },
      'a link that is pointed elsewhere breaks a real path': {
        cut: 'this.note(this.observer.table.question(ask, path',
        put: 'this.observer.present(this.observer.table.question(ask, path',
      },
      'a fact that was had earlier and no longer holds breaks the trace from the start': {
        cut: 'if (this.note(fact.question) !== fact) appendId(this.facts, fact.id);',
        put: 'this.note(fact.question);',
      },
      'a trace holds the hash of the bytes that were read, and not that of a stamp': {
        cut: 'question.observation = undefined;',
      },
      'a device makes a result unrepeatable': { cut: 'this.volatile = true;', put: ';' },
      'a passing error is noted': {
        cut: 'this.transientFault ??= fact;',
        put: ';',
        title: 'a passing error is never taken for an answer',
      },
      'a load by absolute path still depends on that path after a move': {
        cut: "this.dependOnSetting('root');",
        put: ';',
        test: FRESHNESS,
      },
    },
  },
];
