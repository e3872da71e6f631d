import test from 'ava';
import fc from 'fast-check';
import { describe } from '#src/engine/source/describe.js';
import { errorCss } from '#src/engine/source/error-css.js';

const cssFor = (message) => errorCss(describe('error', message, undefined, []), String);

test('the error is in a comment and on the page', (t) => {
  t.regex(cssFor('Bad\n"é"'), /^\/\* Error: Bad\n \* "\\e9 " \*\/\n[^]*content: "Error: Bad\\a \\22 \\e9 \\22 ";\n}$/);
});

test('any message stays text', (t) => {
  const unit = fc.constantFrom('*', '/', '"', '\\', '\n', '\r', '}', '{', '</style>', 'é');
  const outsideText = (css) => css.replace(/\/\*[^]*?\*\/|"(\\[^]|[^"\\\n])*"/g, '');
  const staysText = (message) => {
    t.is(outsideText(cssFor(message)), outsideText(cssFor('')));
    t.notRegex(cssFor(message), /<\/style|[^\n -~]/);
  };
  fc.assert(fc.property(fc.string({ unit }), staysText), { seed: 1, numRuns: 500 });
});
