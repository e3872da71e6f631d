// Generated projects whose code is valid in both Sass 1 and Sass 2 give the same compressed CSS under any mix of the two.
import test from 'ava';
import fc from 'fast-check';
import { Compiler } from '#src/engine/index.js';
import { askingHost } from '../helpers/asking-host.js';
import { runs } from '../helpers/programs.js';

const PACKAGES = ['a', 'b', 'c', 'app'];
const USES = '@use "sass:color"; @use "sass:list"; @use "sass:math"; @use "sass:meta";';

/** A tagged template whose holes are arbitraries of text, or text. */
const code = (parts, ...holes) =>
  fc
    .tuple(...holes.map((hole) => (typeof hole === 'string' ? fc.constant(hole) : hole)))
    .map((texts) => parts.reduce((text, part, i) => text + texts[i - 1] + part));

/** The members of `own` package, which may use those of the packages `below` it, by `@use` or else by `@import`. */
function packageOf(own, below, imports) {
  const member = (prefix, name) =>
    fc.constantFrom(...below.map((other) => `${imports ? '' : `${other}.`}${prefix}${other}-${name}`));
  const foreign = (...choices) => (below.length === 0 ? [] : choices.map((choice) => choice()));
  const { length, colour } = fc.letrec((tie) => ({
    length: fc.oneof(
      { maxDepth: 3 },
      code`${fc.integer({ min: -9, max: 40 })}px`,
      code`math.div(${tie('length')}, 4)`,
      code`calc(${tie('length')} / 2 + ${tie('length')} * 3 / 4)`,
      code`min(${tie('length')} / 2, 1px + ${tie('length')} / 5)`,
      code`(${tie('length')} * -1 - ${tie('length')})`,
      code`abs(${tie('length')})`,
      ...foreign(
        () => member('$', 'size'),
        () => code`${member('', 'scale')}(${tie('length')})`,
        () => code`meta.call(${member('$', 'pick')}, ${tie('length')}, ${tie('length')})`,
      ),
    ),
    colour: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom('#036', 'rgb(10 20 30 / 0.5)', 'hsl(120 50% 50% / 25%)', 'hsl(10, 20%, 30%)'),
      code`color.adjust(${tie('colour')}, $lightness: -5%, $alpha: -0.1)`,
      code`color.mix(${tie('colour')}, ${tie('colour')}, 30%)`,
      ...foreign(() => member('$', 'colour')),
    ),
  }));
  const value = fc.oneof(
    length,
    colour,
    fc.constantFrom('12px/1.5 serif', '1 / 3 auto', 'span 2 / auto', 'center/1em no-repeat', 'saturate(2)'),
    code`#{${length}}/#{${length}} serif`,
    code`list.join(${length}, ${colour}, slash)`,
  );
  const { statement } = fc.letrec((tie) => ({
    statement: fc.oneof(
      { maxDepth: 3 },
      code`p: ${value};`,
      code`${fc.constantFrom('> b', '& + &', '&-c', 'd &', '@media (min-width: 1px)')} { ${tie('statement')} }`,
      code`@if ${length} > 0 { ${tie('statement')} } @else if true { ${tie('statement')} }`,
      ...foreign(() => code`@include ${member('', 'box')}(${value}) { ${tie('statement')} }`),
    ),
  }));
  const loads = below.map(
    (other) => `${imports ? '@import' : '@use'} "../${other}/main"${imports ? '' : ` as ${other}`};`,
  );
  const extension = fc.constantFrom('', ...below.map((other) => `@extend %${other};`));
  return code`${USES}${loads.join('')}
    $${own}-size: ${length} !default;
    $${own}-colour: ${colour};
    $${own}-pick: meta.get-function(${fc.constantFrom('"min"', '"max"')}, $module: "math");
    @function ${own}-scale($n, $by: ${length}) { @return calc($n / 3) + $by; }
    @mixin ${own}-box($given) { q: $given; ${statement} e { @content; } }
    %${own} { r: ${value}; }
    .${own} { ${extension} ${statement} ${statement} }`;
}

const project = fc
  .boolean()
  .chain((imports) => fc.tuple(...PACKAGES.map((name, at) => packageOf(name, PACKAGES.slice(0, at), imports))))
  .map((texts) => Object.fromEntries(texts.map((text, at) => [`/${PACKAGES[at]}/main.scss`, text])));

/** Bit `i` of `mix` puts package `i` at Sass 2. */
function compileAt(compiler, files, mix) {
  const projectLanguages = PACKAGES.map((name, at) => ({
    folder: `/${name}`,
    language: mix & (1 << at) ? '2' : '1.109',
  }));
  const { language } = projectLanguages.at(-1);
  const options = {
    host: askingHost(files),
    language,
    projectLanguages,
    quiet: true,
    outputs: [{ style: 'compressed' }],
  };
  const result = compiler.compile({ kind: 'file', path: '/app/main.scss' }, options);
  if (!result.ok) throw new Error(`Mix ${mix}: ${result.error.message}`);
  return result.outputs[0].css;
}

test('code that is valid at both levels gives the same compressed CSS under any mix', (t) => {
  const property = fc.property(project, (files) => {
    const compiler = new Compiler();
    const expected = compileAt(compiler, files, 0);
    for (let mix = 1; mix < 2 ** PACKAGES.length; mix++) {
      const css = compileAt(compiler, files, mix);
      if (css !== expected) throw new Error(`Mix ${mix} gives\n${css}\nand Sass 1 alone\n${expected}`);
    }
  });
  t.notThrows(() => fc.assert(property, runs(8)));
});
