// Reads and edits pnpm-workspace.yaml. An edit changes or adds lines, and leaves the others and their comments alone.
import { isMap, isNode, isScalar, parseDocument, stringify, type Document, type YAMLMap } from 'yaml';
import { valueAt, type Keys, type SettingsFile } from './json-file.js';
import { TextFile } from './text-file.js';

const ON_ONE_LINE = { lineWidth: 0, blockQuote: false } as const;

const scalar = (text: string): string => stringify(text, ON_ONE_LINE).trimEnd();

export class YamlFile extends TextFile implements SettingsFile {
  get(...keys: Keys): unknown {
    return valueAt(this.parse().toJS(), keys);
  }

  /** `keys` are a section and a name in it. */
  set([section, name]: Keys, value: string): void {
    const document = this.parse();
    const map = document.get(section, true);
    const line = `${scalar(name)}: ${scalar(value)}`;
    if (map === undefined && (document.contents === null || isBlockMap(document.contents))) {
      const indent = /^ +(?=[^\s#-])/m.exec(this.text)?.[0] ?? '  ';
      const gap = /[^\r\n]$/.test(this.text) ? this.lineEnd : '';
      return this.splice(
        this.text.length,
        this.text.length,
        gap + [`${section}:`, indent + line, ''].join(this.lineEnd),
      );
    }
    if (isBlockMap(map)) {
      const old = map.get(name, true);
      if (isScalar(old) && old.range && old.value !== null)
        return this.splice(old.range[0], old.range[1], scalar(value));
      const { key, value: last } = map.items[map.items.length - 1];
      if (!map.has(name) && isScalar(key) && key.range && isScalar(last) && last.range) {
        const margin = /[ ]*$/.exec(this.text.slice(0, key.range[0]))?.[0] ?? '';
        const end = last.range[1] + this.text.slice(last.range[1]).search(/[\r\n]|$/);
        return this.splice(end, end, this.lineEnd + margin + line);
      }
    }
    // Any other layout is rare, and the library keeps its comments if not its spacing.
    if (isNode(map) && !isMap(map)) document.set(section, document.createNode(this.get(section) ?? {}));
    document.setIn([section, name], value);
    this.text = document.toString(ON_ONE_LINE).replaceAll('\n', this.lineEnd);
  }

  private parse(): Document {
    const document = parseDocument(this.text);
    const [error] = document.errors;
    if (error) throw this.problemAt(error.pos[0], 'This is not valid YAML. Mend it, and run the command again.');
    return document;
  }
}

function isBlockMap(node: unknown): node is YAMLMap {
  return isMap(node) && !node.flow;
}
