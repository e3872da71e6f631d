// Runs the project's own PostCSS, with its own config, on what the engine printed.
import type { CompileResult, Printed, SourceMapData } from '../../engine/index.js';
import { childPath, folderOf, type HostPath, normalizeUrl, pathToUrl } from '../../engine/host.js';
import type { Diagnostic, TraceLine } from '../../engine/diagnostics.js';
import { toHostPath, toNativePath } from '../../files/paths.js';
import { messageOf, UserCodeError } from '../user-code-error.js';
import { mapPathOf, type Target } from '../../config/target.js';
import { ConfigFile, type Context } from './config.js';
import { dependOnBrowserslist } from './browserslist.js';
import { Origins, type PostcssMap } from './origins.js';
import { ReportedInputs, type Message, type Report } from './reported-inputs.js';

/** What a warning and a `CssSyntaxError` have in common. Lines and columns count from 1. */
interface Remark {
  readonly plugin?: string;
  readonly line?: number;
  readonly column?: number;
}

interface Warning extends Remark {
  readonly text: string;
  readonly node?: { readonly source?: { readonly input?: { readonly file?: string } } };
}

interface Result {
  readonly css: string;
  readonly map: { toJSON(): PostcssMap };
  readonly messages: readonly Message[];
  warnings(): readonly Warning[];
}

type Postcss = (plugins: readonly unknown[]) => { process(css: string, options: object): PromiseLike<Result> };
type Success = Extract<CompileResult, { ok: true }>;

const BYTE_ORDER_MARK = '\uFEFF';
/** Each further run needs an input that the last one did not have, and that has only just changed. */
const MAX_RUNS = 3;
const MAP_OPTIONS = { prev: false, inline: false, annotation: false, absolute: true, sourcesContent: true };

/** Each output that is to be processed must have a map. */
export async function withPostcss(result: Success, targets: readonly Target[], context: Context): Promise<Success> {
  const entry = targets[0].input ?? childPath(context.settings.workingFolder, 'stdin.css');
  const config = ConfigFile.find(folderOf(entry), context);
  dependOnBrowserslist(entry, context);
  const inputs = new ReportedInputs(
    context,
    targets.flatMap(({ output }) => (output ? [output, mapPathOf(output)] : [])),
  );
  const outputs = [...result.outputs];
  // Each style of an entry draws the same warnings.
  const warnings = new Map<string, Diagnostic>();
  const warn = (warning: Diagnostic): void => void warnings.set(JSON.stringify(warning), warning);
  try {
    for (const [at, target] of targets.entries()) {
      if (!target.options.postcss) continue;
      outputs[at] = await transform(outputs[at], { entry, target, config, inputs, warn }, context);
    }
  } finally {
    for (const module of config.modules) context.code.dependOnModule(module, context.recorder);
  }
  const diagnostics = targets[0].options.quiet ? result.diagnostics : [...result.diagnostics, ...warnings.values()];
  return { ...result, outputs, diagnostics };
}

interface Task {
  readonly entry: HostPath;
  readonly target: Target;
  readonly config: ConfigFile;
  readonly inputs: ReportedInputs;
  readonly warn: (warning: Diagnostic) => void;
}

/** What PostCSS threw, such as a `CssSyntaxError`. */
type Fault = Remark & { readonly reason?: string; readonly file?: string };
type Run = { readonly result: Result } | { readonly thrown: unknown };

async function runOnce(css: string, { entry, target, config }: Task): Promise<Run> {
  const { sourceMap = true, embedSourceMap = false } = target.options;
  const postcss = (await config.require('postcss')) as Postcss;
  const { plugins, options } = await config.read({ entry, map: sourceMap && { inline: embedSourceMap } });
  const paths = { from: toNativePath(entry), to: toNativePath(target.output ?? entry) };
  try {
    return { result: await postcss(plugins).process(css, { ...options, ...paths, map: MAP_OPTIONS }) };
  } catch (thrown) {
    return { thrown };
  }
}

function reportOf(run: Run): Report {
  if ('result' in run) {
    const { messages, map } = run.result;
    return { messages, hasCssFrom: (file) => map.toJSON().sources.map(normalizeUrl).includes(pathToUrl(file)) };
  }
  // The mend may lie in a file that a plugin brought in.
  const { file } = Object(run.thrown) as Fault;
  return { messages: typeof file === 'string' ? [{ type: 'dependency', file }] : [], hasCssFrom: () => true };
}

/** Runs again if a file that a plugin read may have been saved meanwhile, or its new hash would stand for old CSS. */
async function runUntilCurrent(css: string, task: Task, { code, recorder }: Context): Promise<Run> {
  for (let count = 1; ; count++) {
    const startedAt = code.system.now();
    const run = await runOnce(css, task);
    if (await task.inputs.record(reportOf(run), startedAt)) return run;
    if (count < MAX_RUNS) continue;
    recorder.volatile = true;
    return run;
  }
}

async function transform({ css, map }: Printed, task: Task, context: Context): Promise<Printed> {
  const { entry, warn } = task;
  const mark = css.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
  const origins = new Origins(map as SourceMapData, pathToUrl(entry), mark.length);
  const traceOf = ({ plugin, line, column = 1 }: Remark, file: string | undefined): TraceLine[] => {
    const url = pathToUrl(file === undefined ? entry : toHostPath(file));
    const place = line === undefined ? undefined : origins.placeOf(url, line - 1, column - 1);
    return place ? [{ ...place, member: plugin ?? 'PostCSS' }] : [];
  };

  const run = await runUntilCurrent(css.slice(mark.length), task, context);
  if ('thrown' in run) {
    const error = Object(run.thrown) as Fault;
    throw new UserCodeError(`PostCSS failed: ${error.reason ?? messageOf(run.thrown)}`, traceOf(error, error.file));
  }
  const { result } = run;
  for (const warning of result.warnings()) {
    const trace = traceOf(warning, warning.node?.source?.input?.file);
    const prefix = trace.length === 0 ? `${warning.plugin ?? 'PostCSS'}: ` : '';
    warn({ kind: 'warning', message: prefix + warning.text, trace });
  }
  return { css: mark + result.css.replace(/[\r\n]+$/, ''), map: origins.behind(result.map.toJSON()) };
}
