import test from 'ava';
import { nearestName } from '#src/engine/source/suggest.js';

const suggests = test.macro((t, name, candidates, nearest) => t.is(nearestName(name, candidates), nearest));

test('a wrong letter is forgiven', suggests, 'stile', ['stdin', 'style'], 'style');
test('swapped letters are one slip', suggests, 'gpa', ['gap'], 'gap');
test('case and underscores cost nothing', suggests, 'Font_Size', ['font-sizes', 'font-size'], 'font-size');
test('a short name is not near every other', suggests, 'a', ['b'], undefined);
test('a far name is not suggested', suggests, 'primary', ['secondary'], undefined);
test('a name is not suggested for itself', suggests, 'gap', ['gap'], undefined);
test('a tie does not depend on order', suggests, 'gap', ['map', 'cap'], 'cap');
