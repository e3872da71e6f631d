// `$name: value !default`, with or without a namespace.
import { Char } from './characters.js';
import { Extent, type ParseContext } from './context.js';
import { variable } from './literals.js';
import { endStatement } from './statement-ends.js';
import { type Assignment, StatementKind } from '../ast/statements.js';

/** Whether `.$` follows the name that has just been read. */
export function atNamespacedVariable(p: ParseContext): boolean {
  return p.text.charCodeAt(p.pos) === Char.Dot && p.text.charCodeAt(p.pos + 1) === Char.Dollar;
}

/** Reads from the `$`, or from the `.` after a namespace. */
export function assignment(p: ParseContext, namespace: string | undefined, start: number): Assignment {
  if (namespace !== undefined) p.pos++;
  const { name } = variable(p, namespace, start);
  if (p.skipSpace() !== Char.Colon) p.expect(Char.Colon);
  p.pos++;
  p.skipSpace();
  const value = p.grammar.expression(p, Extent.Line);
  let end = value.end;
  let isDefault = false;
  let isGlobal = false;
  if (p.text.startsWith('!default;', p.pos)) {
    end = p.pos += '!default'.length;
    isDefault = true;
  }
  for (let flagStart = p.pos; p.eat(Char.Bang); flagStart = p.pos) {
    const flag = p.identifier();
    end = p.pos;
    if (flag !== 'default' && flag !== 'global') {
      p.fail(`There is no !${flag} flag. A variable takes !default and !global.`, flagStart, end);
    }
    if (flag === 'global' && namespace !== undefined) {
      p.fail("Another module's variable is already global. Remove !global.", flagStart, end);
    }
    if (flag === 'default' ? isDefault : isGlobal) {
      if (p.level.noDuplicateFlags) p.fail(`!${flag} is repeated. Remove one.`, flagStart, end);
      p.warn('duplicate-var-flags', `!${flag} is repeated, which Sass 2 will reject. Remove one.`, flagStart, end);
    }
    if (flag === 'default') isDefault = true;
    else isGlobal = true;
    p.skipInlineSpace();
  }
  end = endStatement(p, end);
  const { file } = p;
  const node: Assignment = {
    kind: StatementKind.Assignment,
    file,
    start,
    end,
    namespace,
    name,
    value,
    isDefault,
    isGlobal,
  };
  if (isGlobal && !p.globalAssignments.has(name)) p.globalAssignments.set(name, node);
  return node;
}
