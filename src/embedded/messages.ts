// The messages of the embedded Sass protocol. Names are those of its schema in camelCase, and the members of an enum
// are the engine's own words for them.
import { bool, choice, type Decoded, enumOf, message, optional, plain, repeated, string, uint32 } from './schema.js';
import { Value } from './value-messages.js';

const Syntax = enumOf('scss', 'indented', 'css');

// From the host.

const Importer = message({
  path: choice(1, string),
  importerId: choice(2, uint32),
  fileImporterId: choice(3, uint32),
  nonCanonicalScheme: repeated(4, string),
  nodePackageImporter: choice(5, message({ entryPointDirectory: plain(1, string) })),
});
export type Importer = Decoded<typeof Importer>;

const StringInput = message({
  source: plain(1, string),
  url: plain(2, string),
  syntax: plain(3, Syntax),
  importer: optional(4, Importer),
});

const CompileRequest = message({
  string: choice(2, StringInput),
  path: choice(3, string),
  style: plain(4, enumOf('expanded', 'compressed')),
  sourceMap: plain(5, bool),
  importers: repeated(6, Importer),
  globalFunctions: repeated(7, string),
  alertColor: plain(8, bool),
  alertAscii: plain(9, bool),
  verbose: plain(10, bool),
  quietDeps: plain(11, bool),
  sourceMapIncludeSources: plain(12, bool),
  charset: plain(13, bool),
  silent: plain(14, bool),
  fatalDeprecation: repeated(15, string),
  silenceDeprecation: repeated(16, string),
  futureDeprecation: repeated(17, string),
  fatalDeprecationExcept: repeated(18, string),
});
export type CompileRequest = Decoded<typeof CompileRequest>;

/** A CanonicalizeResponse or a FileImportResponse, which have the same fields. */
const UrlResponse = message({
  id: plain(1, uint32),
  url: choice(2, string),
  error: choice(3, string),
  containingUrlUnused: plain(4, bool),
});
export type UrlResponse = Decoded<typeof UrlResponse>;

const ImportResponse = message({
  id: plain(1, uint32),
  success: choice(
    2,
    message({ contents: plain(1, string), syntax: plain(2, Syntax), sourceMapUrl: optional(3, string) }),
  ),
  error: choice(3, string),
});
export type ImportResponse = Decoded<typeof ImportResponse>;

const FunctionCallResponse = message({
  id: plain(1, uint32),
  success: choice(2, Value),
  error: choice(3, string),
  accessedArgumentLists: repeated(4, uint32),
});
export type FunctionCallResponse = Decoded<typeof FunctionCallResponse>;

export const InboundMessage = message({
  compileRequest: choice(2, CompileRequest),
  canonicalizeResponse: choice(3, UrlResponse),
  importResponse: choice(4, ImportResponse),
  fileImportResponse: choice(5, UrlResponse),
  functionCallResponse: choice(6, FunctionCallResponse),
  versionRequest: choice(7, message({ id: plain(1, uint32) })),
});
export type InboundMessage = Decoded<typeof InboundMessage>;

// To the host.

const SourceLocation = message({ offset: plain(1, uint32), line: plain(2, uint32), column: plain(3, uint32) });

const SourceSpan = message({
  text: plain(1, string),
  start: optional(2, SourceLocation),
  end: optional(3, SourceLocation),
  url: plain(4, string),
  context: plain(5, string),
});
export type SourceSpan = Decoded<typeof SourceSpan>;

const CompileFailure = message({
  message: plain(1, string),
  span: optional(2, SourceSpan),
  stackTrace: plain(3, string),
  formatted: plain(4, string),
});
export type CompileFailure = Decoded<typeof CompileFailure>;

const CompileResponse = message({
  success: choice(2, message({ css: plain(1, string), sourceMap: plain(2, string) })),
  failure: choice(3, CompileFailure),
  loadedUrls: repeated(4, string),
});
export type CompileResponse = Decoded<typeof CompileResponse>;

const LogEvent = message({
  type: plain(2, enumOf('warning', 'deprecation', 'debug')),
  message: plain(3, string),
  span: optional(4, SourceSpan),
  stackTrace: plain(5, string),
  formatted: plain(6, string),
  deprecationType: optional(7, string),
});
export type LogEvent = Decoded<typeof LogEvent>;

/** A CanonicalizeRequest or a FileImportRequest, which have the same fields. */
const UrlRequest = message({
  id: plain(1, uint32),
  importerId: plain(3, uint32),
  url: plain(4, string),
  fromImport: plain(5, bool),
  containingUrl: optional(6, string),
});

const FunctionCallRequest = message({
  id: plain(1, uint32),
  name: choice(3, string),
  functionId: choice(4, uint32),
  arguments: repeated(5, Value),
});
export type FunctionCallRequest = Decoded<typeof FunctionCallRequest>;

const VersionResponse = message({
  protocolVersion: plain(1, string),
  compilerVersion: plain(2, string),
  implementationVersion: plain(3, string),
  implementationName: plain(4, string),
  id: plain(5, uint32),
});
export type VersionResponse = Decoded<typeof VersionResponse>;

const ErrorMessage = message({
  type: plain(1, enumOf('parse', 'params', 'internal')),
  id: plain(2, uint32),
  message: plain(3, string),
});

export const OutboundMessage = message({
  error: choice(1, ErrorMessage),
  compileResponse: choice(2, CompileResponse),
  logEvent: choice(3, LogEvent),
  canonicalizeRequest: choice(4, UrlRequest),
  importRequest: choice(5, message({ id: plain(1, uint32), importerId: plain(3, uint32), url: plain(4, string) })),
  fileImportRequest: choice(6, UrlRequest),
  functionCallRequest: choice(7, FunctionCallRequest),
  versionResponse: choice(8, VersionResponse),
});
export type OutboundMessage = Decoded<typeof OutboundMessage>;
