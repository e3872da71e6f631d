// Reads and edits a JSON file. An edit copies the layout around it, where a formatter would impose its own.
import { type Node, type ParseError, parseTree } from 'jsonc-parser';
import { TextFile } from './text-file.js';

export type Keys = readonly string[];

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The value that `keys` lead to, if they lead anywhere. */
export function valueAt(data: unknown, keys: Keys): unknown {
  return keys.reduce((value, key) => (isRecord(value) && Object.hasOwn(value, key) ? value[key] : undefined), data);
}

/** A file of settings, in JSON or YAML. */
export interface SettingsFile extends TextFile {
  get(...keys: Keys): unknown;
  /** Makes any object on the way that is missing. */
  set(keys: Keys, value: string): void;
}

export class JsonFile extends TextFile implements SettingsFile {
  private data: unknown;

  constructor(file: string) {
    super(file);
    if (!this.exists) return;
    try {
      this.data = JSON.parse(this.text);
    } catch {
      const errors: ParseError[] = [];
      parseTree(this.text, errors, { disallowComments: true });
      const offset = errors.at(0)?.offset ?? 0;
      throw this.problemAt(offset, `This is not valid JSON. ${this.adviceAt(offset)}`);
    }
    if (!isRecord(this.data)) throw this.problemAt(0, 'This file must hold a JSON object.');
  }

  get(...keys: Keys): unknown {
    return valueAt(this.data, keys);
  }

  set(keys: Keys, value: string): void {
    this.setIn(parseTree(this.text) as Node, keys, value);
    this.data = JSON.parse(this.text);
  }

  /** After changes to what `get` gave, makes all of the text anew with the same indentation. For a lockfile. */
  rewrite(): void {
    const text = JSON.stringify(this.data, null, this.indent).replaceAll('\n', this.lineEnd);
    this.text = text + this.text.slice(this.text.trimEnd().length);
  }

  private adviceAt(offset: number): string {
    const before = this.text.slice(0, offset).trimEnd();
    const after = this.text.slice(offset);
    if (this.text.trim() === '') return 'The file is empty.';
    if (/^\/[/*]/.test(after)) return 'Remove the comment.';
    if (before.endsWith(',') && /^[\]}]/.test(after)) return 'Remove the comma before this.';
    if (after.startsWith('<<<<<<<')) return 'Resolve the merge conflict.';
    return this.encoding === 'utf8' ? 'Mend it, and run the command again.' : 'Save the file as UTF-8.';
  }

  /** Empty if the file is on one line. */
  private get indent(): string {
    return /^\s*\{\s*\}\s*$/.test(this.text) ? '  ' : (/[\r\n]([ \t]*)"/.exec(this.text)?.[1] ?? '');
  }

  private setIn(node: Node, keys: Keys, value: string): void {
    const properties = node.type === 'object' ? (node.children ?? []) : [];
    if (keys.length === 0 || properties.length === 0) {
      return this.splice(node.offset, node.offset + node.length, this.format(keys, value, this.marginAt(node)));
    }
    const names = properties.map(({ children }) => children?.[0].value as string);
    // Of two properties with one name, JSON.parse takes the last.
    const found = properties[names.lastIndexOf(keys[0])]?.children?.[1];
    if (found !== undefined) return this.setIn(found, keys.slice(1), value);

    // Package managers keep dependencies sorted. The top level has no such order.
    const isSorted = node.parent !== undefined && names.every((name, at) => at === 0 || names[at - 1] <= name);
    const next = isSorted ? properties[names.findIndex((name) => name > keys[0])] : undefined;
    const beside = next ?? properties[properties.length - 1];
    const gap = this.text.slice(this.text.slice(0, beside.offset).trimEnd().length, beside.offset);
    const margin = /[\r\n]/.test(gap) ? this.marginAt(beside) : undefined;
    const separator = margin === undefined ? gap : this.lineEnd + margin;
    const added = `${JSON.stringify(keys[0])}${this.colon}${this.format(keys.slice(1), value, margin)}`;
    const at = next ? beside.offset : beside.offset + beside.length;
    this.splice(at, at, next ? `${added},${separator}` : `,${separator}${added}`);
  }

  private get colon(): string {
    return /"([ \t]*:[ \t]*)/.exec(this.text)?.[1] ?? ': ';
  }

  /** The indentation of the line where `node` starts. Undefined if the file is on one line. */
  private marginAt({ offset }: Node): string | undefined {
    if (this.indent === '' && !/[\r\n]/.test(this.text.trim())) return undefined;
    const before = this.text.slice(0, offset);
    return /^[ \t]*/.exec(before.slice(Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1))?.[0];
  }

  /** `value` inside an object for each key. Without a margin, it is all on one line. */
  private format(keys: Keys, value: string, margin: string | undefined): string {
    if (keys.length === 0) return JSON.stringify(value);
    const inner = margin === undefined ? undefined : margin + this.indent;
    const property = `${JSON.stringify(keys[0])}${this.colon}${this.format(keys.slice(1), value, inner)}`;
    return inner === undefined ? `{${property}}` : `{${this.lineEnd}${inner}${property}${this.lineEnd}${margin}}`;
  }
}
