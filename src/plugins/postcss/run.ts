// Runs the project's own PostCSS, with its own config, on what the engine printed.
import type { CompileResult, Printed, SourceMapData } from '../../engine/index.js';
import { childPath, folderOf, type HostPath, pathToUrl } from '../../engine/host.js';
import type { Diagnostic, TraceLine } from '../../engine/diagnostics.js';
import { toHostPath, toNativePath } from '../../files/paths.js';
import { messageOf, UserCodeError } from '../user-code-error.js';
import type { Target } from '../../config/target.js';
import { ConfigFile, type Context } from './config.js';
import { dependOnBrowserslist, dependOnMessages, type Message } from './inputs.js';
import { Origins, type PostcssMap } from './origins.js';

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
const MAP_OPTIONS = { prev: false, inline: false, annotation: false, absolute: true, sourcesContent: true };

/** Each output that is to be processed must have a map. */
export async function withPostcss(result: Success, targets: readonly Target[], context: Context): Promise<Success> {
  const entry = targets[0].input ?? childPath(context.settings.workingFolder, 'stdin.css');
  const config = ConfigFile.find(folderOf(entry), context);
  dependOnBrowserslist(entry, context);
  const outputs = [...result.outputs];
  // Each style of an entry draws the same warnings.
  const warnings = new Map<string, Diagnostic>();
  const warn = (warning: Diagnostic): void => void warnings.set(JSON.stringify(warning), warning);
  try {
    for (const [at, { output, options }] of targets.entries()) {
      if (options.postcss) outputs[at] = await transform(outputs[at], { entry, output, config, warn }, context);
    }
  } finally {
    for (const module of config.modules) context.code.dependOnModule(module, context.recorder);
  }
  const diagnostics = targets[0].options.quiet ? result.diagnostics : [...result.diagnostics, ...warnings.values()];
  return { ...result, outputs, diagnostics };
}

interface Task {
  readonly entry: HostPath;
  readonly output: HostPath | undefined;
  readonly config: ConfigFile;
  readonly warn: (warning: Diagnostic) => void;
}

async function transform({ css, map }: Printed, task: Task, context: Context): Promise<Printed> {
  const { entry, output, config, warn } = task;
  const postcss = (await config.require('postcss')) as Postcss;
  const { plugins, options } = await config.read(entry);
  const mark = css.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
  const origins = new Origins(map as SourceMapData, pathToUrl(entry), mark.length);
  const traceOf = ({ plugin, line, column = 1 }: Remark, file: string | undefined): TraceLine[] => {
    const url = pathToUrl(file === undefined ? entry : toHostPath(file));
    const place = line === undefined ? undefined : origins.placeOf(url, line - 1, column - 1);
    return place ? [{ ...place, member: plugin ?? 'PostCSS' }] : [];
  };

  let result: Result;
  try {
    const paths = { from: toNativePath(entry), to: toNativePath(output ?? entry) };
    result = await postcss(plugins).process(css.slice(mark.length), { ...options, ...paths, map: MAP_OPTIONS });
  } catch (thrown) {
    const error = Object(thrown) as Remark & { reason?: string; file?: string };
    // The mend may lie in a file that a plugin brought in.
    if (typeof error.file === 'string') context.recorder.dependOnFile(toHostPath(error.file));
    throw new UserCodeError(`PostCSS failed: ${error.reason ?? messageOf(thrown)}`, traceOf(error, error.file));
  }
  await dependOnMessages(result.messages, context);
  for (const warning of result.warnings()) {
    const trace = traceOf(warning, warning.node?.source?.input?.file);
    const prefix = trace.length === 0 ? `${warning.plugin ?? 'PostCSS'}: ` : '';
    warn({ kind: 'warning', message: prefix + warning.text, trace });
  }
  return { css: mark + result.css.replace(/[\r\n]+$/, ''), map: origins.behind(result.map.toJSON()) };
}
