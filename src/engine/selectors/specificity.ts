// Specificity as one number, in base 1000.
import { type ComplexSelector, SimpleKind, type SimpleSelector } from './selector.js';

const TYPE = 1;
const CLASS = 1000;
const ID = CLASS * CLASS;

export function specificityOf(complex: ComplexSelector): number {
  let sum = 0;
  const { compounds } = complex;
  for (let i = 0; i < compounds.length; i++) {
    const { simples } = compounds[i];
    for (let j = 0; j < simples.length; j++) sum += simpleSpecificity(simples[j]);
  }
  return sum;
}

function simpleSpecificity({ kind, pseudo, selector }: SimpleSelector): number {
  if (kind === SimpleKind.Universal) return 0;
  if (kind === SimpleKind.Id) return ID;
  if (kind === SimpleKind.Type || pseudo?.isElement) return TYPE;
  if (pseudo === undefined || selector === undefined) return CLASS;
  const highest = selector.complexes.reduce((most, complex) => Math.max(most, specificityOf(complex)), 0);
  switch (pseudo.base) {
    case 'where':
      return 0;
    case 'is':
    case 'matches':
    case 'not':
    case 'has':
      return highest;
    case 'nth-child':
    case 'nth-last-child':
      return CLASS + highest;
    default:
      return CLASS;
  }
}
