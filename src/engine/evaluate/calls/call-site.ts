// A place in the source, as a built-in that is called there sees it.
import type { DeprecationId } from '../../source/deprecations.js';
import type { Span } from '../../source/file.js';
import type { Level } from '../../source/language.js';
import type { CallContext } from '../../values/built-in.js';
import type { Randomness } from '../../values/randomness.js';
import type { Scope } from '../scope/scope.js';

export class CallSite implements CallContext {
  readonly scope: Scope;
  readonly span: Span;
  readonly level: Level;

  constructor(scope: Scope, span: Span, level: Level = span.file.level) {
    this.scope = scope;
    this.span = span;
    this.level = level;
  }

  warn(message: string): void {
    this.scope.vm.reporter.warn(this.scope.env.source, undefined, message, this.span);
  }

  deprecate(id: DeprecationId, message: () => string): void {
    const { vm, env } = this.scope;
    if (vm.reporter.wants(env.source, id)) vm.reporter.warn(env.source, id, message(), this.span);
  }

  randomness(): Randomness {
    this.scope.vm.usedRandom = true;
    this.scope.vm.journal.markVolatile();
    return this.scope.vm.randomness;
  }
}
