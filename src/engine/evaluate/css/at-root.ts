// `@at-root`: runs a block outside some of the rules around it.
import { type CssBlock, CssKind, type CssParent } from '../../css/nodes.js';
import type { AtRootQuery } from '../../parser/at-root-query.js';
import type { Frame, Step } from '../scope/frame.js';
import { emptyCopy, type Output } from './output.js';

export const WITHOUT_RULES: AtRootQuery = { include: false, names: new Set(['rule']) };

function leaves({ include, names }: AtRootQuery, name: string): boolean {
  return (names.has('all') || names.has(name)) !== include;
}

function leavesBlock(query: AtRootQuery, block: CssBlock): boolean {
  switch (block.kind) {
    case CssKind.StyleRule:
      return leaves(query, 'rule');
    case CssKind.Media:
      return leaves(query, 'media');
    case CssKind.Supports:
      return leaves(query, 'supports');
    case CssKind.AtRule:
      return leaves(query, block.name.toLowerCase());
    case CssKind.KeyframeBlock:
      return query.names.has('all') && !query.include;
  }
}

export function runAtRoot(out: Output, query: AtRootQuery, body: Step, frame: Frame): void {
  const { parent, rule, media, inKeyframes, inUnknownRule, hasLeftBlocks } = out;
  out.vm.journal.markContextRead();
  const ancestors: CssBlock[] = [];
  for (let block: CssParent = parent; block.kind !== CssKind.Root; block = block.parent!) ancestors.unshift(block);
  const firstLeft = ancestors.findIndex((block) => leavesBlock(query, block));
  if (firstLeft < 0) return void body(frame);

  // The blocks outside the first one that is left stay as they are. Those kept inside it are copied.
  const copied = ancestors.slice(firstLeft).filter((block) => !leavesBlock(query, block));
  out.parent = ancestors[firstLeft].parent!;
  for (const block of copied) out.append(out.parent, (out.parent = emptyCopy(block)));
  if (leaves(query, 'rule')) out.rule = undefined;
  if (leaves(query, 'media')) out.media = undefined;
  if (leaves(query, 'keyframes')) out.inKeyframes = false;
  if (!copied.some((block) => block.kind === CssKind.AtRule)) out.inUnknownRule = false;
  out.hasLeftBlocks = true;
  body(frame);
  out.hasLeftBlocks = hasLeftBlocks;
  out.parent = parent;
  out.rule = rule;
  out.media = media;
  out.inKeyframes = inKeyframes;
  out.inUnknownRule = inUnknownRule;
}
