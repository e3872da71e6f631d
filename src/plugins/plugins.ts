// Starts the plugins of one compile. Each entry gets a call of its own to a plugin's default export, so that what one
// entry depends on is never charged to another.
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { HostPath } from '../engine/host.js';
import type { CompileOptions, HostFunction } from '../engine/index.js';
import { parseSignature } from '../engine/values.js';
import { toHostPath } from '../files/paths.js';
import type { Recorder } from '../graph/recorder.js';
import { Connection } from './connection.js';
import { attempt, UserCodeError, wrongShape } from './user-code-error.js';
import type { UserCode } from './user-code.js';

type Additions = Required<Pick<CompileOptions, 'functions' | 'importers' | 'preludes'>>;

/** Gives `options` with what the plugins add. Of two functions with one name, the later plugin's counts. */
export async function withPlugins(
  options: CompileOptions,
  files: readonly HostPath[],
  code: UserCode,
  recorder: Recorder,
): Promise<CompileOptions> {
  const connection = new Connection();
  const added: Additions[] = [];
  for (const file of files) added.push(await start(file, code, recorder, connection));
  return {
    ...options,
    functions: added.flatMap(({ functions }) => functions),
    importers: [...added.flatMap(({ importers }) => importers), ...(options.importers ?? [])],
    preludes: [...added.flatMap(({ preludes }) => preludes), ...(options.preludes ?? [])],
  };
}

async function start(file: HostPath, code: UserCode, recorder: Recorder, connection: Connection): Promise<Additions> {
  const name = `the plugin ${code.show(file)}`;
  const create = await code.load(file, name);
  if (typeof create !== 'function') {
    throw wrongShape(`The default export of ${name}`, 'a function such as ({ dependOn }) => ({ functions })', create);
  }
  const dependOn = (given: unknown): void => {
    const target = given instanceof URL ? fileURLToPath(given) : given;
    if (typeof target !== 'string') throw wrongShape('The argument of dependOn()', 'a path or a file: URL', given);
    if (!path.isAbsolute(target)) recorder.dependOnSetting('processFolder');
    code.dependOnData(toHostPath(path.resolve(target)), recorder);
  };
  const plugin: unknown = await attempt(`Cannot start ${name}`, () => create({ dependOn }));
  if (!isRecord(plugin)) throw wrongShape(`What ${name} returns`, 'an object', plugin);

  const { functions = {}, importers = [], prelude = '', ...others } = plugin;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) {
    throw new UserCodeError(`What ${name} returns has "${unknown}". It may have functions, importers and prelude.`);
  }
  if (!isRecord(functions)) throw wrongShape(`The functions of ${name}`, 'an object', functions);
  if (!Array.isArray(importers)) throw wrongShape(`The importers of ${name}`, 'an array', importers);
  if (typeof prelude !== 'string') throw wrongShape(`The prelude of ${name}`, 'a string', prelude);
  return {
    functions: Object.entries(functions).map(([signature, body]) => connectFunction(signature, body, name, connection)),
    importers: await attempt(`Cannot start ${name}`, () =>
      importers.map((importer) => connection.addImporter(importer, dependOn)),
    ),
    preludes: prelude === '' ? [] : [prelude],
  };
}

function connectFunction(signature: string, body: unknown, plugin: string, connection: Connection): HostFunction {
  const name = nameIn(signature, plugin);
  if (typeof body !== 'function') throw wrongShape(`${name} of ${plugin}`, 'a function', body);
  return connection.addFunction(signature, name, (args) => body(args));
}

function nameIn(signature: string, plugin: string): string {
  try {
    return `${parseSignature(signature).name}()`;
  } catch {
    throw wrongShape(`The key of a function of ${plugin}`, "a signature such as 'sum($a, $b: 1)'", signature);
  }
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
