// --graph: the files of a build and the loads between them, for programs and for drawing.
import { runBuild } from '../../builder/build.js';
import type { TargetResult } from '../../builder/shared/events.js';
import type { BuildRequest } from '../../builder/shared/request.js';
import { harmless } from '../../engine/diagnostics.js';
import type { DependencyEdge } from '../../graph/dependencies.js';
import { exitCodeOf, type ExitCode } from '../exit-codes.js';
import type { GraphFormat } from '../flags.js';
import { portablePath } from '../report/style.js';
import type { Terminal } from '../terminal.js';

export interface Graph {
  /** An output of null is standard output. */
  readonly targets: readonly { readonly input: string; readonly output: string | null }[];
  readonly files: readonly string[];
  readonly edges: readonly DependencyEdge[];
}

function graphOf(results: readonly TargetResult[], workingFolder: string): Graph {
  const name = (path: string): string => portablePath(path, workingFolder);
  const targets = results.map(({ input = '-', output }) => ({
    input: name(input),
    output: output ? name(output) : null,
  }));
  const files = new Set<string>();
  const edges = new Map<string, DependencyEdge>();
  for (const result of results) {
    const dependencies = result.dependencies();
    files.add(result.input ?? '-');
    for (const file of dependencies.files) files.add(file);
    for (const edge of dependencies.edges) edges.set(`${edge.from}\0${edge.to}\0${edge.kind}`, edge);
  }
  for (const { from, to } of edges.values()) files.add(from).add(to);
  return {
    targets,
    files: [...files].map(name),
    edges: [...edges.values()].map(({ from, to, kind }) => ({ from: name(from), to: name(to), kind })),
  };
}

const outputsOf = (graph: Graph): [input: string, output: string][] =>
  graph.targets.flatMap(({ input, output }) => (output === null ? [] : [[input, output]]));

function toDot(graph: Graph): string[] {
  const quote = (text: string): string => `"${harmless(text).replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;
  const lines = [
    'rankdir=LR',
    'node [shape=box]',
    ...graph.files.map(quote),
    ...graph.edges.map(({ from, to, kind }) => `${quote(from)} -> ${quote(to)} [label=${quote(kind)}]`),
    ...outputsOf(graph).flatMap(([input, output]) => [
      `${quote(output)} [style=rounded]`,
      `${quote(output)} -> ${quote(input)} [style=dashed]`,
    ]),
  ];
  return ['digraph sass {', ...lines.map((line) => `  ${line};`), '}'];
}

function toMermaid(graph: Graph): string[] {
  // A label is read as Markdown and as HTML, so all but plain characters are written as numbers.
  const label = (text: string): string =>
    `"${text.replace(/[^\p{L}\p{N} ./@_-]/gu, (character) => `#${character.codePointAt(0)};`)}"`;
  const ids = new Map(graph.files.map((file, index) => [file, `f${index}`]));
  const lines = [
    ...graph.files.map((file) => `${ids.get(file)}[${label(file)}]`),
    ...graph.edges.map(({ from, to, kind }) => `${ids.get(from)} -->|${kind}| ${ids.get(to)}`),
    ...outputsOf(graph).map(([input, output], index) => `o${index}([${label(output)}]) -.-> ${ids.get(input)}`),
  ];
  return ['flowchart LR', ...lines.map((line) => `  ${line}`)];
}

export function formatGraph(graph: Graph, format: Exclude<GraphFormat, 'html'>): string {
  if (format === 'json') return `${JSON.stringify(graph, null, 2)}\n`;
  return `${(format === 'dot' ? toDot(graph) : toMermaid(graph)).join('\n')}\n`;
}

/** A broken entry is drawn as far as it got, and fails the command. */
export async function printGraph(request: BuildRequest, format: GraphFormat, terminal: Terminal): Promise<ExitCode> {
  const mode = format === 'html' ? 'measure' : 'inspect';
  const result = await runBuild({ ...request, mode, stopOnError: false, failOnWarning: false });
  if (format === 'html') {
    const { graphPage, pageDataOf } = await import('./graph-html.js');
    terminal.stdout.write(graphPage(pageDataOf(result.targets, request.workingFolder)));
  } else {
    terminal.stdout.write(formatGraph(graphOf(result.targets, request.workingFolder), format));
  }
  return exitCodeOf(result);
}
