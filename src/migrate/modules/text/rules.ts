// Writes one `@use`, `@forward` or `meta.load-css()` in the style of its file.
import { ExpressionKind, type Span } from '../../../engine/syntax.js';
import { namespaceOf, quoteOf } from '../../built-in-modules.js';
import type { ProjectFile } from '../../migration.js';
import { type Key, kindOf } from '../analysis/members.js';
import { extenderOf } from '../layout/extensions.js';
import type { Layout, Load, Setting } from '../layout/layout.js';
import { cutOf } from './cuts.js';
import { defaultNamespace, type Spelling } from './names.js';

/** A lone setting stays on the line of its rule up to this width. */
const LINE_WIDTH = 80;

export interface Writing {
  readonly file: ProjectFile;
  readonly spelling: Spelling;
  /** A piece of the file, with its references edited. */
  textOf(span: Pick<Span, 'start' | 'end'>): string;
}

export function terminatorOf({ sheet }: ProjectFile): string {
  return sheet.syntax === 'indented' ? '' : ';';
}

function indentOf({ text }: ProjectFile): string {
  return /^(?:\t| {2,4})(?=[^\s*])/m.exec(text)?.[0] ?? '  ';
}

function urlOf({ from, url, step }: Load): string {
  const written = step && from.text.slice(step.node.start, step.node.end);
  const quote = quoteOf(from);
  return written && /^["']/.test(written) ? written : quote + url.trim().replace(/["'\\]/g, '\\$&') + quote;
}

function valueOf({ spelling, textOf }: Writing, key: Key, { moved, need }: Setting): string {
  if (!moved) return `${need ? `${need.load?.namespace}.` : ''}$${spelling.of(key)}`;
  const { value, isDefault } = moved;
  const hasCommas = value.kind === ExpressionKind.List && value.separator === 'comma' && !value.bracketed;
  return (hasCommas ? `(${textOf(value)})` : textOf(value)) + (isDefault ? ' !default' : '');
}

/** In parentheses. `used` is how much of the line is taken. */
function settingsOf(writing: Writing, load: Load, used: number, margin: string): string {
  const { file, spelling } = writing;
  const { lineEnd } = file;
  const quote = quoteOf(file);
  const settings = [...load.settings].sort(([, a], [, b]) => (a.source?.changedAt ?? 0) - (b.source?.changedAt ?? 0));
  const entries = settings.map(([key, setting]) => {
    const name = load.kind === 'load-css' ? quote + spelling.of(key) + quote : `$${spelling.of(key)}`;
    const cut = setting.moved && cutOf(file, setting.moved, true);
    return { text: `${name}: ${valueOf(writing, key, setting)}`, cut };
  });
  const line = `(${entries.map(({ text }) => text).join(', ')})`;
  const hasComments = entries.some(({ cut }) => cut?.beside || cut?.above.length);
  const isShort = entries.length === 1 && used + line.length < LINE_WIDTH && !/[\r\n]/.test(line) && !hasComments;
  if (isShort || (file.sheet.syntax === 'indented' && !hasComments)) return line;

  const indent = margin + indentOf(file);
  const lines = entries.flatMap(({ text, cut }, at) => [
    ...(at > 0 && cut?.followsBlankLine ? [''] : []),
    ...(cut?.above ?? []).map((comment) => indent + comment),
    indent +
      text.replace(/(?:\r\n?|\n)(?=[^\r\n])/g, `$&${indent}`) +
      (at < entries.length - 1 ? ',' : '') +
      (cut?.beside ?? ''),
  ]);
  return ['(', ...lines, `${margin})`].join(lineEnd);
}

/** `margin` is the indentation of its line. */
export function ruleOf(writing: Writing, load: Load, margin = ''): string {
  const { file, spelling } = writing;
  const { kind, namespace, hidden, settings } = load;
  const end = terminatorOf(file);
  if (kind === 'load-css') {
    const call = `@include ${namespaceOf(file, 'meta')}.load-css(${urlOf(load)}`;
    return `${call}${settings.size > 0 ? `, $with: ${settingsOf(writing, load, call.length + 10, margin)}` : ''})${end}`;
  }
  let rule = `@${kind} ${urlOf(load)}`;
  if (kind === 'use' && namespace !== defaultNamespace(load.url)) rule += ` as ${namespace}`;
  const names = new Set(hidden.map((key) => (kindOf(key) === 'variable' ? '$' : '') + spelling.of(key)));
  if (names.size > 0) rule += ` hide ${[...names].join(', ')}`;
  return `${rule}${settings.size > 0 ? ` with ${settingsOf(writing, load, rule.length + 6, margin)}` : ''}${end}`;
}

/** For the end of an entry, where an `@extend` reaches every module. */
export function repeatedExtendsOf(layout: Layout, file: ProjectFile): string {
  const lines: string[] = [];
  let origin: ProjectFile | undefined;
  for (const step of layout.repeatedExtends.get(file) ?? []) {
    if (step.file !== origin)
      lines.push(
        '',
        `// As in ${layout.shown((origin = step.file))}, whose @extend reaches only the modules that it loads.`,
      );
    const selector = (extenderOf(step) as string).replace(/\s*(?:\/\/.*)?[\r\n]\s*/g, ' ');
    const rule = `${indentOf(file)}@extend ${step.node.selector.plain?.trim()}${step.node.optional ? ' !optional' : ''}`;
    lines.push(...(file.sheet.syntax === 'indented' ? [selector, rule] : [`${selector} {`, `${rule};`, '}']));
  }
  if (lines.length === 0) return '';
  return (/[\r\n]$/.test(file.text) ? '' : file.lineEnd) + [...lines, ''].join(file.lineEnd);
}
