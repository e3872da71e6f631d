// Calls a config that is a function. Tools disagree about its argument's `file`: for postcss-loader it is a path, and
// for postcss-cli an object with the parts of one. No value is both, so the config shows which it wants.
import path from 'node:path';
import type { HostPath } from '../../engine/host.js';
import { toNativePath } from '../../files/paths.js';

export interface ConfigFacts {
  readonly cwd: string;
  readonly entry: HostPath;
  /** As postcss-cli gives it in `options.map`. */
  readonly map: false | { readonly inline: boolean };
}

/** It gets the parts first. If it takes `file` and reads none of them, it is called again with the path. */
export async function callConfig(config: (context: object) => unknown, facts: ConfigFacts): Promise<unknown> {
  const { cwd, entry, map } = facts;
  const context = { cwd, env: process.env.NODE_ENV ?? 'development', options: { map } };
  const native = toNativePath(entry);
  const parts = { dirname: path.dirname(native), basename: path.basename(native), extname: path.extname(native) };
  let tookFile = false;
  let readPart = false;
  const file = new Proxy(parts, {
    get(target, key) {
      readPart ||= Object.hasOwn(target, key);
      return Reflect.get(target, key);
    },
  });
  const wantsPath = (): boolean => tookFile && !readPart;
  try {
    const result = await config({
      ...context,
      get file() {
        tookFile = true;
        return file;
      },
    });
    if (!wantsPath()) return result;
  } catch (error) {
    if (!wantsPath()) throw error;
  }
  return config({ ...context, file: entry });
}
