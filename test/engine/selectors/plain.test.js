// Joining the text of selectors must give what parsing and nesting them gives, or decline.
import test from 'ava';
import fc from 'fast-check';
import { Targets } from '#src/engine/selectors/extend/targets.js';
import { nestWithin } from '#src/engine/selectors/nest.js';
import { parseSelector } from '#src/engine/selectors/parse.js';
import { nestPlainly } from '#src/engine/selectors/plain-list.js';
import { Trait } from '#src/engine/selectors/selector.js';
import { printSelector } from '#src/engine/selectors/serialize.js';
import { runs } from '../../helpers/programs.js';

const SIMPLES = String.raw`.a .b-c #d e * :hover ::before :before [x] [x="y"] [x^='y'] [x$=y] .s\:t :nth-child(2n+1)`;
const USUAL = [...SIMPLES.split(' '), '&', '&', '&-z', ':not(.a, e > #d)', ' ', ' ', ' > ', ', ', ',\n  '];
const ODD = String.raw`% %p ( ) :is( :has( :nth-child(+1) [x="1"] [x=--y] [x|=y] > + ~ , - -- 1 | \ \31 " é . : &1 :x(y)`;
const PIECES = [
  ...ODD.split(' '),
  '\n',
  '\r\n',
  '\r',
  '\t',
  '\u00a0',
  ',\r\n',
  ',\t',
  '/**/',
  '> ',
  ':not(&)',
  ':is(\n e\n)',
  '\\!',
];

const piece = fc.oneof({ arbitrary: fc.constantFrom(...USUAL), weight: 6 }, fc.constantFrom(...PIECES));
const selector = fc.array(piece, { minLength: 1, maxLength: 5 }).map((pieces) => pieces.join(''));
const rules = fc.array(fc.tuple(selector, fc.nat(5)), { minLength: 12, maxLength: 12 });

function parse(text) {
  const onDeprecation = (id) => {
    throw new Error(id);
  };
  return parseSelector(text, { allowParent: true, plainCss: false, onDeprecation });
}

const TARGETS = [...SIMPLES.split(' '), '.a-z', 'e-z', ':not(.a, e > #d)'].map((text) => {
  const targets = new Targets();
  targets.add(parse(text).complexes[0].compounds[0].simples[0]);
  return targets;
});

const looks = (list) => [
  printSelector(list, false, '\n  '),
  printSelector(list, true, ' '),
  list.traits & (Trait.Parent | Trait.Invisible | Trait.Bogus),
  TARGETS.map((targets) => targets.occurIn(list)).join(),
  list.isSole,
  list.complexes.map(({ start, end, lineBreak, size }) => [start, end, lineBreak, size]).join(),
];

test('a plain list is what the parser and nesting would make', (t) => {
  let nestedLists = 0;
  const agrees = (rules) => {
    let plain, parsed;
    for (const [text, choice] of rules) {
      const next = nestPlainly(text, plain, choice > 0);
      if (next === undefined) continue;
      if (plain !== undefined && !next.isSole) nestedLists++;
      [plain, parsed] = [next, nestWithin(parse(text), parsed, choice > 0, false)];
      if (String(looks(plain)) !== String(looks(parsed))) return false;
    }
    return true;
  };
  fc.assert(fc.property(rules, agrees), runs(2000));
  t.true(nestedLists > 100);
});

test('a long run of names that fails at its end is declined, not retried in every way', (t) => {
  t.is(nestPlainly(`${'.a-b_c d:e, '.repeat(80)}!`, undefined, true), undefined);
});
