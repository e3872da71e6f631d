// A selector and its block. The selector stays text until the evaluator has filled its holes.
import { block } from './blocks.js';
import { isNewline } from './characters.js';
import { type ParseContext, Within } from './context.js';
import type { Interpolation } from '../ast/expressions.js';
import { InterpolationBuilder } from './interpolation.js';
import { addSelectorText, selectorText } from './raw-text.js';
import { StatementKind, type StyleRule } from '../ast/statements.js';

export function styleRule(p: ParseContext): StyleRule {
  const start = p.pos;
  p.modulesAllowed = false;
  const selector = p.indented ? indentedSelector(p) : selectorText(p);
  if (selector.parts.length === 0) p.expected(p.depth > 0 ? 'a statement or "}"' : 'a selector');
  const children = block(p, p.grammar.statement, Within.StyleRule);
  if (p.indented && p.pos === selector.end) {
    p.warn(undefined, 'Nothing is indented below this selector, so it gives no CSS.', start, selector.end);
  }
  return { kind: StatementKind.StyleRule, file: p.file, start, end: p.pos, selector, children };
}

/** A selector goes on to the next line after a comma. */
function indentedSelector(p: ParseContext): Interpolation {
  const start = p.pos;
  const builder = new InterpolationBuilder();
  let afterComma = false;
  for (;;) {
    const line = new InterpolationBuilder();
    addSelectorText(p, line, true);
    const tail = line.text.trimEnd();
    const text = line.finish(p, start);
    if (tail !== '' || text.plain === undefined) afterComma = tail.endsWith(',');
    builder.add(text);
    builder.text += '\n';
    if (!afterComma || !isNewline(p.peek())) return builder.finish(p, start);
    p.pos += p.text.startsWith('\r\n', p.pos) ? 2 : 1;
  }
}
