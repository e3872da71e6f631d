// Learns which statements the targets run. In one compile, a call of a function of ours stands before each.
import type { HostFunction } from '../../engine/index.js';
import { type Statement, StatementKind } from '../../engine/syntax.js';
import type { SassNumber } from '../../engine/values.js';
import { lineStartAt } from '../built-in-modules.js';
import type { Edit, Project } from '../migration.js';
import type { Reference } from './analysis/steps.js';

const PROBE = 'sassbuild-probe';

/** Should a probe make the compile fail, the code after it counts as not run, which errs on the safe side. */
export async function statementsThatRan(project: Project, references: Iterable<Reference>): Promise<Set<Statement>> {
  const files = new Map([...references].map(({ statement, file }) => [statement, file]));
  const ran = new Set<Statement>();
  const probed: Statement[] = [];
  const edits: Edit[] = [];
  for (const [statement, { path, text, sheet, lineEnd }] of files) {
    // A reference in such a rule is a parameter's default, which runs with the body if at all.
    const isDeclaration = statement.kind === StatementKind.Function || statement.kind === StatementKind.Mixin;
    const start = isDeclaration ? statement.children[0]?.start : statement.start;
    if (start === undefined) continue;
    const end = sheet.syntax === 'indented' ? lineEnd + text.slice(lineStartAt(text, start), start) : ';';
    edits.push({ path, start, end: start, text: `$${PROBE}: ${PROBE}(${probed.push(statement) - 1})${end}` });
  }
  const probe: HostFunction = {
    signature: `${PROBE}($index)`,
    run([index]) {
      ran.add(probed[(index as SassNumber).value]);
      return index;
    },
  };
  if (edits.length > 0) {
    await project.compile({
      edits,
      adjust: (options) => ({ ...options, functions: [...(options.functions ?? []), probe] }),
    });
  }
  return ran;
}
