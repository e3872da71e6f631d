// The way in for those who supply the engine with files: the interfaces to implement, and the engine's paths and URLs.
// A build with nothing to do loads this, so it must lead to no parser or evaluator.
export { candidateNames, type Candidates, type Host, type HostPath } from './load/host.js';
export type {
  FileImporter,
  FolderImporter,
  ImportContext,
  ImportedText,
  Importer,
  LegacyImport,
  PackageImporter,
} from './load/importer.js';
export {
  childPath,
  dataUrl,
  decodePath,
  displayPath,
  displayUrl,
  encodePath,
  folderOf,
  isFileUrl,
  joinPath,
  nameOf,
  normalizeUrl,
  pathToUrl,
  urlToPath,
} from './load/urls.js';
export type { Syntax } from './source/file.js';
