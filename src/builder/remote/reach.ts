// Which questions a compile of one target could ask. A trace from a server that signs nothing is only a claim, and to
// check it is to look at the files that it names. So each question must first be explained by the files before it: by
// the URL of a load in a stylesheet that the entry has reached.
import path from 'node:path';
import { isStylesheet, type Target } from '../../config/target.js';
import { childPath, folderOf, type HostPath, nameOf } from '../../engine/host.js';
import { isBelow, toHostPath } from '../../files/paths.js';
import { Ask, type Question } from '../../graph/facts.js';
import type { Observer } from '../../graph/observer.js';

/** What starts a load, what ends one, and what may stand between. An unquoted URL is for the indented syntax. */
const TOKEN =
  /\/\*[^]*?\*\/|(?<!:)\/\/.*|"(.*?)"|'(.*?)'|@(?:use|forward)\b|@import\b(?:[ \t]+([^\s"';][^\n;]*))?|\bload(?:[-_]css)?\(\s*(?:\$url:\s*)?(?=(.))|[;{]/g;
/** Where a URL stops being plain text: at an interpolation, or at the wildcard of a glob import. */
const COMPUTED = /#\{|\*/;

/** The URLs that a stylesheet may load, and then some. One that is computed is its known start, and `*`. */
function urlsIn(text: string): string[] {
  const urls: string[] = [];
  let isInLoad = false;
  for (const [token, double, single, unquoted, argument] of text.matchAll(TOKEN)) {
    const string = double ?? single;
    if (string !== undefined) {
      // A string that ends with a slash is likely to be joined to something.
      if (isInLoad) urls.push(string.endsWith('/') ? `${string}*` : string);
    } else if (token[0] !== '/') {
      isInLoad = token !== ';' && token !== '{';
      if (unquoted) urls.push(...unquoted.split(',').map((url) => url.trim()));
      if (argument && !`"'`.includes(argument)) urls.push('*');
    }
  }
  return urls;
}

/** Of a computed URL, the folders that are written out. Any other is known whole. */
function knownStart(url: string): string {
  const computed = url.search(COMPUTED);
  return computed < 0 ? url : url.slice(0, url.lastIndexOf('/', computed) + 1);
}

/** A library's files are reached by many entries. */
const urlsByContent = new WeakMap<Uint8Array, readonly string[]>();

export class Reach {
  private readonly files = new Set<HostPath>();
  /** Each load's URL, joined to each folder in which it is looked for. */
  private readonly stems = new Set<HostPath>();
  /** Any stylesheet below these may be loaded. */
  private readonly openFolders = new Set<HostPath>();
  private readonly urls = new Set<string>();
  private readonly loadPaths: readonly HostPath[];
  private readonly usesPackages: boolean;

  constructor(
    private readonly observer: Observer,
    { input, options }: Target,
  ) {
    this.loadPaths = options.loadPaths?.map(toHostPath) ?? [];
    this.usesPackages = !!options.pkgImporter || !!options.resolveNodeModules;
    this.files.add(input as HostPath);
    this.addLoads(input as HostPath, urlsIn(options.prelude ?? ''));
  }

  /** Ask in the order of the trace. A question that is allowed is answered, and its answer explains later ones. */
  allows(question: Question): boolean {
    if (!this.explains(question)) return false;
    const { ask, path, traits } = question;
    const { answer } = this.observer.present(question);
    if (traits.candidates) for (const name of question.names) this.files.add(childPath(path, name));
    else if (ask === Ask.Read && isStylesheet(path)) this.addLoads(path, this.urlsOf(path));
    else if (traits.answer === 'path' && answer !== path) {
      // The same file or package under another name.
      if (this.files.has(path) && isStylesheet(path)) this.addLoads(answer, this.urlsOf(path));
      if (this.files.has(path)) this.files.add(answer);
      else if (this.isOpen(path)) this.openFolders.add(answer);
    }
    return true;
  }

  /** Whether a file that has been reached may load this URL. */
  allowsUrl(url: string): boolean {
    if (this.urls.has(url)) return true;
    const climbs = (rest: string): boolean => /(^|\/)\.\.(\/|$)|^\/|[:%\\]/.test(rest);
    return [...this.urls].some((written) => {
      const known = knownStart(written);
      return known !== written && url.startsWith(known) && !climbs(url.slice(known.length));
    });
  }

  private explains({ ask, path, name, traits }: Question): boolean {
    if (traits.consults === 'nothing') return name === 'workingFolder';
    if (traits.consults === 'route') return this.isOpen(path) || this.isReached(path) || this.loadPaths.includes(path);
    if (ask === Ask.Read) {
      const isLoadable = isStylesheet(path) || nameOf(path) === 'package.json';
      return isLoadable && (this.files.has(path) || this.isOpen(path));
    }
    if (!traits.candidates) return this.isOpen(path) || (ask === Ask.IsFolder && this.stems.has(path));
    if (name.includes('/')) return false;
    const stem = name.replace(/\.import(?=$|\.s?[ac]ss$)/, '');
    return this.stems.has(childPath(path, stem)) || (stem === 'index' && this.stems.has(path)) || this.isOpen(path);
  }

  /** Whether this is a file that was reached, or a folder above one. */
  private isReached(path: HostPath): boolean {
    return this.files.has(path) || [...this.files].some((file) => isBelow(file, path));
  }

  private isOpen(path: HostPath): boolean {
    for (const folder of this.openFolders) if (path === folder || isBelow(path, folder)) return true;
    const above = this.usesPackages ? /^(.*?)\/node_modules(\/|$)/.exec(path)?.[1] : undefined;
    return above !== undefined && (above === '' || this.isReached(above) || above === this.observer.workingFolder);
  }

  private urlsOf(file: HostPath): readonly string[] {
    const { disk } = this.observer;
    const bytes = disk.bytesOf(disk.file(file));
    if (!bytes) return [];
    let urls = urlsByContent.get(bytes);
    if (!urls) urlsByContent.set(bytes, (urls = urlsIn(textOf(bytes))));
    return urls;
  }

  private addLoads(file: HostPath, urls: readonly string[]): void {
    for (const url of urls) {
      const known = knownStart(url);
      this.urls.add(url);
      for (const folder of [folderOf(file), ...this.loadPaths]) {
        (known === url ? this.stems : this.openFolders).add(toHostPath(path.resolve(folder, known)));
      }
    }
  }
}

/** Loads are ASCII but for their URLs, so a wrong guess at the encoding costs at most a compile. */
function textOf(bytes: Buffer): string {
  return bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'utf8');
}
