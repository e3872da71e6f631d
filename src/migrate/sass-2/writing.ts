// Small edits, from which the rules build their rewrites. They leave the text of operands and arguments where it is, so
// that comments stay, and rewrites of nested code can be made in the same pass.
import { type Arguments, type Expression, ExpressionKind, type FunctionCall, type Span } from '../../engine/syntax.js';
import { namespaceOf, quoteOf } from '../built-in-modules.js';
import type { BuiltInModule, Edit, ProjectFile } from '../migration.js';

type Range = Pick<Span, 'start' | 'end'>;

const COMMENTS = /\/\*[^]*?\*\/|\/\/.*/g;

/** The offset of the first match in a range that holds only punctuation, names, blanks and comments. */
export function findBetween({ text }: ProjectFile, start: number, end: number, pattern: RegExp): Range | undefined {
  const match = pattern.exec(text.slice(start, end).replace(COMMENTS, (comment) => ' '.repeat(comment.length)));
  return match ? { start: start + match.index, end: start + match.index + match[0].length } : undefined;
}

export function argumentOf({ positional, named }: Arguments, index: number, name: string): Expression | undefined {
  return positional[index] ?? named.find((each) => each.name === name)?.value;
}

/** Whether evaluating it twice is harmless, and short to write. */
export function isSimple({ kind }: Expression): boolean {
  return kind === ExpressionKind.Variable || kind === ExpressionKind.Number || kind === ExpressionKind.Color;
}

/** Collects the edits of one rewrite. */
export class Writer {
  private readonly made: Edit[] = [];
  private readonly modules = new Set<BuiltInModule>();

  constructor(private readonly file: ProjectFile) {}

  get edits(): Edit[] {
    return this.made.map((edit) => ({ ...edit, uses: [...this.modules] }));
  }

  /** A function of a built-in module, as this file must write it. */
  member(module: BuiltInModule, name: string): string {
    this.modules.add(module);
    return `${namespaceOf(this.file, module)}.${name}`;
  }

  quoted(text: string): string {
    const quote = quoteOf(this.file);
    return quote + text + quote;
  }

  replace({ start, end }: Range, text: string): this {
    this.made.push({ path: this.file.path, start, end, text });
    return this;
  }

  /** With the blanks before it. */
  removeWord({ start, end }: Range): this {
    while (/[ \t]/.test(this.file.text[start - 1])) start--;
    return this.replace({ start, end }, '');
  }

  before({ start }: Pick<Span, 'start'>, text: string): this {
    if (text !== '') this.made.push({ path: this.file.path, start, end: start, text, bracket: 'open' });
    return this;
  }

  after({ end }: Pick<Span, 'end'>, text: string): this {
    if (text !== '') this.made.push({ path: this.file.path, start: end, end, text, bracket: 'close' });
    return this;
  }

  /** Makes `node` the operand of an operator, in parentheses unless it binds at least as tightly as `*`. */
  asOperand(node: Expression, prefix: string, suffix = ''): this {
    const isLoose = node.kind === ExpressionKind.Binary && node.operator !== '*' && node.operator !== '/';
    return this.before(node, isLoose ? `${prefix}(` : prefix).after(node, isLoose ? `)${suffix}` : suffix);
  }

  /** Replaces the name of a call, with its namespace. */
  rename(call: FunctionCall, text: string): this {
    return this.replace({ start: call.start, end: call.args.start }, text);
  }

  /** Gives an argument a name, in place of any that it has. */
  nameArgument({ args }: FunctionCall, value: Expression, name: string): this {
    const at = args.named.findIndex((each) => each.value === value);
    if (at < 0) return this.before(value, `$${name}: `);
    const previous = args.named[at - 1]?.value ?? args.positional.at(-1);
    return this.replace(
      findBetween(this.file, previous?.end ?? args.start, value.start, /\$[\w-]+/) as Range,
      `$${name}`,
    );
  }
}
