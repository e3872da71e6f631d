// The tree of a stylesheet. The rules at the top of expressions.ts hold here too. Silent comments leave no node.
import type { DeprecationId } from '../source/deprecations.js';
import type { SourceFile, Span, Syntax } from '../source/file.js';
import type { Arguments, Expression, Interpolation, SupportsCondition } from './expressions.js';

export const enum StatementKind {
  StyleRule,
  Declaration,
  Assignment,
  Comment,
  AtRule,
  Media,
  Supports,
  AtRoot,
  Extend,
  If,
  Each,
  For,
  While,
  Function,
  Return,
  Mixin,
  Include,
  Content,
  Use,
  Forward,
  Import,
  Debug,
  Warn,
  Error,
}

export type Block = readonly Statement[];

export interface StyleRule extends Span {
  readonly kind: StatementKind.StyleRule;
  /** Source text, parsed as a selector once its holes are filled. */
  readonly selector: Interpolation;
  readonly children: Block;
}

export interface Declaration extends Span {
  readonly kind: StatementKind.Declaration;
  readonly name: string | Interpolation;
  readonly value: Expression | undefined;
  readonly valueStart: number;
  readonly valueEnd: number;
  /** Nested properties. */
  readonly children: Block | undefined;
  /** The value was kept as text, not parsed as SassScript: a custom property, or `result` in a CSS `@function`. */
  readonly raw: boolean;
  /** The text of a value that the parser saw to be all literals. It means the same wherever it stands. */
  readonly literal: string | undefined;
}

export interface Assignment extends Span {
  readonly kind: StatementKind.Assignment;
  readonly namespace: string | undefined;
  readonly name: string;
  readonly value: Expression;
  readonly isDefault: boolean;
  readonly isGlobal: boolean;
}

export interface Comment extends Span {
  readonly kind: StatementKind.Comment;
  /** With its delimiters. */
  readonly text: Interpolation;
}

/** An at-rule that Sass passes through. */
export interface AtRule extends Span {
  readonly kind: StatementKind.AtRule;
  readonly name: Interpolation;
  readonly value: Interpolation | undefined;
  readonly children: Block | undefined;
}

export interface MediaRule extends Span {
  readonly kind: StatementKind.Media;
  readonly query: Interpolation;
  readonly children: Block;
}

export interface SupportsRule extends Span {
  readonly kind: StatementKind.Supports;
  readonly condition: SupportsCondition;
  readonly children: Block;
}

export interface AtRootRule extends Span {
  readonly kind: StatementKind.AtRoot;
  readonly query: Interpolation | undefined;
  readonly children: Block;
}

export interface ExtendRule extends Span {
  readonly kind: StatementKind.Extend;
  readonly selector: Interpolation;
  readonly optional: boolean;
}

export interface IfRule extends Span {
  readonly kind: StatementKind.If;
  readonly clauses: readonly { readonly condition: Expression; readonly children: Block }[];
  readonly otherwise: Block | undefined;
}

export interface EachRule extends Span {
  readonly kind: StatementKind.Each;
  readonly variables: readonly string[];
  readonly list: Expression;
  readonly children: Block;
}

export interface ForRule extends Span {
  readonly kind: StatementKind.For;
  readonly variable: string;
  readonly from: Expression;
  readonly to: Expression;
  readonly exclusive: boolean;
  readonly children: Block;
}

export interface WhileRule extends Span {
  readonly kind: StatementKind.While;
  readonly condition: Expression;
  readonly children: Block;
}

export interface Parameter extends Span {
  readonly name: string;
  readonly defaultValue: Expression | undefined;
}

export interface Parameters extends Span {
  readonly list: readonly Parameter[];
  readonly rest: string | undefined;
}

export interface FunctionRule extends Span {
  readonly kind: StatementKind.Function;
  readonly name: string;
  readonly writtenName: string;
  readonly parameters: Parameters;
  readonly children: Block;
}

export interface ReturnRule extends Span {
  readonly kind: StatementKind.Return;
  readonly value: Expression;
}

export interface MixinRule extends Span {
  readonly kind: StatementKind.Mixin;
  readonly name: string;
  readonly writtenName: string;
  readonly parameters: Parameters;
  readonly children: Block;
  /** There is a `@content` somewhere inside. */
  readonly hasContent: boolean;
}

export interface ContentBlock extends Span {
  readonly parameters: Parameters;
  readonly children: Block;
}

/** Its span ends with the arguments, before `using` and the content block. */
export interface IncludeRule extends Span {
  readonly kind: StatementKind.Include;
  readonly namespace: string | undefined;
  readonly name: string;
  readonly writtenName: string;
  readonly args: Arguments;
  readonly content: ContentBlock | undefined;
}

export interface ContentRule extends Span {
  readonly kind: StatementKind.Content;
  readonly args: Arguments;
}

export interface ConfiguredVariable extends Span {
  readonly name: string;
  readonly value: Expression;
  readonly isDefault: boolean;
}

export interface UseRule extends Span {
  readonly kind: StatementKind.Use;
  readonly url: string;
  /** Undefined for `as *`. */
  readonly namespace: string | undefined;
  readonly configuration: readonly ConfiguredVariable[];
}

/** The names of a `show` or `hide` clause. */
export interface MemberFilter {
  readonly mode: 'show' | 'hide';
  readonly variables: ReadonlySet<string>;
  readonly callables: ReadonlySet<string>;
}

export interface ForwardRule extends Span {
  readonly kind: StatementKind.Forward;
  readonly url: string;
  readonly prefix: string | undefined;
  readonly filter: MemberFilter | undefined;
  readonly configuration: readonly ConfiguredVariable[];
}

export interface SassImport extends Span {
  readonly kind: 'sass';
  readonly url: string;
}

export interface CssImport extends Span {
  readonly kind: 'css';
  /** As it is printed, with its quotes or `url()`. */
  readonly url: Interpolation;
  readonly modifiers: Interpolation | undefined;
}

export interface ImportRule extends Span {
  readonly kind: StatementKind.Import;
  readonly imports: readonly (SassImport | CssImport)[];
}

export interface MessageRule extends Span {
  readonly kind: StatementKind.Debug | StatementKind.Warn | StatementKind.Error;
  readonly value: Expression;
}

export type Statement =
  | StyleRule
  | Declaration
  | Assignment
  | Comment
  | AtRule
  | MediaRule
  | SupportsRule
  | AtRootRule
  | ExtendRule
  | IfRule
  | EachRule
  | ForRule
  | WhileRule
  | FunctionRule
  | ReturnRule
  | MixinRule
  | IncludeRule
  | ContentRule
  | UseRule
  | ForwardRule
  | ImportRule
  | MessageRule;

/** Trees are shared between compiles, so the parser only notes what the evaluator is to report. */
export interface ParseWarning {
  readonly message: string;
  readonly span: Span;
  readonly deprecation: DeprecationId | undefined;
}

export interface Stylesheet {
  readonly file: SourceFile;
  readonly syntax: Syntax;
  readonly children: Block;
  readonly warnings: readonly ParseWarning[];
  /** Those of `children` that load modules. Asking for them never parses the file again. */
  readonly moduleRules: readonly (UseRule | ForwardRule)[];
  /** The first `!global` assignment to each name, at any depth. */
  readonly globalAssignments: readonly Assignment[];
  /** A `@function`, a `@mixin` or a Sass `@import` stands somewhere below the top level. */
  readonly hasLocalMembers: boolean;
  /** Lets the tree go, once. If `children` is wanted after all, the file is parsed again, and then that tree stays. */
  release(): void;
}
