// `--digest`: one hash of all that a build's outputs depend on, for the cache of a task runner. It writes no output.
//
// It covers each target's paths and options, sassbuild's own code, the files that were read, and the bytes that would be
// written. Those bytes stand in for the rest of a trace, whose absent files, links and spellings differ from one machine
// to the next, and matter only by what they make an entry load.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Target } from '../config/target.js';
import type { HostPath } from '../engine/host.js';
import { type FileSystem, realFileSystem } from '../files/file-system.js';
import { type ContentHash, hashContent, isContentHash } from '../files/hash.js';
import { overlay } from '../files/overlay.js';
import { Anchor } from '../files/paths.js';
import { CssLoads } from '../graph/css-loads.js';
import { Ask, type Trace } from '../graph/facts.js';
import { forEachId } from '../graph/runs.js';
import { Pipeline } from './pipeline.js';
import { Expansion } from './plan/expand.js';
import type { BuildRecord } from './record/record.js';
import { Session } from './session.js';
import type { BuildResult } from './shared/events.js';
import { clock } from './shared/job.js';
import type { BuildRequest } from './shared/request.js';

export interface BuildDigest {
  /** If an entry fails, or its result cannot be had again, this is a hash that will never come up again. */
  readonly digest: ContentHash;
  readonly result: BuildResult;
}

interface Finding {
  readonly target: Target;
  readonly trace: Trace;
  /** Undefined if the result is not one that can be cached. */
  readonly record: BuildRecord | undefined;
}

interface Inspection {
  readonly session: Session;
  readonly findings: readonly Finding[];
  readonly result: BuildResult;
}

function uniqueHash(): ContentHash {
  return hashContent(randomUUID());
}

/** Rejects with a `BuildError` if the targets are refused. It sends no events, as it may compile more than once. */
export async function digestBuild(request: BuildRequest): Promise<BuildDigest> {
  const found = request.cacheFolder === undefined ? undefined : await digestWith(request);
  if (found) return found;
  // Results pass through a cache, so where there is none to write to, one is made for the moment.
  const cacheFolder = fs.mkdtempSync(path.join(os.tmpdir(), 'sassbuild-digest-'));
  try {
    return (await digestWith({ ...request, cacheFolder }, true)) as BuildDigest;
  } finally {
    fs.rmSync(cacheFolder, { recursive: true, force: true });
  }
}

/** Undefined if the cache lacks an output that an entry loads, unless this `isLastTry`. */
async function digestWith(request: BuildRequest, isLastTry = false): Promise<BuildDigest | undefined> {
  // An entry that loads another target's output must see what a build would have put there by then.
  const pending = new Map<HostPath, Buffer>();
  for (let passes = 0; ; passes++) {
    const inspection = await inspect(request, pending.size === 0 ? realFileSystem : overlay(realFileSystem, pending));
    const { session, findings, result } = inspection;
    const outdated = outdatedLoads(inspection);
    if (outdated.size === 0) return { digest: hashOf(inspection), result };
    // No chain of loads is longer than the list of targets, so these load one another.
    if (passes > findings.length) return { digest: uniqueHash(), result };
    for (const [output, hash] of outdated) {
      const bytes = session.workspace.store?.getBlob(hash);
      if (!bytes) return isLastTry ? { digest: uniqueHash(), result } : undefined;
      pending.set(output, bytes);
    }
  }
}

async function inspect(request: BuildRequest, system: FileSystem): Promise<Inspection> {
  const session = new Session({ ...request, mode: 'inspect', stopOnError: false, onEvent: undefined }, system, false);
  const { ledger, workspace } = session;
  const targets = await new Expansion(workspace.observer, workspace.settings, false).expand(request.targets);
  const traces = new Map<Target, Trace>();
  const onTrace = (target: Target, trace: Trace): void => void traces.set(target, trace);
  try {
    const options = { force: !!request.force, watching: false, mayUseRemote: true, startedAt: clock(), onTrace };
    const result = (await new Pipeline(session, targets, options).run()) as BuildResult;
    const findings = targets.map((target): Finding => {
      const trace = traces.get(target) as Trace;
      return {
        target,
        trace,
        record: ledger.recordsOf(ledger.nameOf(target) ?? '').find((each) => each.trace === trace),
      };
    });
    return { session, findings, result };
  } finally {
    void session.pool?.close();
    session.save();
  }
}

/** The outputs that some entry loads and that a build would change, with the hash that each would get. */
function outdatedLoads({ session, findings }: Inspection): Map<HostPath, ContentHash> {
  const { observer, disk } = session.workspace;
  const hashes = new Map<HostPath, ContentHash>();
  for (const { target, record } of findings)
    if (record?.hashes) hashes.set(target.output as HostPath, record.hashes.css);
  const loads = new CssLoads(observer, hashes.keys());
  const loaded = new Set(
    findings.flatMap(({ target, trace }) => loads.in(trace).filter((css) => css !== target.output)),
  );
  return new Map([...hashes].filter(([output, hash]) => loaded.has(output) && disk.hashOf(disk.file(output)) !== hash));
}

function hashOf({ session, findings }: Inspection): ContentHash {
  const { ledger, workspace, request } = session;
  const { facts } = workspace.observer.table;
  const root = new Anchor(workspace.settings.root);
  const lines = new Set<string>();
  const isHeld = new Uint8Array(facts.length);
  for (const { target, trace, record } of findings) {
    if (!record?.hashes) return uniqueHash();
    lines.add(JSON.stringify([ledger.nameOf(target), record.signature, record.hashes.css, record.hashes.map]));
    forEachId(trace.facts, (id) => (isHeld[id] = 1));
  }
  for (const { id, question, answer } of facts) {
    if (isHeld[id] && question.ask === Ask.Read && isContentHash(answer)) {
      lines.add(JSON.stringify([root.shorten(question.path), answer]));
    }
  }
  // The task runner keeps the exit code too.
  return hashContent(JSON.stringify([!!request.failOnWarning, ...[...lines].sort()]));
}
