// A selector and its block. The selector stays text until the evaluator has filled its holes.
import { block } from './blocks.js';
import { isNewline } from './characters.js';
import { type ParseContext, Within } from './context.js';
import type { Interpolation } from '../ast/expressions.js';
import { InterpolationBuilder } from './interpolation.js';
import { addSelectorText, selectorText } from './raw-text.js';
import { StatementKind, type StyleRule } from '../ast/statements.js';

/** `nameEnd` is where the start of the selector stopped looking like a property's name, if it did look like one. */
export function styleRule(p: ParseContext, nameEnd = -1): StyleRule {
  const start = p.pos;
  p.modulesAllowed = false;
  const selector = p.indented ? indentedSelector(p, nameEnd) : selectorText(p);
  if (selector.plain === '') p.expected(p.depth > 0 ? 'a statement or "}"' : 'a selector');
  const children = block(p, p.grammar.statement, Within.StyleRule);
  if (p.indented && p.pos === selector.end) {
    p.warn(undefined, 'Nothing is indented below this selector, so it gives no CSS.', start, selector.end);
  }
  return { kind: StatementKind.StyleRule, file: p.file, start, end: p.pos, selector, children };
}

/** A selector goes on to the next line after a comma. */
function indentedSelector(p: ParseContext, nameEnd: number): Interpolation {
  const start = p.pos;
  // As in Dart Sass, a comment right after such a name parts it from what follows. Later ones count for nothing.
  const omitCommentsFrom = nameEnd >= 0 && p.text.startsWith('/*', nameEnd) ? nameEnd + 1 : 0;
  const builder = new InterpolationBuilder();
  let afterComma = false;
  for (;;) {
    const line = new InterpolationBuilder();
    addSelectorText(p, line, omitCommentsFrom);
    const tail = line.text.trimEnd();
    const text = line.finish(p, start);
    if (tail !== '' || text.plain === undefined) afterComma = tail.endsWith(',');
    builder.add(text);
    const isLast = !afterComma || !isNewline(p.peek());
    if (!isLast || !p.level.trimmedIndentedSelectors) builder.text += '\n';
    if (isLast) return builder.finish(p, start);
    p.pos += p.text.startsWith('\r\n', p.pos) ? 2 : 1;
  }
}
