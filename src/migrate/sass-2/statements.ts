// Spellings that Sass 2 no longer parses. Each has another that means exactly the same.
import { type Arguments, ExpressionKind, StatementKind } from '../../engine/syntax.js';
import { inArguments } from '../tree.js';
import { type Candidate, placeOf, type Rule, type StatementSite } from './site.js';
import { findBetween, Writer } from './writing.js';

export const elseif: Rule = {
  statement(site) {
    const { statement, file } = site;
    if (statement.kind !== StatementKind.If) return undefined;
    const words = file.sheet.warnings.filter(({ deprecation }) => deprecation === 'elseif').map(({ span }) => span);
    const found = statement.clauses.slice(1).flatMap(({ condition }) => {
      const word = words.find(({ end }) => end <= condition.start && !findBetween(file, end, condition.start, /\S/));
      return word ? [{ word, condition }] : [];
    });
    if (found.length === 0) return undefined;
    const writer = new Writer(file);
    for (const { word } of found) writer.replace(word, '@else if');
    return {
      watch: [statement.clauses[0].condition],
      decide: (seen) => ({
        place: placeOf(site, found[0].word),
        kind: '@elseif',
        count: found.length,
        description: 'write @else if',
        edits: writer.edits,
        ran: seen.ran(statement.clauses[0].condition),
      }),
    };
  },
};

export const repeatedFlags: Rule = {
  statement(site) {
    const { statement, file } = site;
    if (statement.kind !== StatementKind.Assignment) return undefined;
    const repeats = file.sheet.warnings.filter(
      ({ deprecation, span }) =>
        deprecation === 'duplicate-var-flags' && span.start > statement.start && span.end <= statement.end,
    );
    if (repeats.length === 0) return undefined;
    const writer = new Writer(file);
    for (const { span } of repeats) writer.removeWord(span);
    return {
      watch: [statement.value],
      decide: (seen) => ({
        place: placeOf(site, repeats[0].span),
        kind: 'flag',
        description: 'remove the repeated flag',
        edits: writer.edits,
        ran: seen.ran(statement.value),
      }),
    };
  },
};

/** Sass 1 takes the argument with `...` last, wherever it stands. */
function moveRest(site: StatementSite, args: Arguments): Candidate | undefined {
  const { rest } = args;
  const { file } = site;
  const later = rest ? inArguments(args).filter((each) => each.start > rest.start && each !== args.keywordRest) : [];
  if (!rest || later.length === 0) return undefined;
  const comma = findBetween(file, rest.end, later[0].start, /,\s*/) as { start: number; end: number };
  const writer = new Writer(file).replace({ start: rest.start, end: comma.end }, '');
  writer.after(later[later.length - 1], `, ${file.text.slice(rest.start, comma.start).trimEnd()}`);
  const description = 'move the argument with ... to the end';
  return {
    watch: [rest],
    decide: (seen) => ({
      place: placeOf(site, later[0]),
      kind: 'argument order',
      description,
      edits: writer.edits,
      ran: seen.ran(rest),
    }),
  };
}

export const misplacedRest: Rule = {
  statement: (site) => ('args' in site.statement ? moveRest(site, site.statement.args) : undefined),
  expression: (site) => (site.node.kind === ExpressionKind.Call ? moveRest(site, site.node.args) : undefined),
};
