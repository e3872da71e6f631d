// Chooses namespaces, and public names for the private members that other files need.
import { posix } from 'node:path';
import { StatementKind } from '../../../engine/syntax.js';
import type { ProjectFile } from '../../migration.js';
import { entryIn, type Key, keyOf, kindOf, nameOf } from '../analysis/members.js';
import { outlineOf } from '../analysis/outline.js';
import { moduleFor } from '../global-functions.js';
import type { Layout, Load } from '../layout/layout.js';

const IDENTIFIER = /^-?[a-zA-Z_\u0080-\uffff][-\w\u0080-\uffff]*$/;
/** Names of folders and files that say nothing of what is in them. */
const VAGUE = /^(?:index|all|s[ac]ss|src|dist|stylesheets|styles|node_modules|)$/;

function stemOf(segment: string): string {
  return segment.replace(/^_|\..*/g, '');
}

/** What `@use` makes of the URL, if anything. */
export function defaultNamespace(url: string): string | undefined {
  const stem = stemOf(
    url
      .replace(/^[^/:]*:/, '')
      .split('/')
      .at(-1) as string,
  );
  return IDENTIFIER.test(stem) ? stem : undefined;
}

function cleaned(segment: string): string {
  return stemOf(segment)
    .replace(/[^-\w\u0080-\uffff]+/g, '-')
    .replace(/^[-_\d]+|-$/g, '');
}

/** Best first, and without an end. */
function* namespacesFor(layout: Layout, { url, to }: Load, isNamed: boolean): Generator<string> {
  const usual = defaultNamespace(url);
  if (usual !== undefined && !(isNamed && VAGUE.test(usual))) yield usual;
  const [name = 'module', folder] = layout
    .shown(to)
    .split(/[\\/]/)
    .map(cleaned)
    .filter((each) => !VAGUE.test(each))
    .reverse();
  yield name;
  yield `${folder ?? 'local'}-${name}`;
  for (let count = 2; ; count++) yield `${name}-${count}`;
}

export function chooseNamespaces(layout: Layout): void {
  const named = new Set(layout.needs.map(({ load }) => load));
  for (const [file, parts] of layout.parts) {
    const taken = new Set<string | undefined>();
    for (const rule of file.sheet.children) if (rule.kind === StatementKind.Use) taken.add(rule.namespace);
    // The `sass:` modules that the file is going to use keep their usual names.
    for (const { key, role } of outlineOf(file).references)
      if (role === 'call' && kindOf(key) === 'function') taken.add(moduleFor(nameOf(key)));
    if ([...layout.loads.values()].some(({ from, kind }) => from === file && kind === 'load-css')) taken.add('meta');
    const loads = parts.flatMap(({ load }) => (load?.kind === 'use' ? [load] : []));
    const rank = (load: Load): number => (named.has(load) ? 0 : 2) + (load.to.isOwn ? 0 : 1);
    for (const load of loads.toSorted((a, b) => rank(a) - rank(b))) {
      for (const name of namespacesFor(layout, load, named.has(load))) {
        if (taken.has(name)) continue;
        taken.add((load.namespace = name));
        break;
      }
    }
  }
}

/** How each member's name is written once the migration is done. */
export class Spelling {
  private readonly written = new Map<Key, string>();
  private readonly homes = new Map<Key, ProjectFile>();
  private readonly renamed = new Map<Key, string>();

  constructor(private readonly layout: Layout) {
    for (const file of layout.project.files.toSorted((a, b) => Number(a.isOwn) - Number(b.isOwn))) {
      for (const { key, node } of outlineOf(file).declarations) {
        const isVariable = node.kind === StatementKind.Assignment;
        const asVariable = file.text.slice(node.start + 1, node.start + key.length);
        const name = isVariable ? asVariable : node.writtenName;
        if (name.replaceAll('_', '-') === nameOf(key)) this.written.set(key, name);
        this.homes.set(key, file);
      }
    }
  }

  of(key: Key): string {
    const name = this.written.get(key) ?? nameOf(key);
    return this.layout.published.has(key) ? entryIn(this.renamed, key, () => this.publicName(key, name)) : name;
  }

  private publicName(key: Key, name: string): string {
    const bare = name.replace(/^[-_]+/, '');
    const stem = cleaned(posix.basename(this.homes.get(key)?.path ?? '')) || 'shared';
    let candidate = IDENTIFIER.test(bare) ? bare : `${stem}-${bare}`;
    for (let count = 1; this.isTaken(key, candidate); count++)
      candidate = `${stem}-${bare}${count > 1 ? `-${count}` : ''}`;
    return candidate;
  }

  private isTaken(old: Key, name: string): boolean {
    const key = keyOf(kindOf(old), name);
    const isChosen = [...this.renamed].some(([other, chosen]) => keyOf(kindOf(other), chosen) === key);
    // A local variable of that name would hide it.
    const asLocal = new RegExp(`\\$${nameOf(key).replaceAll('-', '[-_]')}(?![-\\w])`);
    return (
      isChosen ||
      this.homes.has(key) ||
      this.layout.project.files.some((file) => {
        const { references, declarations } = outlineOf(file);
        if (references.some((each) => each.key === key)) return true;
        const hasOld = [...references, ...declarations].some((each) => each.key === old);
        return hasOld && kindOf(old) === 'variable' && asLocal.test(file.text);
      })
    );
  }
}
