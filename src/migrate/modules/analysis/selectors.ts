// The simple selectors in a rule's text, as far as reading can tell. They show which files an `@extend` reaches.
import type { Interpolation } from '../../../engine/syntax.js';

/** Stands for a hole. The universal selector is of no interest, so its sign is free. */
const COMPUTED = '*';
const NAME = /(?:&|::?|[.#%])?(?:[-\w*\u0080-\uffff]|\\.)+|&/g;

function flatten({ parts }: Interpolation): string {
  return parts
    .map((part) => (typeof part === 'string' ? part.replace(/\/\*[^]*?\*\/|\/\/.*|\*/g, ' ') : COMPUTED))
    .join('')
    .replace(/\[[^\]]*\]/g, ' ');
}

/** `parents` are the names that end the selectors around it, to which `&-suffix` adds. */
export function simpleSelectors(
  selector: Interpolation,
  parents: readonly string[],
): { names: string[]; last: string[] } {
  const [names, last]: string[][] = [[], []];
  for (const complex of flatten(selector).split(',')) {
    let latest: readonly string[] = [];
    for (const [name] of complex.matchAll(NAME)) {
      latest = name[0] === '&' ? parents.map((parent) => parent + name.slice(1)) : [name];
      if (name !== '&') names.push(...latest);
    }
    last.push(...latest);
  }
  return { names, last: [...new Set(last)] };
}

export function isComputed(name: string): boolean {
  return name.includes(COMPUTED);
}

/** How many written characters show that the two are one selector. Zero if they are not, or nothing shows it. */
export function likeness(a: string, b: string): number {
  if (a === b) return a.replace(/[*.#%]/g, '').length;
  const [pattern, name] = isComputed(a) ? [a, b] : [b, a];
  if (!isComputed(pattern)) return 0;
  const pieces = pattern.split(COMPUTED).map((piece) => piece.replace(/[^\w]/g, '\\$&'));
  return new RegExp(`^${pieces.join('.*')}$`).test(name) ? pattern.replace(/[*.#%]/g, '').length : 0;
}
