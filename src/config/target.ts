// A target is one entry and the one stylesheet that is made from it.
import type { HostPath, Syntax } from '../engine/host.js';
import { isDescriptorPath } from '../files/paths.js';
import type { TargetOptions } from './request.js';

export interface Target {
  /** Undefined for standard input. */
  readonly input: HostPath | undefined;
  readonly stdin: Uint8Array | undefined;
  /** Undefined where the extension decides. */
  readonly syntax: Syntax | undefined;
  /** Undefined for standard output. */
  readonly output: HostPath | undefined;
  readonly options: TargetOptions;
}

export function isSassFile(path: string): boolean {
  return path.endsWith('.scss') || path.endsWith('.sass');
}

export function isStylesheet(path: string): boolean {
  return isSassFile(path) || path.endsWith('.css');
}

export function isEntryName(name: string): boolean {
  return !name.startsWith('_') && isStylesheet(name);
}

/** A name such as `/dev/null` or `/dev/stdout`. Ordinary files lie below `/dev/shm` and `/proc/self/cwd` too. */
export function isDevicePath(path: HostPath): boolean {
  return /^\/dev\/(?:\w+|pts\/\d+)$/.test(path) || isDescriptorPath(path);
}

/** The map that lies beside a target's output, whether or not its options ask for one. */
export function mapPathOf(output: HostPath): HostPath {
  return `${output}.map`;
}
