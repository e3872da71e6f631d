// How a file names the `sass:` modules, and where the `@use` rules for them go.
import { type Statement, StatementKind, type UseRule } from '../engine/syntax.js';
import type { BuiltInModule, Edit, ProjectFile } from './migration.js';
import { expressionsOf } from './tree.js';

function useRulesOf({ sheet }: ProjectFile): UseRule[] {
  return sheet.children.filter((node) => node.kind === StatementKind.Use);
}

/** A rule with `as *` does not count, as any function of the project may hide its members. */
function ruleFor(file: ProjectFile, module: BuiltInModule): UseRule | undefined {
  return useRulesOf(file).find(({ url, namespace }) => url === `sass:${module}` && namespace !== undefined);
}

/** The namespace that the file has for the module, or will have once an edit `uses` it. */
export function namespaceOf(file: ProjectFile, module: BuiltInModule): string {
  const present = ruleFor(file, module)?.namespace;
  if (present !== undefined) return present;
  const taken = new Set(useRulesOf(file).map(({ namespace }) => namespace));
  let name: string = module;
  while (taken.has(name)) name = `sass-${name}`;
  return name;
}

/** The quote that the file's own loads have, or else most of its strings outside comments and attribute selectors. */
export function quoteOf({ text }: ProjectFile): string {
  const ofLoad = /^@(?:use|forward|import) +(["'])/m.exec(text)?.[1];
  const code = text.replace(/\/\/.*|\/\*[^]*?\*\/|\[.*?\]/g, '');
  return ofLoad ?? (code.split("'").length > code.split('"').length ? "'" : '"');
}

export function lineStartAt(text: string, offset: number): number {
  while (offset > 0 && !'\r\n'.includes(text[offset - 1])) offset--;
  return offset;
}

/** Where the line after that of `offset` starts, if no more code follows on this one. */
export function nextLineAfter(text: string, offset: number): number | undefined {
  const rest = /[ \t]*;?[ \t]*(?:\/\/.*)?(?:\r\n?|\n)/y;
  rest.lastIndex = offset;
  return rest.test(text) ? rest.lastIndex : undefined;
}

/**
 * Below `@charset` and the comment that heads the file, which a blank line sets apart. A comment without one belongs to
 * the first statement, and stays with it.
 */
export function topOf({ text, sheet }: ProjectFile): number {
  const firstCode = sheet.children.find(({ kind }) => kind !== StatementKind.Comment)?.start ?? text.length;
  const head = text.slice(0, lineStartAt(text, firstCode));
  const charset = /^@charset\s*(["']).*?\1/m.exec(text.slice(0, firstCode));
  const afterCharset = charset ? charset.index + charset[0].length : 0;
  const least = charset ? (nextLineAfter(text, afterCharset) ?? text.indexOf(';', afterCharset) + 1) : 0;
  const comments = sheet.children.filter(({ kind, start }) => kind === StatementKind.Comment && start < firstCode);
  const blanks = [...head.matchAll(/(?:\r\n|\r(?!\n)|\n)(?:[ \t]*(?:\r\n?|\n))+/g)]
    .map((blank) => blank.index + blank[0].length)
    .filter((offset) => offset >= least && !/[ \t]/.test(text[offset]))
    .filter((offset) => !comments.some(({ start, end }) => start < offset && offset < end));
  // A note to a linter is not yet the file's heading.
  const isOnlyForLinter = (offset: number): boolean =>
    /^(?:\/[/*] *(?:style|s[ac]ss-)lint.*\s*)+$/.test(text.slice(0, offset));
  return blanks.find((offset) => !isOnlyForLinter(offset)) ?? blanks[0] ?? least;
}

/** The insertions that give a file those of `modules` that it lacks. */
export function useRuleEdits(file: ProjectFile, modules: Iterable<BuiltInModule>): Edit[] {
  const { path, text, lineEnd, sheet } = file;
  const missing = [...new Set(modules)].filter((module) => !ruleFor(file, module)).sort();
  if (missing.length === 0) return [];
  const quote = quoteOf(file);
  const lineFor = (module: BuiltInModule): string => {
    const namespace = namespaceOf(file, module);
    const alias = namespace === module ? '' : ` as ${namespace}`;
    return `@use ${quote}sass:${module}${quote}${alias}${sheet.syntax === 'indented' ? '' : ';'}${lineEnd}`;
  };
  const insert = (offset: number, added: string): Edit => ({ path, start: offset, end: offset, text: added });

  const [first] = sheet.children.filter(({ kind }) => kind !== StatementKind.Comment);
  const builtIns = useRulesOf(file).filter(({ url }) => url.startsWith('sass:'));
  const last = builtIns.at(-1);
  // An expression above those rules may need the module too.
  const mayNeedIt = (node: Statement): boolean => node.kind !== StatementKind.Comment && expressionsOf(node).length > 0;
  if (last && !sheet.children.slice(0, sheet.children.indexOf(last)).some(mayNeedIt)) {
    return missing.map((module) => {
      const next = builtIns.find(({ url }) => url > `sass:${module}`);
      return insert(next?.start ?? nextLineAfter(text, last.end) ?? last.start, lineFor(module));
    });
  }
  const lines = missing.map(lineFor).join('');
  const top = topOf(file);
  const joinsRules = first?.start === top && [StatementKind.Use, StatementKind.Forward].includes(first.kind);
  const isSetApart = joinsRules || /^[ \t]*[\r\n]/.test(text.slice(top));
  return [insert(top, isSetApart ? lines : lines + lineEnd)];
}
