// An `@extend` inside `@media` can prove wrong only after evaluation, when the calls that led to it are over. So those
// calls are kept, as an effect that reuse replays under the calls of the present compile.
import type { ExtendSite } from '../../selectors/sites.js';
import type { Activation } from '../call-stack.js';
import type { Machine } from '../machine.js';

export interface ExtendOrigin {
  readonly kind: 'extend';
  readonly site: ExtendSite;
  readonly stack: readonly Activation[];
}

/** `innerCalls` are those that a replay skipped. */
export function noteExtendOrigin(vm: Machine, site: ExtendSite, innerCalls: readonly Activation[]): void {
  const stack = vm.stack.slice(0, vm.depth).concat(innerCalls);
  vm.extendOrigins.set(site, stack);
  vm.journal.log({ kind: 'extend', site, stack }, 0);
}
