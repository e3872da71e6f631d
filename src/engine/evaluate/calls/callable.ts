// The things that can be called.
import type { Availability } from '../../values/built-in.js';
import type { Value } from '../../values/value.js';
import type { Frame } from '../scope/frame.js';
import type { CallSite } from './call-site.js';
import type { Routine } from './routine.js';
import type { Signature } from './signature.js';

export interface UserCallable {
  /** A file with `@use` or `@forward` declared it in the block that imports that file. */
  readonly isByImport?: true;
  readonly kind: 'user';
  readonly name: string;
  readonly routine: Routine;
  /** The frame that it was declared in, unless that was the top level. */
  readonly closure: Frame | undefined;
}

/** A content block, with the frame that it shares with the code around it. */
export interface Content {
  readonly routine: Routine;
  readonly frame: Frame;
}

/** A `BuiltInBody`, or one of `sass:meta`, which also looks at the caller's frame. Only a mixin gets `content`. */
export type NativeBody = (args: readonly Value[], site: CallSite, frame: Frame, content?: Content) => Value;

/** A `BuiltIn`, widened for `sass:meta`. */
export interface NativeDefinition extends Availability {
  readonly name: string;
  readonly overloads: readonly { readonly parameters: string; readonly run: NativeBody }[];
  readonly replacement: string | undefined;
  readonly acceptsContent?: boolean;
}

export interface NativeOverload {
  readonly signature: Signature;
  /** The arguments of a call that gives none: defaults, and an empty list for a rest parameter. */
  readonly template: readonly (Value | undefined)[];
  readonly run: NativeBody;
}

export interface NativeCallable {
  readonly kind: 'native';
  readonly name: string;
  readonly definition: NativeDefinition;
  /** Parsed on first use. */
  overloads: readonly NativeOverload[] | undefined;
}

/** A function that Sass does not know, and prints. */
export interface CssCallable {
  readonly kind: 'css';
  readonly name: string;
}

export type Callable = UserCallable | NativeCallable | CssCallable;

export function acceptsContent(mixin: Callable): boolean {
  return mixin.kind === 'user'
    ? mixin.routine.hasContent
    : mixin.kind === 'native' && mixin.definition.acceptsContent === true;
}
