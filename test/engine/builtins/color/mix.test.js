import test from 'ava';
import { deprecates, isRefused, printsAs } from '../../../helpers/color.js';

test(
  'a legacy mix favours the more opaque colour',
  printsAs,
  'color.mix(rgba(red, 0.5), blue)',
  'rgba(25%, 0%, 75%, 0.75)',
);
test(
  'a hue goes the shorter way unless told otherwise',
  printsAs,
  'color.mix(oklch(0.5 0.1 30), oklch(0.5 0.1 230), $method: oklch)',
  'oklch(50% 0.1 310deg)',
);
test(
  'a hue can go the longer way',
  printsAs,
  'color.mix(hsl(30 50% 50%), hsl(90 50% 50%), 25%, hsl longer hue)',
  'hsl(345, 50%, 50%)',
);
test(
  "a missing channel takes the other colour's",
  printsAs,
  'color.mix(rgb(none 100 200), rgb(200 100 0), $method: rgb)',
  '#c86464',
);
test('a modern colour needs a method', isRefused, 'color.mix(red, lab(1 2 3))', /^\$color2: .*\$method/);
test(
  'only a space with a hue has a direction',
  isRefused,
  'color.mix(red, blue, $method: lab longer hue)',
  /has no hue/,
);
test('a weight should be a percentage', deprecates, 'mix(red, blue, 50)', ['global-builtin', 'function-units']);
