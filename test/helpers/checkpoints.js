// Compiles with checkpoints as a new process would: a new compiler each time, and only a store of bytes in between.
import { createHash } from 'node:crypto';
import { Checkpointer } from '#src/engine/checkpoints.js';
import { Compiler } from '#src/engine/index.js';
import { askingHost } from './asking-host.js';

const hash = (content) => createHash('sha1').update(content).digest('hex');

export const OUTPUTS = [{ sourceMap: true }, { style: 'compressed', sourceMap: true }];

/** Only what is loaded is there, so that a read without a load shows. */
function lazily(whole, isDamaged = () => false) {
  const bytes = new Uint8Array(whole.length);
  const load = (start, end) => !isDamaged(start, end) && (bytes.set(whole.subarray(start, end), start), true);
  return { bytes, load };
}

/** `records` is a map from key to bytes. Gives what `observe` gives, and where the compile resumed. */
export function compileWith(
  records,
  files,
  entry,
  { eager = true, isDamaged, compiler = new Compiler(), ...options } = {},
) {
  const host = askingHost(files);
  const store = {
    get: (key) => records.get(key),
    open: (key) => (records.has(key) ? lazily(records.get(key), isDamaged) : undefined),
    put: (key, bytes) => records.set(key, bytes.slice()),
    hash,
    hashOfFile(path) {
      const bytes = host.read(path);
      return bytes && hash(bytes);
    },
  };
  compiler.checkpointer ??= new Checkpointer();
  const result = compile(compiler, host, entry, {
    reuse: 'calls',
    checkpoints: { store, name: entry, eager },
    ...options,
  });
  return { seen: observe(result, host), resumption: result.resumption };
}

/** What a first build gives. */
export function compileFresh(files, entry, { eager: _eager, compiler: _compiler, ...options } = {}) {
  const host = askingHost(files);
  return observe(compile(new Compiler(), host, entry, { ...options, reuse: 'none' }), host);
}

function compile(compiler, host, path, options) {
  return compiler.compile({ kind: 'file', path }, { host, outputs: OUTPUTS, ...options });
}

/** All that can be seen of a compile, the questions that it asked included. */
function observe({ ok, outputs, error, diagnostics, loadedUrls, edges }, host) {
  return {
    ok,
    outputs: outputs?.map(({ css, map }) => ({ css, map })),
    error,
    diagnostics,
    loadedUrls,
    edges: [...new Set(edges.map(({ from, to, kind }) => `${from} ${kind} ${to}`))],
    asked: [...new Set(host.asked)].sort(),
  };
}
