// What the command does, as functions. A program that only compiles never loads the rest.
import type { BuildOptions, BuildResult, Watcher, WatchOptions } from './build-types.js';

/**
 * Builds the config's targets, or those given, on worker threads. It prints nothing. A broken stylesheet is a `failed`
 * target in the result; it rejects only if the options, the config or the mappings are wrong, or it is aborted.
 */
export async function build(options: BuildOptions = {}): Promise<BuildResult> {
  const [{ prepare }, { runBuild }] = await Promise.all([import('./build-request.js'), import('../builder/build.js')]);
  const { request, presenter } = await prepare(options);
  return presenter.result(await runBuild(request));
}

/** Builds, and builds again what each change affects. It resolves once the first build has ended. */
export async function watch(options: WatchOptions = {}): Promise<Watcher> {
  const [{ prepare }, { runWatch }] = await Promise.all([import('./build-request.js'), import('../watch/watch.js')]);
  if ((options as BuildOptions).check) throw new TypeError('watch() has no check option. Use build().');
  const watcher = runWatch((await prepare(options)).request);
  await Promise.race([watcher.closed, watcher.ready]);
  return { closed: watcher.closed, close: () => watcher.close() };
}
