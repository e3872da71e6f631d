// Keeps a picture readable at any size, by showing a folder as one box until there is room for its files.

/** One box: a single file or output, or several that are folded together. */
export interface Group {
  /** Stays the same when other groups are opened. */
  readonly key: string;
  readonly members: readonly number[];
  /** The folder that holds all its members, with a final slash, or nothing. */
  readonly folder: string;
  /** It is what did not fit of a folder that was opened. */
  readonly isRest: boolean;
}

export interface FoldOptions {
  readonly nameOf: (id: number) => string;
  /** The top folder of each part is shown whole if the boxes stay within this number. */
  readonly limit: number;
  /** Other folders open by themselves while the boxes stay within this number. */
  readonly budget: number;
  /** How many boxes a part starts with when they do not all fit. */
  readonly pageSize: number;
  /** The keys of the groups that the user opened. */
  readonly opened?: ReadonlySet<string>;
}

/** A folder that the user opens shows this many boxes, and folds the rest again. */
const OPENED_AT_ONCE = 40;

export const folderOf = (name: string): string => name.slice(0, name.lastIndexOf('/') + 1);

/** Members of different `parts` never share a box. Each part keeps its order, so its last members are folded first. */
export function fold(
  parts: readonly (readonly number[])[],
  { nameOf, limit, budget, pageSize, opened }: FoldOptions,
): Group[] {
  function groupOf(parentKey: string, members: readonly number[], isRest = false): Group {
    let folder = folderOf(nameOf(members[0]));
    for (const member of members) while (!nameOf(member).startsWith(folder)) folder = folderOf(folder.slice(0, -1));
    const key = members.length === 1 ? `#${members[0]}` : `${parentKey}${isRest ? '+' : `>${folder}`}`;
    return { key, members, folder, isRest };
  }

  const known = new Map<Group, Group[]>();
  function childrenOf(group: Group): Group[] {
    if (known.has(group)) return known.get(group) as Group[];
    const bySubfolder = new Map<string | number, number[]>();
    for (const member of group.members) {
      const end = nameOf(member).indexOf('/', group.folder.length);
      const subfolder = end < 0 ? member : nameOf(member).slice(0, end);
      if (!bySubfolder.has(subfolder)) bySubfolder.set(subfolder, []);
      bySubfolder.get(subfolder)?.push(member);
    }
    const children = [...bySubfolder.values()].map((members) => groupOf(group.key, members));
    known.set(group, children);
    return children;
  }

  function firstOf(count: number, group: Group): Group[] {
    const children = childrenOf(group);
    if (children.length <= count + 1) return children;
    const rest = children.slice(count).flatMap(({ members }) => members);
    return [...children.slice(0, count), groupOf(group.key, rest, true)];
  }

  const isFolded = (group: Group): boolean => group.members.length > 1;
  const fewestChildren = (a: Group, b: Group): number => childrenOf(a).length - childrenOf(b).length;
  const roots = parts.flatMap((members, index) => (members.length > 0 ? groupOf(`${index}`, members) : []));
  let groups = roots;
  const openAll = (chosen: readonly Group[]): Group[] =>
    groups.flatMap((group) => (chosen.includes(group) ? childrenOf(group) : group));

  for (const root of roots.filter(isFolded).sort(fewestChildren)) {
    const whole = openAll([root]);
    groups =
      whole.length <= limit ? whole : groups.flatMap((group) => (group === root ? firstOf(pageSize, root) : group));
  }
  // The smallest folders open first. Those of one size open together, so that like things look alike.
  for (;;) {
    const folded = groups.filter((group) => isFolded(group) && !group.isRest).sort(fewestChildren);
    const next = openAll(folded.filter((group) => fewestChildren(group, folded[0]) === 0));
    if (folded.length === 0 || next.length > budget) break;
    groups = next;
  }
  const open = (group: Group): Group[] =>
    opened?.has(group.key) ? firstOf(OPENED_AT_ONCE, group).flatMap(open) : [group];
  return groups.flatMap(open);
}
