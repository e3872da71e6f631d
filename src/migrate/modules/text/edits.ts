// All the edits that carry out a layout.
import { applyEdits } from '../../edits.js';
import type { Edit } from '../../migration.js';
import { entryIn } from '../analysis/members.js';
import type { Layout } from '../layout/layout.js';
import type { Range } from './cuts.js';
import { chooseNamespaces, Spelling } from './names.js';
import { referenceEdits } from './references.js';
import { repeatedExtendsOf } from './rules.js';
import { TopLevel } from './top-level.js';

function liesIn({ start, end }: Range, edit: Edit): boolean {
  return start <= edit.start && (edit.start < end || (edit.bracket === 'close' && edit.start === end));
}

export function editsOf(layout: Layout): Edit[] {
  if (layout.loads.size === 0) return [];
  chooseNamespaces(layout);
  const spelling = new Spelling(layout);
  const byPath = new Map<string, Edit[]>();
  for (const edit of referenceEdits(layout, spelling)) entryIn(byPath, edit.path, () => []).push(edit);

  return [...layout.parts].flatMap(([file, parts]) => {
    const references = byPath.get(file.path) ?? [];
    const textOf = (range: Range): string => {
      const inside = references.filter((edit) => liesIn(range, edit));
      const shifted = inside.map((edit) => ({ ...edit, start: edit.start - range.start, end: edit.end - range.start }));
      return applyEdits(file.text.slice(range.start, range.end), shifted);
    };
    const { edits, cuts, replaced } = new TopLevel(layout, { file, spelling, textOf }, parts);
    const gone = [...cuts, ...replaced];
    const [end, text] = [file.text.length, repeatedExtendsOf(layout, file)];
    if (text !== '') edits.push({ path: file.path, start: end, end, text });
    return [...edits, ...references.filter((edit) => !gone.some((range) => liesIn(range, edit)))];
  });
}
