// Turns calls of global functions into calls of the `sass:` modules.
import { type Expression, ExpressionKind, type FunctionCall, StatementKind } from '../../engine/syntax.js';
import { namespaceOf } from '../built-in-modules.js';
import type { Edit, Leftover, Plan, Project, ProjectFile, Rewrite } from '../migration.js';
import { inArguments } from '../tree.js';
import { analyze } from './analysis/analyze.js';
import { nameOf } from './analysis/members.js';
import { outlineOf } from './analysis/outline.js';
import { nameArgument } from './analysis/reflection.js';
import type { Reference } from './analysis/steps.js';
import { statementsThatRan } from './coverage.js';
import { GLOBAL_FUNCTIONS, type ModuleFunction } from './global-functions.js';
import { prefixEdits } from './text/references.js';

type Call = Reference & { readonly node: FunctionCall };

/** With arguments that CSS could have, these are calculations, which are not deprecated. */
const ALSO_CALCULATIONS = ['abs', 'max', 'min', 'round'];
/** With anything but a colour, these are CSS filters. */
const ALSO_FILTERS = ['alpha', 'grayscale', 'invert', 'opacity'];

/** The offsets at which each own file warns of a global function. */
export async function globalWarnings(project: Project): Promise<Map<ProjectFile, Set<number>>> {
  const runs = await project.compile({
    adjust: (options) => ({
      ...options,
      quiet: false,
      quietDeps: false,
      verbose: true,
      silenceDeprecations: ['import', 'if-function'],
    }),
  });
  const places = new Map<ProjectFile, Set<number>>();
  for (const { deprecation, excerpt } of runs.flatMap(({ result }) => result.diagnostics)) {
    const file = project.fileAt(excerpt?.url);
    if (deprecation === 'global-builtin' && excerpt && file?.isOwn)
      places.set(file, (places.get(file) ?? new Set<number>()).add(excerpt.start.offset));
  }
  return places;
}

/** Whether a calculation could hold it, by its syntax. */
function couldBeCss(node: Expression): boolean {
  if (node.kind === ExpressionKind.Parenthesized) return couldBeCss(node.inner);
  if (node.kind === ExpressionKind.Binary)
    return '+-*/'.includes(node.operator) && couldBeCss(node.left) && couldBeCss(node.right);
  if (node.kind === ExpressionKind.String) return !node.quoted;
  if (node.kind === ExpressionKind.List) return node.separator !== 'comma' && node.items.every(couldBeCss);
  return node.kind !== ExpressionKind.Unary && node.kind !== ExpressionKind.Map;
}

function isCalculation({ name, args }: FunctionCall): boolean {
  return ALSO_CALCULATIONS.includes(name) && args.named.length === 0 && !args.rest && args.positional.every(couldBeCss);
}

function divides(node: Expression): boolean {
  if (node.kind === ExpressionKind.Parenthesized) return divides(node.inner);
  if (node.kind === ExpressionKind.List) return node.separator === 'slash';
  return node.kind === ExpressionKind.Binary && (node.operator === '/' || divides(node.left) || divides(node.right));
}

/** What reading alone can tell of a call that may be Sass or CSS. */
function meaningOf({ node, statement }: Call): 'sass' | 'css' | 'unknown' {
  const [first, ...others] = inArguments(node.args);
  if (isCalculation(node) || (node.name === 'random' && others.length > 0)) return 'css';
  if (!ALSO_FILTERS.includes(node.name)) return 'sass';
  if (first?.kind === ExpressionKind.Color || (node.name === 'invert' && others.length > 0)) return 'sass';
  const isSetting = first?.kind === ExpressionKind.Binary && first.operator === '=';
  const isAmount = first?.kind === ExpressionKind.Number || first?.kind === ExpressionKind.String;
  const isSpecial = first?.kind === ExpressionKind.Call && /^(?:var|calc|env)$/.test(first.name);
  const isFilter =
    statement.kind === StatementKind.Declaration &&
    typeof statement.name === 'string' &&
    statement.name.endsWith('filter');
  if (!first || isSetting || isAmount || isSpecial || isFilter) return 'css';
  // As a filter, alpha() takes only `name=value`, which no one keeps in a variable, and which color.alpha() takes too.
  return node.name === 'alpha' ? 'sass' : 'unknown';
}

function callEdits(call: Call, { module, name }: ModuleFunction): Edit[] {
  const { file, node } = call;
  const { path } = file;
  const end = node.start + node.writtenName.length;
  const edits: Edit[] = [
    ...prefixEdits(call, node.start, ''),
    { path, start: node.start, end, text: `${namespaceOf(file, module)}.${name}`, uses: [module] },
  ];
  // A calculation divides at a slash. An ordinary argument does so only with a warning, and in Sass 2 not at all.
  for (const { start, end } of isCalculation(node) ? node.args.positional.filter(divides) : []) {
    edits.push(
      { path, start, end: start, text: 'calc(', bracket: 'open' },
      { path, start: end, end, text: ')', bracket: 'close' },
    );
  }
  return edits;
}

/** `get-function("map-get")` gives a global function, which warns when it is called. */
function lookupEdits({ file, node }: Call, { module, name }: ModuleFunction): Edit[] {
  const { start, end } = nameArgument(node) as Expression;
  const quote = file.text[start] === "'" ? "'" : '"';
  const text = `${quote}${name}${quote}, $module: ${quote}${namespaceOf(file, module)}${quote}`;
  return [{ path: file.path, start, end, text, uses: [module] }];
}

export async function builtInStep(project: Project): Promise<Plan> {
  const { bindings, walks } = await analyze(project);
  const reached = new Set(walks.flatMap(({ visits }) => visits.map(({ file }) => file)));
  const calls = project.files
    .filter((file) => file.isOwn && reached.has(file))
    .flatMap((file) => outlineOf(file).references)
    .filter(
      (each): each is Call =>
        each.key[0] === '(' &&
        (each.role === 'call' || (each.role === 'reflection' && each.node.name === 'get-function')),
    )
    .filter((each) => each.namespace === undefined && GLOBAL_FUNCTIONS.has(nameOf(each.key)))
    .filter((each) => !bindings.get(each)?.some(({ member }) => member))
    .sort((a, b) => a.node.start - b.node.start);
  if (calls.length === 0) return { rewrites: [], leftovers: [] };

  const warnings = await globalWarnings(project);
  const warned = ({ file, node }: Call): boolean => warnings.get(file)?.has(node.start) ?? false;
  // Under `@use "sass:string" as *`, length() is that module's, and only a warning shows that a call is a global one.
  const mayBeStarred = ({ file }: Call): boolean =>
    file.sheet.children.some(
      (rule) => rule.kind === StatementKind.Use && !rule.namespace && rule.url.startsWith('sass:'),
    );
  const unsure = calls.filter((call) => !warned(call) && (call.role === 'reflection' || meaningOf(call) === 'unknown'));
  const ran = await statementsThatRan(project, unsure);
  const rewrites: Rewrite[] = [];
  const leftovers: Leftover[] = [];
  for (const call of calls.filter((each) => warned(each) || !mayBeStarred(each))) {
    const old = nameOf(call.key);
    const twin = GLOBAL_FUNCTIONS.get(old) as ModuleFunction;
    const place = { path: call.file.path, offset: call.node.start };
    const rewrite = { place, kind: 'built-in', description: `turn ${old}() into ${twin.module}.${twin.name}()` };
    if (call.role === 'reflection') {
      if (!ALSO_FILTERS.includes(old))
        rewrites.push({ ...rewrite, edits: lookupEdits(call, twin), ran: ran.has(call.statement) });
    } else if (warned(call) || meaningOf(call) === 'sass') {
      const isBoth = ALSO_FILTERS.includes(old) || ALSO_CALCULATIONS.includes(old);
      const advice = isBoth
        ? 'It is at times the CSS function. Tell the two cases apart with meta.type-of().'
        : undefined;
      rewrites.push({ ...rewrite, edits: callEdits(call, twin), ran: warned(call), advice });
    } else if (meaningOf(call) === 'unknown' && !ran.has(call.statement)) {
      leftovers.push({
        place,
        reason: `No target runs this ${old}(), so it may be the Sass function or the CSS filter.`,
        advice: `If it is given a color, write color.${twin.name}().`,
      });
    }
  }
  return { rewrites, leftovers };
}
