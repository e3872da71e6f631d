// Turns the options of `build()` and `watch()` into a request, and what src/builder reports into the public types.
import path from 'node:path';
import { isAbsent, wrongType } from '../interop/checks.js';
import { resolveHostPath } from '../files/paths.js';
import { requestFromOptions } from '../config/resolve.js';
import type * as internal from '../builder/shared/events.js';
import type { BuildRequest } from '../builder/shared/request.js';
import { displayUrl } from '../engine/host.js';
import { type Diagnostic, renderDiagnostic, type RenderOptions } from '../engine/diagnostics.js';
import { explainStaleness } from '../graph/staleness.js';
import type { BuildEvent, BuildMessage, BuildOptions, BuildResult, Dependencies, TargetResult } from './build-types.js';
import { spanOf } from './job/reporter.js';

export async function prepare(options: BuildOptions): Promise<{ request: BuildRequest; presenter: Presenter }> {
  if (typeof options !== 'object' || options === null) throw wrongType('The options', 'an object', options);
  const { force, check, verify, signal, onEvent, ...settings } = options;
  if (!isAbsent(onEvent) && typeof onEvent !== 'function') throw wrongType('onEvent', 'a function', onEvent);
  signal?.throwIfAborted();
  const resolved = await requestFromOptions(settings);
  const presenter = new Presenter(resolved.workingFolder, options);
  const relay = (event: internal.BuildEvent): void => {
    const presented = presenter.event(event);
    if (presented !== undefined) onEvent?.(presented);
  };
  const mode = check ? 'check' : 'write';
  const request = { ...resolved, mode, force, verify, signal, workersOnly: true, onEvent: onEvent && relay } as const;
  return { request, presenter };
}

export class Presenter {
  private readonly workingFolder: string;
  private readonly style: RenderOptions;
  /** A target is the same object in its event and in the result. */
  private readonly targets = new WeakMap<internal.TargetResult, TargetResult>();

  constructor(workingFolder: string, { alertColor, alertAscii }: BuildOptions) {
    this.workingFolder = workingFolder;
    this.style = {
      color: alertColor === true,
      unicode: !alertAscii,
      displayUrl: (url) => displayUrl(url, resolveHostPath(workingFolder)),
    };
  }

  event(event: internal.BuildEvent): BuildEvent | undefined {
    switch (event.type) {
      case 'target':
        return { type: 'target', result: this.target(event.result) };
      case 'end':
        return { type: 'end', result: this.result(event.result) };
      case 'start':
      case 'notice':
      case 'removed':
      case 'problem':
        return event;
      default:
        return undefined;
    }
  }

  result({ ok, targets }: internal.BuildResult): BuildResult {
    return { ok, targets: targets.map((target) => this.target(target)) };
  }

  private target(target: internal.TargetResult): TargetResult {
    let presented = this.targets.get(target);
    if (presented === undefined) {
      const { input, output, status, reason, written, diagnostics, failure } = target;
      presented = {
        input: input as string,
        output,
        status,
        reason: reason && explainStaleness(reason, (file) => path.relative(this.workingFolder, file)),
        written,
        messages: diagnostics.map((diagnostic) => this.message(diagnostic)),
        error: failure && this.message(errorOf(failure)),
        dependencies: () => this.dependencies(target),
      };
      this.targets.set(target, presented);
    }
    return presented;
  }

  private dependencies(target: internal.TargetResult): Dependencies {
    const found = target.dependencies();
    const includes = (file: string): boolean => found.dependsOn(path.resolve(this.workingFolder, file));
    return { files: found.files, loads: found.edges, includes };
  }

  private message(diagnostic: Diagnostic): BuildMessage {
    const { kind, message, excerpt, deprecation } = diagnostic;
    const formatted = renderDiagnostic(diagnostic, this.style);
    return { kind, message, formatted, span: excerpt && spanOf(excerpt), deprecation };
  }
}

function errorOf(failure: internal.Failure): Diagnostic {
  return failure.kind === 'sass' ? failure.error : { kind: 'error', message: failure.message, trace: [] };
}
