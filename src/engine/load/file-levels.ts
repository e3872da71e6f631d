// Decides the language level of each stylesheet of a compile, from where the file really lies.
import { atMostSass1, DEFAULT_LANGUAGE, type Language, type Level, levelOf } from '../source/language.js';
import type { Host, HostPath } from './host.js';
import { isFileUrl, urlToPath } from './urls.js';

export interface ProjectLanguage {
  /** A real path. */
  readonly folder: HostPath;
  readonly language: Language;
}

export interface LanguageOptions {
  /** The level of the compile as a whole, and of every file that the next two options do not cover. */
  readonly language?: Language;
  /** Of files whose real path is inside `node_modules`. Default: `language`, but at most the newest Sass 1. */
  readonly dependencyLanguage?: Language;
  /** A file outside `node_modules` has the level of the innermost of these folders that holds it. */
  readonly projectLanguages?: readonly ProjectLanguage[];
}

/** Equal for two compiles only if a file at a given real path has the same level in both. */
export function languageKey({
  language = DEFAULT_LANGUAGE,
  dependencyLanguage,
  projectLanguages,
}: LanguageOptions): string {
  return JSON.stringify([language, dependencyLanguage ?? atMostSass1(language), projectLanguages ?? []]);
}

export class FileLevels {
  /** That of the compile as a whole, and of text that lies nowhere. */
  readonly main: Level;
  /** Every level that a file can have. */
  readonly all: readonly Level[];
  private readonly host: Host;
  private readonly ofDependencies: Level;
  /** Innermost first. Each prefix ends in `/`. */
  private readonly projects: readonly { readonly prefix: string; readonly level: Level }[];

  constructor(host: Host, { language = DEFAULT_LANGUAGE, dependencyLanguage, projectLanguages = [] }: LanguageOptions) {
    this.host = host;
    this.main = levelOf(language);
    this.ofDependencies = levelOf(language, dependencyLanguage ?? atMostSass1(language));
    this.projects = projectLanguages
      .map((project) => ({ prefix: project.folder.replace(/\/?$/, '/'), level: levelOf(language, project.language) }))
      .sort((a, b) => b.prefix.length - a.prefix.length);
    this.all = [...new Set([this.main, this.ofDependencies, ...this.projects.map(({ level }) => level)])];
  }

  /** The host is asked only if the answer can matter. An importer's URL of another scheme is taken as it is written. */
  of(url: string | undefined): Level {
    if (this.all.length === 1 || url === undefined) return this.main;
    const path = isFileUrl(url) ? this.host.realPath(urlToPath(url)) : url;
    if (/[/:]node_modules\//.test(path)) return this.ofDependencies;
    return this.projects.find(({ prefix }) => path.startsWith(prefix))?.level ?? this.main;
  }
}
