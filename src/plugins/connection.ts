// Connects the functions and importers of one compile's plugins to the engine, by the JavaScript API's own means.
import { Callbacks } from '../interop/calls/callbacks.js';
import { EngineFunctions } from '../interop/calls/engine-functions.js';
import { connectImporter } from '../interop/calls/engine-importers.js';
import type { Asker, Question, Reply } from '../interop/calls/questions.js';
import { isThenable } from '../interop/checks.js';
import type { FileImporter, Importer as GivenImporter } from '../interop/importers.js';
import { ProgramFunction } from '../interop/values/callables.js';
import { wrap } from '../interop/values/collections.js';
import type { Value } from '../interop/values/value.js';
import type { Importer } from '../engine/host.js';
import type { HostFunction } from '../engine/index.js';
import { fromPlain } from './plain-values.js';

export class Connection implements Asker {
  private readonly callbacks = new Callbacks();
  private readonly functions = new EngineFunctions(this);

  ask(question: Question): Reply {
    return this.callbacks.replyNow(question, "Await what it needs in the plugin's default export instead.");
  }

  /** `name` names the function in messages. */
  addFunction(signature: string, name: string, body: (args: Value[]) => unknown): HostFunction {
    const added = new ProgramFunction(signature, (args) => {
      const result = body(args);
      return isThenable(result) ? result : wrap(fromPlain(result, name));
    });
    return this.functions.connect(signature, this.callbacks.functions.add(added).id);
  }

  /** Throws if `given` is no importer. `dependOn` hears of each file that it loads. */
  addImporter(given: unknown, dependOn: (file: URL) => void): Importer {
    const importer = connectImporter(this.callbacks.importers.add(given as GivenImporter | FileImporter), this);
    if (importer.kind !== 'custom') return importer;
    return {
      ...importer,
      load(url) {
        if (url.startsWith('file:')) dependOn(new URL(url));
        return importer.load(url);
      },
    };
  }
}
