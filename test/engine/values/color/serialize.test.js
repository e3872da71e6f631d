import test from 'ava';
import { compressesTo, printsAs } from '../../../helpers/color.js';

test('a literal keeps its spelling', printsAs, '#F00 RED transparent', '#F00 RED transparent');
test('a hex literal with alpha becomes rgba()', printsAs, '#ff000080', 'rgba(255, 0, 0, 0.5019607843)');
test('a colour from rgb() stays a call', printsAs, 'rgb(255 0 0)', 'rgb(255, 0, 0)');
test('a computed colour takes its name, or else six digits', printsAs, 'rgba(#f00, 1) rgba(#123, 1)', 'red #112233');
test('fractional channels become percentages', printsAs, 'rgb(127.5, 0, 255)', 'rgb(50%, 0%, 100%)');
test(
  'a legacy colour out of gamut is hsl()',
  printsAs,
  'color.change(red, $red: 300)',
  'hsl(0, 142.8571428571%, 58.8235294118%)',
);
test(
  'hwb() is hex where it can be, and otherwise hsl()',
  printsAs,
  'hwb(0 20% 40%) hwb(0 25% 25%)',
  '#993333 hsl(0, 50%, 50%)',
);
test(
  'a missing channel needs the modern notation',
  printsAs,
  'hsl(10 none 30% / 0.5) rgb(1 2 3 / none)',
  'hsl(10deg none 30% / 0.5) rgb(1 2 3 / none)',
);
test('lightness is a percentage and hue is in degrees', printsAs, 'oklch(0.5 0.1 20)', 'oklch(50% 0.1 20deg)');
test(
  'a lightness that CSS would clamp goes through color-mix()',
  printsAs,
  'color.change(lab(50 1 2), $lightness: 120)',
  'color-mix(in lab, color(xyz 1.5371812831 1.6106103474 1.7102848812) 100%, black)',
);
test(
  'such a lightness beside a missing channel makes a relative colour',
  printsAs,
  'color.change(lab(50 none 2), $lightness: 120)',
  'lab(from black 120% none 2)',
);
test(
  'Oklab keeps its own notation there up to a lightness of 100',
  printsAs,
  'color.change(oklab(0.5 none 0.1), $lightness: 1.3)',
  'oklab(130% none 0.1)',
);
test(
  'a channel that is not finite is a calculation',
  printsAs,
  'oklch(50% calc(infinity) calc(NaN))',
  'oklch(50% calc(infinity) calc(NaN * 1deg))',
);
test(
  'compression takes the shorter of name and hex',
  compressesTo,
  '#ff0000 white #aabbcc #123456',
  'red #fff #abc #123456',
);
test(
  'compression takes hsl() only when it is clearly shorter',
  compressesTo,
  'hsl(0, 0%, 50%) hsl(10, 20%, 30%)',
  'hsl(0,0%,50%) rgb(36%,26%,24%)',
);
test('compression drops the units that are implied', compressesTo, 'oklch(50% 0.5 20deg / 0.5)', 'oklch(.5 .5 20/.5)');
