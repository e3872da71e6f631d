// What a file does with global names, other files and CSS. All that is local to a block is left out.
import type {
  Assignment,
  ExtendRule,
  ForwardRule,
  FunctionCall,
  FunctionRule,
  ImportRule,
  IncludeRule,
  MixinRule,
  SassImport,
  Statement,
  UseRule,
  VariableReference,
} from '../../../engine/syntax.js';
import type { ProjectFile } from '../../migration.js';
import type { Key } from './members.js';

/** A place that names a global member. */
export type Reference = {
  readonly step: 'reference';
  readonly file: ProjectFile;
  readonly key: Key;
  readonly statement: Statement;
  /** Set if the text has one already. */
  readonly namespace?: string;
} & (
  | { readonly role: 'read'; readonly node: VariableReference; readonly afterMinus?: 'unary' | 'binary' }
  | { readonly role: 'call'; readonly node: FunctionCall | IncludeRule }
  /** With `!global`, or in top-level control flow, or to a variable that another file declares. */
  | { readonly role: 'write'; readonly node: Assignment }
  /** A `!default` that yields to a global variable, but cannot be given a namespace or be configured. */
  | { readonly role: 'default'; readonly node: Assignment }
  /** `mixin-exists(name)`, `get-function(name)` and the like. */
  | { readonly role: 'reflection'; readonly node: FunctionCall }
  /** The same with a name that is computed. `key` gives only the kind. Without a pattern, any string may be the name. */
  | { readonly role: 'lookup'; readonly node: FunctionCall; readonly pattern: RegExp | undefined }
);

export interface Declare {
  readonly step: 'declare';
  readonly key: Key;
  readonly node: Assignment;
  /** What it is if the variable turns out to be another file's. */
  readonly asWrite: Reference;
  /** What it is if the file has run before. */
  readonly asDefault: Reference;
}

export interface Define {
  readonly step: 'define';
  readonly key: Key;
  readonly node: FunctionRule | MixinRule;
  readonly body: readonly Step[];
}

export interface Import {
  readonly step: 'import';
  readonly file: ProjectFile;
  readonly node: SassImport;
  readonly rule: ImportRule;
  /** For an import in a block, the local members that the imported file sees. */
  readonly locals: readonly Key[] | undefined;
}

export interface Extend {
  readonly step: 'extend';
  readonly file: ProjectFile;
  readonly node: ExtendRule;
  readonly targets: readonly string[];
}

export type Step =
  | Reference
  | Declare
  | Define
  | Import
  | Extend
  | { readonly step: 'module'; readonly node: UseRule | ForwardRule }
  | { readonly step: 'load-css'; readonly url: string }
  /** The simple selectors of a style rule. `*` stands for text that is computed. */
  | { readonly step: 'selectors'; readonly names: readonly string[] }
  | { readonly step: 'css' | 'css-import' };

export interface Outline {
  readonly statements: readonly { readonly node: Statement; readonly steps: readonly Step[] }[];
  readonly imports: readonly Import[];
  /** Those in functions and mixins too. */
  readonly references: readonly Reference[];
  readonly declarations: readonly (Declare | Define)[];
  /** The URLs of its `@use`, `@forward` and `meta.load-css()`. */
  readonly moduleUrls: readonly string[];
  /** The text of each string that could be a member's name. */
  readonly strings: ReadonlySet<string>;
  /** A rule at its top level that works only inside another, as it has `&`. */
  readonly needsParent: boolean;
}
