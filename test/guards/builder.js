// The guards of freshness: the plan, the records and the outputs of a build.
// scripts/guards/list.js describes the format.
const PLANNER = 'test/builder/plan/planner.test.js';
const FRESHNESS = 'test/builder/freshness.test.js';
const FAULTS = 'test/builder/faults.test.js';
const ORDER = 'test/builder/plan/order.test.js';
const OUTPUTS = 'test/builder/write/outputs.test.js';
const WRITER = 'test/builder/write/writer.test.js';

export default [
  {
    source: 'src/builder/compile/runner.ts',
    test: PLANNER,
    guards: {
      'a result that used random() is not kept': { cut: '&& !product.random', test: FRESHNESS },
      'a compile that met a passing error does not count': {
        cut: 'const fault = recorder.transientFault;',
        put: 'const fault = undefined;',
        test: FRESHNESS,
        title: 'a folder that cannot be examined for now fails the entry*',
      },
      'verify compares the CSS': {
        cut: "if (claim.hashes.css !== fresh.hashes.css) return 'CSS';",
        test: FAULTS,
        title: 'a forged cache can neither name a file to write or remove, nor pass verify',
      },
      'an entry waits for an output that it loads': {
        cut: 'waitsFor.length > 0',
        put: 'false',
        test: ORDER,
        title: 'it is built after the output',
      },
      'a failed entry is compiled again, and fails again': {
        cut: '!failure && !product.random',
        put: '!product.random',
      },
      'a warning that names a file belongs to the working folder': {
        cut: "recorder.dependOnSetting('workingFolder');",
        put: ';',
      },
      'a result that read a device is not kept': { cut: '&& !recorder.volatile' },
    },
  },
  {
    source: 'src/builder/pipeline.ts',
    test: FAULTS,
    guards: {
      'verify compiles although there is a hit': {
        cut: '!hit || request.verify',
        put: '!hit',
        title: 'a forged cache can neither name a file to write or remove, nor pass verify',
      },
      'a result without a map removes the old map': {
        cut: 'staleMaps.follow(target.output as HostPath, record, ledger.recordsOf(name));',
        put: ';',
        test: OUTPUTS,
        title: 'a failure leaves an error stylesheet or nothing*',
      },
      'outputs are forgotten between passes': {
        cut: 'this.session.forgetOutputs(order.unfinished);',
        put: ';',
        test: ORDER,
        title: 'it is built after the output',
      },
    },
  },
  {
    source: 'src/builder/plan/planner.ts',
    test: FRESHNESS,
    guards: {
      'a record needs its trace to hold': {
        cut: 'if (broken) return stalenessBetween(broken, observer.present(broken.question));',
        title: 'an edit is named',
      },
      'a record needs the same options': {
        cut: 'record.signature !== signature.result',
        put: 'false',
        title: 'an option is named',
      },
      'force compiles': { cut: 'name === undefined || force', put: 'name === undefined' },
      'a missing map is restored': { cut: 'if (hashes.map) this.compare(mapPathOf(output), hashes.map, mismatches);' },
      'an altered output is restored': { cut: 'this.compare(output, hashes.css, mismatches);' },
      'a record must be repeatable': {
        cut: 'record.repeatable && record.hashes',
        put: 'record.hashes',
        title: 'a result that used random() is not kept',
      },
      'an older record is used only if its own trace holds': {
        cut: '&& !this.stalenessOf(old, signature)',
        test: PLANNER,
      },
    },
  },
  {
    source: 'src/builder/plan/signature.ts',
    test: PLANNER,
    guards: {
      'a result belongs to the tool that made it': {
        cut: 'tool: this.tool,',
        title: 'a signature holds the tool, and each folder that is written into the output',
      },
      'absolute URLs belong to the root': {
        cut: 'output.sourceMapUrls = this.root;',
        put: ';',
        title: 'a signature holds the tool, and each folder that is written into the output',
      },
      'source comments belong to the working folder': {
        cut: 'output.sourceComments = this.anchor.shorten(this.workingFolder);',
        put: ';',
        title: 'a signature holds the tool, and each folder that is written into the output',
      },
      'a result belongs to the options of its evaluation': { cut: '...evaluation, ...output', put: '...output' },
    },
  },
  {
    source: 'src/builder/record/format.ts',
    test: PLANNER,
    guards: {
      'being repeatable is stored': {
        cut: 'fields[8] === 1',
        put: 'true',
        test: FRESHNESS,
        title: 'a result that used random() is not kept',
      },
      'a result belongs to its entry': {
        cut: '`${this.paths.shorten(input)}\\0',
        put: '`./a.scss\\0',
        title: 'a result belongs to its entry and to its output',
      },
      'a result belongs to its output': {
        cut: '${this.paths.shorten(output)}',
        put: './one.css',
        title: 'a result belongs to its entry and to its output',
      },
      'a stamp that had not settled is stored as such': {
        cut: 'settled: fields[at + 6] === SETTLED',
        put: 'settled: true',
      },
    },
  },
  {
    source: 'src/builder/session.ts',
    test: ORDER,
    guards: {
      'workers forget outputs between passes': {
        cut: 'for (const output of outputs) this.pool?.forget(output); this.pool?.forget();',
        title: 'it waits on a worker too',
      },
    },
  },
  {
    source: 'src/builder/write/deliver.ts',
    test: OUTPUTS,
    guards: {
      'a failure removes the old CSS': {
        cut: 'this.writer.discard(output, this.trace);',
        put: ';',
        title: 'a failure leaves an error stylesheet or nothing*',
      },
    },
  },
  {
    source: 'src/builder/write/restore.ts',
    test: PLANNER,
    guards: {
      'an output whose content the cache has lost is compiled': { cut: 'contents.includes(undefined)', put: 'false' },
    },
  },
  {
    source: 'src/builder/write/writer.ts',
    test: WRITER,
    guards: {
      'a map that sassbuild did not write is never removed': { cut: '|| !isOurs(hash)', test: OUTPUTS },
      'an output is trusted at once only if its times are fine': {
        cut: 'settled: !hasRoundedTimes(stat)',
        put: 'settled: true',
      },
      'an output that another program replaces at once gets no stamp': {
        cut: '&& Math.abs(stats.mtimeMs - mtimeMs) < TIME_PRECISION_MS',
      },
    },
  },
];
