// Reads one config file, and reports each mistake in it at its line and column.
import { readFileSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import { findNodeAtLocation, getNodeValue, parseTree, printParseErrorCode } from 'jsonc-parser';
import type { Node, ParseError } from 'jsonc-parser';
import { BuildError } from './build-error.js';
import { SettingProblem, shown } from '../options/problem.js';
import { readLayer, type Layer } from './settings.js';
import { decodeConfig } from './text.js';

export interface ConfigFile extends Layer {
  readonly path: string;
  readonly folder: string;
  /** The error for a mistake that shows only once other files are known. */
  errorFor(problem: SettingProblem): BuildError;
}

const SYNTAX_ADVICE: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: 'This is not JSON. Keys and strings go between straight double quotes.',
  InvalidNumberFormat: 'This number is not valid.',
  UnexpectedEndOfNumber: 'This number is not complete.',
  PropertyNameExpected: 'A key in double quotes should come here.',
  ValueExpected: 'A value should come here.',
  ColonExpected: 'A ":" should follow the key.',
  CommaExpected: 'A "," is missing before this.',
  CloseBraceExpected: 'A "}" is missing.',
  CloseBracketExpected: 'A "]" is missing.',
  EndOfFileExpected: 'Nothing may follow the closing "}".',
  UnexpectedEndOfComment: 'This comment is not closed with "*/".',
  UnexpectedEndOfString: 'This string is not closed on its line.',
  InvalidUnicode: 'A \\u needs four hexadecimal digits. In a path, write / between folders.',
  InvalidEscapeCharacter: 'A \\ in this string starts no escape. In a path, write / between folders.',
  InvalidCharacter: 'This string holds a control character, such as a tab.',
};

const NOT_UTF8 = 'This is not valid UTF-8. Save the file as UTF-8.';
/** The config's own lists and objects go three deep, and the parser recurses. */
const TOO_DEEP = 'Its lists and objects are nested far deeper than any setting goes.';

function readBytes(path: string, name: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const causes: Record<string, string> = { ENOENT: 'there is no such file', EISDIR: 'it is a folder' };
    throw new BuildError('input', `Cannot read the config ${name}: ${causes[code ?? ''] ?? message}.`);
  }
}

/** Finds what would otherwise be misread in silence. */
function checkTree(node: Node, lossy: boolean, refuse: (offset: number, message: string) => BuildError): void {
  if (lossy && node.type === 'string' && node.value.includes('\uFFFD')) {
    throw refuse(node.offset, NOT_UTF8);
  }
  const keys = new Set<string>();
  for (const child of node.children ?? []) {
    if (node.type === 'object') {
      const key: string = child.children?.[0].value;
      if (keys.has(key)) throw refuse(child.offset, `${shown(key)} is set twice. Keep one of them.`);
      keys.add(key);
    }
    checkTree(child, lossy, refuse);
  }
}

export function readConfigFile(path: string, workingFolder: string): ConfigFile {
  const name = relative(workingFolder, path) || '.';
  const { text, lossy } = decodeConfig(readBytes(path, name));
  const refuse = (offset: number, message: string): BuildError => {
    const lines = text.slice(0, offset).split(/\r\n?|\n/);
    return new BuildError('usage', `${name}:${lines.length}:${lines[lines.length - 1].length + 1}: ${message}`);
  };

  const errors: ParseError[] = [];
  let tree: Node | undefined;
  try {
    tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch (error) {
    throw error instanceof RangeError ? refuse(0, TOO_DEEP) : error;
  }
  if (errors.length > 0) {
    const [{ error, offset, length }] = errors;
    // Half of a character in a legacy code page can be a backslash.
    if (lossy && text.slice(offset, offset + length).includes('\uFFFD')) throw refuse(offset, NOT_UTF8);
    throw refuse(offset, SYNTAX_ADVICE[printParseErrorCode(error)] ?? 'This is not JSON.');
  }
  if (!tree) throw refuse(0, 'The file is empty. Start it with { "targets": ["src:dist"] }.');
  checkTree(tree, lossy, refuse);

  const root = tree;
  const errorFor = (problem: SettingProblem): BuildError => {
    const node = findNodeAtLocation(root, [...problem.place]);
    return refuse((problem.about === 'key' ? node?.parent : node)?.offset ?? 0, problem.sentence());
  };
  const folder = dirname(path);
  try {
    return { ...readLayer(getNodeValue(root), folder, true), path, folder, errorFor };
  } catch (error) {
    throw error instanceof SettingProblem ? errorFor(error) : error;
  }
}
