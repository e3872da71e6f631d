// The edits that make a file's top level what its layout says. A part that is moved or added is written after the last
// one before it that keeps its place.
import { type ImportRule, type Statement, StatementKind } from '../../../engine/syntax.js';
import { lineStartAt, topOf, useRuleEdits } from '../../built-in-modules.js';
import type { Edit } from '../../migration.js';
import { entryIn } from '../analysis/members.js';
import { outlineOf } from '../analysis/outline.js';
import type { Item, Layout, Part } from '../layout/layout.js';
import { cutOf, endOf, followsBlankLine, lineAfter, mergeCuts, type Range } from './cuts.js';
import { ruleOf, terminatorOf, type Writing } from './rules.js';

type Target = ImportRule['imports'][number];

const RULES = [StatementKind.Use, StatementKind.Forward, StatementKind.Import];
const STARTS_WITH_RULE = /^(?:\/\/.*\s)*\s*@(?:use|forward)\b/;

export class TopLevel {
  readonly edits: Edit[] = [];
  /** What is taken out, and what is replaced. Other edits must keep out of both. */
  readonly cuts: Range[];
  readonly replaced: Range[] = [];
  private readonly inPlace = new Map<Statement | Target, Part>();
  /** The lines to add after each part, or at the top. */
  private readonly added = new Map<Statement | Target | undefined, string[]>();

  constructor(
    private readonly layout: Layout,
    private readonly writing: Writing,
    parts: readonly Part[],
  ) {
    const { file } = writing;
    for (const part of parts)
      if (part.item && !part.isMoved) this.inPlace.set(part.item.target ?? part.item.statement, part);
    const gone = file.sheet.children.filter((node) => this.isGone(node));
    this.cuts = mergeCuts(
      file.text,
      gone.map((node) => cutOf(file, node, this.takesComments(node, parts))),
    );
    this.useMeta();
    this.collect(parts);

    this.insertAtTop();
    for (const node of file.sheet.children) {
      if (this.isGone(node)) continue;
      if (node.kind === StatementKind.Import) this.replaceImport(node, true);
      else this.insertAfter(node, this.added.get(node));
    }
    const nested = outlineOf(file).imports.filter(({ locals }) => locals);
    for (const rule of new Set(nested.map((step) => step.rule))) this.replaceImport(rule, false);
    for (const { start, end } of this.cuts) this.edits.push({ path: file.path, start, end, text: '' });
  }

  private isGone(node: Statement): boolean {
    return node.kind === StatementKind.Import
      ? !node.imports.some((each) => this.inPlace.has(each))
      : !this.inPlace.has(node);
  }

  /** A comment above an import may head those below it too, and then goes along only if they all do. */
  private takesComments(node: Statement, parts: readonly Part[]): boolean {
    if (node.kind !== StatementKind.Import) return true;
    const { text, sheet } = this.writing.file;
    if (!parts.some(({ item }) => item?.statement === node)) return false;
    for (let at = sheet.children.indexOf(node) + 1; sheet.children[at]?.kind === StatementKind.Import; at++) {
      const gap = text.slice(sheet.children[at - 1].end, sheet.children[at].start);
      if (!/^.*(?:\r\n?|\n)$/.test(gap)) break;
      if (!this.isGone(sheet.children[at])) return false;
    }
    return true;
  }

  /** Written with the other new rules, unless the file has `sass:` rules for it to join. */
  private useMeta(): void {
    const { file } = this.writing;
    if (![...this.layout.loads.values()].some(({ from, kind }) => from === file && kind === 'load-css')) return;
    const edits = useRuleEdits(file, ['meta']);
    const hasOthers = file.sheet.children.some(
      (node) => node.kind === StatementKind.Use && node.url.startsWith('sass:'),
    );
    if (hasOthers) this.edits.push(...edits);
    else
      this.added.set(
        undefined,
        edits.map(({ text }) => text.trim()),
      );
  }

  private collect(parts: readonly Part[]): void {
    const { file, spelling } = this.writing;
    const parameters = [...(this.layout.parameters.get(file) ?? [])].map(
      (key) => `$${spelling.of(key)}: null !default${terminatorOf(file)}`,
    );
    const isRule = ({ item, load }: Part): boolean =>
      load
        ? load.kind !== 'load-css' && [...load.settings.values()].every(({ source }) => source)
        : RULES.slice(0, 2).includes((item as Item).statement.kind);
    const firstOther = parts.findIndex((part) => !isRule(part) && part.item?.statement.kind !== StatementKind.Comment);
    const parametersAt = parts.slice(0, firstOther < 0 ? undefined : firstOther).findLastIndex(isRule) + 1;

    let anchor: Statement | Target | undefined;
    const add = (lines: readonly string[]): void => void entryIn(this.added, anchor, () => []).push(...lines);
    for (let at = 0; at <= parts.length; at++) {
      if (at === parametersAt && parameters.length > 0)
        add([...(at > 0 ? [''] : []), ...parameters, ...(parts[at]?.isMoved ? [''] : [])]);
      const part = parts[at];
      if (part?.item && !part.isMoved) anchor = part.item.target ?? part.item.statement;
      else if (part) add(this.movedLines(part, parts));
    }
  }

  private movedLines(part: Part, parts: readonly Part[]): string[] {
    const line = this.lineOf(part, '');
    const { statement, target } = part.item ?? {};
    if (statement?.kind !== StatementKind.Import || !this.isGone(statement) || target !== statement.imports[0])
      return [line];
    const { above, beside } = cutOf(this.writing.file, statement, this.takesComments(statement, parts));
    return [...(above.length > 0 ? ['', ...above] : []), line + beside];
  }

  private lineOf({ item, load }: Pick<Part, 'item' | 'load'>, margin: string): string {
    const { writing } = this;
    return load
      ? ruleOf(writing, load, margin)
      : `@import ${writing.textOf(item?.target as Target)}${terminatorOf(writing.file)}`;
  }

  private insert(offset: number, text: string): void {
    const start = this.cuts.find((cut) => cut.start <= offset && offset < cut.end)?.start ?? offset;
    this.edits.push({ path: this.writing.file.path, start, end: start, text });
  }

  /** The text that will follow an offset. */
  private textFrom(offset: number): string {
    const start = this.cuts.find((cut) => cut.start <= offset && offset < cut.end)?.end ?? offset;
    return this.writing.file.text.slice(start);
  }

  /** Whether new lines that end in `last` need a blank line before what follows them. */
  private needsGap(offset: number, last: string): boolean {
    const next = this.textFrom(offset);
    if (/^[ \t]*(?:[\r\n]|$)/.test(next)) return false;
    const following = this.writing.file.sheet.children.find((node) => node.start >= offset && !this.isGone(node));
    const becomesRule =
      following?.kind === StatementKind.Import &&
      next.startsWith('@import') &&
      this.inPlace.get(following.imports[0])?.load;
    return last.startsWith('$') || !(STARTS_WITH_RULE.test(next) || becomesRule);
  }

  private insertAtTop(): void {
    const { file } = this.writing;
    const lines = this.added.get(undefined)?.filter((line, at) => at > 0 || line !== '');
    if (!lines?.length) return;
    const top = topOf(file);
    this.insert(top, [...lines, ...(this.needsGap(top, lines[lines.length - 1]) ? [''] : []), ''].join(file.lineEnd));
  }

  private insertAfter(node: Statement, lines: readonly string[] | undefined): void {
    if (!lines?.length) return;
    const { file } = this.writing;
    const { text, lineEnd } = file;
    const apart =
      RULES.includes(node.kind) || node.kind === StatementKind.Comment || lines[0] === '' ? lines : ['', ...lines];
    const offset = lineAfter(file, node);
    if (offset !== undefined && /[\r\n]/.test(text[offset - 1])) {
      const isTight = !followsBlankLine(text, offset) && this.needsGap(offset, lines[lines.length - 1]);
      this.insert(offset, [...apart, ...(isTight ? [''] : []), ''].join(lineEnd));
    } else {
      const semicolon = text[node.end] === ';' || node.kind === StatementKind.Comment ? '' : terminatorOf(file);
      const isOpen = offset === undefined && lines[lines.length - 1].includes('//');
      this.insert(offset ?? endOf(file, node), [semicolon, ...apart, ...(isOpen ? [''] : [])].join(lineEnd));
    }
  }

  /** A rule with several URLs becomes a line for each. */
  private replaceImport(rule: ImportRule, isTopLevel: boolean): void {
    const { file } = this.writing;
    const { text, path, lineEnd } = file;
    const margin = /^[ \t]*/.exec(text.slice(lineStartAt(text, rule.start), rule.start))?.[0] ?? '';
    const partOf = (target: Target): Pick<Part, 'item' | 'load'> | undefined => {
      if (isTopLevel) return this.inPlace.get(target);
      const step = outlineOf(file).imports.find(({ node }) => node === target);
      return { item: { statement: rule, target }, load: step && this.layout.loads.get(step) };
    };
    const parts = rule.imports.map(partOf);
    const last = rule.imports[parts.findLastIndex(Boolean)];
    const isSplit = rule.imports.some((target) => target !== last && this.added.has(target));
    if (isSplit || parts.some((part) => !part || part.load)) {
      const lines: string[] = [];
      rule.imports.forEach((target, at) => {
        const gap = text.slice(at === 0 ? rule.start : rule.imports[at - 1].end, target.start);
        // A loud comment gives no CSS within a rule, so it becomes a silent one.
        for (const { 1: silent, 2: loud, index } of gap.matchAll(/(\/\/.*)|\/\*([^]*?)\*\//g)) {
          const comment = silent ?? `//${loud.replace(/\s+/g, ' ').trimEnd()}`;
          if (lines.length > 0 && !/[\r\n]/.test(gap.slice(0, index))) lines[lines.length - 1] += ` ${comment}`;
          else lines.push(comment);
        }
        const part = parts[at];
        if (part) lines.push(this.lineOf(part, margin), ...(target === last ? [] : (this.added.get(target) ?? [])));
      });
      const range = { start: rule.start, end: endOf(file, rule) };
      this.edits.push({ path, ...range, text: lines.join(lineEnd + margin) });
      this.replaced.push(range);
    }
    this.insertAfter(rule, this.added.get(last));
  }
}
