// Makes edits in texts, and tells whether two can be made together.
import MagicString from 'magic-string';
import type { HostPath } from '../engine/host.js';
import { useRuleEdits } from './built-in-modules.js';
import type { Edit, ProjectFile } from './migration.js';

function areSame(a: Edit, b: Edit): boolean {
  return a.start === b.start && a.end === b.end && a.text === b.text && !a.bracket && !b.bracket;
}

/** Edits by file, without repeats. */
export class EditSet {
  readonly byPath = new Map<HostPath, Edit[]>();

  constructor(edits: readonly Edit[] = []) {
    this.add(edits);
  }

  add(edits: readonly Edit[]): void {
    for (const edit of edits) {
      const others = this.byPath.get(edit.path);
      if (!others) this.byPath.set(edit.path, [edit]);
      else if (edit.bracket || !others.some((other) => areSame(edit, other))) others.push(edit);
    }
  }

  overlaps(edits: readonly Edit[]): boolean {
    return edits.some((edit) =>
      this.byPath
        .get(edit.path)
        ?.some((other) => edit.start < other.end && other.start < edit.end && !areSame(edit, other)),
    );
  }
}

/** The edits of one file, after those that add the `@use` rules which they need. */
export function withUseRules(file: ProjectFile, edits: readonly Edit[]): Edit[] {
  const modules = edits.flatMap(({ uses }) => uses ?? []);
  return [...useRuleEdits(file, modules), ...edits];
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  const result = new MagicString(text);
  for (const edit of edits) {
    if (edit.start < edit.end) result.update(edit.start, edit.end, edit.text);
  }
  for (const edit of edits) {
    if (edit.start < edit.end) continue;
    if (edit.bracket === 'close') result.prependLeft(edit.start, edit.text);
    else result.appendLeft(edit.start, edit.text);
  }
  return result.toString();
}

/** Where an offset of the edited text was before the edits. One within new text leads to the start of its edit. */
export function offsetBefore(offset: number, edits: readonly Edit[]): number {
  let growth = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (offset < start + growth) break;
    if (offset < start + growth + text.length) return start;
    growth += text.length - (end - start);
  }
  return offset - growth;
}
