// Puts one question to the page's importer, and checks its answer.
import { decodePath, folderOf, type HostPath, joinPath } from '../engine/host.js';
import { messageOf, type FileState, type ImporterAnswer, type ImporterQuestion } from './attempt.js';
import { checkPath, checkString } from './checks.js';
import type { Importer } from './types.js';

/** Text that the importer supplies goes into `files`, unless a file is already there. */
export async function askImporter(
  importer: Importer,
  { url, from }: ImporterQuestion,
  files: Map<HostPath, FileState>,
): Promise<ImporterAnswer> {
  try {
    const result = await importer(url, from.slice('/'.length));
    if (result === null || result === undefined) return { kind: 'passed' };
    const { path, contents } = result;
    if (path === undefined && contents === undefined) {
      throw new TypeError('The importer must return null, or an object with contents, a path or both.');
    }
    const named =
      path === undefined ? joinPath(url.startsWith('.') ? folderOf(from) : '/', decodePath(url)) : checkPath(path);
    if (contents === undefined) return { kind: 'redirected', path: named };
    const text = checkString('The contents that the importer returns', contents);
    const file = /\.(?:s[ac]|c)ss$/.test(named) ? named : `${named}.scss`;
    const present = files.get(file);
    if (present?.kind !== 'written') files.set(file, { kind: 'written', text });
    else if (present.text !== text) {
      throw new Error(`The importer gave text for ${file.slice('/'.length)}, which has other text. Give another path.`);
    }
    return { kind: 'redirected', path: file };
  } catch (thrown) {
    return { kind: 'fault', message: messageOf(thrown) };
  }
}
