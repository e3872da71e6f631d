import test from 'ava';
import { isRefused, printsAs } from '../../../helpers/color.js';

test(
  'clipping cuts each channel off',
  printsAs,
  'color.to-gamut(color(srgb 1.2 -0.1 0.5), $method: clip)',
  'color(srgb 1 0 0.5)',
);
test(
  'local-minde lowers the chroma',
  printsAs,
  'color.to-gamut(oklch(70% 0.4 150), srgb, local-minde)',
  'oklch(70.9142991744% 0.2103908787 147.0649459543deg)',
);
test(
  'what is lighter than white maps to white',
  printsAs,
  'color.to-gamut(color(srgb 3 2 2), $method: local-minde)',
  'color(srgb 1 1 1)',
);
test(
  'an unbounded space holds every colour',
  printsAs,
  'color.to-gamut(color(srgb 3 2 2), lab, clip)',
  'color(srgb 3 2 2)',
);
test('the method must be named', isRefused, 'color.to-gamut(red)', /^\$method: .*local-minde/);
