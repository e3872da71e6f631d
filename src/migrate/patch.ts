// A file's change as a unified diff that `patch -p1` and `git apply` take. It compares bytes, so it suits any encoding.
import { structuredPatch } from 'diff';
import type { FileChange } from './journal.js';

const CONTEXT_LINES = 3;

/** As Git writes a name: quoted if it has a special character, and ended by a tab if it has a space. */
function headerName(name: string): string {
  const escaped = name.replace(
    /[^ -~\x80-\uffff]|["\\]/g,
    (each) => `\\${each.charCodeAt(0).toString(8).padStart(3, '0')}`,
  );
  return escaped !== name ? `"${escaped}"` : name.includes(' ') ? `${name}\t` : name;
}

export function patchOf({ before, after }: FileChange, name: string): Buffer {
  const [old, changed] = [before?.toString('latin1') ?? '', after.toString('latin1')];
  const { hunks } = structuredPatch('', '', old, changed, undefined, undefined, { context: CONTEXT_LINES });
  const range = (start: number, count: number): string => `${count === 0 ? start - 1 : start},${count}`;
  const lines = hunks.flatMap((hunk) => [
    `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`,
    ...hunk.lines,
  ]);
  const header = `--- ${before ? headerName(`a/${name}`) : '/dev/null'}\n+++ ${headerName(`b/${name}`)}\n`;
  return Buffer.concat([Buffer.from(header), Buffer.from(`${lines.join('\n')}\n`, 'latin1')]);
}
