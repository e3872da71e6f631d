// The state of a running file that no cell holds: its CSS, the modules that it has loaded, and its configuration.
// A checkpoint stores what was added to these since the file's previous checkpoint.
import type { CssNode } from '../css/nodes.js';
import type { Machine } from '../evaluate/machine.js';
import type { ModuleChain } from '../evaluate/modules/chain.js';
import type { Forward, Module } from '../evaluate/modules/module.js';
import type { Site, StoredSites } from '../selectors/sites.js';
import type { Decoder } from './codec.js';
import { type CssEncoder, isBlock, readCss } from './css.js';
import { bit, type Cursor, type Data } from './items.js';
import { readChain, readComments, readForwards, readModule } from './modules.js';
import { writeChain, writeComments, writeForwards, writeModule } from './modules.js';
import { readSites, writeSites } from './sites.js';

export interface Progress {
  /** The comments so far were moved above a module that the file uses. */
  readonly wasEmptied: boolean;
  readonly followsBlock: boolean;
  readonly nodes: readonly CssNode[];
  readonly sites: readonly (Site | StoredSites)[];
  readonly extendCount: number;
  readonly upstream: readonly Module[];
  readonly forwards: readonly Forward[];
  readonly forwardedBefore: ModuleChain;
  readonly forwarded: ModuleChain;
  readonly comments: readonly (readonly [Module, readonly CssNode[]])[];
  /** The configured variables that were taken. */
  readonly taken: readonly string[];
}

/** Notes how far the running file is now. The function that it gives tells what the file has added since. */
export function measureProgress({ out, header, configuration: { values } }: Machine): () => Progress {
  const { children } = out.root;
  const [firstNode, nodeCount, siteCount, { extendCount }] = [children[0], children.length, out.sites.length, out];
  const [upstreamCount, forwardCount, commentCount] = [
    header.upstream.length,
    header.forwards.length,
    header.comments?.size,
  ];
  const followsBlock = children.some(isBlock);
  const forwardedBefore = header.forwarded;
  const configured = [...values.keys()];
  return () => {
    const wasEmptied = nodeCount > 0 && children[0] !== firstNode;
    return {
      wasEmptied,
      followsBlock,
      nodes: children.slice(wasEmptied ? 0 : nodeCount),
      sites: out.sites.slice(siteCount),
      extendCount: out.extendCount - extendCount,
      upstream: header.upstream.slice(upstreamCount),
      forwards: header.forwards.slice(forwardCount),
      forwardedBefore,
      forwarded: header.forwarded,
      comments: [...(header.comments ?? [])].slice(commentCount),
      taken: configured.filter((name) => !values.has(name)),
    };
  };
}

export function writeProgress(encoder: CssEncoder, progress: Progress): Data[] {
  return [
    writeSites(encoder, progress.sites),
    progress.extendCount,
    bit(progress.wasEmptied),
    encoder.writeCss(progress.nodes, progress.followsBlock),
    progress.upstream.map((module) => writeModule(encoder, module)),
    writeForwards(encoder, progress.forwards),
    writeChain(encoder, progress.forwarded, progress.forwardedBefore),
    writeComments(encoder, progress.comments),
    progress.taken,
  ];
}

export function restoreProgress(decoder: Decoder, fields: Cursor): void {
  const { out, header, configuration } = decoder.vm;
  for (const group of readSites(decoder, fields)) out.sites.push(group);
  out.extendCount += fields.count();
  if (fields.flag()) out.root.children.length = 0;
  for (const node of readCss(decoder, fields)) out.root.children.push(node);
  fields.list((modules) => header.upstream.push(readModule(decoder, modules)));
  for (const forward of readForwards(decoder, fields)) header.forwards.push(forward);
  header.forwarded = readChain(decoder, fields.nested(), header.forwarded);
  readComments(decoder, fields)?.forEach((nodes, module) => (header.comments ??= new Map()).set(module, nodes));
  for (const name of fields.texts()) configuration.values.delete(name);
}
