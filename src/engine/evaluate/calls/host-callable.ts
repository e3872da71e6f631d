// A function of the host program that a stylesheet holds as a value, and calls through `meta.call()`.
import type { HostFunction } from '../../options.js';
import { parseSignature } from '../../syntax/parse.js';
import type { NativeBody, NativeCallable } from './callable.js';

export function hostCallable(hostFunction: HostFunction): NativeCallable {
  const { signature } = hostFunction;
  const { name } = parseSignature(signature);
  const parameters = signature.slice(signature.indexOf('(') + 1, signature.lastIndexOf(')'));
  const run: NativeBody = (args, site) => {
    site.markVolatile();
    return hostFunction.run(args, site);
  };
  const definition = { name, overloads: [{ parameters, run }], replacement: undefined };
  return { kind: 'native', name, definition, overloads: undefined };
}
