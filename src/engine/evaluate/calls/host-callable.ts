// Functions of the host program. Nothing is known of what they read, so no work that calls one is reused.
import type { HostFunction } from '../../options.js';
import { parseSignature } from '../../parser/parse.js';
import type { CallSite } from './call-site.js';
import type { NativeBody, NativeCallable, NativeDefinition } from './callable.js';

export function hostDefinition(signature: string, current: (site: CallSite) => HostFunction): NativeDefinition {
  const name = parseSignature(signature).name.replaceAll('_', '-');
  const parameters = signature.slice(signature.indexOf('(') + 1, signature.lastIndexOf(')'));
  const run: NativeBody = (args, site) => {
    site.scope.vm.journal.markVolatile();
    return current(site).run(args, site);
  };
  return { name, overloads: [{ parameters, run }], replacement: undefined };
}

/** One that a stylesheet holds as a value, and calls through `meta.call()`. */
export function hostCallable(hostFunction: HostFunction): NativeCallable {
  const definition = hostDefinition(hostFunction.signature, () => hostFunction);
  return { kind: 'native', name: definition.name, definition, overloads: undefined };
}
