// Learns what the code does when the targets run. Warnings come from a compile that holds none back. Values come from a
// second one, in which each watched expression passes through a function of ours, so the evaluator needs no hooks.
import type { DeprecationId, Diagnostic } from '../../engine/diagnostics.js';
import type { HostPath } from '../../engine/host.js';
import type { CompileOptions, HostFunction } from '../../engine/index.js';
import type { Expression, Span } from '../../engine/syntax.js';
import { type SassNumber, type Value, ValueKind } from '../../engine/values.js';
import type { Edit, Project, ProjectFile } from '../migration.js';

const PROBE = 'sassbuild-probe';
/** Sass 2 still only warns of these, and they are many. */
const OF_NO_INTEREST: readonly DeprecationId[] = ['import', 'global-builtin', 'if-function'];

export interface Warning {
  readonly id: DeprecationId;
  readonly message: string;
  readonly file: ProjectFile;
  readonly start: number;
  readonly end: number;
}

export interface Warnings {
  readonly all: readonly Warning[];
  /** The names of the functions that plugins and preludes define. */
  readonly hostFunctions: readonly string[];
}

function namesDefinedBy({ functions = [], preludes = [] }: CompileOptions): string[] {
  const inPreludes = preludes.flatMap((text) => [...text.matchAll(/@function\s+([\w-]+)/g)].map((match) => match[1]));
  const ofPlugins = functions.map(({ signature }) => signature.split('(')[0].trim());
  return [...inPreludes, ...ofPlugins].map((name) => name.replaceAll('_', '-'));
}

export async function collectWarnings(project: Project): Promise<Warnings> {
  const hostFunctions = new Set<string>();
  const runs = await project.compile({
    adjust(options) {
      for (const name of namesDefinedBy(options)) hostFunctions.add(name);
      return { ...options, quiet: false, quietDeps: false, verbose: true, silenceDeprecations: OF_NO_INTEREST };
    },
  });
  const asWarning = ({ deprecation: id, message, excerpt }: Diagnostic): Warning[] => {
    const file = project.fileAt(excerpt?.url);
    return id && excerpt && file?.isOwn
      ? [{ id, message, file, start: excerpt.start.offset, end: excerpt.end.offset }]
      : [];
  };
  return {
    all: runs.flatMap(({ result }) => result.diagnostics.flatMap(asWarning)),
    hostFunctions: [...hostFunctions],
  };
}

export class Observations {
  private readonly byFile = new Map<Span['file'], Warning[]>();

  constructor(
    readonly project: Project,
    readonly warnings: readonly Warning[],
    private readonly samples: ReadonlyMap<Expression, ReadonlyMap<unknown, Value>>,
  ) {
    for (const warning of warnings) {
      const { file } = warning.file.sheet;
      if (this.byFile.has(file)) this.byFile.get(file)?.push(warning);
      else this.byFile.set(file, [warning]);
    }
  }

  /** For a watched expression: one value of each type that it had. Of numbers, one fraction and one other for each unit. */
  valuesOf(node: Expression): Value[] {
    return [...(this.samples.get(node)?.values() ?? [])];
  }

  ran(node: Expression): boolean {
    return this.valuesOf(node).length > 0;
  }

  /** Whether there was such a warning of just this code. */
  warned(id: DeprecationId, { file, start, end }: Span): boolean {
    return !!this.byFile.get(file)?.some((each) => each.id === id && each.start === start && each.end === end);
  }
}

function sortOf({ units, value }: SassNumber): string {
  return `${units.numerators}/${units.denominators} ${Math.abs(value) < 1 && value !== 0}`;
}

export async function observe(
  project: Project,
  warnings: readonly Warning[],
  watched: ReadonlyMap<Expression, HostPath>,
): Promise<Observations> {
  const nodes = [...watched.keys()].sort((a, b) => a.start - b.start || b.end - a.end);
  const samples = new Map(nodes.map((node) => [node, new Map<unknown, Value>()]));
  const edits = nodes.flatMap((node, index): Edit[] => {
    const path = watched.get(node) as HostPath;
    return [
      { path, start: node.start, end: node.start, text: ` ${PROBE}(${index}, (`, bracket: 'open' },
      { path, start: node.end, end: node.end, text: '))', bracket: 'close' },
    ];
  });
  const probe: HostFunction = {
    signature: `${PROBE}($index, $value)`,
    run([index, value]) {
      const sort = value.kind === ValueKind.Number ? sortOf(value) : value.kind;
      samples.get(nodes[(index as SassNumber).value])?.set(sort, value);
      return value;
    },
  };
  // Should a probe make the compile fail, the code after it counts as not run, which errs on the safe side.
  const adjust = (options: CompileOptions): CompileOptions => ({
    ...options,
    functions: [...(options.functions ?? []), probe],
  });
  if (nodes.length > 0) await project.compile({ edits, adjust });
  return new Observations(project, warnings, samples);
}
