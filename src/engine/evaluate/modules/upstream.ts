// A module's CSS goes before that of the file which uses it, and takes along the comments that stood above the rule.
//
// Before 1.104.1, Dart Sass repeats those comments wherever the same module is used again, by the file or by any module that is loaded
// while it runs, and drops them in an imported file. Such a module counts as having CSS even if it has none.
// The same CSS needs the same rule.
import type { CssNode } from '../../css/nodes.js';
import type { Members } from '../scope/environment.js';
import type { Scope } from '../scope/scope.js';
import type { Loaded } from './load.js';

export interface LeadingComments {
  /** The outermost module in progress that had moved any comments. */
  readonly group: Members;
  readonly nodes: readonly CssNode[];
}

export function addUpstream({ vm, env }: Scope, { module, state, isFirst }: Loaded): void {
  if (!module.hasCss) return;
  const { header, out, journal } = vm;
  if (env.source.sheet.file.level.commentsOnce) {
    if (header.comments?.has(module) === true) return;
    header.upstream.push(module);
    if (isFirst && out.root.children.length > 0)
      (header.comments ??= new Map()).set(module, out.root.children.splice(0));
    return;
  }
  header.upstream.push(module);
  let group = journal.read(vm.commentGroup);
  if (isFirst && out.root.children.length > 0) {
    if (group === undefined) journal.write(vm.commentGroup, (group = env.members), undefined);
    journal.write(state!.comments, { group, nodes: out.root.children.splice(0) }, undefined);
  }
  const comments = group && journal.read(state!.comments);
  if (comments !== undefined && comments.group === group) (header.comments ??= new Map()).set(module, comments.nodes);
}
