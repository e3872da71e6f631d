// Macros for what a URL resolves to, from the entry `/app/main.scss`.
import test from 'ava';
import { Loader, SheetCache } from '#src/engine/load/loader.js';
import { ScriptError } from '#src/engine/source/errors.js';
import { askingHost } from './asking-host.js';

/** `files` is a list of empty files, or contents by path. */
export function startLoading(files, { links, cache = new SheetCache(), entry, ...options } = {}) {
  const contents = Array.isArray(files) ? Object.fromEntries(files.map((path) => [path, ''])) : files;
  const host = askingHost({ '/app/main.scss': '', ...contents }, links);
  const loader = new Loader(cache, { host, workingFolder: '/app', ...options });
  const main = loader.loadEntry(entry ?? { kind: 'file', path: '/app/main.scss' });
  host.asked.length = 0;
  return { host, loader, main, resolve: (url, from = main) => loader.resolve(url, from, options.forImport === true) };
}

export const resolvesTo = test.macro((t, url, files, path, options) => {
  t.is(startLoading(files, options).resolve(url).url, `file://${path}`);
});

export const failsToResolve = test.macro((t, url, files, message, options) => {
  t.throws(() => startLoading(files, options).resolve(url), { instanceOf: ScriptError, message });
});
