import test from 'ava';
import { isRefused, printsAs } from '../../../helpers/color.js';

test(
  'the keywords choose the legacy space',
  printsAs,
  'color.adjust(red, $lightness: 10%) color.change(red, $blackness: 20%)',
  '#ff3333 #cc0000',
);
test(
  'adjusting clamps only what CSS clamps',
  printsAs,
  'color.adjust(red, $red: 50) color.adjust(red, $lightness: 100%)',
  'red hsl(0, 100%, 150%)',
);
test(
  'the result returns to the space of the colour',
  printsAs,
  'color.adjust(lab(50 10 -20), $chroma: 0.01, $space: oklch)',
  'lab(49.8635566292% 11.8934232635 -23.234292765)',
);
test(
  'scaling goes toward an end of the range',
  printsAs,
  'color.scale(rgba(#336699, 0.5), $red: 50%, $alpha: -50%)',
  'rgba(153, 102, 153, 0.25)',
);
test(
  'scaling leaves what is beyond that end',
  printsAs,
  'color.scale(color(srgb 1.2 0 0), $red: 10%)',
  'color(srgb 1.2 0 0)',
);
test('a channel can be made missing', printsAs, 'color.change(red, $green: none)', 'rgb(255 none 0)');
test(
  'a missing channel cannot be adjusted',
  isRefused,
  'color.adjust(gray, $hue: 10deg, $space: hsl)',
  /^\$hue: .*missing/,
);
test('a hue cannot be scaled', isRefused, 'color.scale(red, $hue: 10%)', /color\.adjust/);
test('channels of two spaces do not go together', isRefused, 'color.change(red, $red: 1, $hue: 1)', /no "hue" channel/);
test('channels need names', isRefused, 'color.adjust(red, 1)', /needs a name/);
