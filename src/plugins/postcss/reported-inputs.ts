// The files and folders that PostCSS plugins say they have read. We hear of them only afterwards, so what we then find
// in one may be newer than what the plugin saw. Its times tell whether that is possible.
import { resolve } from 'node:path';
import type { HostPath } from '../../engine/host.js';
import { toHostPath } from '../../files/paths.js';
import { mayHaveChangedSince } from '../../files/stamps.js';
import { isOwnPath } from '../../graph/own-files.js';
import { foldersFrom } from '../user-code.js';
import type { Context } from './config.js';

/** As PostCSS plugins report them. */
export interface Message {
  readonly type: string;
  readonly file?: string;
  readonly dir?: string;
  readonly glob?: string;
}

/** What one run of PostCSS tells of its inputs. */
export interface Report {
  readonly messages: readonly Message[];
  hasCssFrom(file: HostPath): boolean;
}

/** Those of one compile, over all its runs of PostCSS. */
export class ReportedInputs {
  /** Their facts were taken before any later run began, so an edit during that run makes the trace stale. */
  private readonly known = new Set<HostPath>();

  /** `outputs` are the files that this compile is about to write. */
  constructor(
    private readonly context: Context,
    private readonly outputs: readonly HostPath[],
  ) {}

  /** Makes them facts. Gives false if one may have changed since `startedAt`, so that the run may not match its fact. */
  async record({ messages, hasCssFrom }: Report, startedAt: number): Promise<boolean> {
    const { recorder, settings } = this.context;
    // A plugin that scans the project comes across our last outputs. Only one whose CSS it brought in is a source.
    const scans = messages.some(({ type }) => type === 'dir-dependency');
    const isInput = (path: HostPath): boolean =>
      !isOwnPath(path, settings.root) && !(scans && this.outputs.includes(path) && !hasCssFrom(path));
    const paths: HostPath[] = [];
    for (const { type, file, dir, glob } of messages) {
      const given = type === 'dependency' ? file : type === 'dir-dependency' ? dir : undefined;
      const path = given && toHostPath(resolve(given));
      if (!path || !isInput(path)) continue;
      if (type === 'dependency') {
        recorder.dependOnFile(path);
        paths.push(path);
      } else {
        const { dependOnFolder } = await import('./scanned-folder.js');
        for (const found of dependOnFolder(path, glob ?? '**/*', isInput, recorder)) paths.push(found);
      }
    }
    const isAsRead = paths.every((path) => this.known.has(path) || !this.mayHaveChanged(path, startedAt));
    for (const path of paths) this.known.add(path);
    return isAsRead;
  }

  /** For a path that is not there, the nearest folder above it tells whether it was removed. */
  private mayHaveChanged(path: HostPath, since: number): boolean {
    for (const each of foldersFrom(path)) {
      try {
        const stat = this.context.code.system.stat(each);
        if (stat) return mayHaveChangedSince(stat, since);
      } catch {
        // The fact holds this fault, and the folder above is the next best witness.
      }
    }
    return false;
  }
}
