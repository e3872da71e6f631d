// `@include` and `@content`.
import { SassError } from '../../source/errors.js';
import type { Span } from '../../source/file.js';
import type { ContentRule, IncludeRule } from '../../ast/statements.js';
import { callableLookup } from '../scope/callables.js';
import { CONTENT_SLOT, type Frame, type Step } from '../scope/frame.js';
import type { Scope } from '../scope/scope.js';
import { unknownMember } from '../scope/unknown.js';
import { type Arguments, CompiledArguments } from './arguments.js';
import { CallSite } from './call-site.js';
import { acceptsContent, type Callable, type Content } from './callable.js';
import { callNative } from './native.js';
import { Routine } from './routine.js';
import { type Inclusion, includeMixin, linkMixin, runBlock } from './user.js';

export function compileInclude(scope: Scope, node: IncludeRule): Step {
  const lookup = callableLookup(scope, 'mixins', node.namespace, node.name);
  const args = new CompiledArguments(scope, node.args);
  // A content block cannot reach the `@content` that runs it, so it never runs twice at once and needs no frame.
  const routine = node.content && new Routine(scope.child('content'), node.content, '@content', false);
  let linked: Callable | undefined | null = null;
  let invoke: Inclusion;
  return (frame) => {
    const mixin = lookup.find(node, frame);
    if (mixin !== linked) {
      invoke = link(node, mixin, args);
      linked = mixin;
    }
    invoke(frame, routine === undefined ? undefined : { routine, frame });
    return undefined;
  };
}

function link(node: IncludeRule, mixin: Callable | undefined, args: CompiledArguments): Inclusion {
  const { scope } = args;
  if (mixin === undefined) throw unknownMember(scope, 'mixins', node.namespace, node.name, node);
  if (node.writtenName.startsWith('--') && mixin.kind === 'user') {
    const start = node.file.text.indexOf(node.writtenName, node.start);
    const message = `Names that start with -- are kept for CSS mixins. Write __${node.writtenName.slice(2)}, as it was declared.`;
    throw new SassError(message, node.file.span(start, start + node.writtenName.length));
  }
  if (node.content !== undefined) checkAcceptsContent(mixin, node);
  if (mixin.kind === 'user') return linkMixin(scope.vm, mixin, args, node);
  const site = new CallSite(scope, node);
  return (frame, content) => includeValue(mixin, args.evaluate(frame, false), content, site, frame);
}

function checkAcceptsContent(mixin: Callable, span: Span): void {
  if (acceptsContent(mixin)) return;
  const notes = mixin.kind === 'user' ? [{ span: mixin.routine.signature.span!, label: 'the mixin' }] : undefined;
  const message = `${mixin.name}() has no @content, so it cannot take a block.`;
  throw new SassError(message, span, notes && { label: 'the call', notes });
}

/** Includes a mixin that is built in, or held as a value. */
export function includeValue(
  mixin: Callable,
  args: Arguments,
  content: Content | undefined,
  site: CallSite,
  frame: Frame,
): void {
  if (content !== undefined) checkAcceptsContent(mixin, site.span);
  if (mixin.kind === 'user') includeMixin(site.scope.vm, mixin, args, content, site.span);
  else if (mixin.kind === 'native') callNative(mixin, args, site, frame, content);
}

export function compileContent(scope: Scope, node: ContentRule): Step {
  const { vm } = scope;
  const args = new CompiledArguments(scope, node.args);
  const hasArguments = args.codes.length > 0 || args.spreads;
  const activation = { span: node, member: '@content', declaration: undefined };
  return (frame) => {
    const content = frame[CONTENT_SLOT] as Content | undefined;
    if (content === undefined) return undefined;
    if (hasArguments || content.routine.arity > 0) {
      runBlock(vm, content.routine, content.frame, args.evaluate(frame, true), node);
    } else {
      vm.enter(activation);
      content.routine.body(content.frame);
      vm.leave();
    }
    return undefined;
  };
}
