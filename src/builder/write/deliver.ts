// Takes what a compile made to where it goes: standard output, or a file and then the cache.
import { hashContent, type ContentHash } from '../../files/hash.js';
import { displayUrl, type HostPath } from '../../engine/host.js';
import { type Diagnostic, errorCss } from '../../engine/diagnostics.js';
import type { Trace } from '../../graph/facts.js';
import type { Failure } from '../shared/events.js';
import type { Finished } from './finish.js';
import { OutputError, type OutputWriter, type Written } from './writer.js';
import type { BuildMode } from '../shared/request.js';
import { mapPathOf, type Target } from '../../config/target.js';
import { failedTarget, type OutputHashes, type TargetOutcome } from '../shared/job.js';
import type { Workspace } from '../shared/workspace.js';

export function hashOutputs(css: Buffer, map: Buffer | undefined): OutputHashes {
  return { css: hashContent(css), map: map && hashContent(map), bytes: css.length + (map?.length ?? 0) };
}

export class Delivery {
  private changed: HostPath[] = [];

  constructor(
    private readonly workspace: Workspace,
    private readonly writer: OutputWriter,
    private readonly mode: BuildMode,
    private readonly trace: Trace,
  ) {}

  /** The CSS is in place before any other work is done, since that is what someone may be waiting for. */
  deliver({ output }: Target, finished: Finished, keep: boolean): TargetOutcome {
    const { css } = finished;
    if (output === undefined) return { changed: [], stdout: css.toString(), hashes: undefined, failure: undefined };
    const changed: HostPath[] = (this.changed = []);
    try {
      const cssWritten = this.put(output, css);
      const map = finished.map?.();
      const mapWritten = map && this.put(mapPathOf(output), map);
      const hashes = this.workspace.settings.hashing ? hashOutputs(css, map) : undefined;
      if (hashes) this.remember(hashes.css, css, cssWritten, keep);
      if (hashes?.map && map) this.remember(hashes.map, map, mapWritten, keep);
      return { changed, stdout: undefined, hashes, failure: undefined };
    } catch (error) {
      if (!(error instanceof OutputError)) throw error;
      return { ...failedTarget({ kind: 'output', message: error.message }), changed };
    }
  }

  /** A failed entry leaves an error stylesheet or no output, and the CSS of an earlier build only if that is asked for. */
  async deliverError(target: Target, error: Diagnostic): Promise<TargetOutcome> {
    const failure: Failure = { kind: 'sass', error };
    const { output, options } = target;
    if (this.mode !== 'write' || (options.keepCssOnError && output !== undefined)) return failedTarget(failure);
    if (options.errorCss ?? output !== undefined) {
      const text = errorCss(error, (url) => displayUrl(url, this.workspace.settings.workingFolder));
      return { ...this.deliver(target, { css: Buffer.from(`${text}\n`), map: undefined }, false), failure };
    }
    try {
      if (output !== undefined) this.writer.discard(output, this.trace);
    } catch (thrown) {
      // The Sass error is the one to mend first.
      if (!(thrown instanceof OutputError)) throw thrown;
    }
    return { ...failedTarget(failure), isRemoved: true };
  }

  private put(path: HostPath, bytes: Buffer): Written | undefined {
    const { writer } = this;
    const written = this.mode === 'write' ? writer.write(path, bytes, this.trace) : undefined;
    if (written || (this.mode === 'check' && !writer.isCurrent(path, bytes))) this.changed.push(path);
    return written;
  }

  private remember(hash: ContentHash, bytes: Buffer, written: Written | undefined, keep: boolean): void {
    if (written) this.writer.stamp(written, hash);
    if (keep) this.workspace.store?.putBlob(hash, bytes);
  }
}
