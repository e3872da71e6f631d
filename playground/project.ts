// All that the user has made and chosen, as plain data. It is what a link holds.
import { DEFAULT_LANGUAGE, type Language, LANGUAGES } from '../src/engine/diagnostics.js';
import { SAMPLE_ENTRY, SAMPLE_PARTIALS } from './sample.js';

export const STYLES = ['expanded', 'compressed', 'nested', 'compact'] as const;
export const SYNTAXES = ['scss', 'sass'] as const;
export type Syntax = (typeof SYNTAXES)[number];

export interface File {
  path: string;
  text: string;
}

export interface Project {
  /** The first is the entry. */
  files: File[];
  /** The index of the file in the editor. */
  open: number;
  style: (typeof STYLES)[number];
  language: Language;
  sourceComments: boolean;
}

export function sampleProject(): Project {
  const files = Object.entries({ 'main.scss': SAMPLE_ENTRY.scss, ...SAMPLE_PARTIALS }).map(([path, text]) => ({
    path,
    text,
  }));
  return { files, open: 0, style: 'expanded', language: DEFAULT_LANGUAGE, sourceComments: false };
}

export const syntaxOf = (path: string): Syntax => (path.endsWith('.sass') ? 'sass' : 'scss');
const stemOf = (path: string): string => path.replace(/\.\w+$/, '');

/** Only the sample is translated. What the user wrote stays as it is. */
export function setEntrySyntax({ files: [entry] }: Project, syntax: Syntax): void {
  if (entry.text === SAMPLE_ENTRY[syntaxOf(entry.path)]) entry.text = SAMPLE_ENTRY[syntax];
  entry.path = `${stemOf(entry.path)}.${syntax}`;
}

function isPath(path: string): boolean {
  return /\.(s[ac]|c)ss$/.test(path) && path.split('/').every((part) => /^(?!\.\.?$)[^\\:\p{Cc}]+$/u.test(part));
}

/** Why `path` cannot be added to `files`, if it cannot. */
export function refusalOf(path: string, files: readonly File[]): string | undefined {
  if (!isPath(path)) return 'Write a name such as _colors.scss or parts/_card.sass.';
  // The entry must stay free to change its syntax.
  const taken = files.find((file, index) => file.path === path || (index === 0 && stemOf(file.path) === stemOf(path)));
  return taken && `There is a ${taken.path} already.`;
}

/** Anyone can write a link, so nothing in it is trusted. Throws if it has no usable files. */
export function readProject(given: unknown): Project {
  const saved = Object(given) as Record<keyof Project, unknown>;
  const files: File[] = [];
  for (const { path, text } of saved.files as Record<keyof File, unknown>[]) {
    if (typeof path !== 'string' || typeof text !== 'string' || refusalOf(path, files))
      throw new Error('A file is invalid.');
    // The editor has one kind of line end.
    files.push({ path, text: text.replace(/\r\n?/g, '\n') });
  }
  if (files.length === 0) throw new Error('There is no entry.');
  return {
    files,
    open: [...files.keys()].find((index) => index === saved.open) ?? 0,
    style: STYLES.find((style) => style === saved.style) ?? STYLES[0],
    language: LANGUAGES.find((language) => language === saved.language) ?? DEFAULT_LANGUAGE,
    sourceComments: saved.sourceComments === true,
  };
}
