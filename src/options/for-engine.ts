// Hands checked options to the engine. An option that the table marks `evaluation` or `printing` arrives there under its
// own name, so no front end lists them.
import type { DeprecationId } from '../engine/diagnostics.js';
import type { PrintOptions } from '../engine/index.js';
import type { FrontEnd, SettingsOf, Step, WrittenValues } from './option.js';
import {
  TARGET_OPTIONS,
  targetOptionsWhere,
  type FrontEndSettings,
  type TargetKey,
  type TargetTable,
} from './table.js';

/** A glob with `/` between parts, relative to the folder `base`. */
export interface Glob {
  readonly base: string;
  readonly pattern: string;
}

/** Each kind of value once a front end has read it: paths are absolute, and versions are expanded to their ids. */
export interface CheckedValues extends Omit<WrittenValues, 'globs' | 'deprecations'> {
  globs: readonly Glob[];
  deprecations: readonly DeprecationId[];
}

/** An absent option has its default. */
export type CheckedOptions = SettingsOf<TargetTable, CheckedValues>;

/** The options that `compile()` or the browser build takes, once checked. */
export type CheckedOptionsOf<Who extends FrontEnd> = FrontEndSettings<Who, CheckedValues>;

export type OptionsAffecting<Which extends Step, Options = CheckedOptions> = Pick<
  Options,
  keyof Options & { [Key in TargetKey]: TargetTable[Key]['affects'] extends Which ? Key : never }[TargetKey]
>;

export const LINEFEEDS = { lf: '\n', crlf: '\r\n', cr: '\r', lfcr: '\n\r' } as const;

const keysByStep = new Map<Step, TargetKey[]>();

export function optionsAffecting<Which extends Step, Options extends CheckedOptions>(
  step: Which,
  options: Options,
): OptionsAffecting<Which, Options> {
  let keys = keysByStep.get(step);
  if (!keys) keysByStep.set(step, (keys = targetOptionsWhere(({ affects }) => affects === step).map(([key]) => key)));
  const picked: Record<string, unknown> = {};
  for (const key of keys) if (options[key] !== undefined) picked[key] = options[key];
  return picked as OptionsAffecting<Which, Options>;
}

/** `nameOf` gives a file's name for `sourceComments`. */
export function printOptionsOf(options: CheckedOptions, nameOf: (url: string | undefined) => string): PrintOptions {
  const { indentType, indentWidth, linefeed, sourceComments, ...asTheyAre } = optionsAffecting('printing', options);
  return {
    ...asTheyAre,
    indent: (indentType === 'tab' ? '\t' : ' ').repeat(indentWidth ?? TARGET_OPTIONS.indentWidth.default),
    linefeed: LINEFEEDS[linefeed ?? 'lf'],
    sourceComments: sourceComments ? nameOf : undefined,
  };
}
