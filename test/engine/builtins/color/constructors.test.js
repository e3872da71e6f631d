import test from 'ava';
import { deprecates, isRefused, printsAs } from '../../../helpers/color.js';

test(
  'channels and alpha are clamped',
  printsAs,
  'rgb(300, -1, 50%, 2) lab(120 0 0)',
  'rgb(100%, 0%, 50%) lab(100% 0 0)',
);
test(
  'a hue may be any angle',
  printsAs,
  'hsl(0.5turn 50% 50%) lch(50 10 -90)',
  'hsl(180, 50%, 50%) lch(50% 10 270deg)',
);
test('whiteness and blackness share 100%', printsAs, 'hwb(0 150% 50%)', 'hsl(0, 0%, 75%)');
test('alpha may follow a slash in a list', printsAs, 'rgb(list.slash(1 2 3, 50%))', 'rgba(1, 2, 3, 0.5)');
test(
  'none before a slash is read back from text',
  printsAs,
  'color(srgb 1 0 none / 0.5)',
  'color(srgb 1 0 none / 0.5)',
);
test(
  'special numbers defer the call, with commas if it has them',
  printsAs,
  'rgb(1 2 var(--b) / 0.5) lab(1 2 env(b))',
  'rgb(1, 2, var(--b), 0.5) lab(1 2 env(b))',
);
test(
  'var() may stand for several arguments',
  printsAs,
  'rgba(var(--rgb), 0.5) hsl(var(--all))',
  'rgba(var(--rgb), 0.5) hsl(var(--all))',
);
test('a colour is spelt out beside a special alpha', printsAs, 'rgba(blue, var(--a))', 'rgba(0, 0, 255, var(--a))');
test('a relative colour is left to the browser', printsAs, 'rgb(from #aaa r g b / 25%)', 'rgb(from #aaa r g b/25%)');
test('two channels are too few', isRefused, 'rgb(1 2)', /three channels \(red, green, blue\)/);
test('a channel takes no length', isRefused, 'lab(1 2px 3)', /^\$a: .*2px/);
test('color() has no legacy spaces', isRefused, 'color(hsl 1 2% 3%)', /Write hsl\(/);
test('rgba() takes only a legacy colour', isRefused, 'rgba(lab(1 2 3), 0.5)', /color\.change/);
test('hsl() warns of each unit that it ignores', deprecates, 'hsl(1px, 2, 3%)', ['function-units', 'function-units']);
