import test from 'ava';
import { isRefused, printsAs } from '../../../helpers/color.js';

test(
  'a channel has its conventional unit',
  printsAs,
  'color.channel(oklch(0.5 0.1 20), "lightness") color.channel(red, "hue", hsl)',
  '50% 0deg',
);
test('the hue of a grey is powerless', printsAs, 'color.is-powerless(gray, "hue", hsl)', 'true');
test('sameness looks across spaces', printsAs, 'color.same(red, color(srgb 1 0 0))', 'true');
test(
  'a gamut belongs to a space',
  printsAs,
  'color.is-in-gamut(color(display-p3 1 0 0)) color.is-in-gamut(color(display-p3 1 0 0), rgb)',
  'true false',
);
test('ie-hex-str() puts alpha first', printsAs, 'ie-hex-str(rgba(#daddee, 0.3))', '#4DDADDEE');
test("a channel's name is quoted", isRefused, 'color.is-missing(red, hue)', /in quotes/);
test('an unknown space is named with those that exist', isRefused, 'color.to-space(red, cmyk)', /"cmyk".*oklch/);
