// Legacy importers and functions, as the modern API calls them.
import path from 'node:path';
import { type LegacyImport, normalizeUrl } from '../../engine/host.js';
import { LegacyImporters } from '../../interop/calls/program-importers.js';
import type { LegacyQuestion } from '../../interop/calls/questions.js';
import { checkFunction, checkString, isAbsent, isError } from '../../interop/checks.js';
import { resolveHostPath } from '../../files/paths.js';
import { Value } from '../../interop/values/value.js';
import type { CustomFunction } from '../types.js';
import { nameOfUrl, urlOfPath, withSlashes } from './names.js';
import type { LegacyPluginThis } from './types.js';
import { fromLegacy, toLegacy } from './values.js';

type Callback = (...args: unknown[]) => unknown;

export class LegacyCallbacks {
  private readonly options: Omit<LegacyPluginThis['options'], 'context'>;
  private readonly isAsync: boolean;

  constructor(options: LegacyCallbacks['options'], isAsync: boolean) {
    this.options = options;
    this.isAsync = isAsync;
  }

  /** The `importer` option. Empty if there is none. */
  importers(given: unknown): LegacyImporters[] {
    const importers = [given ?? []].flat().map((each) => checkFunction('An importer', each));
    return importers.length === 0 ? [] : [new LegacyImporters((question) => this.askFrom(importers, 0, question))];
  }

  /** The `functions` option. A signature may leave out empty parentheses. */
  functions(given: object | undefined): Record<string, CustomFunction<'async'>> {
    const entries = Object.entries(given ?? {}).map(([written, callback]: [string, unknown]) => {
      const signature = written.includes('(') ? written.trimStart() : `${written.trimStart()}()`;
      const read = (result: unknown): Value => fromLegacy(result, `What ${signature} returns`);
      const run: CustomFunction<'async'> = (args) =>
        this.call(checkFunction(`The callback of ${signature}`, callback), {}, args.map(toLegacy), read);
      return [signature, run] as const;
    });
    return Object.fromEntries(entries);
  }

  private askFrom(
    importers: readonly Callback[],
    index: number,
    question: LegacyQuestion,
  ): ReturnType<LegacyImporters['resolve']> {
    if (index === importers.length) return undefined;
    const { url, containingUrl, fromImport } = question;
    return this.call(importers[index], { fromImport }, [url, nameOfUrl(containingUrl)], (result) =>
      isAbsent(result) ? this.askFrom(importers, index + 1, question) : this.readImport(result),
    );
  }

  private readImport(result: unknown): LegacyImport | undefined {
    if (isError(result)) throw result;
    if (typeof result !== 'object' || Array.isArray(result) || result instanceof Value) return undefined;
    const { file: givenFile, contents: givenContents } = result as Record<string, unknown>;
    const file = isAbsent(givenFile) ? undefined : checkString('The file that an importer returns', givenFile);
    if (file !== undefined && isAbsent(givenContents)) {
      const isAbsolute = path.isAbsolute(file);
      return { path: isAbsolute ? resolveHostPath(file) : withSlashes(file), isAbsolute };
    }
    const contents = checkString('The contents that an importer returns', givenContents ?? '');
    return { contents, url: file === undefined ? undefined : normalizeUrl(urlOfPath(file)) };
  }

  /** Under `render()`, a callback gets a last argument, `done`, which counts if the callback returns nothing. */
  private call<T>(
    callback: Callback,
    fields: object,
    args: readonly unknown[],
    read: (result: unknown) => T | Promise<T>,
  ): T | Promise<T> {
    const options = { ...this.options, context: {} };
    const context = (options.context = { options, ...fields });
    if (!this.isAsync) return read(callback.call(context, ...args));

    let done: (result: unknown) => void = () => undefined;
    // The array keeps a promise that is given to `done` from being awaited.
    const later = new Promise<[unknown]>((resolve) => (done = (result) => resolve([result])));
    const returned = callback.call(context, ...args, done);
    return returned === undefined ? later.then(([result]) => read(result)) : read(returned);
  }
}
