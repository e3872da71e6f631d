import test from 'ava';
import { deprecates, printsAs } from '../../../helpers/color.js';

test(
  'inverting, wholly and in part',
  printsAs,
  'color.invert(turquoise) color.invert(turquoise, 50%)',
  '#bf1f2f rgb(50%, 50%, 50%)',
);
test(
  'inverting in a polar space keeps the chroma',
  printsAs,
  'color.invert(lch(20% 80 50), $space: lch)',
  'lch(80% 80 230deg)',
);
test(
  'inverting in hwb swaps white and black',
  printsAs,
  'color.invert(hwb(30 none 40%), $space: hwb)',
  'hwb(210deg 40% none)',
);
test(
  'the complement has the opposite hue',
  printsAs,
  'color.complement(turquoise) color.complement(oklch(50% 0.1 20), oklch)',
  '#e04050 oklch(50% 0.1 200deg)',
);
test(
  'a grey has no saturation or chroma',
  printsAs,
  'color.grayscale(red) color.grayscale(oklch(20% 0.1 120))',
  'rgb(50%, 50%, 50%) oklch(20% 0 120deg)',
);
test(
  'given numbers, they are CSS filters',
  printsAs,
  'invert(10%) grayscale(var(--a)) saturate(2) opacity(0.5)',
  'invert(10%) grayscale(var(--a)) saturate(2) opacity(0.5)',
);
test('a CSS filter is not deprecated', deprecates, 'invert(10%) grayscale(1) saturate(2) alpha(opacity=50)', []);
test('a CSS filter through the module is', deprecates, 'color.invert(10%)', ['color-module-compat']);
