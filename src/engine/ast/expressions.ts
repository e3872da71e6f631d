// The tree of SassScript. Nodes are immutable, and each kind has one shape: every field is always set, in the order
// given here after `kind, file, start, end`. Names of variables, parameters, keywords and mixins have `_` folded to `-`.
import type { Span } from '../source/file.js';

export const enum ExpressionKind {
  Number,
  String,
  Color,
  Boolean,
  Null,
  Variable,
  Binary,
  Unary,
  Parenthesized,
  List,
  Map,
  Call,
  InterpolatedCall,
  LegacyIf,
  CssIf,
  ParentSelector,
  Supports,
}

/** Text with `#{}` holes. No two strings are adjacent, and none is empty. */
export interface Interpolation extends Span {
  readonly parts: readonly (string | Hole)[];
  /** The whole text, if there are no holes. */
  readonly plain: string | undefined;
}

/** Its span includes `#{` and `}` where they were written. */
export interface Hole extends Span {
  readonly expression: Expression;
}

export interface NumberLiteral extends Span {
  readonly kind: ExpressionKind.Number;
  readonly value: number;
  readonly unit: string | undefined;
}

/** Escapes are resolved in a quoted string, and normalised in an unquoted one. */
export interface StringLiteral extends Span {
  readonly kind: ExpressionKind.String;
  readonly text: Interpolation;
  readonly quoted: boolean;
}

/** A hex colour or a colour name. */
export interface ColorLiteral extends Span {
  readonly kind: ExpressionKind.Color;
  /** `0xRRGGBB`. */
  readonly rgb: number;
  readonly alpha: number;
  /** The text as written, if the colour is printed that way: not for hex with an alpha. */
  readonly original: string | undefined;
}

export interface BooleanLiteral extends Span {
  readonly kind: ExpressionKind.Boolean;
  readonly value: boolean;
}

export interface NullLiteral extends Span {
  readonly kind: ExpressionKind.Null;
}

export interface VariableReference extends Span {
  readonly kind: ExpressionKind.Variable;
  readonly namespace: string | undefined;
  readonly name: string;
}

export type BinaryOperator = '=' | 'or' | 'and' | '==' | '!=' | '<' | '<=' | '>' | '>=' | '+' | '-' | '*' | '/' | '%';

export interface BinaryOperation extends Span {
  readonly kind: ExpressionKind.Binary;
  readonly operator: BinaryOperator;
  readonly left: Expression;
  readonly right: Expression;
  /** A `/` that is still printed as a slash if its operands turn out to be numbers. */
  readonly allowsSlash: boolean;
}

export interface UnaryOperation extends Span {
  readonly kind: ExpressionKind.Unary;
  readonly operator: '+' | '-' | '/' | 'not';
  readonly operand: Expression;
}

export interface Parenthesized extends Span {
  readonly kind: ExpressionKind.Parenthesized;
  readonly inner: Expression;
}

export interface ListLiteral extends Span {
  readonly kind: ExpressionKind.List;
  readonly items: readonly Expression[];
  readonly separator: 'space' | 'comma' | 'slash' | 'undecided';
  readonly bracketed: boolean;
}

export interface MapLiteral extends Span {
  readonly kind: ExpressionKind.Map;
  readonly keys: readonly Expression[];
  readonly values: readonly Expression[];
}

export interface NamedArgument {
  readonly name: string;
  readonly value: Expression;
}

export interface Arguments extends Span {
  readonly positional: readonly Expression[];
  readonly named: readonly NamedArgument[];
  readonly rest: Expression | undefined;
  readonly keywordRest: Expression | undefined;
}

export interface FunctionCall extends Span {
  readonly kind: ExpressionKind.Call;
  readonly namespace: string | undefined;
  readonly name: string;
  /** The name with its underscores, for a call that turns out to be plain CSS. */
  readonly writtenName: string;
  readonly args: Arguments;
}

/** A call whose name has holes, and which is therefore plain CSS. */
export interface InterpolatedCall extends Span {
  readonly kind: ExpressionKind.InterpolatedCall;
  readonly name: Interpolation;
  readonly args: Arguments;
}

/** `if($condition, $if-true, $if-false)`. */
export interface LegacyIf extends Span {
  readonly kind: ExpressionKind.LegacyIf;
  readonly args: Arguments;
}

export type IfCondition = Span &
  (
    | { readonly kind: 'parenthesized'; readonly inner: IfCondition }
    | { readonly kind: 'not'; readonly inner: IfCondition }
    | { readonly kind: 'and' | 'or'; readonly operands: readonly IfCondition[] }
    | { readonly kind: 'function'; readonly name: Interpolation; readonly args: Interpolation }
    | { readonly kind: 'sass'; readonly expression: Expression }
    | { readonly kind: 'raw'; readonly text: Interpolation }
  );

/** `if(condition: value; else: value)`. The `else` branch has no condition. */
export interface CssIf extends Span {
  readonly kind: ExpressionKind.CssIf;
  readonly branches: readonly { readonly condition: IfCondition | undefined; readonly value: Expression }[];
}

export interface ParentSelector extends Span {
  readonly kind: ExpressionKind.ParentSelector;
}

export type SupportsCondition = Span &
  (
    | { readonly kind: 'not'; readonly inner: SupportsCondition }
    | { readonly kind: 'and' | 'or'; readonly left: SupportsCondition; readonly right: SupportsCondition }
    | { readonly kind: 'interpolation'; readonly expression: Expression }
    | { readonly kind: 'declaration'; readonly name: Expression; readonly value: Expression; readonly custom: boolean }
    | { readonly kind: 'function'; readonly name: Interpolation; readonly args: Interpolation }
    | { readonly kind: 'anything'; readonly contents: Interpolation }
  );

/** The condition of `supports()` among the modifiers of a plain CSS `@import`. */
export interface SupportsExpression extends Span {
  readonly kind: ExpressionKind.Supports;
  readonly condition: SupportsCondition;
}

export type Expression =
  | NumberLiteral
  | StringLiteral
  | ColorLiteral
  | BooleanLiteral
  | NullLiteral
  | VariableReference
  | BinaryOperation
  | UnaryOperation
  | Parenthesized
  | ListLiteral
  | MapLiteral
  | FunctionCall
  | InterpolatedCall
  | LegacyIf
  | CssIf
  | ParentSelector
  | SupportsExpression;
