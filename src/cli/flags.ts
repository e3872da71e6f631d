// Every flag: those of the options that the config shares, and those that only a command has.
import { BOOLEAN, choice, PATH, PATHS, type Option, type SettingsOf } from '../options/option.js';
import { BUILD_OPTIONS, TARGET_OPTIONS, type OptionKey } from '../options/table.js';

/** Each starts a job or changes its report, and so has no key in the config. */
// prettier-ignore
export const COMMAND_FLAGS = {
  stdin: { type: BOOLEAN, section: 'Input', flag: '--stdin', help: 'Read the stylesheet from standard input, as "-" does.' },
  indented: { type: BOOLEAN, section: 'Input', flag: '--indented', help: 'Read the entry in the indented syntax.' },
  config: { type: PATH, section: 'Input', flag: '--config FILE', help: 'Use this config, not the nearest. --no-config uses none.' },
  update: { type: BOOLEAN, section: 'Building', flag: '--update', help: 'Print a line for each output that changed.' },
  force: { type: BOOLEAN, section: 'Building', flag: '--force', help: 'Compile everything, whatever is cached.' },
  check: { type: BOOLEAN, section: 'Building', flag: '--check', help: 'Write nothing, and fail if an output is out of date.' },
  verify: { type: BOOLEAN, section: 'Building', flag: '--verify', help: 'Also compile afresh, and fail if a cached result differs.' },
  clean: { type: BOOLEAN, section: 'Building', flag: '--clean', help: 'Remove the cache, and then build only if paths are given.' },
  watch: { type: BOOLEAN, section: 'Watching', flag: '-w --watch', help: 'Build again whenever something changes.' },
  exitOnStdinClose: { type: BOOLEAN, section: 'Watching', flag: '--exit-on-stdin-close', help: 'Stop watching when standard input ends.' },
  explain: { type: BOOLEAN, section: 'Reports', flag: '--explain', help: 'Say why each output was built again.' },
  json: { type: BOOLEAN, section: 'Reports', flag: '--json', help: 'Print events and diagnostics as JSON lines.' },
  affected: { type: PATHS, section: 'Reports', flag: '--affected FILE', help: 'Print the outputs that depend on FILE, and write none.' },
  graph: { type: choice('json', 'mermaid', 'dot', 'html'), section: 'Reports', flag: '--graph FORMAT', help: 'Print the dependency graph, and write nothing.' },
  digest: { type: BOOLEAN, section: 'Reports', flag: '--digest', help: 'Print one hash of all that the outputs depend on, and write none.' },
  depfile: { type: PATH, section: 'Reports', flag: '--depfile FILE', help: 'Write the dependencies for make or ninja.' },
  profile: { type: PATH, section: 'Reports', flag: '--profile FILE', help: 'Write a .cpuprofile of the files, mixins and functions.' },
  init: { type: BOOLEAN, section: 'Other', flag: '--init', help: 'Write a sass.config.json, with any mappings and options given.' },
  switch: { type: BOOLEAN, section: 'Other', flag: '--switch', help: 'Edit package.json so that sassbuild is installed in place of Dart Sass. With --check, fail if any Dart Sass is installed.' },
  migrate: { type: choice('sass-2', 'modules'), section: 'Other', flag: '--migrate NAME', help: 'Rewrite the sources, and prove that the CSS stays the same. With --check, print a diff.' },
  interactive: { type: BOOLEAN, section: 'Other', flag: '-i --interactive', help: 'Evaluate expressions as they are typed.' },
  toScss: { type: BOOLEAN, section: 'Other', flag: '--to-scss', help: 'Convert the indented syntax to SCSS. Overwrites nothing.' },
  embedded: { type: BOOLEAN, section: 'Other', flag: '--embedded', help: 'Serve the embedded Sass protocol, for Hugo and other hosts.' },
  persistentWorker: { type: BOOLEAN, section: 'Other', flag: '--persistent_worker', help: "Serve Bazel's worker protocol." },
  trace: { type: BOOLEAN, section: 'Other', flag: '--trace', help: "Print sassbuild's own stack when it fails unexpectedly." },
  help: { type: BOOLEAN, section: 'Other', flag: '-h --help', help: 'Print this help.' },
  version: { type: BOOLEAN, section: 'Other', flag: '--version', help: 'Print the version.' },
} as const satisfies Record<string, Option>;

/** Paths are absolute. `config` is false after `--no-config`. */
export type CommandFlags = Omit<SettingsOf<typeof COMMAND_FLAGS>, 'config'> & { readonly config?: string | false };
export type GraphFormat = NonNullable<CommandFlags['graph']>;
export type FlagKey = OptionKey | keyof CommandFlags;

/** As in Dart Sass, and for flags that only ever start something, there is no `--no-` form. */
const NEVER_NEGATED: readonly FlagKey[] = [
  'update',
  'watch',
  'interactive',
  'help',
  'version',
  'init',
  'switch',
  'toScss',
  'embedded',
];

export interface Flag extends Option {
  readonly key: FlagKey;
  /** Without dashes. */
  readonly name: string;
  readonly short: string | undefined;
  readonly negatable: boolean;
}

export const FLAGS: readonly Flag[] = [TARGET_OPTIONS, BUILD_OPTIONS, COMMAND_FLAGS].flatMap((table) =>
  (Object.entries(table) as [FlagKey, Option][]).map(([key, option]): Flag => {
    const { flag, type } = option;
    const short = flag[1] === '-' ? undefined : flag[1];
    const name = flag.split(' ')[short ? 1 : 0].slice(flag.includes('[no-]') ? '--[no-]'.length : '--'.length);
    const negatable = key === 'config' || (type.kind === 'boolean' && !NEVER_NEGATED.includes(key));
    return { ...option, key, name, short, negatable };
  }),
);

/** How the user writes the flag of `key`. */
export function flagName(key: string): string {
  return `--${FLAGS.find((flag) => flag.key === key)?.name ?? key}`;
}
