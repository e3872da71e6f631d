// Writes the part of a node that every style has in common: all of it but its block, its semicolon and the white
// space around it.
import type { SelectorList } from '../selectors/selector.js';
import { printSelector } from '../selectors/serialize.js';
import type { Extended } from '../selectors/sites.js';
import { SassError, ScriptError } from '../source/errors.js';
import { serialize, type ValueFormat } from '../values/serialize.js';
import { SassString } from '../values/string.js';
import { type Value, ValueKind } from '../values/value.js';
import { mediaQueryText } from './media.js';
import {
  type CssAtRule,
  type CssBlock,
  type CssComment,
  type CssDeclaration,
  type CssImport,
  CssKind,
  type CssMediaRule,
  type CssNode,
  type CssStyleRule,
  type CssSupportsRule,
} from './nodes.js';
import type { OutputStyle, PrintOptions } from './options.js';
import { foldComment, foldLines, reindent } from './reindent.js';
import { isInvisibleNode } from './visibility.js';
import type { CssWriter } from './writer.js';

const DEFAULT_PRECISION = 10;
const HASH = 0x23;

/** How one style arranges the visible top-level nodes, which it gets one at a time. */
export interface Layout {
  writeTopLevel(node: CssNode, previous: CssNode | undefined): void;
}

export function hasBlock(node: CssNode): node is CssBlock {
  return node.kind === CssKind.AtRule ? !node.childless : node.kind < CssKind.AtRule;
}

export function needsSemicolon(node: CssNode): boolean {
  return node.kind !== CssKind.Comment && !hasBlock(node);
}

export class PartWriter {
  readonly out: CssWriter;
  readonly compressed: boolean;
  private readonly extended: Extended | undefined;
  private readonly style: OutputStyle;
  private readonly oneLine: boolean;
  private readonly format: ValueFormat;
  private readonly colon: string;
  private readonly indent: string;
  private readonly indents = [''];
  private readonly lineBreaks = ['\n'];
  private readonly literals = new Map<Value, string>();
  private readonly nameSource: PrintOptions['sourceComments'];

  constructor(out: CssWriter, extended: Extended, options: PrintOptions) {
    this.out = out;
    this.style = options.style ?? 'expanded';
    this.compressed = this.style === 'compressed';
    this.extended = extended.size === 0 ? undefined : extended;
    this.oneLine = this.compressed || this.style === 'compact';
    const precision = options.precision ?? DEFAULT_PRECISION;
    this.format = { compressed: this.compressed, inspect: false, quote: true, precision };
    this.colon = this.compressed ? ':' : ': ';
    this.indent = this.compressed ? '' : (options.indent ?? '  ');
    this.nameSource = options.sourceComments;
  }

  isVisible(node: CssNode): boolean {
    return node.kind === CssKind.Declaration || !isInvisibleNode(node, this.extended, this.compressed);
  }

  indentation(depth: number): string {
    const { indents } = this;
    while (indents.length <= depth) {
      indents.push(this.indent.repeat(indents.length));
      this.lineBreaks.push(`\n${indents[indents.length - 1]}`);
    }
    return indents[depth];
  }

  /** A line feed and `indentation(depth)`, which must have been asked for. */
  lineBreak(depth: number): string {
    return this.lineBreaks[depth];
  }

  /** Starts with `depth` levels of indentation, which any later lines get too. */
  write(node: CssNode, depth: number): void {
    const { out } = this;
    const indentation = this.indentation(depth);
    if (node.kind === CssKind.Comment) {
      this.writeComment(node, indentation);
      return;
    }
    out.text += indentation;
    switch (node.kind) {
      case CssKind.Declaration:
        this.writeDeclaration(node, indentation);
        break;
      case CssKind.StyleRule:
        this.writeSelector(node, depth);
        break;
      case CssKind.KeyframeBlock:
        out.mark(node.selectorSpan);
        out.write(node.selectors.join(this.compressed ? ',' : ', '));
        break;
      case CssKind.Media:
        this.writeMedia(node);
        break;
      case CssKind.Supports:
        this.writeSupports(node);
        break;
      case CssKind.AtRule:
        this.writeAtRule(node);
        break;
      case CssKind.Import:
        this.writeImport(node);
    }
  }

  /** Without the indentation of its first line. */
  writeDeclaration({ name, value, span, origin }: CssDeclaration, indentation: string): void {
    const { out } = this;
    const { file, valueStart } = span;
    if (span.literal !== undefined) {
      let text = this.literals.get(value);
      if (text === undefined) this.literals.set(value, (text = serialize(value, this.format)));
      return out.writePair(name + this.colon, span, text, file, valueStart);
    }
    if (value.kind === ValueKind.String && span.raw) {
      const text = this.oneLine ? foldLines(value.text) : reindent(value.text, span, indentation);
      out.writeFrom(file, span.start, `${name}:`);
      out.writeFrom(file, valueStart, '');
      out.write(text);
      return;
    }
    let text: string;
    try {
      text = serialize(value, this.format);
    } catch (error) {
      throw error instanceof ScriptError ? new SassError(error.message, file.span(valueStart, span.valueEnd)) : error;
    }
    if (origin === undefined) out.writePair(name + this.colon, span, text, file, valueStart);
    else out.writePair(name + this.colon, span, text, origin.file, origin.start);
  }

  private writeSelector(node: CssStyleRule, depth: number): void {
    const { out } = this;
    const site = node.selector;
    if (this.nameSource !== undefined) this.writeSourceComment(node, this.nameSource(site.span.file.url), depth);
    const list: SelectorList = this.extended?.get(site) ?? site.list;
    const lineBreak = this.oneLine ? ' ' : this.lineBreaks[this.style === 'nested' ? 0 : depth];
    const text = printSelector(list, this.compressed, lineBreak);
    if (list.isSole && list.plain !== undefined) return out.writeFrom(site.span.file, site.span.start, text);
    out.mark(site.span);
    out.write(text);
  }

  private writeSourceComment({ selector: { span } }: CssStyleRule, name: string, depth: number): void {
    const { out } = this;
    const safeName = name.replaceAll('*/', '*\\/').replace(/\p{Cc}/gu, ' ');
    out.mark(span);
    out.text += `/* line ${span.file.lineAt(span.start) + 1}, ${safeName} */`;
    if (!this.oneLine) out.newline();
    if (!this.compressed) out.text += this.oneLine ? ' ' : this.indents[depth];
  }

  private writeMedia(node: CssMediaRule): void {
    const { out, compressed } = this;
    const { queries } = node;
    let text = mediaQueryText(queries[0], compressed);
    for (let i = 1; i < queries.length; i++) text += (compressed ? ',' : ', ') + mediaQueryText(queries[i], compressed);
    out.mark(node.span);
    out.text += compressed && text.startsWith('(') ? '@media' : '@media ';
    out.write(text);
  }

  private writeSupports(node: CssSupportsRule): void {
    const { out } = this;
    out.mark(node.span);
    out.text += this.compressed && node.condition.startsWith('(') ? '@supports' : '@supports ';
    out.mark(node.conditionSpan);
    out.write(node.condition);
  }

  private writeAtRule(node: CssAtRule): void {
    const { out } = this;
    out.mark(node.span);
    out.text += '@';
    out.mark(node.nameSpan);
    out.write(node.name);
    if (node.value === undefined) return;
    out.text += ' ';
    out.mark(node.valueSpan ?? node.span);
    out.write(node.value);
  }

  private writeImport(node: CssImport): void {
    const { out, compressed } = this;
    out.mark(node.span);
    out.text += compressed ? '@import' : '@import ';
    out.mark(node.urlSpan);
    out.write(compressed && node.url.startsWith('u') ? this.withoutUrlFunction(node.url) : node.url);
    if (node.modifiers === undefined) return;
    if (!compressed) out.text += ' ';
    out.write(node.modifiers);
  }

  private withoutUrlFunction(url: string): string {
    const inner = url.slice('url('.length, -1);
    return inner.startsWith('"') || inner.startsWith("'") ? inner : serialize(new SassString(inner, true), this.format);
  }

  private writeComment({ text, span }: CssComment, indentation: string): void {
    const { out } = this;
    out.mark(span);
    // A link to the map of a source would be taken for a link to the map of the output.
    if (text.charCodeAt(2) === HASH && /^\/\*# source(?:Mapping)?URL=/.test(text)) return;
    out.text += indentation;
    if (this.style === 'compact') out.write(foldComment(text));
    else out.write(this.style === 'nested' ? text : reindent(text, span, indentation));
  }
}
