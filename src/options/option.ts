// What a row of the table of options says, and how the types of users' settings follow from the rows.

export type ValueType =
  | { readonly kind: 'boolean' }
  | { readonly kind: 'choice'; readonly choices: readonly string[] }
  | { readonly kind: 'number'; readonly whole: boolean; readonly min: number; readonly max: number }
  /** `form` is what the text must match, and how a message describes that. */
  | { readonly kind: 'text'; readonly form?: { readonly pattern: RegExp; readonly wanted: string } }
  | { readonly kind: 'path' | 'extension' }
  | { readonly kind: 'paths' | 'globs' }
  | { readonly kind: 'deprecations'; readonly versions: boolean };

export type HelpSection =
  'Input' | 'Output' | 'Source maps' | 'Warnings' | 'Building' | 'Watching' | 'Reports' | 'Other';

/** The flags, the config, `build()` and `watch()` take every option. `compile()` and the browser build take some. */
export type FrontEnd = 'api' | 'browser';

/** The step of a build that an option changes. The first three are part of a result's key in the cache. */
export type Step =
  /** The engine gets it under its own name, among its `CompileOptions`. */
  | 'evaluation'
  /** The engine gets it under its own name, among its `PrintOptions`. */
  | 'printing'
  /** What is done to the printed CSS and its map before they are written. */
  | 'finishing'
  /** What a failed entry leaves, which is never cached. */
  | 'failure'
  /** Which targets a mapping gives. */
  | 'planning';

export interface Option {
  readonly type: ValueType;
  /** In a build. Without one, a switch is off and a list is empty. */
  readonly default?: string | number | boolean;
  /** As the help shows it: a short form, the name, and what its value is called. */
  readonly flag: string;
  readonly section: HelpSection;
  readonly help: string;
  /** The flag means the opposite of the key. */
  readonly inverted?: boolean;
}

/** An option that may differ between targets. */
export interface TargetOption extends Option {
  readonly affects: Step;
  readonly alsoIn?: readonly FrontEnd[];
  /** The lists of the flags, the target and its configs add up. Any other value replaces a weaker one. */
  readonly addsUp?: boolean;
}

export const BOOLEAN = { kind: 'boolean' } as const;
export const TEXT = { kind: 'text' } as const;
export const PATH = { kind: 'path' } as const;
export const PATHS = { kind: 'paths' } as const;
export const GLOBS = { kind: 'globs' } as const;

export function choice<const Choice extends string>(...choices: Choice[]): { kind: 'choice'; choices: Choice[] } {
  return { kind: 'choice', choices };
}

export function whole(min: number, max: number): Extract<ValueType, { kind: 'number' }> {
  return { kind: 'number', whole: true, min, max };
}

/** Each kind of value, as a user writes it. */
export interface WrittenValues {
  boolean: boolean;
  number: number;
  text: string;
  path: string;
  extension: string;
  paths: readonly string[];
  globs: readonly string[];
  deprecations: readonly string[];
}

/** `Values` gives the type for each kind but a choice, whose type is its choices. */
export type ValueOf<Type extends ValueType, Values> = Type extends { choices: readonly (infer Choice)[] }
  ? Choice
  : Values[Type['kind'] & keyof Values];

/** An object with an optional key for each row of a table. */
export type SettingsOf<Table extends Record<string, Option>, Values = WrittenValues> = {
  readonly [Key in keyof Table]?: ValueOf<Table[Key]['type'], Values>;
};

/** The option's help, with its default. */
export function describeOption(option: Option): string {
  return option.default === undefined
    ? option.help
    : `${option.help} Default: ${option.default === true ? 'on' : option.default}.`;
}
