// Variables, functions and mixins share one table here, so each name carries its kind.
export type MemberKind = 'variable' | 'function' | 'mixin';

/** `$name`, `(name` or `@name`, with `_` folded to `-` as Sass does. */
export type Key = string & { readonly isKey: true };

const MARKS: Record<MemberKind, string> = { variable: '$', function: '(', mixin: '@' };

export function keyOf(kind: MemberKind, name: string): Key {
  return (MARKS[kind] + name.replaceAll('_', '-')) as Key;
}

export function kindOf(key: Key): MemberKind {
  return key[0] === MARKS.variable ? 'variable' : key[0] === MARKS.function ? 'function' : 'mixin';
}

export function nameOf(key: Key): string {
  return key.slice(1);
}

export function isPrivate(key: Key): boolean {
  return key[1] === '-';
}

/** As a message shows it. */
export function describe(key: Key): string {
  const name = nameOf(key).replace(/^-/, '_');
  return { variable: `$${name}`, function: `${name}()`, mixin: `the mixin ${name}` }[kindOf(key)];
}

/** The entry of a map, which is made first if there is none. */
export function entryIn<K, V>(map: Map<K, V>, key: K, make: () => NoInfer<V>): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}
