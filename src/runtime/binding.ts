// `node:crypto` and `node:v8` load fifty of Node's modules, streams among them, which is 3% of a cold build. We need
// three of their functions. On the last releases of Node 20, whose insides will not change again, those are taken from
// the native bindings. Everywhere else the public modules serve.

const KNOWN_RELEASES = /^v20\.(?:19|20)\.\d+$/;

/** Undefined wherever the public module must be used. */
export function bindingOfNode20<T>(name: 'crypto' | 'v8'): T | undefined {
  const { versions, noDeprecation } = process;
  if (!KNOWN_RELEASES.test(process.version) || versions.bun || versions.deno || versions.electron) return undefined;
  // The call is deprecated because bindings may change, and these cannot.
  Reflect.set(process, 'noDeprecation', true);
  try {
    return (process as unknown as { binding(name: string): T }).binding(name);
  } catch {
    // The permission model forbids it.
    return undefined;
  } finally {
    Reflect.set(process, 'noDeprecation', noDeprecation);
  }
}
