// The edits that give references their namespaces, and private members their public names.
import { type Expression, ExpressionKind, type FunctionCall } from '../../../engine/syntax.js';
import { quoteOf } from '../../built-in-modules.js';
import type { Edit, ProjectFile } from '../../migration.js';
import { outlineOf } from '../analysis/outline.js';
import { nameArgument } from '../analysis/reflection.js';
import type { Declare, Define, Reference } from '../analysis/steps.js';
import type { Layout } from '../layout/layout.js';
import type { Spelling } from './names.js';

type Named = (Reference | Declare | Define)['node'];

function insertion({ path }: ProjectFile, offset: number, text: string): Edit {
  return { path, start: offset, end: offset, text };
}

/** Where the name starts, with its `$`. */
function nameStart({ text }: ProjectFile, node: Named): number {
  if (node.kind === ExpressionKind.Call || !('writtenName' in node)) return node.start;
  const keyword = /(?:@[\w-]+|[=+])(?:\s|\/\*[^]*?\*\/|\/\/.*)*/y;
  keyword.lastIndex = node.start;
  keyword.test(text);
  return keyword.lastIndex;
}

/** Puts a prefix before a name, so that it does not run into what stands before it, as in `-ns.$gap`. */
export function prefixEdits(reference: Reference, start: number, prefix: string): Edit[] {
  const { file, node, statement } = reference;
  const before = file.text[start - 1] ?? ' ';
  const afterMinus = reference.role === 'read' && before === '-' ? reference.afterMinus : undefined;
  if (afterMinus === 'unary')
    return [insertion(file, start, `(${prefix}`), { ...insertion(file, node.end, ')'), bracket: 'close' }];
  const isSelectorLike = before === ':' && file.sheet.syntax === 'indented';
  const isJoined = node !== statement && (isSelectorLike || /[-\w.}\u0080-\uffff]/.test(before));
  const text = (isJoined ? ' ' : '') + prefix;
  const spacing = afterMinus === 'binary' && /\S/.test(file.text[start - 2]) ? [insertion(file, start - 1, ' ')] : [];
  return text === '' ? spacing : [...spacing, insertion(file, start, text)];
}

function reflectionEdits(file: ProjectFile, node: FunctionCall, namespace: string): Edit[] {
  const quote = quoteOf(file);
  const edits = [insertion(file, (nameArgument(node) as Expression).end, `, $module: ${quote}${namespace}${quote}`)];
  // Only the global one takes a module.
  if (node.name === 'variable-exists')
    edits.push(insertion(file, node.args.start - node.writtenName.length, 'global-'));
  return edits;
}

function qualify(reference: Reference, namespace: string): Edit[] {
  const { file, node } = reference;
  if (reference.role === 'reflection') return reflectionEdits(file, reference.node, namespace);
  const edits = prefixEdits(reference, nameStart(file, node), `${namespace}.`);
  if (reference.role !== 'write') return edits;
  const from = reference.node.value.end;
  for (const { index, 0: flag } of file.text.slice(from, node.end).matchAll(/\s*!global/g))
    edits.push({ path: file.path, start: from + index, end: from + index + flag.length, text: '' });
  return edits;
}

function rename(file: ProjectFile, step: Reference | Declare | Define, name: string): Edit {
  const { path, text } = file;
  const isString = step.step === 'reference' && step.role === 'reflection';
  const at = isString ? (nameArgument(step.node) as Expression).start : nameStart(file, step.node);
  const start = /["'$]/.test(text[at]) ? at + 1 : at;
  return { path, start, end: start + step.key.length - 1, text: name };
}

export function referenceEdits(layout: Layout, spelling: Spelling): Edit[] {
  const edits = [...layout.qualified].flatMap(([reference, { load }]) => qualify(reference, load?.namespace as string));
  for (const file of layout.published.size > 0 ? layout.parts.keys() : []) {
    const { references, declarations } = outlineOf(file);
    const bare = references.filter(({ role, namespace }) => role !== 'lookup' && namespace === undefined);
    for (const step of [...bare, ...declarations]) {
      if (layout.published.has(step.key)) edits.push(rename(file, step, spelling.of(step.key)));
    }
  }
  return edits;
}
