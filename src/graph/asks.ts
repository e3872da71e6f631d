// The kinds of question that a compile can ask about the world outside it, and what the rest of the code needs to know
// of each. To add a kind, give it a member in `Ask`: the compiler then demands its row here, and its answer in
// `Observer`. No other code may depend on the order or the count of the members.
import type { Candidates } from '../engine/host.js';

/** The numbers are part of the cache's format, so a new member goes last. */
export const enum Ask {
  /** What does this file hold? */
  Read,
  IsFolder,
  /** Where does this path lead, once its symbolic links are resolved? */
  RealPath,
  /** What is in this folder? */
  List,
  /** Which of the files that a name may stand for are in this folder? */
  FindSass,
  FindCss,
  FindExact,
  /** What is the value of something that is no file, such as an environment variable? */
  Setting,
  /** How do the folders on the way spell this path? Only asked on Windows and macOS. */
  TrueCase,
}

export interface AskTraits {
  /**
   * What on the disk decides the answer: the `file` (or folder) at the path, the `listing` of the folder at the path,
   * or the `route` of folders and links that leads there. With `nothing`, the question has no path.
   */
  readonly consults: 'file' | 'listing' | 'route' | 'nothing';
  /** What an answer is, unless it is `ABSENT`, `VOLATILE` or a fault. A `path` is made relative in the cache. */
  readonly answer: 'hash' | 'names' | 'path' | 'text';
  /** Whether the question has a name, besides or in place of a path. */
  readonly isNamed: boolean;
  /** For a listing, which names in it count. Undefined if all of them do. */
  readonly candidates: Candidates | undefined;
}

export const ASK_TRAITS: Readonly<Record<Ask, AskTraits>> = {
  [Ask.Read]: { consults: 'file', answer: 'hash', isNamed: false, candidates: undefined },
  [Ask.IsFolder]: { consults: 'file', answer: 'text', isNamed: false, candidates: undefined },
  [Ask.RealPath]: { consults: 'route', answer: 'path', isNamed: false, candidates: undefined },
  [Ask.List]: { consults: 'listing', answer: 'names', isNamed: false, candidates: undefined },
  [Ask.FindSass]: { consults: 'listing', answer: 'names', isNamed: true, candidates: 'sass' },
  [Ask.FindCss]: { consults: 'listing', answer: 'names', isNamed: true, candidates: 'css' },
  [Ask.FindExact]: { consults: 'listing', answer: 'names', isNamed: true, candidates: 'exact' },
  [Ask.Setting]: { consults: 'nothing', answer: 'text', isNamed: true, candidates: undefined },
  [Ask.TrueCase]: { consults: 'route', answer: 'path', isNamed: false, candidates: undefined },
};

/** Throws if a stored number is no kind that this version knows. */
export function decodeAsk(stored: unknown): Ask {
  if (typeof stored === 'number' && stored in ASK_TRAITS) return stored;
  throw new RangeError('A trace holds an unknown kind of question.');
}
