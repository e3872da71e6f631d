// What the compiler says of itself, to a VersionRequest and for `--embedded --version`.
import { DEFAULT_LANGUAGE, RELEASES } from '../engine/diagnostics.js';
import type { VersionResponse } from './messages.js';

const PROTOCOL_VERSION = '3.2.0';

/** Hosts compare `compilerVersion` with releases of Dart Sass to learn what they may ask for. */
export function versionResponse(id: number): VersionResponse {
  return {
    protocolVersion: PROTOCOL_VERSION,
    compilerVersion: RELEASES[DEFAULT_LANGUAGE],
    implementationVersion: TOOL_VERSION,
    implementationName: 'sassbuild',
    id,
  };
}
