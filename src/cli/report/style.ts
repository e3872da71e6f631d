// How things are shown to the reader: paths short and harmless, diagnostics drawn, colour where it is wanted.
import { isAbsolute, relative, sep } from 'node:path';
import type { BuildSettings } from '../../options/table.js';
import { displayUrl } from '../../engine/host.js';
import { type Diagnostic, harmless, renderDiagnostic } from '../../engine/diagnostics.js';
import type { Channel } from '../terminal.js';

type Ink = 'red' | 'green' | 'yellow' | 'dim';
type Inks = Readonly<Record<Ink, (text: string) => string>>;

/** With `/` between parts, as other tools expect on every platform. */
export function portablePath(path: string, workingFolder: string): string {
  if (!isAbsolute(path)) return path;
  const inside = path.startsWith(workingFolder) && path[workingFolder.length] === sep;
  const short = inside ? path.slice(workingFolder.length + 1) : relative(workingFolder, path) || '.';
  return sep === '/' ? short : short.replaceAll(sep, '/');
}

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

export function duration(milliseconds: number): string {
  return milliseconds < 999.5 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

function wantsColor(channel: Channel, setting: boolean | undefined): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (setting !== undefined) return setting;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return TERM !== 'dumb' && channel.isTerminal;
}

export class Style {
  /** The same few files come up in trace after trace. */
  private readonly shownUrls = new Map<string | undefined, string>();

  constructor(
    readonly workingFolder: string,
    private readonly unicode: boolean,
    private readonly inks?: Inks,
  ) {}

  /** The style of text that is written to `channel`. */
  static async of(channel: Channel, settings: BuildSettings, workingFolder: string): Promise<Style> {
    if (!wantsColor(channel, settings.alertColor)) return new Style(workingFolder, !settings.alertAscii);
    const inks = await import('kleur/colors');
    inks.$.enabled = true;
    return new Style(workingFolder, !settings.alertAscii, inks);
  }

  paint(ink: Ink, text: string): string {
    return this.inks ? this.inks[ink](text) : text;
  }

  /** Always one line. Undefined is standard input. */
  readonly path = (path: string | undefined): string =>
    path === undefined ? 'stdin' : harmless(portablePath(path, this.workingFolder)).replaceAll('\n', '\\a ');

  readonly url = (url: string | undefined): string => {
    let shown = this.shownUrls.get(url);
    if (shown === undefined)
      this.shownUrls.set(url, (shown = displayUrl(url, this.workingFolder.replaceAll(sep, '/'))));
    return shown;
  };

  diagnostic(diagnostic: Diagnostic): string {
    return renderDiagnostic(diagnostic, { color: !!this.inks, unicode: this.unicode, displayUrl: this.url });
  }

  error(message: string): string {
    return `${this.paint('red', 'Error')}: ${harmless(message)}`;
  }

  warning(message: string): string {
    return `${this.paint('yellow', 'WARNING')}: ${harmless(message)}`;
  }
}
