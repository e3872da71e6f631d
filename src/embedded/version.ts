// What the compiler says of itself, to a VersionRequest and for `--embedded --version`.
import { type Language, levelOf, RELEASES } from '../engine/diagnostics.js';
import { LANGUAGE_VARIABLE, reportedLanguage } from '../options/language.js';
import type { VersionResponse } from './messages.js';

/** Modules as values came with 3.3, and exceptions to the fatal deprecations with 3.4. */
function protocolVersionAt(language: Language): string {
  const { moduleValues, deprecationSelectors } = levelOf(language);
  return deprecationSelectors ? '3.4.0' : moduleValues ? '3.3.0' : '3.2.0';
}

/** Hosts compare `compilerVersion` with releases of Dart Sass to learn what they may ask for. */
export function versionResponse(id: number): VersionResponse {
  const language = reportedLanguage(process.env[LANGUAGE_VARIABLE]);
  return {
    protocolVersion: protocolVersionAt(language),
    compilerVersion: RELEASES[language],
    implementationVersion: TOOL_VERSION,
    implementationName: 'sassbuild',
    id,
  };
}
