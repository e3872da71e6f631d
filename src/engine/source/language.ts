// The language levels, and every change to the language between them, in one table. Code that behaves differently
// from some release on reads that change's flag from a `Level`, and never compares versions.

/** Each value of the `language` option, and the release of Dart Sass that it stands for. */
export const RELEASES = {
  '1.102': '1.102.0',
  '1.103': '1.103.1',
  '1.104': '1.104.1',
  '1.105': '1.105.2',
  '1.106': '1.106.1',
  '1.107': '1.107.1',
  '1.108': '1.108.2',
  '1.109': '1.109.0',
  '2': '2.1.0',
} as const;

export type Language = keyof typeof RELEASES;

/** Oldest first. */
export const LANGUAGES: readonly Language[] = (Object.keys(RELEASES) as Language[]).sort();

export const DEFAULT_LANGUAGE: Language = '1.102';
export const NEWEST_SASS_1: Language = '1.109';

export interface Change {
  /** The first level that has it. */
  readonly since: Language;
  /**
   * Whose level decides. `compile`: that of the whole compile, because values and selectors pass from file to file.
   * `file`: that of the file in which the code is written. `either`: the newer of the two, for what only adds.
   */
  readonly scope: 'compile' | 'file' | 'either';
  readonly description: string;
}

function inCompile(since: Language, description: string): Change {
  return { since, scope: 'compile', description };
}

function added(since: Language, description: string): Change {
  return { since, scope: 'either', description };
}

function inSass2(description: string): Change {
  return { since: '2', scope: 'file', description };
}

export const CHANGES = {
  missingChannelSets: inCompile('1.103', 'Analogous sets of missing channels stay missing when a colour is converted.'),
  negativeZero: inCompile('1.104', 'Negative zero is written as -0.'),
  plainChannels: inCompile('1.104', 'A colour channel that would be NaN or -0, and an infinite hue, become 0.'),
  commentsOnce: inCompile('1.104', 'A comment above @use is written once, however often the module is used.'),
  moduleValues: added('1.105', 'Modules are values: meta.load(), meta.get-module() and meta.css().'),
  cssEscapes: inCompile(
    '1.106',
    'Escapes are read as CSS reads them, so \\0 is U+FFFD, and are kept as written in text that Sass passes through.',
  ),
  colorOpacityDeprecated: inCompile('1.109', 'alpha(), color.alpha() and color.opacity() warn of color-opacity.'),
  slashSeparator: inSass2('Outside a calculation, / separates the items of a list.'),
} as const satisfies Record<string, Change>;

export type ChangeId = keyof typeof CHANGES;

/** The changes that hold for the code of one file in one compile. Equal levels are the same object. */
export type Level = Readonly<Record<ChangeId, boolean>> & {
  readonly compileLanguage: Language;
  /** Never older than the Sass 1 of the compile. */
  readonly fileLanguage: Language;
  /** Tells it from every other level. `levelOf(compileLanguage, fileLanguage)` gives it back. */
  readonly key: string;
};

/** Whether `language` is `since` or newer. The names sort as text, as long as Sass 1 has three-digit minor numbers. */
export function reaches(language: Language, since: Language): boolean {
  return language >= since;
}

/** `language`, or the newest Sass 1 if that is older. */
export function atMostSass1(language: Language): Language {
  return reaches(language, NEWEST_SASS_1) ? NEWEST_SASS_1 : language;
}

const levels = new Map<string, Level>();

export function levelOf(compileLanguage: Language, ofFile: Language = compileLanguage): Level {
  const oldest = atMostSass1(compileLanguage);
  const fileLanguage = reaches(ofFile, oldest) ? ofFile : oldest;
  const key = `${compileLanguage}/${fileLanguage}`;
  let level = levels.get(key);
  if (level === undefined) {
    const flags = Object.entries<Change>(CHANGES).map(([id, { since, scope }]) => [
      id,
      (scope !== 'file' && reaches(compileLanguage, since)) || (scope !== 'compile' && reaches(fileLanguage, since)),
    ]);
    level = { ...(Object.fromEntries(flags) as Record<ChangeId, boolean>), compileLanguage, fileLanguage, key };
    levels.set(key, level);
  }
  return level;
}

export const DEFAULT_LEVEL = levelOf(DEFAULT_LANGUAGE);
