// The two records that machines share, with every path relative to the project's root. What is decoded comes from a
// server, so it is checked field by field, and anything amiss makes it undefined.
import path from 'node:path';
import type { Diagnostic } from '../../engine/diagnostics.js';
import type { HostPath } from '../../engine/host.js';
import { hashContent } from '../../files/hash.js';
import { toHostPath } from '../../files/paths.js';
import { ASK_TRAITS, type Ask, decodeAsk } from '../../graph/asks.js';
import type { Fact, FactTable, Question } from '../../graph/facts.js';
import type { Runs } from '../../graph/runs.js';
import { relativeTo, resolvedFrom, TraceReceiver, TraceSender, type Relocation } from '../../graph/transfer.js';
import { relocate } from '../record/format.js';

/** A fact as text that is the same on every machine. */
type PortableFact = [ask: Ask, path: string, name: string, answer: string];

/** A question of another machine's compile, and the answer that it had there. */
export interface SharedFact {
  readonly question: Question;
  readonly answer: string;
}

export interface SharedResult {
  readonly css: Buffer;
  readonly map: Buffer | undefined;
  readonly diagnostics: readonly Diagnostic[];
  readonly edges: Runs;
}

type Fields = Readonly<Record<string, unknown>>;

const isText = (value: unknown): value is string => typeof value === 'string';
const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0;
const isPosition = ({ line, column }: Fields): boolean => isCount(line) && isCount(column);
const isTraceLine = (line: Fields): boolean => isPosition(line) && isText(line.member) && isText(line.url ?? '');

function isExcerpt({ url = '', start, end, context, label = '' }: Fields): boolean {
  if (!isText(url) || !isText(label) || !isText(context)) return false;
  const [from, to] = [start, end] as { line: number; column: number }[];
  // An excerpt is drawn line by line and column by column, so these must lie within its text.
  const fits = [to.line - from.line, from.column, to.column].every(
    (count) => count >= 0 && count <= context.length + 1,
  );
  return isPosition(from) && isPosition(to) && fits;
}

function isDiagnostic({ kind, message, deprecation = '', excerpt, notes = [], trace }: Fields): boolean {
  const excerpts = [...(excerpt === undefined ? [] : [excerpt]), ...(notes as unknown[])] as Fields[];
  const isShown = kind === 'warning' || kind === 'debug';
  return (
    isShown &&
    isText(message) &&
    isText(deprecation) &&
    excerpts.every(isExcerpt) &&
    (trace as Fields[]).every(isTraceLine)
  );
}

function orUndefined<T>(decode: () => T): T | undefined {
  try {
    return decode();
  } catch {
    return undefined;
  }
}

export class SharedFormat {
  private readonly toShared: Relocation;
  private readonly fromShared: Relocation;
  private readonly texts = new WeakMap<Fact, string>();

  constructor(
    root: HostPath,
    private readonly table: FactTable,
  ) {
    this.toShared = relativeTo(root);
    this.fromShared = resolvedFrom(root);
  }

  portable({ question, answer }: Fact): PortableFact {
    const { ask, path, name, traits } = question;
    const shorten = this.toShared.path;
    return [
      ask,
      traits.consults === 'nothing' ? '' : shorten(path),
      name,
      traits.answer === 'path' ? shorten(answer) : answer,
    ];
  }

  textOf(fact: Fact): string {
    let text = this.texts.get(fact);
    if (text === undefined) this.texts.set(fact, (text = JSON.stringify(this.portable(fact))));
    return text;
  }

  /** The same for the same facts in any order. */
  hashOf(facts: readonly Fact[]): string {
    return hashContent(
      facts
        .map((fact) => this.textOf(fact))
        .sort()
        .join(),
    );
  }

  encodeTrace(facts: readonly Fact[]): Buffer {
    return Buffer.from(`[${facts.map((fact) => this.textOf(fact)).join()}]`);
  }

  decodeTrace(bytes: Buffer): SharedFact[] | undefined {
    return orUndefined(() =>
      (JSON.parse(bytes.toString()) as unknown[][]).map(([kind, short, name, answer]) => {
        const ask = decodeAsk(kind);
        if (!isText(short) || !isText(name) || !isText(answer)) throw new TypeError('A fact is not text.');
        const hasPath = ASK_TRAITS[ask].consults !== 'nothing';
        // With `..` resolved, so that a path which starts inside a folder cannot lead out of it.
        const full = hasPath ? toHostPath(path.resolve(this.fromShared.path(short))) : '';
        return { question: this.table.question(ask, full, name), answer };
      }),
    );
  }

  /** A line of JSON, the CSS, and the map. */
  encodeResult({ css, map, diagnostics, edges }: SharedResult): Buffer {
    const sender = new TraceSender(this.table, this.toShared);
    const head = {
      cssBytes: css.length,
      hasMap: map !== undefined,
      diagnostics: diagnostics.map((diagnostic) => relocate(diagnostic, this.toShared.url)),
      edges: sender.pack({ facts: [], edges }).edges,
      delta: sender.takeDelta(),
    };
    return Buffer.concat([Buffer.from(`${JSON.stringify(head)}\n`), css, ...(map ? [map] : [])]);
  }

  decodeResult(bytes: Buffer): SharedResult | undefined {
    return orUndefined(() => {
      const start = bytes.indexOf('\n') + 1;
      const { cssBytes, hasMap, diagnostics, edges, delta } = JSON.parse(bytes.toString('utf8', 0, start));
      const end = start + cssBytes;
      if (!isCount(cssBytes) || end > bytes.length || !diagnostics.every(isDiagnostic)) return undefined;
      const receiver = new TraceReceiver(this.table, this.fromShared);
      receiver.addDelta({ paths: [], facts: [], urls: delta.urls.map(String), edges: delta.edges });
      return {
        css: bytes.subarray(start, end),
        map: hasMap ? bytes.subarray(end) : undefined,
        diagnostics: (diagnostics as Diagnostic[]).map((diagnostic) => relocate(diagnostic, this.fromShared.url)),
        edges: receiver.unpack({ facts: [], edges }).edges,
      };
    });
  }
}
