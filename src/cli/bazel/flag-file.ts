// Without a worker, Bazel gives an action's arguments as `@file`, with one on each line.
import { existsSync, readFileSync, statSync } from 'node:fs';

/** A path may start with `@` too, as a package's scope does, so one that exists is left alone. */
export function expandFlagFile(words: readonly string[]): readonly string[] {
  const last = words.at(-1);
  if (!last?.startsWith('@') || existsSync(last) || /[:*]|\.(s[ac]|c)ss$/.test(last)) return words;
  const file = last.slice(1);
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return words;
  // Trimming also takes away a byte-order mark.
  return [...words.slice(0, -1), ...readFileSync(file, 'utf8').trim().split(/\r?\n/)];
}
