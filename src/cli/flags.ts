// Every flag: those of the options that the config shares, and those that only a command has.
import { BUILD_OPTIONS, choice, option, TARGET_OPTIONS } from '../options/table.js';
import type { Option, OptionKey, ValueType } from '../options/table.js';

export type GraphFormat = 'json' | 'mermaid' | 'dot';

/** Paths are absolute. */
export interface CommandFlags {
  readonly stdin?: boolean;
  readonly indented?: boolean;
  readonly config?: string | false;
  readonly update?: boolean;
  readonly force?: boolean;
  readonly check?: boolean;
  readonly verify?: boolean;
  readonly clean?: boolean;
  readonly watch?: boolean;
  readonly exitOnStdinClose?: boolean;
  readonly explain?: boolean;
  readonly json?: boolean;
  readonly affected?: readonly string[];
  readonly graph?: GraphFormat;
  readonly depfile?: string;
  readonly profile?: string;
  readonly init?: boolean;
  readonly interactive?: boolean;
  readonly toScss?: boolean;
  readonly trace?: boolean;
  readonly help?: boolean;
  readonly version?: boolean;
}

export type FlagKey = OptionKey | keyof CommandFlags;

const SWITCH: ValueType = { kind: 'boolean' };
const PATH: ValueType = { kind: 'path' };

// prettier-ignore
export const COMMAND_FLAGS: Readonly<Record<keyof CommandFlags, Option>> = {
  stdin: option('Input', '--stdin', SWITCH, 'Read the stylesheet from standard input, as "-" does.'),
  indented: option('Input', '--indented', SWITCH, 'Read the entry in the indented syntax.'),
  config: option('Input', '--config FILE', PATH, 'Use this config, not the nearest. --no-config uses none.'),
  update: option('Building', '--update', SWITCH, 'Print a line for each output that changed.'),
  force: option('Building', '--force', SWITCH, 'Compile everything, whatever is cached.'),
  check: option('Building', '--check', SWITCH, 'Write nothing, and fail if an output is out of date.'),
  verify: option('Building', '--verify', SWITCH, 'Also compile afresh, and fail if a cached result differs.'),
  clean: option('Building', '--clean', SWITCH, 'Remove the cache, and then build only if paths are given.'),
  watch: option('Watching', '-w --watch', SWITCH, 'Build again whenever something changes.'),
  exitOnStdinClose: option('Watching', '--exit-on-stdin-close', SWITCH, 'Stop watching when standard input ends.'),
  explain: option('Reports', '--explain', SWITCH, 'Say why each output was built again.'),
  json: option('Reports', '--json', SWITCH, 'Print events and diagnostics as JSON lines.'),
  affected: option('Reports', '--affected FILE', { kind: 'paths' }, 'Print the outputs that depend on FILE, and write none.'),
  graph: option('Reports', '--graph FORMAT', choice('json', 'mermaid', 'dot'), 'Print the dependency graph, and write nothing.'),
  depfile: option('Reports', '--depfile FILE', PATH, 'Write the dependencies for make or ninja.'),
  profile: option('Reports', '--profile FILE', PATH, 'Write a .cpuprofile of the files, mixins and functions.'),
  init: option('Other', '--init', SWITCH, 'Write a sass.config.json, with any mappings and options given.'),
  interactive: option('Other', '-i --interactive', SWITCH, 'Evaluate expressions as they are typed.'),
  toScss: option('Other', '--to-scss', SWITCH, 'Convert the indented syntax to SCSS. Overwrites nothing.'),
  trace: option('Other', '--trace', SWITCH, "Print sassbuild's own stack when it fails unexpectedly."),
  help: option('Other', '-h --help', SWITCH, 'Print this help.'),
  version: option('Other', '--version', SWITCH, 'Print the version.'),
};

/** As in Dart Sass, and for flags that only ever start something, there is no `--no-` form. */
const NEVER_NEGATED: readonly FlagKey[] = ['update', 'watch', 'interactive', 'help', 'version', 'init', 'toScss'];

export interface Flag extends Option {
  readonly key: FlagKey;
  /** Without dashes. */
  readonly name: string;
  readonly short: string | undefined;
  readonly negatable: boolean;
}

export const FLAGS: readonly Flag[] = [TARGET_OPTIONS, BUILD_OPTIONS, COMMAND_FLAGS].flatMap((table) =>
  (Object.entries(table) as [FlagKey, Option][]).map(([key, { flag, type, section, help, inverted }]): Flag => {
    const short = flag[1] === '-' ? undefined : flag[1];
    const name = flag.split(' ')[short ? 1 : 0].slice(flag.includes('[no-]') ? '--[no-]'.length : '--'.length);
    const negatable = key === 'config' || (type.kind === 'boolean' && !NEVER_NEGATED.includes(key));
    return { key, name, short, negatable, flag, type, section, help, inverted };
  }),
);

/** How the user writes the flag of `key`. */
export function flagName(key: string): string {
  return `--${FLAGS.find((flag) => flag.key === key)?.name ?? key}`;
}
