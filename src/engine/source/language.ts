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
  /** The first level that no longer has it, if it was taken back. */
  readonly until?: Language;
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
  trimmedIndentedSelectors: inCompile('1.104', 'A selector of the indented syntax ends before its line break.'),
  moduleValues: added('1.105', 'Modules are values: meta.load(), meta.get-module() and meta.css().'),
  noGlobalsInModules: inCompile('1.105', 'meta.function-exists() with a $module finds no global function.'),
  cssEscapes: inCompile(
    '1.106',
    'Escapes are read as CSS reads them, so \\0 is U+FFFD, and are kept as written in text that Sass passes through.',
  ),
  unescapedMemberNames: {
    ...inCompile('1.106', 'sass:meta takes and gives the names of members without their escapes.'),
    until: '1.108',
  },
  deprecationSelectors: added('1.107', 'The fatal deprecations can exclude some, and name those that Sass 2 removes.'),
  colorOpacityDeprecated: inCompile('1.109', 'alpha(), color.alpha() and color.opacity() warn of color-opacity.'),
  metaEscapeDeprecated: inCompile('1.109', "A member's name that is no plain identifier warns of meta-escape."),

  extendWithIs: inCompile('2', '@extend inside :is(), :where() and :has() writes :is().'),
  emptySlashItems: inCompile('2', 'An item of a slash-separated list that is one space is written as nothing.'),
  slashSeparator: inSass2('Outside a calculation, / separates the items of a list.'),
  listSlashDeprecated: inSass2('list.slash() warns of list-slash.'),
  noLegacyFunctions: inSass2('darken(), red() and their kin, and feature-exists(), are gone.'),
  noFiltersInColorModule: inSass2('color.alpha() and color.opacity() no longer stand in for CSS filters.'),
  globalOpacityDeprecated: inSass2('The global alpha() and opacity() warn of both global-builtin and color-opacity.'),
  unquotedNames: inSass2('meta.calc-name() and the keys of meta.module-variables() and its kin have no quotes.'),
  strictUnits: inSass2('Built-in functions read the units that they used to ignore, or refuse them.'),
  absPercentIsCss: inSass2('The global abs() leaves a percentage to the browser.'),
  cssRandom: inSass2('The global random() with two or more arguments is the CSS function.'),
  noCallByName: inSass2('meta.call() takes no string.'),
  noElseif: inSass2('@elseif is an unknown at-rule.'),
  noMozDocument: inSass2('@-moz-document is an unknown at-rule.'),
  noPrefixedSpecialFunctions: inSass2('With a vendor prefix, url(), expression() and progid: are ordinary.'),
  reservedFunctionNames: inSass2('No function may be named url, expression or element, in any letter case.'),
  strictUnary: inSass2('"$a -$b" is an error.'),
  noDuplicateFlags: inSass2('A repeated !default or !global is an error.'),
  noNewGlobals: inSass2('!global cannot create a variable.'),
  restArgumentLast: inSass2('No argument may follow one with "...".'),
  noPrivateConfiguration: inSass2('A private variable cannot be configured.'),
  strictCombinators: inSass2('A combinator that leads, trails or follows another is an error.'),
  noWorkingFolderLoads: inSass2('Standard input finds nothing in the working folder without a load path.'),
  absoluteUrlsOnly: inCompile('2', "An importer's canonical URL, and the url of compileString(), must be absolute."),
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

/** Negative if `a`, a version such as `1.80.0`, is the older. */
export function compareReleases(a: string, b: string): number {
  const [left, right] = [a, b].map((release) => release.split('.').map(Number));
  return left[0] - right[0] || left[1] - right[1] || left[2] - right[2];
}

/** The oldest level that has all of `release`. */
export function firstLanguageWith(release: string): Language | undefined {
  return LANGUAGES.find((language) => compareReleases(RELEASES[language], release) >= 0);
}

/** `language`, or the newest Sass 1 if that is older. */
export function atMostSass1(language: Language): Language {
  return reaches(language, NEWEST_SASS_1) ? NEWEST_SASS_1 : language;
}

function has(language: Language, { since, until }: Change): boolean {
  return reaches(language, since) && (until === undefined || !reaches(language, until));
}

const levels = new Map<string, Level>();

export function levelOf(compileLanguage: Language, ofFile: Language = compileLanguage): Level {
  const oldest = atMostSass1(compileLanguage);
  const fileLanguage = reaches(ofFile, oldest) ? ofFile : oldest;
  const key = `${compileLanguage}/${fileLanguage}`;
  let level = levels.get(key);
  if (level === undefined) {
    const flags = Object.entries<Change>(CHANGES).map(([id, change]) => [
      id,
      (change.scope !== 'file' && has(compileLanguage, change)) ||
        (change.scope !== 'compile' && has(fileLanguage, change)),
    ]);
    level = { ...(Object.fromEntries(flags) as Record<ChangeId, boolean>), compileLanguage, fileLanguage, key };
    levels.set(key, level);
  }
  return level;
}

export const DEFAULT_LEVEL = levelOf(DEFAULT_LANGUAGE);
