import test from 'ava';
import { printsAs } from '../../../helpers/color.js';

test(
  'red in the RGB spaces',
  printsAs,
  'color.to-space(red, display-p3) color.to-space(red, rec2020)',
  'color(display-p3 0.9174875573 0.2002868077 0.1385605912) color(rec2020 0.823464102 0.328429446 0.180339329)',
);
test(
  'a D50 space is adapted to D65',
  printsAs,
  'color.to-space(color(prophoto-rgb 0.2 0.4 0.6), a98-rgb)',
  'color(a98-rgb -0.2408110366 0.505362257 0.6774354107)',
);
test(
  'Lab and Oklab meet through XYZ',
  printsAs,
  'color.to-space(lab(50 20 -30), oklch)',
  'oklch(58.0208411297% 0.0972230596 301.7691583637deg)',
);
test(
  'far out of gamut, every digit still agrees',
  printsAs,
  'color.to-space(oklab(50% -999999 0), xyz)',
  'color(xyz -76837317949857248 3783158056963297.5 5396109066377534)',
);
test(
  'a round trip at the foot of a gamma curve keeps its noise',
  printsAs,
  'color.adjust(color(a98-rgb 0 0.4 0), $space: oklab)',
  'color(a98-rgb 0.0000000671 0.4 -0.0000000158)',
);
test(
  'an analogous channel stays missing',
  printsAs,
  'color.to-space(rgb(none 20 30), xyz) color.to-space(hsl(10 none 30%), lch)',
  'color(xyz none 0.0059401734 0.0131746061) lch(32.5331750598% none none)',
);
test('a grey has no hue', printsAs, 'color.to-space(gray, oklch)', 'oklch(59.9870805622% 0 none)');
test(
  'a legacy result never gains a missing channel',
  printsAs,
  'color.to-space(gray, hsl)',
  'hsl(0, 0%, 50.1960784314%)',
);
test('legacy colours are equal across their spaces', printsAs, 'red == hsl(0 100% 50%)', 'true');
test('other colours are equal only within a space', printsAs, 'red == color(srgb 1 0 0)', 'false');
test('a missing channel is not zero', printsAs, 'rgb(none 0 0) == rgb(0 0 0)', 'false');
